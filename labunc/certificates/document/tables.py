"""Fits a test's printed table to the page, by parting it into several and by the size of its type."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from engine.public.procedures import Heading
from labunc.calibrations.content.printing import Grid, PrintedColumn, PrintedTable
from labunc.certificates.document.result_notes import is_simple
from labunc.reports.blocks import Badge, Table, Text, parts
from labunc.reports.numbers import fraction_of
from labunc.reports.paper import TEXT_WIDTHS

# By the class in certificate.css: the size of the figures and of the heads, and the padding of a cell, in points.
_TYPES = {"": (9, 8, 6.3), "close": (8, 7.5, 5.2), "dense": (7, 7, 3.5), "tiny": (5.5, 5.5, 3.5)}
# In ems, on the generous side: a digit, a letter of a head, and the signs that are narrower than a digit.
_DIGIT, _LETTER = 0.51, 0.52
_NARROW = dict.fromkeys(".,\u00a0", 0.25)
# A table that needs less of the line than this does not take all of it.
_NARROW_TABLE = 0.4
# Words may wrap, but their column is given room for this many letters.
_WORDS = 16

Columns = list[PrintedColumn]


@dataclass(frozen=True)
class Piece:
    """One table on the page. One that holds the single values of a column has that column's label as `caption`."""

    grid: Grid
    size: str = ""
    caption: str = ""
    is_narrow: bool = False

    @property
    def block(self) -> Table:
        style = " ".join(filter(None, ["results", self.size, "narrow" * self.is_narrow]))
        return replace(self.grid.block, caption=self.caption, style=style)

    @property
    def chief(self) -> Heading | None:
        """The column that a row's number leads to: its first result, or else its last column."""
        headings = [each.heading for each in self.grid.columns if each.heading]
        return next((each for each in headings if each.kind == "result"), headings[-1] if headings else None)

    @property
    def spans(self) -> tuple[int, int, int]:
        """How many columns stand before the single values, under their caption, and after them."""
        columns = self.grid.columns
        singles = [index for index, each in enumerate(columns) if each.part == "single"]
        if not (self.caption and singles):
            return len(columns), 0, 0
        end = singles[-1] + 1 + bool(self.grid.block.appendage(singles[-1]))
        return singles[0], end - singles[0], len(columns) - end


def figures_of(printed: PrintedTable) -> Piece | None:
    """Returns the table of a test's figures, if it prints any."""
    grid = printed.figures
    return Piece(grid, "listed", is_narrow=len(grid.columns) <= 3) if grid else None


def pieces_of(printed: PrintedTable, paper: str) -> list[Piece]:
    """Returns the tables of a test's rows. Each begins with the columns that say where a row was measured."""
    grid, room = printed.rows, TEXT_WIDTHS[paper]
    if not grid:
        return []
    if is_simple(printed.table):
        return [Piece(grid, _size(grid.columns, room))]
    keys, pieces = _keys(grid.columns), []
    for caption, groups in _parted([each for each in grid.columns if not _is_in(each, keys)], keys, room):
        for columns in _filled(groups, keys, room):
            # Columns without a caption keep the procedure's order.
            ordered = [*keys, *columns] if caption else [each for each in grid.columns if _is_in(each, keys + columns)]
            pieces.append(Piece(Grid(ordered, grid.sources), _size(ordered, room), caption))
    if len(pieces) == 1 and _width(pieces[0].grid.columns, "") < _NARROW_TABLE * room:
        return [replace(pieces[0], is_narrow=True)]
    return pieces or [Piece(grid, _size(grid.columns, room))]


def _is_in(column: PrintedColumn, columns: Columns) -> bool:
    return any(column is each for each in columns)


def _keys(columns: Columns) -> Columns:
    """Returns the row's number and its settings, and the reference value if no nominal one is printed."""
    has_nominal = any(each.heading and each.heading.role == "nominal" and each.part == "value" for each in columns)

    def is_key(column: PrintedColumn) -> bool:
        if (heading := column.heading) is None:
            return column.part == "number"
        is_plain = heading.kind in ("estimate", "formula") and column.part in ("value", "unit")
        return heading.kind == "set" or (heading.role == "reference" and is_plain and not has_nominal)

    return list(filter(is_key, columns))


def _parted(columns: Columns, keys: Columns, room: float) -> Iterator[tuple[str, list[Columns]]]:
    """Yields the tables with their captions, each as the groups of columns that belong together.

    Single values get a table of their own. So do the readings, if the rest would not fit beside them.
    """
    groups = [list(found) for _, found in groupby(columns, lambda each: each.heading and each.heading.name)]
    tables: list[tuple[int, str, list[Columns]]] = []
    rest: list[tuple[int, Columns]] = []
    for place, group in enumerate(groups):
        if group[0].part != "single" or not (heading := group[0].heading):
            rest.append((place, group))
            continue
        runs = _with_units(group)
        singles = [
            [replace(a, column=replace(a.column, head=str(a.index + 1))), *b] for a, *b in runs if a.part == "single"
        ]
        judged = [each for run in runs if run[0].part not in ("single", "value") for each in run]
        tables.append((place, heading.label, [*singles, judged] if judged else singles))
        rest += [(place, run) for run in runs if run[0].part == "value"]
    if _width([*keys, *(each for _, group in rest for each in group)], "close") > room:
        read = [(place, group) for place, group in rest if group[0].heading and group[0].heading.kind == "read"]
        if len(read) > 1:
            tables.append((read[-1][0], "", [group for _, group in read]))
            rest = [each for each in rest if each[0] not in dict(read)]
    if rest:
        tables.append((rest[-1][0], "", [group for _, group in rest]))
    yield from ((caption, found) for _, caption, found in sorted(tables, key=lambda table: table[0]))


def _with_units(columns: Columns) -> list[Columns]:
    """Returns each column together with the column of units that follows it."""
    runs: list[Columns] = []
    for each in columns:
        if each.part == "unit":
            runs[-1].append(each)
        else:
            runs.append([each])
    return runs


def _filled(groups: Sequence[Columns], keys: Columns, room: float) -> Iterator[Columns]:
    """Yields as many groups at a time as fit the line in type that is easily read."""
    line: Columns = []
    for group in groups:
        if line and _width([*keys, *line, *group], "close") > room:
            yield line
            line = []
        line = [*line, *group]
    yield line


def _size(columns: Columns, room: float) -> str:
    return next((size for size in _TYPES if _width(columns, size) <= room), "tiny")


def _width(columns: Columns, size: str) -> float:
    """Returns the least width in points. A head may wrap between its words, but a figure cannot."""
    body, head, padding = _TYPES[size]
    return sum(max(body * _body_width(each), head * _head_width(each)) + padding for each in columns)


def _head_width(printed: PrintedColumn) -> float:
    return _LETTER * max(map(len, f"{_plain(printed.column.head)} {printed.column.unit}".split()), default=0)


def _body_width(printed: PrintedColumn) -> float:
    texts = [_plain(each) for each in printed.texts]
    if printed.column.kind != "num":
        longest = max((len(word) for text in texts for word in text.split(" ")), default=0)
        return _DIGIT * max(longest, min(max(map(len, texts), default=0), _WORDS)) + 0.6
    # The figures are lined up on their decimal marks.
    wholes = (text[: len(text) - len(fraction_of(text))] for text in texts)
    return sum(max(map(_ems, side), default=0) for side in (wholes, map(fraction_of, texts)))


def _ems(text: str) -> float:
    return sum(_NARROW.get(sign, _DIGIT) for sign in text)


def _plain(text: Text) -> str:
    return "".join(part.text if isinstance(part, Badge) else str(part) for part in parts(text))
