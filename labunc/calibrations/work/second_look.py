"""The warnings that are worked out whenever a calibration is looked at, since they can arise after it is submitted."""

from collections.abc import Iterator
from dataclasses import replace

from engine.public.errors import Issue
from engine.public.procedures import Cell, Table
from labunc.calibrations.content.differences import differences, lists_every_change
from labunc.calibrations.content.format import Content
from labunc.calibrations.models import Calibration
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.work import history
from labunc.calibrations.work.conditions import doubtful_conditions
from labunc.calibrations.work.describing import content_of, with_present_details

_AGAIN = "Return the calibration and submit it again"


def with_present_warnings(calibration: Calibration, content: Content) -> Content:
    """Return a copy of the content that has these warnings too, unless the calibration is issued or cancelled."""
    if not (calibration.is_open or calibration.in_review):
        return content
    general = [*doubtful_conditions(design_of(calibration.procedure), content["conditions"]), *content["warnings"]]
    if calibration.in_review:
        general = [*_outdated(calibration, content), *general]
    last = history.last_by_the_procedure(calibration)
    return {**content, "warnings": general, "tables": _with_changes(content, last) if last else content["tables"]}


def _with_changes(content: Content, last: Calibration) -> list[Table]:
    """Returns the tables with a warning at each result that has changed significantly since the last calibration."""
    message = (
        f"The result has changed significantly since certificate {last.certificate_number}: "
        "by more than the two uncertainties combined."
    )
    warning = Issue("", message, code="significant_change")
    changed = {id(each.now.cell) for each in history.compared(content, last) if each.is_significant}

    def warned(cells: dict[str, Cell]) -> dict[str, Cell]:
        return {
            name: replace(cell, doubts=[*cell.doubts, warning]) if id(cell) in changed else cell
            for name, cell in cells.items()
        }

    return [
        replace(
            table, rows=[replace(row, cells=warned(row.cells)) for row in table.rows], figures=warned(table.figures)
        )
        for table in content["tables"]
    ]


def _outdated(calibration: Calibration, content: Content) -> Iterator[Issue]:
    """Yield what the frozen content would print, though the records say otherwise."""
    for each in differences(content, with_present_details(calibration, content)):
        before, after = (", ".join(text.splitlines()) for text in (each["before"], each["after"]))
        message = (
            f"“{each['what']}” has changed since this was submitted, from “{before}” to “{after}”. "
            f"The certificate will print what was submitted. {_AGAIN} to print the change."
        )
        yield Issue("", message, code="details_changed")
    if content["adjustment"] and not calibration.is_adjusted:
        message = f"The certificate will print an adjustment, though the item was not adjusted. {_AGAIN}."
        yield Issue("", message, code="unreported_adjustment")
    original, amends = calibration.amends, content["amends"]
    if original and amends and not lists_every_change(content_of(original), content):
        message = f"The certificate will not list all that differs from {amends['certificate_number']}. {_AGAIN}."
        yield Issue("", message, code="unlisted_changes")
