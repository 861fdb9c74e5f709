import json
from typing import BinaryIO

import click

from engine.public.errors import DocumentError
from labunc.core import decimals
from labunc.exchange import limits
from labunc.exchange.readings import DecimalMarkNeeded, Readings, read_readings

MARKS = {**decimals.MARKS, "dot": ".", ".": ".", ",": ","}


@click.command("readings")
@click.argument("file", type=click.File("rb"))
@click.option("--json", "as_json", is_flag=True, help="Print the columns as JSON.")
@click.option(
    "--decimal",
    type=click.Choice(list(MARKS), case_sensitive=False),
    help="The decimal mark, where the file leaves it open.",
)
@click.option("--sheet", default="", help="The sheet of a workbook. By default, the first that holds readings.")
def command(file: BinaryIO, as_json: bool, decimal: str | None, sheet: str) -> None:
    """Show how a FILE of readings is understood: text, CSV, xlsx, xls or ods, or - for standard input."""
    try:
        readings = read_readings(
            file.read(limits.READINGS_FILE_BYTES + 1), decimal=MARKS.get(decimal or ""), sheet=sheet
        )
    except DocumentError as error:
        hint = " Add --decimal comma or --decimal point." if isinstance(error, DecimalMarkNeeded) else ""
        if as_json:
            click.echo(json.dumps(error.to_dict(), ensure_ascii=False))
        for issue in error.errors:
            click.echo(f"{issue.message}{hint}", err=True)
        raise SystemExit(2) from None
    if as_json:
        click.echo(json.dumps(readings.to_dict(), ensure_ascii=False))
    else:
        _show(readings)


def _show(readings: Readings) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD)
    table.add_column("", justify="right", style="dim")
    for column in readings.columns:
        table.add_column(column.heading, justify="right", overflow="fold")
    for row in readings.excerpt():
        table.add_row(*((str(row[0]), *row[1]) if row else ("⋮",)))
    console = Console(markup=False, highlight=False, emoji=False)
    console.print(readings.summary, table, *readings.notes, sep="\n")
