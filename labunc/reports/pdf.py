"""The PDFs of an evaluation and of a validation."""

from labunc.reports.blocks import Data
from labunc.reports.content.outline import Outline
from labunc.reports.content.provenance import provenance
from labunc.reports.numbers import Numbers
from labunc.reports.printing import render_pdf
from labunc.reports.record import Record
from labunc.reports.validation import content as validation


def report_pdf(record: Record, *, annex: bool = False, point: int | None = None) -> bytes:
    """The report of the whole result, or of the point with this index. ``annex`` adds the working."""
    outline = Outline(record.document, record.result, Numbers(record.decimal_mark), point)
    context = {
        "record": record,
        "number": record.number if point is None else f"{record.number}/{point + 1}",
        "decimal_mark": record.decimal_mark,
        "paper": record.paper,
        "outline": outline,
        "chapters": outline.report(),
        "closing": [provenance(record, outline)],
        "annex": outline.annex() if annex else [],
    }
    return render_pdf("reports/report.html", context)


def validation_pdf(findings: Data, *, decimal_mark: str, **heading: object) -> bytes:
    """``heading`` holds the number, time, lab, address, author and paper."""
    numbers = Numbers(decimal_mark)
    context = {
        "decimal_mark": decimal_mark,
        "overview": validation.overview(findings),
        "details": [*validation.misses(findings, numbers), *validation.cases(findings, numbers)],
    }
    return render_pdf("reports/validation_report.html", {**heading, **context})
