import re

import click

from labunc.cli import startup


@click.group("audit")
def command() -> None:
    """Check the audit trail."""


@command.command()
@click.option("--anchor", metavar="NUMBER:HASH", help="An anchor noted earlier, through which the chain must pass.")
def verify(anchor: str | None) -> None:
    """Name the first entry that was altered or removed, if there is one."""
    given = re.fullmatch(r"([1-9]\d{0,17}):([0-9a-f]{64})", (anchor or "").strip().lower())
    if anchor is not None and not given:
        raise click.BadParameter("Give an entry's number, a colon and its 64-digit hash.", param_hint="--anchor")
    startup.prepare()
    from labunc.audit import chain
    from labunc.core.frozen import missing_triggers

    try:
        end = chain.verify(chain.Anchor(int(given[1]), given[2]) if given else None)
    except chain.Broken as fault:
        raise click.ClickException(str(fault)) from fault
    if end.length:
        click.echo(f"The audit trail verifies: {end.length:,} entries. Keep this anchor outside labunc:\n{end}")
    else:
        click.echo("The audit trail is empty. If it should not be, check LABUNC_DATA_DIR and LABUNC_DATABASE_URL.")
    if missing := missing_triggers():
        raise click.ClickException(f"Triggers that protect records are missing or switched off: {', '.join(missing)}.")
