import json
import sys

import click

from labunc.cli import startup


@click.command("health")
@click.option("--here", is_flag=True, help="Ask only whether a worker or the scheduler is alive on this machine.")
def command(here: bool) -> None:
    """Report on the database, the broker, the workers and the scheduler. The exit status is 1 if any is down."""
    startup.prepare()
    from labunc.work import health, heartbeat

    report = {"ok": heartbeat.beats_here()} if here else health.report()
    click.echo(json.dumps(report, indent=2))
    sys.exit(0 if report["ok"] else 1)
