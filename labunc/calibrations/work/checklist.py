"""What is still missing before a calibration can be submitted, and what blocks it."""

from collections.abc import Iterator
from dataclasses import dataclass

from labunc.calibrations.changes import changes, grouped
from labunc.calibrations.models import Place, Stages
from labunc.calibrations.work.blocks import amendment_blocks, standard_blocks
from labunc.calibrations.work.sheet import Sheet
from labunc.core.errors import Problem


@dataclass(frozen=True)
class Check:
    """One line of the checklist. `page` is where to put it right: readings, details, customer or lab."""

    title: str
    page: str
    problems: list[Problem]


def checklist(sheet: Sheet) -> list[Check]:
    return [
        Check("Readings", "readings", list(_readings(sheet))),
        Check("Reference standards", "details", [Problem("standards", reason) for reason in blocks(sheet)]),
        Check("Conditions", "details", list(_conditions(sheet))),
        Check("Details of the work", "details", list(_details(sheet))),
        Check("Customer's address", "customer", list(_customer(sheet))),
        Check("Lab's address", "lab", list(_lab(sheet))),
    ]


def missing(sheet: Sheet) -> list[Problem]:
    return [problem for check in checklist(sheet) for problem in check.problems]


def blocks(sheet: Sheet) -> list[str]:
    calibration = sheet.calibration
    if not sheet.standards:
        return ["Name at least one reference standard: traceability rests on it."]
    first, last = calibration.performed_on, calibration.performed_until or calibration.performed_on
    used = {key for line in sheet.all_lines if line.row for key in line.row["certificates"]}
    reasons = [reason for entry in sheet.standards for reason in standard_blocks(entry.standard, first, last, used)]
    return list(dict.fromkeys([*reasons, *(reason for line in sheet.all_lines for reason in line.blocks)]))


def _readings(sheet: Sheet) -> Iterator[Problem]:
    for stage, lines in sheet.stages.items():
        obstacles = grouped((line.obstacle, line.point.position) for line in lines if not line.row)
        yield from (Problem("points", f"{stage.label}, {where}: {text}") for text, where in obstacles.items())


def _conditions(sheet: Sheet) -> Iterator[Problem]:
    for condition in sheet.conditions:
        if condition not in sheet.recorded:
            yield Problem(f"conditions.{condition.name}", f"Record “{condition}”.")


def _details(sheet: Sheet) -> Iterator[Problem]:
    calibration = sheet.calibration
    yield from (Problem("", reason) for reason in amendment_blocks(calibration))
    if (calibration.performed_until or calibration.performed_on) > sheet.lab.today():
        yield Problem("performed_on", "The date of the calibration lies in the future.")
    if calibration.place != Place.LABORATORY and not calibration.place_address:
        yield Problem("place_address", "Give the address at which the work was done.")
    if calibration.stages != Stages.AS_FOUND and not calibration.adjustment:
        yield Problem("adjustment", "Say what was adjusted or repaired.")
    if not calibration.deviations:
        for change in changes(sheet):
            if change.deviation:
                yield Problem("deviations", f"Explain under deviations: {change.text}")


def _customer(sheet: Sheet) -> Iterator[Problem]:
    if not sheet.calibration.item.customer.address:
        yield Problem("item.customer.address", "A certificate gives the customer's address. Enter it.")


def _lab(sheet: Sheet) -> Iterator[Problem]:
    if not (sheet.lab.address and sheet.lab.country_code):
        yield Problem("", "An administrator must enter the lab's address and country code.")
