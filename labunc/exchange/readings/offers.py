"""Columns of readings as they are offered to a field that has a unit of its own."""

import re
from dataclasses import dataclass, replace
from operator import itemgetter
from typing import Any

from engine.public.units import pretty_unit
from labunc.exchange.errors import quoted
from labunc.exchange.readings.result import Column
from labunc.exchange.tables.units import power_between, scaled, spelled


@dataclass
class Offer:
    """`texts` is what the field gets. A column that does not `fit` its unit keeps its own after each number."""

    column: Column
    unit: str
    texts: list[str]
    fits: bool = True
    note: str = ""
    chosen: bool = False

    def to_dict(self, length: int) -> dict[str, Any]:
        """Return the column for a page, with a text for each of `length` rows. An empty cell keeps its place."""
        texts = replace(self.column, texts=self.texts).by_row(length)
        return {"name": self.column.name, "unit": self.unit, "texts": texts, "emptyBefore": self.column.empty_before}


def offers(columns: list[Column], unit: str, *, many: bool, points: bool = False) -> list[Offer]:
    """Return one offer for each column. A single column is chosen in advance only if there is no doubt which is meant.

    In a table of `points`, 1, 2, 3 are nominal values unless their heading says that they number the rows.
    """
    offered = [_offer(column, unit) for column in columns]
    wanted = [offer for offer in offered if not _only_numbers_rows(offer.column, points)] or offered
    fitting = [offer for offer in wanted if offer.fits] or wanted
    likely = [offer for offer in fitting if unit and offer.column.unit] or fitting
    for offer in fitting if many else likely if len(likely) == 1 else []:
        offer.chosen = True
    return offered


def _only_numbers_rows(column: Column, points: bool) -> bool:
    return (column.counter and column.has_heading) if points else column.counts_up


def as_one_list(offered: list[Offer]) -> dict[str, Any] | None:
    """A block of readings of one quantity, row by row, unless its columns have different units."""
    readings = [offer for offer in offered if not offer.column.counts_up]
    if len(readings) < 2 or len({offer.unit for offer in readings}) > 1:
        return None
    cells = [cell for offer in readings for cell in zip(offer.column.lines, offer.texts, strict=True)]
    return {
        "name": "Readings",
        "unit": readings[0].unit,
        "texts": [text for _, text in sorted(cells, key=itemgetter(0))],
    }


def _offer(column: Column, unit: str) -> Offer:
    if unit and not column.unit and (bracket := re.search(r"\(([^\W\d][^()]{0,11})\)$", column.name)):
        note = f"{quoted(bracket[1])} was not read as a unit, so {quoted(column.name)} is taken in {pretty_unit(unit)}."
        return Offer(column, unit, column.texts, note=note if bracket[1] not in (unit, pretty_unit(unit)) else "")
    if not unit or not column.unit:
        return Offer(column, unit or column.unit, column.texts)
    power = power_between(column.unit, spelled(unit))
    if power is None:
        note = f"{quoted(column.name)} is in {column.unit}, not {pretty_unit(unit)}: its readings keep their unit."
        return Offer(column, column.unit, [f"{text} {column.unit}" for text in column.texts], False, note)
    note = f"{quoted(column.name)} will be converted from {column.unit} to {pretty_unit(unit)}." if power else ""
    return Offer(column, unit, [scaled(text, power) for text in column.texts], note=note)
