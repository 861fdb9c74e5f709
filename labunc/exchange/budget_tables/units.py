"""The unit in which a table works out its contributions, and how each row comes into the measurand's unit."""

import math
import re
from collections import Counter
from contextlib import suppress

from engine.public.errors import Fault
from engine.public.typed import ignore, step_factor
from engine.public.units import conversion, parse_unit, pretty_unit
from labunc.exchange.budget_tables.figures import MARGIN
from labunc.exchange.budget_tables.sources import Line
from labunc.exchange.errors import quoted
from labunc.exchange.tables.units import PARTS, is_unmistakable_unit, spelled


def factor(source: str, target: str) -> float | None:
    """Return what turns an uncertainty in one unit into the other, or None. A missing unit is taken as the other."""
    if not source or not target or {pretty_unit(source), pretty_unit(target)} == {"%", "%RH"}:
        return 1.0
    with suppress(Fault):
        return step_factor(source, target, ignore)
    with suppress(Fault):
        return conversion(parse_unit(source), parse_unit(target))
    return None


def is_part_of_value(unit: str, wanted: str) -> bool:
    """Return whether a figure in `unit` is relative. Beside mg/kg or mV/V, so is one in %."""
    return pretty_unit(unit) in PARTS and (factor(unit, wanted) is None or (pretty_unit(unit) == "%" and "/" in wanted))


def own_unit(line: Line) -> str:
    """Return the unit of the row's u times its sensitivity, or nothing if the row does not show it."""
    if line.stated and line.stated.unit and line.stated.could_be(line.contribution, MARGIN):
        return line.stated.unit
    if not line.sensitivity or (abs(line.sensitivity.value) == 1 and not line.sensitivity.unit):
        return line.unit
    per = line.sensitivity.unit
    if per and line.unit:
        above, slash, below = per.partition("/")
        return above if slash and factor(line.unit, below.strip("()")) == 1 else f"({line.unit})*({per})"
    return per.partition("/")[0]


def table_unit(lines: list[Line], of_results: list[str]) -> str:
    """Return the unit that the contributions name, or else the commonest among the rows, or else the results'."""
    stated = [line.stated.unit for line in lines if line.stated and line.stated.unit]
    own = [unit for unit in map(own_unit, lines) if unit and not unit.startswith("(")]
    return next((Counter(units).most_common(1)[0][0] for units in (stated, own, of_results) if units), "")


def contribution_in(line: Line, unit: str) -> float:
    """Return the row's contribution in the table's unit, or as a plain number if it cannot be converted."""
    return line.contribution * (factor(own_unit(line), unit) or 1)


def sized(line: Line, of_table: str, wanted: str) -> tuple[dict[str, str], str]:
    """Return the size and sensitivity that give the row's contribution in the `wanted` unit, and any doubt."""
    unit = own_unit(line) or _unit_by_the_table(line, of_table, wanted)
    ratio, name = factor(unit, wanted), quoted(line.name)
    number = line.sensitivity.value if line.sensitivity else 1
    doubt = ""
    if not unit and not line.unit and abs(number) == 1 and (named := _unit_in_name(line, wanted)):
        return {line.size_key: f"{line.size} {named}"}, f"{name} was taken to be in {named}, as its name says."
    if is_part_of_value(unit, wanted):
        size = line.size if abs(number) == 1 else _times(line.size, abs(number))
        doubt = f"{name} is in {unit}, and is taken as that part of the measured value."
        return {line.size_key: f"{size} {unit}"}, doubt
    if ratio is None and not line.sensitivity and line.unit:
        return {line.size_key: f"{line.size} {line.unit}"}, ""
    if ratio is None:
        doubt = f"{name} comes out in {pretty_unit(unit)}, which is no unit of {wanted}. Its number counts as {wanted}."
    elif number == 1 and line.unit in ("", unit) and not unit.startswith("("):
        return {line.size_key: line.size if ratio == 1 else f"{line.size} {unit}"}, ""
    elif ratio != 1 and not own_unit(line) and not of_table:
        doubt = f"The table does not say in which unit {name} comes out. It was taken as {unit} and converted."
    sensitivity = _times(line.sensitivity.text if line.sensitivity else "1", ratio or 1)
    return {line.size_key: line.size, "sensitivity": sensitivity, **({"unit": line.unit} if line.unit else {})}, doubt


def _unit_in_name(line: Line, wanted: str) -> str:
    """Return the unit in a name such as `Reference (mV)`, if it needs converting to the wanted one."""
    found = re.search(r"[(\[]([^()\[\]]+)[)\]]$", line.name)
    is_named = found and is_unmistakable_unit(found[1]) and factor(spelled(found[1]), wanted) not in (None, 1)
    return spelled(found[1]) if found and is_named else ""


def _unit_by_the_table(line: Line, of_table: str, wanted: str) -> str:
    """Return the table's unit. Where it has none, a sensitivity near 1 leaves a row in µm in µm, and 0.001 does not."""
    if of_table or not line.sensitivity or not line.sensitivity.value or not (ratio := factor(line.unit, wanted)):
        return of_table
    size = abs(line.sensitivity.value)
    return line.unit if abs(math.log(size)) < abs(math.log(size / ratio)) else ""


def _times(text: str, ratio: float) -> str:
    return text if ratio == 1 else f"{float(text) * ratio:.12g}"
