"""The widths of a table's columns on paper, in points. The type sizes and paddings are those of print.css."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from engine.model.mathml import symbol_parts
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
        """As CSS shares out the room; None if the table needs more."""
        least, most = sum(need.least for need in self._needs), sum(need.most for need in self._needs)
        if least > room:
            return None
        if most > room:
            return [need.least + (need.most - need.least) * (room - least) / (most - least) for need in self._needs]
        spare = (max(most, _SPARSE_PART * room) if is_sparse else room) - most
        kinds = (column.kind for column in self.table.columns)
        weights = [0 if kind in ("unit", "bar") else need.most for kind, need in zip(kinds, self._needs, strict=True)]
        return [need.most + spare * weight / sum(weights) for need, weight in zip(self._needs, weights, strict=True)]

    @cached_property
    def _needs(self) -> list[Need]:
        needs = [self._of_cells(index) for index in range(len(self.table.columns))]
        size = 7 if self.is_tight else 7.5
        for index, column in enumerate(self.table.columns):
            head = _widest([_of_text(column.head, BOLD), _of_text(column.unit, REGULAR)])
            shared = needs[index + 1].least if self.table.appendage(index) else 0
            around = sum(self.padding(index)) + _SLACK - shared
            needs[index] = _widest([needs[index], Need(head.least * size + around, head.most * size + around)])
        return needs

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
    line, aside, words = 0.0, 0.0, [0.0]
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
                line, words[-1] = line + symbol, words[-1] + symbol
            case Aside():
                aside = 0.9 * width(part)
                words += [0.9 * width(word) for word in part.split(" ")]
            case _:
                written = part if isinstance(part, str) else part.text
                first, *others = (width(word, font) for word in written.split(" "))
                line, words[-1] = line + width(written, font), words[-1] + first
                words += others
    most = max(line, aside)
    return Need(min(max(words), _LONGEST_WORD, most), most)
