"""A table of figures in columns of characters. Names wrap to fit the terminal; a figure is never cut or wrapped."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text as Styled

from labunc.reports.numbers import fraction_of

_GAP = 2
_NARROWEST, _WIDEST = 14, 44


def lay_out(
    kinds: list[str], heads: list[Styled], rows: list[list[Styled]], foot: list[list[Styled]], console: Console
) -> Iterator[Styled]:
    """The table's lines. A total's first cell spans the columns that it leaves out."""
    count = len(kinds)
    columns = [[row[index] for row in rows] for index in range(count)]
    for _, *figures in foot:
        for index, figure in enumerate(figures, count - len(figures)):
            columns[index].append(figure)
    for kind, cells in zip(kinds, columns, strict=True):
        if kind == "num":
            _line_up(cells)
    widths = _widths(kinds, heads, columns, console.width)
    for number, part in enumerate(_parts(kinds, widths, console.width)):
        if number:
            yield Styled()
        yield from _part(heads, rows, foot, part, console)


def _parts(kinds: list[str], widths: list[int], room: int) -> list[list[int]]:
    """A table that is too wide goes on below, repeating its names. Each part has no width for the others' columns."""
    names = range(kinds.index("name") + 1 if "name" in kinds else 1)
    parts = [list(names)]
    for index in range(len(names), len(kinds)):
        together = [index, index + 1] if kinds[index + 1 : index + 2] == ["unit"] else [index]
        needed = _span([widths[each] for each in parts[-1] + together])
        if widths[index] and kinds[index] != "unit" and needed > room and len(parts[-1]) > len(names):
            parts.append(list(names))
        parts[-1].append(index)
    return [[width if index in part else 0 for index, width in enumerate(widths)] for part in parts]


def _part(
    heads: list[Styled], rows: list[list[Styled]], foot: list[list[Styled]], widths: list[int], console: Console
) -> Iterator[Styled]:
    rule = Styled("─" * _span(widths), "dim")
    yield from _lines(heads, widths, console, at_bottom=True)
    yield rule
    for row in rows:
        yield from _lines(row, widths, console)
    totals: list[Styled] = []
    for row in foot:
        spanned = len(widths) - len(row) + 1
        if any(cell.plain.strip() and width for cell, width in zip(row[1:], widths[spanned:], strict=True)):
            totals += _lines(row, [_span(widths[:spanned]), *widths[spanned:]], console)
    if totals:
        yield from (rule, *totals)


def _span(widths: Sequence[int]) -> int:
    return sum(width + _GAP for width in widths if width) - _GAP


def _line_up(figures: list[Styled]) -> None:
    wholes = [len(figure) - len(fraction_of(figure.plain)) for figure in figures]
    for figure, whole in zip(figures, wholes, strict=True):
        figure.pad_left(max(wholes) - whole)


def _widths(kinds: list[str], heads: list[Styled], columns: list[list[Styled]], room: int) -> list[int]:
    """A heading wraps at its spaces. Where room is short, the bars go first, and then the names wrap."""
    widths = []
    for head, cells in zip(heads, columns, strict=True):
        widest = max([0, *(cell.cell_len for cell in cells), *map(cell_len, head.plain.split())])
        widths.append(min(widest, _WIDEST))
    if _span(widths) > room:
        widths = [0 if kind == "bar" else width for kind, width in zip(kinds, widths, strict=True)]
    flexible = [index for index, kind in enumerate(kinds) if kind in ("name", "text")]
    while _span(widths) > room and flexible and widths[index := max(flexible, key=widths.__getitem__)] > _NARROWEST:
        widths[index] -= 1
    return widths


def _lines(cells: list[Styled], widths: list[int], console: Console, *, at_bottom: bool = False) -> Iterator[Styled]:
    shown = [(cell, width) for cell, width in zip(cells, widths, strict=True) if width]
    wrapped = [list(cell.wrap(console, width, overflow="fold"))[:: -1 if at_bottom else 1] for cell, width in shown]
    layers = list(zip_longest(*wrapped, fillvalue=Styled()))
    for layer in reversed(layers) if at_bottom else layers:
        line = Styled()
        for piece, (_, width) in zip(layer, shown, strict=True):
            line += piece + " " * (width + _GAP - piece.cell_len)
        line.rstrip()
        yield line
