import atexit
import gc
from pathlib import Path
from typing import Any

import click

import engine
from engine.public.errors import DocumentError, Issue
from labunc.exchange.documents import read_budgets
from labunc.exchange.imported import Imported
from labunc.exchange.limits import FILE_BYTES
from labunc.reports import standalone
from labunc.reports.numbers import Numbers


@click.command("evaluate")
@click.argument("file", type=click.Path(allow_dash=True, readable=False))
@click.option("--json", "as_json", is_flag=True, help="Print the whole result, unrounded, as JSON.")
@click.option("--working", "--annex", is_flag=True, help="Show every step: in the PDF as an annex, or else as text.")
@click.option("--point", type=click.IntRange(1), metavar="N", help="Show this calibration point in full.")
@click.option("--budget", type=click.IntRange(1), metavar="N", help="Which of a file's budgets. By default the first.")
@standalone.pdf_options
def command(
    file: str, as_json: bool, working: bool, point: int | None, budget: int | None, pdf: Path | None, **heading: str
) -> None:
    """Evaluate the budget in FILE: YAML, JSON, a Suncal project or a NIST Uncertainty Machine file.

    Give - to read standard input. A faulty budget has all its faults listed, and exit status 2.
    """
    # Otherwise Python spends a fifth of a second collecting the libraries as it exits.
    atexit.register(gc.freeze)
    if pdf and pdf.exists() and Path(file).exists() and pdf.samefile(file):
        raise click.BadParameter("The report would overwrite the budget.", param_hint="--pdf")
    try:
        document, notes = _chosen(read_budgets(standalone.read_file(file, FILE_BYTES + 1), Path(file).name), budget)
        for note in notes:
            standalone.say(f"Note: {note}")
        _check_point(document, point)
        with standalone.progress_bar("Evaluating") as progress:
            result = dict(
                engine.evaluate(document, progress=progress, working=as_json or working or bool(pdf)).to_dict()
            )
    except DocumentError as error:
        standalone.refuse(error, "The budget cannot be evaluated.", as_json=as_json)
    index = point - 1 if point else None
    if as_json:
        standalone.print_json(result)
    else:
        _print_text(document, result, Numbers(heading["decimal_mark"]), index, working=working and not pdf)
    if pdf:
        standalone.prepare_printing()
        from labunc.reports.pdf import report_pdf

        record = standalone.record(document, result, notes=notes, **heading)
        standalone.save(pdf, report_pdf(record, annex=working, point=index))


def _chosen(budgets: list[Imported], number: int | None) -> tuple[dict[str, Any], list[str]]:
    if number and number > len(budgets):
        raise DocumentError([Issue("", f"There is no budget {number}: the file holds {len(budgets)}.")])
    if len(budgets) > 1 and not number:
        standalone.say(f"The file holds {len(budgets)} budgets. This is the first; choose another with --budget N.")
        for place, found in enumerate(budgets, 1):
            standalone.say(f"  {place}  {found.document.get('title') or 'Untitled budget'}")
    chosen = budgets[(number or 1) - 1]
    return chosen.document, chosen.notes


def _check_point(document: dict[str, Any], point: int | None) -> None:
    points = document.get("points") or []
    if point and isinstance(points, list) and point > len(points):
        raise DocumentError([Issue("points", f"There is no point {point}: the budget has {len(points) or 'none'}.")])


def _print_text(
    document: dict[str, Any], result: dict[str, Any], numbers: Numbers, point: int | None, *, working: bool
) -> None:
    from labunc.reports import terminal
    from labunc.reports.content.outline import Outline

    outline = Outline(document, result, numbers, point)
    terminal.show([*outline.digest(), *(outline.annex() if working else [])])
