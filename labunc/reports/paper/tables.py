"""Tables for WeasyPrint, whose time goes by the cell.

The columns get fixed widths, and a row's neighbouring cells of plain text become one, in which spaces put each text
under its heading.
"""

from collections.abc import Iterator
from dataclasses import replace
from html import unescape
from itertools import groupby

from django.utils.html import escape

from labunc.reports import html
from labunc.reports.blocks import Table
from labunc.reports.paper import TEXT_WIDTHS
from labunc.reports.paper.columns import Columns
from labunc.reports.paper.metrics import is_exact, spaces, width


def markup(table: Table, paper: str) -> html.Markup:
    """A table with a style of its own, or too wide for the page, is left to WeasyPrint."""
    if table.rows and not table.style:
        pads = html.pads_of(table)
        for is_tight in (html.is_tight(table), True):
            columns = Columns(table, pads, is_tight)
            if widths := columns.widths(TEXT_WIDTHS[paper], is_sparse=html.is_sparse(table)):
                body = ["".join(_cells(columns, widths, row)) for row in range(len(table.rows))]
                return replace(html.markup(table, on_paper=True, body=body), widths=widths, is_tight=is_tight)
    return html.markup(table, on_paper=True)


def _cells(columns: Columns, widths: list[float], row: int) -> Iterator[str]:
    table = columns.table
    texts = [_plain(columns, index, row, room) for index, room in enumerate(widths)]
    for is_plain, group in groupby(range(len(widths)), lambda index: texts[index] is not None):
        indexes = list(group)
        if is_plain:
            line = _line(columns, widths, row, {index: texts[index] or "" for index in indexes})
            yield f'<td class="run" colspan="{len(indexes)}">{escape(line)}</td>'
        else:
            for index in indexes:
                yield html.cell_html(table, index, table.rows[row][index], columns.pads[index][row], on_paper=True)


def _plain(columns: Columns, index: int, row: int, room: float) -> str | None:
    """A cell's text, if it has no markup, can be measured and takes one line."""
    content = html.text_html(columns.table.rows[row][index], on_paper=True)
    text = unescape(content)
    if "<" in content or not is_exact(text):
        return None
    return text if width(text) * columns.size + sum(columns.padding(index)) <= room else None


def _line(columns: Columns, widths: list[float], row: int, texts: dict[int, str]) -> str:
    line, reached, edge = "", 0.0, 0.0
    for index, text in texts.items():
        (left, right), length = columns.padding(index), width(text) * columns.size
        start = edge + left
        edge += widths[index]
        if columns.table.columns[index].kind in ("num", "value"):
            start = edge - right - columns.trail(index, row) - length
        if text:
            gap = spaces((start - reached) / columns.size)
            line += gap + text
            reached += sum(map(width, gap)) * columns.size + length
    return line
