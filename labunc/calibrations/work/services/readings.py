"""Store readings as they were typed. The audit trail keeps each one that is changed or cleared."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from engine.public.budgets import UNPRINTABLE
from engine.public.errors import Fault, Findings, quote, suggestion
from engine.public.procedures import Column, Test, limits, read_check
from engine.public.typed import read_entered
from labunc.accounts.models import User
from labunc.audit.services import record
from labunc.calibrations.common.labels import Labels
from labunc.calibrations.common.rows import check_count
from labunc.calibrations.content.lone_cells import CHECK_NAMES
from labunc.calibrations.models import Calibration, Point, Stage, Stages
from labunc.calibrations.models.calibration import NOT_DONE
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.work.services import drafts
from labunc.calibrations.work.services.matching import matched
from labunc.calibrations.work.services.planning import planned_rows
from labunc.calibrations.work.sheet import Sheet, points_by_test
from labunc.core.errors import Problem, Refused
from labunc.core.transactions import writing

LONGEST_READING = 60


@dataclass(frozen=True)
class Cell:
    """One place of the grid and its new text. `was` is the text that the typist saw there, if that is known.

    `input` is the column. A check has its verdict at index 0, and its note at 1.
    """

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
    tests, labels = design_of(calibration.procedure).tests, Labels(calibration.procedure)
    clashes, touched = {}, set()
    before: dict[str, str] = {}
    after: dict[str, str] = {}
    for cell in cells:
        _check(cell, points, tests)
        point = points[cell.point]
        readings = point.readings(cell.stage)
        texts = readings.get(cell.input, []) + [""] * (cell.index + 1)
        if texts[cell.index] == cell.text:
            continue
        if cell.was not in (None, texts[cell.index]):
            clashes[cell] = texts[cell.index]
            continue
        is_check = tests[point.test].columns[cell.input].check
        part = ("verdict", "note")[cell.index] if is_check else f"reading {cell.index + 1}"
        column = labels.columns[point.test][cell.input]
        place = labels.within(point.test, f"{Stage(cell.stage).label}, point {point.position}, {column}, {part}")
        words = CHECK_NAMES if is_check and not cell.index else {}
        before.setdefault(place, words.get(texts[cell.index], texts[cell.index]))
        after[place], texts[cell.index] = words.get(cell.text, cell.text), cell.text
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
    """Makes these the points, as a program gives them. Here a reading that is no number is refused.

    A point names its `test`, by default the first; a test that no point names stays as it is. `as_found` and `as_left`
    are each a list of readings, or such lists by column. What a point leaves out stays as it is stored, and None or an
    empty value clears. Unless `keep_stages`, the stages reported follow the readings.
    """
    drafts.open_for(actor, calibration, None)
    check_count(points[:1])
    places: dict[str, list[int]] = {}
    for place, point in enumerate(points):
        with _among_all([place], "test"):
            places.setdefault(drafts.test_named(calibration, point.get("test")), []).append(place)
    sheet = Sheet(calibration)
    before = {name: _stages_read(present) for name, present in sheet.points.items()}
    for name, own in places.items():
        test = sheet.design.tests.get(name)
        if test is None:
            raise Refused.at(f"points.{own[0]}.test", "This test does not apply with the calibration's parameters.")
        with _among_all(own):
            _enter_test(actor, sheet, name, test, [points[place] for place in own])
    if not keep_stages:
        _follow_readings(actor, calibration, before)


@contextmanager
def _among_all(places: Sequence[int], key: str = "") -> Iterator[None]:
    """Gives a refusal of one test's points their places in the whole list."""
    try:
        yield
    except Refused as refusal:

        def moved(path: str) -> str:
            part, index, *rest = [*path.split("."), ""] if path != key else ("points", "0", key)
            return ".".join(filter(None, [part, str(places[int(index)]), *rest])) if index.isdigit() else path

        raise Refused(Problem(moved(each.path), each.message) for each in refusal.errors) from refusal


def _enter_test(actor: User, sheet: Sheet, name: str, test: Test, points: Sequence[Mapping[str, Any]]) -> None:
    check_count(points)
    calibration, findings, present = sheet.calibration, Findings(), sheet.points[name]
    columns = {key: column for key, column in test.columns.items() if column.is_entered}
    planned = matched(test, planned_rows(calibration)[name], present, points, findings)
    given: dict[tuple[int, str, str], list[str]] = {}
    for place, point in enumerate(points):
        for stage in (stage for stage in Stage.values if stage in point):
            with findings.at(f"points.{place}.{stage}"):
                for column, key, texts in _by_column(point[stage] or dict.fromkeys(columns), columns):
                    given[place, stage, column] = typed = [str(text) for text in texts]
                    path = f"points.{place}.{stage}{key}"
                    _check_texts(typed, columns[column], path, sheet.lab.decimal_mark, findings)
    if findings.errors:
        raise Refused(findings.errors)
    kept = {fields.get("id") for fields in planned}
    if lost := next((point for point in present if point.pk not in kept and _stages_read([point])), None):
        at = f", at {lost.nominal}," if lost.nominal else ""
        raise Refused.at(
            "points",
            f"Point {lost.position}{at} has readings and is not in this list. "
            "List its nominal to keep them; to remove it, clear them first.",
        )

    stored = drafts.set_points(actor, calibration, planned, test=name)
    cells = [
        Cell(stored[place].pk, stage, column, index, text)
        for (place, stage, column), texts in given.items()
        for index, (text, _) in enumerate(
            zip_longest(texts, stored[place].readings(stage).get(column, []), fillvalue="")
        )
    ]
    type_cells(actor, calibration, cells)


def _check_texts(texts: list[str], column: Column, path: str, mark: str, findings: Findings) -> None:
    """A check is rewritten in place as its verdict and its note."""
    for index, text in enumerate(texts[:1] if column.check else texts):
        with findings.at(f"{path}.{index}"):
            if column.check:
                texts[:] = read_check(texts)
            else:
                read_entered(text, column.unit, mark=mark, kind=column.temperature)


def _stages_read(points: Iterable[Point]) -> set[str]:
    return {stage for point in points for stage in Stage.values if point.readings(stage)}


def _follow_readings(actor: User, calibration: Calibration, before: Mapping[str, set[str]]) -> None:
    """Reports a test's stages that have readings, once one has lost them all or an unreported one has got its first.

    A test that may be left out and has no readings is not done.
    """
    tests, chosen = design_of(calibration.procedure).tests, {}
    for name, points in points_by_test(calibration).items():
        now = _stages_read(points)
        if now and (before[name] - now or now - before[name] - set(calibration.stages_of(name))):
            chosen[name] = Stages.BOTH if len(now) > 1 else now.pop()
        elif not now and points and tests[name].optional and tests[name].needs_readings:
            chosen[name] = NOT_DONE
    if len(tests) == len(chosen) == 1 and not calibration.test_stages and NOT_DONE not in chosen.values():
        drafts.update(actor, calibration, stages=chosen.popitem()[1])
    elif chosen:
        drafts.update(actor, calibration, test_stages={name: str(each) for name, each in chosen.items()})


def _check(cell: Cell, points: Mapping[int, Point], tests: Mapping[str, Test]) -> None:
    if cell.point not in points:
        raise Refused.at("points", "A point has been removed in the meantime. Load the page again.")
    column = tests[points[cell.point].test].columns.get(cell.input)
    most = 0 if column is None or not column.is_entered else 2 if column.check else limits.READINGS
    if cell.stage not in Stage.values or not 0 <= cell.index < most:
        raise Refused.at("points", "The grid has no such cell.")
    what, longest = ("note", limits.CELL_LENGTH) if column and column.check else ("reading", LONGEST_READING)
    if len(cell.text) > longest or UNPRINTABLE.search(cell.text):
        raise Refused.at("points", f"A {what} has at most {longest} characters, and no control character.")


def _by_column(readings: Any, columns: Mapping[str, Column]) -> list[tuple[str, str, Sequence[Any]]]:
    """Returns each column's name, its part of the path, and its readings."""
    if isinstance(readings, Mapping):
        found = [(name, f".{name}", texts or []) for name, texts in readings.items()]
    elif len(columns) == 1:
        found = [(next(iter(columns)), "", readings)]
    else:
        raise Fault(
            f"The procedure takes readings of {', '.join(columns) or 'nothing here'}. Give a list for each, by name."
        )
    for name, _, texts in found:
        if name not in columns:
            raise Fault(f"The procedure takes no readings of {quote(name)}.{suggestion(name, columns)}", key=name)
        if len(texts) > limits.READINGS:
            raise Fault(f"A point takes at most {limits.READINGS} readings of one input.")
    return found
