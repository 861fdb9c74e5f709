"""Spells out what each size and tolerance of a plan comes to, so that a person can check it against a data sheet."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from engine.errors import Fault
from engine.model.units import pretty_unit
from engine.procedure import judging
from engine.procedure.entries import Specification
from engine.procedure.formulas.values import NoValue
from engine.procedure.plans import sheets_of_plan
from engine.procedure.record import Record
from engine.procedure.schema import Column, Procedure
from engine.procedure.sheet import Place
from engine.typed import read_size


@dataclass(frozen=True)
class Understood:
    """A size has one number, and limits have two, of which either may be None. `terms` spells out a sum."""

    label: str
    numbers: tuple[float | None, ...]
    unit: str
    terms: str
    doubts: list[str]


def specifications(procedure: Procedure, record: Record) -> dict[str, list[list[Understood]]]:
    """Returns the sizes and limits of each row, by test. Those that are faulty or need a reading are left out."""
    return {
        sheet.name: [list(_of_row(Place(sheet, index))) for index in range(len(sheet.rows))]
        for sheet in sheets_of_plan(procedure, record)
    }


def _of_row(row: Place) -> Iterator[Understood]:
    for name in row.sheet.columns:
        column, place = row.sheet.test.columns[name], Place(row.sheet, row.index)
        with suppress(Fault, NoValue):
            if found := _size(place, name, column) if column.set else _limits(place, name, column):
                yield found


def _size(place: Place, name: str, column: Column) -> Understood | None:
    assert place.index is not None
    if not isinstance(known := place.sheet.columns[name][place.index], Specification):
        return None
    size = read_size(known.text, known.unit, place.at(), mark=place.givens.record.mark)
    place.doubt(column.label or name, size.doubts)
    doubts = [each.message for each in place.doubts]
    return Understood(column.label or name, (size.number,), pretty_unit(known.unit), size.understood, doubts)


def _limits(place: Place, name: str, column: Column) -> Understood | None:
    site = judging.site_of(place, column)
    if (limits := judging.limits_of(place, column, site)) == (None, None):
        return None
    terms = ""
    # Only a tolerance that is the same on both sides is a size.
    with suppress(Fault):
        text, mark = judging.tolerance_of(place, column), place.givens.record.mark
        terms = read_size(text, column.unit, site.at, mark=mark).understood
    doubts = [each.message for each in place.doubts]
    return Understood(f"Limits of “{column.label or name}”", limits, pretty_unit(column.unit), terms, doubts)
