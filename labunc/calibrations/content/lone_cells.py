"""A cell in words, for where it stands outside its table."""

from engine.public.procedures import Given
from labunc.calibrations.content.printing import NOT_INCLUDED, given_text, value_texts
from labunc.calibrations.content.shown import Shown
from labunc.reports.numbers import MISSING, Numbers

CHECK_NAMES = {"pass": "Pass", "fail": "Fail", "not_applicable": "Not applicable"}


def cell_text(shown: Shown, numbers: Numbers) -> str:
    """Returns a cell's values with their unit, a result with its U, and a check with its note."""
    cell, heading = shown.cell, shown.heading
    if not cell.texts:
        return NOT_INCLUDED if cell.state == "not_included" else MISSING
    if heading.kind == "check":
        return ": ".join(filter(None, [CHECK_NAMES[cell.text], *cell.texts[1:]]))
    if not cell.values:
        return given_text(Given(heading.name, heading.label, "; ".join(cell.texts), heading.unit, False), numbers)
    text = " + ".join(map(numbers.text, shown.pieces)) or "; ".join(value_texts(shown, numbers))
    if cell.result:
        text = f"({text} ± {numbers.text(shown.moved(cell.result.outcome.U))})"
    return f"{text}\u00a0{shown.unit}".rstrip()
