"""Store readings as they were typed. The audit trail keeps each one that is changed or cleared."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from engine.document.fields import UNPRINTABLE
from engine.errors import Fault, Findings, quote, suggestion
from labunc.accounts.models import Lab, User
from labunc.audit.services import record
from labunc.calibrations.models import Calibration, Point, Stage, Stages
from labunc.calibrations.models.procedure import MOST_READINGS
from labunc.calibrations.rules.typed import value_of
from labunc.calibrations.work.services import drafts
from labunc.calibrations.work.services.matching import matched
from labunc.calibrations.work.services.planning import check_count
from labunc.core.decimals import admit
from labunc.core.errors import Refused
from labunc.core.transactions import writing

LONGEST_READING = 60


@dataclass(frozen=True)
class Cell:
    """One place of the grid and its new text. `was` is the text that the typist saw there, if that is known."""

    point: int
    stage: str
    input: str
    index: int
    text: str
    was: str | None = None


@writing()
def type_cells(actor: User, calibration: Calibration, cells: Sequence[Cell]) -> dict[Cell, str]:
    """Store each text, be it a number or not. Returns those left unstored because someone else had typed there."""
    drafts.open_for(actor, calibration, None)
    points = calibration.points.in_bulk({cell.point for cell in cells})
    names = set(calibration.procedure.inputs.filter(readings__gt=0).values_list("name", flat=True))
    clashes, touched = {}, set()
    before: dict[str, str] = {}
    after: dict[str, str] = {}
    for cell in cells:
        _check(cell, points, names)
        point = points[cell.point]
        readings = point.readings(cell.stage)
        texts = readings.get(cell.input, []) + [""] * (cell.index + 1)
        if texts[cell.index] == cell.text:
            continue
        if cell.was not in (None, texts[cell.index]):
            clashes[cell] = texts[cell.index]
            continue
        place = f"{Stage(cell.stage).label}, point {point.position}, {cell.input}, reading {cell.index + 1}"
        before.setdefault(place, texts[cell.index])
        after[place] = texts[cell.index] = cell.text
        while texts and not texts[-1].strip():
            texts.pop()
        readings[cell.input] = texts
        if not texts:
            del readings[cell.input]
        touched.add(point)
    if touched:
        Point.objects.bulk_update(touched, Stage.values, batch_size=100)
        drafts.changed(actor, calibration)
        record(actor, "entered readings", calibration, before=before, after=after)
    return clashes


@writing()
def enter(
    actor: User, calibration: Calibration, points: Sequence[Mapping[str, Any]], *, keep_stages: bool = False
) -> None:
    """Make these the points, as a program gives them. Here a reading that is no number is refused.

    A point has `as_found` and `as_left`, each a list of readings or such lists by input. What it leaves out stays as it
    is stored, and None or an empty value clears. Unless `keep_stages`, the stages reported follow the readings.
    """
    drafts.open_for(actor, calibration, None)
    check_count(points)
    findings, mark = Findings(), Lab.current().decimal_mark
    units = dict(calibration.procedure.inputs.filter(readings__gt=0).values_list("name", "unit"))
    present = list(calibration.points.all())
    planned = matched(calibration.procedure, present, points, findings)
    given: dict[tuple[int, str, str], list[str]] = {}
    for place, point in enumerate(points):
        for stage in (stage for stage in Stage.values if stage in point):
            with findings.at(f"points.{place}.{stage}"):
                for name, key, texts in _by_input(point[stage] or dict.fromkeys(units), units):
                    given[place, stage, name] = [str(text) for text in texts]
                    for index, text in enumerate(given[place, stage, name]):
                        with findings.at(f"points.{place}.{stage}{key}.{index}"):
                            admit(text, mark)
                            value_of(text, units[name])
    if findings.errors:
        raise Refused(findings.errors)
    kept = {fields.get("id") for fields in planned}
    if lost := next((point for point in present if point.pk not in kept and _stages_read([point])), None):
        raise Refused.at(
            "points",
            f"Point {lost.position}, at {lost.nominal}, has readings and is not in this list. "
            "List its nominal to keep them; to remove it, clear them first.",
        )

    stored = drafts.set_points(actor, calibration, planned)
    cells = [
        Cell(stored[place].pk, stage, name, index, text)
        for (place, stage, name), texts in given.items()
        for index, (text, _) in enumerate(zip_longest(texts, stored[place].readings(stage).get(name, []), fillvalue=""))
    ]
    type_cells(actor, calibration, cells)
    if not keep_stages:
        _follow_readings(actor, calibration, _stages_read(present))


def _stages_read(points: Iterable[Point]) -> set[str]:
    return {stage for point in points for stage in Stage.values if point.readings(stage)}


def _follow_readings(actor: User, calibration: Calibration, before: set[str]) -> None:
    """Report the stages that have readings, once one has lost them all or an unreported one has got its first."""
    now = _stages_read(calibration.points.all())
    if now and (before - now or now - before - set(calibration.reported_stages)):
        drafts.update(actor, calibration, stages=Stages.BOTH if len(now) > 1 else now.pop())


def _check(cell: Cell, points: Mapping[int, Point], names: set[str]) -> None:
    if cell.point not in points:
        raise Refused.at("points", "A point has been removed in the meantime. Load the page again.")
    if cell.stage not in Stage.values or cell.input not in names or not 0 <= cell.index < MOST_READINGS:
        raise Refused.at("points", "The grid has no such cell.")
    if len(cell.text) > LONGEST_READING or UNPRINTABLE.search(cell.text):
        raise Refused.at("points", f"A reading has at most {LONGEST_READING} characters, and no control character.")


def _by_input(readings: Any, units: Mapping[str, str]) -> list[tuple[str, str, Sequence[Any]]]:
    """Each input's name, its part of the path, and its readings."""
    if isinstance(readings, Mapping):
        found = [(name, f".{name}", texts or []) for name, texts in readings.items()]
    elif len(units) == 1:
        found = [(next(iter(units)), "", readings)]
    else:
        raise Fault(f"The procedure takes readings of {', '.join(units)}. Give a list for each, by name.")
    for name, _, texts in found:
        if name not in units:
            raise Fault(f"The procedure takes no readings of {quote(name)}.{suggestion(name, units)}", key=name)
        if len(texts) > MOST_READINGS:
            raise Fault(f"A point takes at most {MOST_READINGS} readings of one input.")
    return found
