"""The warnings that are worked out whenever a calibration is looked at, since they can arise after it is submitted."""

from collections.abc import Iterator

from labunc.calibrations.content.differences import differences
from labunc.calibrations.content.format import Caution, Content, Row
from labunc.calibrations.models import Calibration, Stages
from labunc.calibrations.work import history
from labunc.calibrations.work.conditions import doubtful_conditions
from labunc.calibrations.work.describing import content_of, with_present_details

_AGAIN = "Return the calibration and submit it again"


def with_present_warnings(calibration: Calibration, content: Content) -> Content:
    """Return a copy of the content that has these warnings too, unless the calibration is issued or cancelled."""
    if not (calibration.is_open or calibration.in_review):
        return content
    general = [*doubtful_conditions(calibration.procedure, content["conditions"]), *content["warnings"]]
    if calibration.in_review:
        general = [*_outdated(calibration, content), *general]
    last = history.last_by_the_procedure(calibration)
    previous = history.compared(content, last) if last else {}

    def warned(row: Row) -> Row:
        if not (last and (then := previous.get(row["point"])) and then.significant):
            return row
        message = (
            f"The result has changed significantly since certificate {last.certificate_number}: "
            "by more than the two uncertainties combined."
        )
        return {**row, "warnings": [*row["warnings"], Caution(message=message, code="significant_change")]}

    first, *others = content["results"]
    return {**content, "warnings": general, "results": [{**first, "rows": list(map(warned, first["rows"]))}, *others]}


def _outdated(calibration: Calibration, content: Content) -> Iterator[Caution]:
    """Yield what the frozen content would print, though the records say otherwise."""
    for each in differences(content, with_present_details(calibration, content)):
        before, after = (", ".join(text.splitlines()) for text in (each["before"], each["after"]))
        message = (
            f"“{each['what']}” has changed since this was submitted, from “{before}” to “{after}”. "
            f"The certificate will print what was submitted. {_AGAIN} to print the change."
        )
        yield Caution(message=message, code="details_changed")
    if content["adjustment"] and calibration.stages == Stages.AS_FOUND:
        message = f"The certificate will print an adjustment, though the item was not adjusted. {_AGAIN}."
        yield Caution(message=message, code="unreported_adjustment")
    original, amends = calibration.amends, content["amends"]
    if original and amends and amends["differences"] != differences(content_of(original), content):
        message = f"The certificate will not list all that differs from {amends['certificate_number']}. {_AGAIN}."
        yield Caution(message=message, code="unlisted_changes")
