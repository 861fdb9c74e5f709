import click

from labunc.cli import duties, startup


@click.command("scheduler")
def command() -> None:
    """Wake the workers for work that was interrupted or is due again."""
    startup.prepare()
    duties.run(duties.scheduler())
