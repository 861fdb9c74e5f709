import atexit
import gc
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

import engine
from engine.public.errors import DocumentError, Fault, Issue
from engine.public.procedures import (
    Calibrated,
    Procedure,
    answer_of,
    calibrate_record,
    check_procedure,
    library,
    outcome_of,
    read_procedure,
    read_record,
    reported_method,
    with_outcomes,
)
from labunc.calibrations.content.draft import draft_content, standards_in_record, unnamed_lab
from labunc.calibrations.content.format import Content
from labunc.exchange.documents.reading import read_document
from labunc.exchange.limits import FILE_BYTES
from labunc.reports import standalone
from labunc.reports.blocks import Block, Chapter, Facts, Notice, Paragraph, Section

_SUFFIXES = (".yaml", ".yml", ".json")


@click.command("calibrate")
@click.argument("record", type=click.Path(allow_dash=True, readable=False))
@click.option("--json", "as_json", is_flag=True, help="Print every cell, unrounded, as JSON.")
@standalone.pdf_options
def command(record: str, as_json: bool, pdf: Path | None, lab: str, author: str, paper: str, decimal_mark: str) -> None:
    """Work the readings in RECORD, a YAML or JSON file, through their procedure. --pdf writes a draft certificate.

    Give - to read standard input. Whatever would stand against a certificate is listed, with exit status 2.
    """
    # Otherwise Python spends a fifth of a second collecting the libraries as it exits.
    atexit.register(gc.freeze)
    try:
        file = read_record(_document(record, pdf))
        procedure = _procedure(file.procedure, Path(record).parent, pdf)
        calibrated = _evaluated_in_full(calibrate_record(procedure, file, decimal_mark))
    except DocumentError as error:
        standalone.refuse(error, "The record cannot be worked through.", as_json=as_json)
    content = draft_content(
        procedure,
        calibrated,
        lab=unnamed_lab(lab, decimal_mark, paper),
        standards=standards_in_record(procedure, file),
        performed_on=file.performed_on,
        performed_by=author,
    )
    answer = answer_of(calibrated)
    if as_json:
        standalone.print_json(answer)
    else:
        _print_text(content, answer["warnings"])
    if pdf:
        standalone.prepare_printing()
        from labunc.certificates.document.pdf import draft_pdf

        standalone.save(pdf, draft_pdf(content, logo=b"", annex=False))


def _document(file: str, pdf: Path | None) -> Any:
    if pdf and pdf.exists() and Path(file).exists() and pdf.samefile(file):
        raise click.BadParameter(f"The draft would overwrite {file}.", param_hint="--pdf")
    document, notes = read_document(standalone.read_file(file, FILE_BYTES + 1), Path(file).name)
    for note in notes:
        standalone.say(f"Note: {note}")
    return document


def _procedure(given: str | dict[str, Any], folder: Path, pdf: Path | None) -> Procedure:
    """A name is that of a file if it ends as one does, and otherwise that of a procedure in the library."""
    try:
        if not isinstance(given, str):
            return check_procedure(given)
        if not given.lower().endswith(_SUFFIXES):
            return read_procedure(library.document(given.strip().lower()))
        return check_procedure(_document(str(folder / given), pdf))
    except Fault as fault:
        hint = f"The name of a file ends in {', '.join(_SUFFIXES[:-1])} or {_SUFFIXES[-1]}."
        raise DocumentError([Issue("procedure", f"{fault.message} {hint}")]) from None
    except DocumentError as error:
        raise DocumentError(
            [replace(each, path=f"procedure.{each.path}".rstrip(".")) for each in error.errors]
        ) from None


def _evaluated_in_full(calibrated: Calibrated) -> Calibrated:
    """Returns the tables with the figures of each budget's own method, where that is not the GUM."""
    waiting = {
        result.key: (table.path(row, heading), result.output)
        for table in calibrated.tables
        for row, heading, cell in table.cells()
        if (result := cell.result) and reported_method(calibrated.documents[result.key]) != "gum"
    }
    outcomes, errors = {}, []
    with standalone.progress_bar("Evaluating") as progress:
        for done, (key, (path, output)) in enumerate(waiting.items()):
            progress(done / len(waiting))
            document = calibrated.documents[key]
            try:
                evaluated = engine.evaluate(document, working=False).to_dict()
                outcomes[key] = outcome_of(document, evaluated, output), None
            except Fault as fault:
                errors.append(Issue(path, fault.message, code=fault.code))
            except DocumentError as error:
                errors += (replace(each, path=path) for each in error.errors)
    if errors:
        raise DocumentError(errors)
    return replace(calibrated, tables=with_outcomes(calibrated.tables, outcomes)) if outcomes else calibrated


def _print_text(content: Content, warnings: list[dict[str, str]]) -> None:
    from labunc.certificates.document.wording import Wording
    from labunc.reports import terminal

    wording, sections = Wording(content), []
    for section, lead, footnotes in wording.tests:
        for stage in section.stages:
            pieces = [*stage.pieces, *filter(None, [stage.figures])]
            blocks: list[Block] = []
            for piece in pieces:
                blocks += [Paragraph("")] * bool(blocks and not piece.caption)
                blocks.append(piece.block)
            if stage is section.stages[-1]:
                blocks += (Paragraph(note, aside=True) for note in (section.note, lead, *footnotes) if note)
            title = ", ".join(filter(None, [stage.printed.table.title, stage.printed.stage.lower()]))
            sections.append(Section("test", title, blocks))
    notices = [Notice("warning", each["path"], wording.numbers.sentence(each["message"])) for each in warnings]
    verdicts = [(each.stage or "Verdict", (each.badge, " ", each.extent)) for each in wording.conformity.verdicts]
    summary: list[Block] = [Facts(verdicts) if verdicts else Paragraph("Nothing has limits, so there is no verdict.")]
    summary += (Paragraph(each, aside=True) for each in (wording.definition, wording.not_done) if each)
    sections += [Section("warnings", "Warnings", notices), Section("conformity", "Conformity", summary)]
    terminal.show([Chapter(content["procedure"]["title"], sections)])
