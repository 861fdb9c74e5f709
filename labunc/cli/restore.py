from pathlib import Path

import click

from labunc.cli import startup


@click.command("restore")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
def command(file: Path) -> None:
    """Fill an empty installation from the backup FILE."""
    startup.prepare()
    from labunc.audit import chain
    from labunc.backup.services import restore

    with startup.refusals(), startup.migration_lock():
        manifest = restore(file)
    click.echo(f"Restored the backup of {manifest.created_at:%Y-%m-%d %H:%M} UTC, made by labunc {manifest.version}.")
    try:
        click.echo(f"The audit trail verifies: {chain.verify().length:,} entries.")
    except chain.Broken as fault:
        raise click.ClickException(f"The data is back, but the audit trail in it does not verify. {fault}") from fault
