"""Store readings as they were typed. The audit trail keeps each one that is changed or cleared."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from engine.errors import Fault, Findings, quote, suggestion
from labunc.accounts.assigning import UNPRINTABLE
from labunc.accounts.models import Lab, User
from labunc.audit.services import record
from labunc.calibrations.models import Calibration, Point, Stage, Stages
from labunc.calibrations.models.procedure import MOST_READINGS
from labunc.calibrations.rules.typed import value_of
from labunc.calibrations.services import drafts
from labunc.calibrations.services.planning import POINT_FIELDS, check_count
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
def enter(actor: User, calibration: Calibration, points: Sequence[Mapping[str, Any]]) -> None:
    """Replace all points and readings, as a program gives them. Here a reading that is no number is refused.

    A point has `as_found` and `as_left`, each a list of readings or such lists by input. With a `nominal` it takes the
    settings of the procedure's point at that value; without, those of the point in the same place.
    """
    drafts.open_for(actor, calibration, None)
    check_count(points)
    findings, mark = Findings(), Lab.current().decimal_mark
    units = dict(calibration.procedure.inputs.filter(readings__gt=0).values_list("name", "unit"))
    planned = _matched(calibration, points, findings)
    given: dict[tuple[int, str, str, int], str] = {}
    for place, point in enumerate(points):
        for stage in Stage.values:
            with findings.at(f"points.{place}.{stage}"):
                for name, key, texts in _by_input(point.get(stage) or {}, units):
                    for index, text in enumerate(texts):
                        with findings.at(f"points.{place}.{stage}{key}.{index}"):
                            admit(str(text), mark)
                            value_of(str(text), units[name])
                            given[place, stage, name, index] = str(text)
    if findings.errors:
        raise Refused(findings.errors)

    present = list(calibration.points.all())
    cleared = [
        Cell(point.pk, stage, name, index, "")
        for place, point in enumerate(present)
        for stage in Stage.values
        for name, texts in point.readings(stage).items()
        for index in range(len(texts))
        if (place, stage, name, index) not in given
    ]
    type_cells(actor, calibration, cleared)
    for fields, kept in zip(planned, present, strict=False):
        fields["id"] = kept.pk
    stored = drafts.set_points(actor, calibration, planned)
    type_cells(actor, calibration, [Cell(stored[key[0]].pk, *key[1:], text) for key, text in given.items()])
    if stages := {stage for _, stage, _, _ in given}:
        drafts.update(actor, calibration, stages=Stages.BOTH if len(stages) > 1 else stages.pop())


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
        found = [(name, f".{name}", texts) for name, texts in readings.items()]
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


def _matched(calibration: Calibration, points: Sequence[Mapping[str, Any]], findings: Findings) -> list[dict[str, Any]]:
    """The settings of each point: its own, over those of its twin in the procedure."""
    procedure = calibration.procedure
    twins = list(procedure.points.values(*POINT_FIELDS))
    if any("nominal" not in point for point in points) and len(points) != len(twins):
        raise Refused.at("points", f"The procedure has {len(twins)} points. Give all of them, or each one's nominal.")
    values = [value_of(twin["nominal"], procedure.unit) for twin in twins]
    taken: set[int] = set()
    planned = []
    for place, point in enumerate(points):
        own = {key: point[key] for key in POINT_FIELDS if key in point}
        twin: Mapping[str, Any] = {"range": "", "tolerance": "", "resolution": "", "budget_point": None}
        with findings.at(f"points.{place}.nominal"):
            if "nominal" in own:
                own["nominal"] = str(own["nominal"])
                value = value_of(own["nominal"], procedure.unit)
                found = [
                    index
                    for index, each in enumerate(twins)
                    if values[index] == value and own.get("range", each["range"]) == each["range"]
                ]
                if len({twins[index]["range"] for index in found}) > 1:
                    raise Fault("The procedure has this nominal value in several ranges. Give the range too.")
            else:
                found = [place]
            if found:
                chosen = next((index for index in found if index not in taken), found[-1])
                taken.add(chosen)
                twin = twins[chosen]
        planned.append({**twin, **own})
    return planned
