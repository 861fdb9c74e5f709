import logging

import click

from labunc.cli import startup


@click.command("demo")
def command() -> None:
    """Fill an empty installation with a fictitious laboratory, and print its sign-ins."""
    startup.prepare()
    from labunc.core.transactions import writing
    from labunc.demo.people import found_lab
    from labunc.demo.work import fill

    logging.getLogger("labunc").setLevel(logging.WARNING)
    # One transaction, so that an interruption leaves the installation empty and the command can be run again.
    with startup.refusals(), writing():
        sign_ins = found_lab()
        click.echo("Recording the fictitious laboratory's calibrations and issuing its certificates…")
        fill(sign_ins)
    click.echo("Done. Sign in as one of these. The passwords are shown only now.\n")
    for sign_in in sign_ins.values():
        click.echo(f"  {sign_in.user.username:<12}{sign_in.password}")
    click.echo("\nStart it with: labunc serve")
