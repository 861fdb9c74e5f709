"""The numbers of a budget table, with the digits to which they were written."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from engine.public.errors import Fault
from engine.public.typed import exact_float
from labunc.exchange.errors import quoted, refusal
from labunc.exchange.tables import marks
from labunc.exchange.tables.cells import Cell, Kind, read_cell
from labunc.exchange.tables.grid import Grid

# Tables multiply by rounded divisors and sensitivities.
MARGIN = 0.01
SIGN = re.compile(r"^(?:±|\+/?[-−]|k ?=)\s*")
ROOT = re.compile(
    r"(?i)=?(?:(?P<times>[1-9]) ?[*×·x]? ?)?(?:(?:√|sqrt|root|wurzel|racine|raiz) ?\(?(?P<n>\d{1,6})\)?"
    r"|(?P<base>\d{1,6}) ?\^ ?\(?(?:0?[.,]5|1/2)\)?)"
)


class Figure(NamedTuple):
    """`slack` is how far the true number may be from this one, which a spreadsheet may have rounded."""

    text: str
    unit: str = ""
    slack: float = 0

    @property
    def value(self) -> float:
        return float(self.text)

    def could_be(self, number: float, margin: float = 0) -> bool:
        return abs(abs(self.value) - number) <= self.slack + margin * number + 1e-9 * number


def bare(cell: Cell) -> Cell:
    return read_cell(SIGN.sub("", cell.text)) if SIGN.match(cell.text) else cell


class Figures:
    """Reads cells by one decimal mark, settled over all the table's numbers."""

    def __init__(self, cells: Iterable[Cell], grid: Grid, decimal: str | None) -> None:
        numbers = [cell for cell in map(bare, cells) if cell.kind is Kind.NUMBER]
        for cell in numbers:
            try:
                exact_float(str(cell.point or cell.comma))
            except Fault as fault:
                raise refusal(f"{quoted(cell.text)}: {fault.message}") from None
        self.mark = marks.column_mark(numbers, marks.marks_shown(numbers), grid.separator, decimal, alike=False)

    def read(self, cell: Cell, what: str) -> Figure | None:
        cell = bare(cell)
        if cell.kind is Kind.EMPTY or re.fullmatch(r"(?i)n/?a", cell.text):
            return None
        if root := ROOT.fullmatch(cell.text):
            return Figure(repr(int(root["times"] or 1) * math.sqrt(int(root["n"] or root["base"]))))
        if cell.kind is not Kind.NUMBER:
            raise Fault(f"the {what} {quoted(cell.text)} is not a number.")
        text = marks.plain(cell, self.mark)
        return Figure(text, cell.unit, 0.51 * 10.0 ** min(int(Decimal(text).as_tuple().exponent), 100))
