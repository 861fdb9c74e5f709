import click

from labunc.cli import duties, startup


@click.command("worker")
@click.option(
    "--queue", "queues", multiple=True, type=click.Choice(duties.QUEUES), help="May be repeated. By default, all."
)
@click.option("--processes", default=1, show_default=True, type=click.IntRange(1, 64), help="For each queue.")
def command(queues: tuple[str, ...], processes: int) -> None:
    """Run Celery workers. Any number of machines may run them."""
    startup.prepare()
    duties.run(duties.workers(queues or duties.QUEUES, processes))
