from pathlib import Path

import click

from labunc.cli import startup


@click.command("backup")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
def command(file: Path) -> None:
    """Write the whole installation to FILE. The server may keep running."""
    startup.prepare()
    from labunc.backup.services import back_up

    with startup.refusals():
        back_up(file)
    click.echo(f"Wrote and checked {file} ({file.stat().st_size:,} bytes). It holds the signing key: keep it safe.")
