"""Writes the chosen columns of a received table as the ranges that the form takes."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from typing import Any

from engine.public.errors import Fault
from engine.public.typed import is_relative
from labunc.equipment.arrivals.choosing import Choice
from labunc.equipment.models import Between, States
from labunc.exchange.dcc.columns import in_unit
from labunc.exchange.dcc.received import Column, Note, Numbers, Table
from labunc.exchange.dcc.units import are_alike
from labunc.exchange.errors import quoted

Typed = dict[str, Any]
# Two rows are at one point if they are closer than this part of the larger value.
_NEAR = Decimal("0.02")
_LARGEST_PART = Decimal("0.5")
_REPEATED = Decimal("0.0005")


def ranges_of(table: Table, choice: Choice, before: Table | None) -> tuple[list[Typed], list[Note]]:
    """Returns a range for each frequency of the table, or its only one. Raises Fault if the columns do not fit."""
    assert choice.at is not None
    values, notes = table.columns[choice.at], []
    figures = _figures(table, choice)
    uncertainty = None if choice.U is None else _uncertainty(table.columns[choice.U], values.unit)
    deviations = [each for each in (None if choice.states == States.VALUE else figures, uncertainty) if each]
    # While the meaning of the figures is open, no unit of deviations may rescale them.
    small = deviations[0].unit if deviations and choice.states else values.unit
    cells: dict[str, list[str]] = {"at": _texts(values, values.unit)}
    if figures:
        bare = values.unit if choice.states == States.VALUE else small
        cells["deviation"] = _texts(figures, bare)
        if before and (as_found := _as_found(table, before, choice, figures)):
            cells["as_found"] = _texts(as_found, bare)
        if before and not all(cells.get("as_found", [""])):
            notes.append(Note("Not every point has a result from before the adjustment, so drift is unknown there."))
        if is_relative(values.unit, figures.unit):
            notes.append(Note(f"{quoted(figures.name)} is taken as a part of {quoted(values.name)}."))
            if any(each and abs(each) > _LARGEST_PART for each in in_unit(figures.values, figures.unit, "")):
                raise Fault(f"{quoted(figures.name)} is too large for a part of the value. It may be a factor.")
    if uncertainty:
        cells |= {"U": _texts(uncertainty, small), "k": [_text(each) for each in uncertainty.k] or [""] * len(table)}
    if not (all(cells.get("U", [""])) and all(cells["k"])):
        notes.append(Note("Not every point has U and k. Take them from the certificate's text.", is_question=True))
    if any(markings := _markings(table)):
        cells["marking"] = markings
    ranges = []
    for band, rows in _by_frequency(table, values).items():
        points = [{key: texts[row] for key, texts in cells.items()} for row in rows]
        factors = {point.get("k", "") for point in points}
        shared = factors.pop() if len(factors) == 1 else ""
        ranges.append(
            {
                "name": ", ".join(filter(None, [(table.name or values.name)[:80], band])),
                "unit": values.unit,
                "deviation_unit": "" if small == values.unit else small,
                "states": choice.states,
                "k": shared,
                "between": Between.NEVER if table.of_pieces else Between.LINEAR,
                "when": {"frequency": band} if band else {},
                "points": [point | {"k": ""} for point in points] if shared else points,
            }
        )
        notes += _repeated(table, choice.at, rows)
    if any(each["when"] for each in ranges):
        notes.append(Note("Each range holds only at its frequency. Widen that to a band if the certificate allows it."))
    return ranges, list(dict.fromkeys(notes))


def _figures(table: Table, choice: Choice) -> Column | None:
    assert choice.at is not None
    if choice.deviation is None or choice.states == States.NONE:
        return None
    figures, unit = table.columns[choice.deviation], table.columns[choice.at].unit
    if choice.deviation == choice.at:
        raise Fault("Choose different columns for the value and the figure.")
    if choice.states != States.VALUE:
        return _as_size(figures, unit)
    if not are_alike(figures.unit, unit):
        raise Fault(f"{quoted(figures.name)} is another quantity than the value, so it is not its reference value.")
    return replace(figures, unit=unit, values=in_unit(figures.values, figures.unit, unit))


def _uncertainty(column: Column, unit: str) -> Column:
    return _as_size(replace(column, values=column.U or column.values), unit)


def _as_size(column: Column, unit: str) -> Column:
    """Returns a column of differences in a unit that the form can name. A plain ratio becomes a percentage."""
    if not (are_alike(column.unit, unit) or is_relative(unit, column.unit)):
        raise Fault(f"{quoted(column.name)} is in {column.unit}, which does not fit values in {unit or 'no unit'}.")
    # Beside values that are ratios themselves, a percentage would be read as a part of the value.
    target = unit if are_alike(unit, "") else column.unit or "%"
    return replace(column, unit=target, values=in_unit(column.values, column.unit, target, is_difference=True))


def _text(number: Decimal | None) -> str:
    return "" if number is None else f"{number:f}"


def _texts(column: Column, bare_unit: str) -> list[str]:
    unit = "" if column.unit == bare_unit else f" {column.unit}"
    return ["" if each is None else _text(each) + unit for each in column.values]


def _frequencies(table: Table, values: Column) -> list[str]:
    for column in table.columns:
        if not column.role and not column.U and column.unit.endswith("Hz") and not are_alike(values.unit, "Hz"):
            return [f"{_text(each)} {column.unit}" if each else "" for each in column.values]
    return [""] * len(table)


def _by_frequency(table: Table, values: Column) -> dict[str, list[int]]:
    rows = defaultdict(list)
    for row, frequency in enumerate(_frequencies(table, values)):
        rows[frequency].append(row)
    return rows


def _planned(table: Table, at: int) -> int:
    """Returns the place of the column that best says at which point a row was taken."""
    return [*table.having("nominal"), *table.having("reference"), at][0]


def _markings(table: Table) -> list[str]:
    return next((table.columns[place].texts for place in table.having("marking")), [""] * len(table))


def _repeated(table: Table, at: int, rows: Sequence[int]) -> list[Note]:
    column, markings = table.columns[_planned(table, at)], _markings(table)
    points = sorted((markings[row], value) for row in rows if (value := column.values[row]) is not None)
    span = max(value for _, value in points) - min(value for _, value in points) if points else 0
    for (marking, low), (other, high) in pairwise(points):
        near_zero = low <= 0 <= high and high - low <= _REPEATED * span
        if marking == other and (high - low <= _REPEATED * abs(high) * (not table.of_pieces) or near_zero):
            advice = "Keep one row, or give each series a range of its own."
            advice = "Give the pieces their markings." if table.of_pieces else advice
            return [Note(f"The point at {_text(low)} {column.unit} comes more than once. {advice}", is_question=True)]
    return []


def _as_found(table: Table, before: Table, choice: Choice, figures: Column) -> Column | None:
    """Returns, for each row, the figure that the table from before the adjustment has at the same point."""
    assert choice.at is not None
    assert choice.deviation is not None
    places = [_counterpart(table, before, each) for each in (choice.at, choice.deviation, _planned(table, choice.at))]
    at, deviation, planned = places
    if at is None or deviation is None or planned is None:
        return None
    earlier = _figures(before, replace(choice, at=at, deviation=deviation))
    assert earlier
    values, is_value = table.columns[choice.at], choice.states == States.VALUE
    stated = in_unit(earlier.values, earlier.unit, figures.unit, is_difference=not is_value)
    indicated = in_unit(before.columns[at].values, before.columns[at].unit, values.unit)
    found: Numbers = []
    for value, row in zip(values.values, _same_rows(table, before, choice.at, planned), strict=True):
        figure, then = (None, None) if row is None else (stated[row], indicated[row])
        if figure is None or then is None or value is None:
            found.append(None)
        else:
            # A reference value belongs to its own indication, so it is moved to the one after the adjustment.
            found.append(figure + value - then if is_value else figure)
    return replace(figures, values=found)


def _counterpart(table: Table, other: Table, place: int) -> int | None:
    column = table.columns[place]
    alike = [index for index, each in enumerate(other.columns) if are_alike(each.unit, column.unit)]
    found = [index for index in alike if other.columns[index].role == column.role]
    if len(found) > 1 or not column.role:
        found = [index for index in found if other.columns[index].name == column.name]
    return found[0] if len(found) == 1 else None


def _same_rows(table: Table, before: Table, at: int, planned: int) -> list[int | None]:
    """Returns the row of `before` at the point of each row of the table. Each is given out once."""
    now, then = table.columns[_planned(table, at)], before.columns[planned]
    kinds, earlier = (list(zip(_markings(t), _frequencies(t, now), strict=True)) for t in (table, before))
    left = {row: value for row, value in enumerate(in_unit(then.values, then.unit, now.unit)) if value is not None}
    largest = max((abs(each) for each in left.values()), default=Decimal(0))
    rows: list[int | None] = []
    for kind, value in zip(kinds, now.values, strict=True):
        gaps = [] if value is None else [(abs(each - value), row) for row, each in left.items() if earlier[row] == kind]
        reach = 0 if now.role == "nominal" else max(_NEAR * abs(value or Decimal(0)), _REPEATED * largest)
        rows.append(min(gaps)[1] if gaps and min(gaps)[0] <= reach else None)
        left.pop(-1 if rows[-1] is None else rows[-1], None)
    return rows
