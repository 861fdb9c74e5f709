"""The widths of a table's columns on paper, in points. The type sizes and paddings are those of print.css."""

from collections.abc import Iterable
from dataclasses import dataclass

from engine.public.expressions import symbol_parts
from labunc.reports.blocks import Aside, Badge, Bar, Symbol, Table, Text, parts
from labunc.reports.paper.metrics import BOLD, ITALIC, REGULAR, width

_MILLIMETRE = 72 / 25.4
_BAR = 11 * _MILLIMETRE
# In ems: a longer word is broken, and a column of words is not squeezed further.
_LONGEST_WORD, _NARROWEST = 10, 7
_SLACK = 1.0
_SPARSE_PART = 0.45


@dataclass(frozen=True)
class Need:
    """A column's width with its text wrapped as far as it may be, and not at all."""

    least: float
    most: float


@dataclass(frozen=True)
class Columns:
    table: Table
    pads: list[list[int]]
    """By column and then by row, the foot's included: the half digits that follow a figure."""
    is_tight: bool

    @property
    def size(self) -> float:
        return 7 if self.is_tight else 8

    def padding(self, index: int) -> tuple[float, float]:
        """On the left and on the right."""
        usual = (0.6 if self.is_tight else 1.1) * _MILLIMETRE
        if self.table.columns[index].kind == "unit":
            return 0, usual
        return 3 * _MILLIMETRE if self.table.is_indented(index) else usual, usual

    def trail(self, index: int, row: int) -> float:
        """The room after a figure that lines it up on the decimal mark."""
        return self.pads[index][row] * width("0") / 2 * self.size

    def widths(self, room: float, *, is_sparse: bool) -> list[float] | None:
        """Room goes first to keeping cells on one line, then headings. None if the table needs more than there is."""
        cells = [self._of_cells(index) for index in range(len(self.table.columns))]
        heads = [self._of_head(index, cells) for index in range(len(cells))]
        least = [max(cell.least, head.least) for cell, head in zip(cells, heads, strict=True)]
        widths = [max(cell.most, head.least) for cell, head in zip(cells, heads, strict=True)]
        if sum(least) > room:
            return None
        if sum(widths) > room:
            part = (room - sum(least)) / (sum(widths) - sum(least))
            return [low + (high - low) * part for low, high in zip(least, widths, strict=True)]
        for lack, index in sorted((head.most - widths[index], index) for index, head in enumerate(heads)):
            if 0 < lack <= room - sum(widths):
                widths[index] += lack
        spare = (max(sum(widths), _SPARSE_PART * room) if is_sparse else room) - sum(widths)
        kinds = (column.kind for column in self.table.columns)
        weights = [0 if kind in ("unit", "bar") else each for kind, each in zip(kinds, widths, strict=True)]
        return [each + spare * weight / sum(weights) for each, weight in zip(widths, weights, strict=True)]

    def _of_head(self, index: int, cells: list[Need]) -> Need:
        column, size = self.table.columns[index], 7 if self.is_tight else 7.5
        head = _widest([_of_text(column.head, BOLD), _of_text(column.unit, REGULAR)])
        shared = cells[index + 1].least if self.table.appendage(index) else 0
        around = sum(self.padding(index)) + _SLACK - shared
        return Need(head.least * size + around, head.most * size + around)

    def _of_cells(self, index: int) -> Need:
        kind, around = self.table.columns[index].kind, sum(self.padding(index)) + _SLACK
        if kind == "bar":
            return Need(_BAR + around, _BAR + around)
        found = [_of_text(row[index], REGULAR) for row in self.table.rows]
        for total in self.table.foot:
            place = index + len(total) - len(self.table.columns)
            found.append(_of_text(total[place] if place > 0 else "", BOLD))
        most = max(need.most * self.size + self.trail(index, row) for row, need in enumerate(found))
        if kind in ("num", "unit"):
            return Need(most + around, most + around)
        least = max(_widest(found).least, _NARROWEST * (kind == "name")) * self.size
        return Need(min(least, most) + around, most + around)


def _widest(needs: Iterable[Need]) -> Need:
    least, most = zip(*((need.least, need.most) for need in needs), strict=True)
    return Need(max(least), max(most))


def _of_text(text: Text, font: str) -> Need:
    """In ems. An aside has a line of its own."""
    line, aside, words, unbroken = 0.0, 0.0, [0.0], 0.0
    for part in parts(text):
        match part:
            case Bar():
                pass
            case Badge():
                line += width(part.text, BOLD)
                words.append(width(part.text, BOLD))
            case Symbol():
                base, subscript = symbol_parts(part)
                symbol = 1.06 * width(base, ITALIC) + 0.74 * width(subscript, font)
                line, words[-1], unbroken = line + symbol, words[-1] + symbol, max(unbroken, symbol)
            case Aside():
                aside = 0.9 * width(part)
                words += [0.9 * width(word) for word in part.split(" ")]
            case _:
                written = part if isinstance(part, str) else part.text
                first, *others = (width(word, font) for word in written.split(" "))
                line, words[-1] = line + width(written, font), words[-1] + first
                words += others
    most = max(line, aside)
    return Need(min(max(words), max(_LONGEST_WORD, unbroken), most), most)
