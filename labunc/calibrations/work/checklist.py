"""What is still missing before a calibration can be submitted, and what blocks it."""

from collections.abc import Iterator
from dataclasses import dataclass

from engine import Issue
from engine.public.procedures import STAGE_NAMES, Cell, Row, Table, grouped
from labunc.calibrations.models import Place
from labunc.calibrations.work.blocks import amendment_blocks, standard_blocks
from labunc.calibrations.work.describing import departures
from labunc.calibrations.work.sheet import Sheet
from labunc.core.errors import Problem

_OF_DETAILS = ("parameters", "conditions")


@dataclass(frozen=True)
class Check:
    """One line of the checklist. `page` is where to put it right: readings, details, customer or lab."""

    title: str
    page: str
    problems: list[Problem]


def checklist(sheet: Sheet) -> list[Check]:
    parameters = [Problem(each.path, _labelled(sheet, each)) for each in _faults(sheet, "parameters")]
    return [
        *([Check("Parameters", "details", parameters)] if parameters or not sheet.procedure.is_simple else []),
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
    used = sheet.calibrated.certificates
    reasons = [reason for entry in sheet.standards for reason in standard_blocks(entry.standard, first, last, used)]
    of_cells = (each.message for table in sheet.calibrated.tables for *_, cell in table.cells() for each in cell.blocks)
    return list(dict.fromkeys([*reasons, *of_cells]))


def _faults(sheet: Sheet, part: str) -> list[Issue]:
    return [fault for fault in sheet.calibrated.faults if fault.path.partition(".")[0] == part]


def _labelled(sheet: Sheet, fault: Issue) -> str:
    part, _, name = fault.path.partition(".")
    named = getattr(sheet.design, part).get(name)
    return fault.message if fault.code == "missing" or not named else f"{named.label or name}: {fault.message}"


def _readings(sheet: Sheet) -> Iterator[Problem]:
    faults = sheet.calibrated.faults or [each for each in sheet.calibrated.errors if each.code == "unexplained"]
    yield from (Problem("points", each.message) for each in faults if not each.path.startswith(_OF_DETAILS))
    for table in sheet.calibrated.tables:
        lead = STAGE_NAMES[table.stage]
        lead = f"{table.title}, {lead.lower()}" if len(sheet.points) > 1 else lead
        obstacles = grouped((reason, row.number) for row in table.rows if (reason := obstacle(table, row)))
        yield from (Problem("points", f"{lead}, {where}: {text}") for text, where in obstacles.items())
        for heading in table.figure_headings:
            if _is_an_obstacle(cell := table.figures[heading.name]):
                yield Problem("points", f"{lead}, “{heading.label}”: {cell.reason}")


def obstacle(table: Table, row: Row) -> str:
    """Returns why a row has not all its figures, a fault before what is only missing; empty if that lies elsewhere."""
    cells = [cell for heading in table.columns if _is_an_obstacle(cell := row.cells[heading.name])]
    return min(cells, key=lambda cell: cell.state != "fault").reason if cells else ""


def _is_an_obstacle(cell: Cell) -> bool:
    return cell.state in ("waiting", "fault") and bool(cell.reason)


def _conditions(sheet: Sheet) -> Iterator[Problem]:
    yield from (Problem(each.path, _labelled(sheet, each)) for each in _faults(sheet, "conditions"))
    for name, condition in sheet.design.conditions.items():
        if not (condition.optional or name in sheet.calibration.conditions):
            yield Problem(f"conditions.{name}", f"Record “{condition.label or name}”.")


def _details(sheet: Sheet) -> Iterator[Problem]:
    calibration = sheet.calibration
    yield from (Problem("", reason) for reason in amendment_blocks(calibration))
    if (calibration.performed_until or calibration.performed_on) > sheet.lab.today():
        yield Problem("performed_on", "The date of the calibration lies in the future.")
    if calibration.place != Place.LABORATORY and not calibration.place_address:
        yield Problem("place_address", "Give the address at which the work was done.")
    if calibration.is_adjusted and not calibration.adjustment:
        yield Problem("adjustment", "Say what was adjusted or repaired.")
    if not calibration.deviations:
        for change in departures(sheet):
            if change.deviation:
                yield Problem("deviations", f"Explain under deviations: {change.message}")


def _customer(sheet: Sheet) -> Iterator[Problem]:
    if not sheet.calibration.item.customer.address:
        yield Problem("item.customer.address", "A certificate gives the customer's address. Enter it.")


def _lab(sheet: Sheet) -> Iterator[Problem]:
    if not (sheet.lab.address and sheet.lab.country_code):
        yield Problem("", "An administrator must enter the lab's address and country code.")
