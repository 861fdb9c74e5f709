"""The unit in which a cell is shown, and its digits in that unit. Every figure here is plain ASCII."""

import math
from contextlib import suppress
from dataclasses import dataclass
from decimal import Context, Decimal
from functools import lru_cache

from engine.public.errors import Fault
from engine.public.figures import round_value
from engine.public.procedures import Amount, Cell, Heading, Named, Row, Table, read_entry
from engine.public.standards import marked
from engine.public.typed import ADMITTED, decimal_text, read_entered, settle_commas, split_number, value_factor
from engine.public.units import pretty_unit

_EXACT = Context(prec=800)


@dataclass(frozen=True)
class Shown:
    """A cell where it stands. A figure of a test has no row."""

    table: Table
    row: Row | None
    heading: Heading

    @property
    def cell(self) -> Cell:
        return (self.row.cells if self.row else self.table.figures)[self.heading.name]

    @property
    def unit(self) -> str:
        """The unit of the row's range for the columns on the item's scale, and the typed one for another setting."""
        heading, scale = self.heading, self.table.column_with("nominal") or self.table.column_with("reference")
        wanted = ""
        if self.row and scale and scale.unit and heading.unit == scale.unit:
            wanted = self.row.range_unit
        elif heading.kind == "set" and heading.type == "number" and not heading.role and self.cell.typed:
            wanted = _as_typed(self.cell.typed[0])[1]
        return wanted if wanted and self.cell.values and _places(heading.unit, wanted) else heading.unit

    @property
    def values(self) -> list[str]:
        """Each of the cell's values. What was typed keeps its digits, and so does an estimate that is one reading."""
        cell, texts, typed = self.cell, self.cell.texts, self.cell.typed
        if cell.reading and self.row:
            read = self.row.cells.get(self.heading.read_from)
            texts, typed = [cell.reading], read.typed if read else []
        typed = typed if len(typed) == len(texts) else [""] * len(texts)
        pairs = zip(texts, typed, strict=True) if cell.values else ()
        return [self.moved(_with_typed_digits(*pair, self.heading.unit)) for pair in pairs]

    @property
    def mean(self) -> str:
        """The only value, or the mean of several with one more digit than the finest of them has."""
        first, *others = numbers = [Decimal(each) for each in self.values]
        if not others:
            return f"{first:f}"
        place = Decimal(1).scaleb(min(int(each.as_tuple().exponent) for each in numbers) - 1)
        return f"{round_value(float(sum(numbers) / len(numbers)), place):f}"

    @property
    def pieces(self) -> list[str]:
        """The pieces of a load that has several, or a marked one."""
        if self.heading.type == "load" and self.cell.values and self.cell.typed:
            with suppress(Fault):
                load = read_entry("load", self.cell.typed[0], "load", Named(unit=self.heading.unit), ADMITTED).value
                if isinstance(load, Amount) and (pieces := load.pieces) and (pieces[1:] or pieces[0].marking):
                    return [
                        marked(self.moved(Decimal(decimal_text(piece.value)).normalize()), piece.marking)
                        for piece in pieces
                    ]
        return []

    @property
    def limits(self) -> tuple[str | None, str | None]:
        ends = self.cell.lower, self.cell.upper
        lower, upper = (None if end is None else self.moved(Decimal(end).normalize(_EXACT)) for end in ends)
        return lower, upper

    @property
    def ends(self) -> tuple[str, str]:
        """The ends of a result's coverage interval."""
        assert self.cell.result
        outcome = self.cell.result.outcome
        if outcome.interval:
            return self.moved(outcome.interval.low), self.moved(outcome.interval.high)
        value, expanded = Decimal(outcome.value), Decimal(outcome.U)
        return self.moved(_EXACT.subtract(value, expanded)), self.moved(_EXACT.add(value, expanded))

    def moved(self, number: str | Decimal) -> str:
        """Returns a figure of the column's unit in the one that is shown. Only its decimal mark moves."""
        return f"{Decimal(number).scaleb(_places(self.heading.unit, self.unit) or 0, _EXACT):f}"


@lru_cache(maxsize=1024)
def _places(source: str, target: str) -> int | None:
    """Returns how far the decimal mark moves between two units, or None if their ratio is no power of ten."""
    try:
        factor = value_factor(source, target)
    except Fault:
        return None
    places = round(math.log10(factor))
    return places if math.isclose(factor, 10.0**places, rel_tol=1e-12) else None


@lru_cache(maxsize=16384)
def _as_typed(text: str) -> tuple[Decimal | None, str]:
    """Returns a typed number with its zeros, and the unit that was typed with it."""
    try:
        unit = split_number(settle_commas(text, ADMITTED))[1]
        return Decimal(read_entered(text, unit).digits), pretty_unit(unit)
    except Fault:
        return None, ""


def _with_typed_digits(text: str, typed: str, unit: str) -> Decimal:
    """Gives back the zeros that a number lost when it was read in another unit, as 100.00 mV does in volts."""
    number, typed_unit = _as_typed(typed) if typed else (None, "")
    if number is not None and typed_unit and (places := _places(typed_unit, unit)):
        number = number.scaleb(places, _EXACT)
        if number == Decimal(text):
            return number
    return Decimal(text)
