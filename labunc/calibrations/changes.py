"""How a calibration departs from its procedure."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from engine.working import points_named
from labunc.calibrations.models import Condition, PlannedPoint, Rule
from labunc.calibrations.rules.typed import value_of
from labunc.calibrations.work.sheet import Sheet

LISTED = 12


@dataclass(frozen=True)
class Change:
    """A `deviation` from the method has to be explained on the certificate (ISO/IEC 17025, 7.8.2.1 n)."""

    text: str
    deviation: bool = False


def changes(sheet: Sheet) -> list[Change]:
    return [*_points(sheet), *_readings(sheet), *_conformity(sheet), *_conditions(sheet), *_standards(sheet)]


def grouped(pairs: Iterable[tuple[str, int]]) -> dict[str, str]:
    """Each text once, with the points at which it occurs."""
    positions: dict[str, list[int]] = {}
    for text, position in pairs:
        positions.setdefault(text, []).append(position)
    return {text: points_named(found) for text, found in positions.items()}


def _listed(texts: list[str]) -> str:
    return ", ".join(texts[:LISTED]) + (f" and {len(texts) - LISTED} more" if len(texts) > LISTED else "")


def _points(sheet: Sheet) -> Iterator[Change]:
    procedure, calibration = sheet.procedure, sheet.calibration

    def place(point: PlannedPoint) -> tuple[str, float]:
        return point.range, value_of(point.nominal, procedure.unit)

    planned: dict[tuple[str, float], list[PlannedPoint]] = {}
    for planned_point in procedure.points.all():
        planned.setdefault(place(planned_point), []).append(planned_point)
    added, altered, order = [], [], []
    for point in sheet.points:
        if not planned.get(place(point)):
            added.append(point.position)
            continue
        twin = planned[place(point)].pop(0)
        order.append(twin.position)
        for name, ours, theirs, absent in (
            ("tolerance", point.tolerance or calibration.tolerance, twin.tolerance or procedure.tolerance, "none"),
            ("resolution", point.resolution, twin.resolution, "that in the budget"),
            ("budget's point", point.budget_point, twin.budget_point, "none"),
        ):
            if ours != theirs:
                altered.append((f"The {name} is {ours or absent} in place of {theirs or absent}", point.position))
    if left_out := sorted((point for points in planned.values() for point in points), key=lambda p: p.position):
        names = [f"{point.nominal} ({point.range})" if point.range else point.nominal for point in left_out]
        yield Change(f"Nominal values left out: {_listed(names)}.", deviation=True)
    if added:
        yield Change(f"Not in the procedure: {points_named(added)}.", deviation=True)
    if order != sorted(order):
        yield Change("The points are in another order.")
    yield from (Change(f"{text}, at {where}.") for text, where in grouped(altered).items())


def _readings(sheet: Sheet) -> Iterator[Change]:
    for stage, lines in sheet.stages.items():
        for entry in sheet.measured:
            counts = [(len(line.readings[entry.name]), line.point.position) for line in lines if line.row]
            for count in sorted({count for count, _ in counts} - {entry.readings}):
                where = points_named(position for found, position in counts if found == count)
                text = f"{stage.label}, “{entry}” has {count} readings in place of {entry.readings} at {where}."
                yield Change(text, deviation=count < entry.readings)


def _conformity(sheet: Sheet) -> Iterator[Change]:
    ours, theirs = (
        Rule(record.rule).label.lower() + ("" if record.rule == Rule.SIMPLE else f" ({record.guard_band} × U)")
        for record in (sheet.calibration, sheet.procedure)
    )
    if ours != theirs:
        yield Change(f"The decision rule is {ours} in place of {theirs}.")
    if sheet.calibration.specification != sheet.procedure.specification:
        yield Change(f"The tolerances come from: {sheet.calibration.specification or 'no stated source'}.")


def _conditions(sheet: Sheet) -> Iterator[Change]:
    for condition, (value, spread) in sheet.recorded.items():
        if _is_outside(condition, Decimal(value), Decimal(spread or 0)):
            typed = sheet.calibration.conditions[condition.name]
            yield Change(f"{condition} was {typed}, and the procedure asks for {condition.limits}.", deviation=True)


def _is_outside(condition: Condition, value: Decimal, spread: Decimal) -> bool:
    low, high = (value_of(end, condition.unit) if end else None for end in (condition.low, condition.high))
    return (low is not None and float(value - spread) < low) or (high is not None and float(value + spread) > high)


def _standards(sheet: Sheet) -> Iterator[Change]:
    for used in sheet.standards:
        if used.in_place_of not in (None, used.standard):
            yield Change(f"{used.standard} was used in place of {used.in_place_of}.")
