"""Text and tables as HTML, for pages and PDFs alike."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from engine.public.expressions import symbol_parts
from labunc.reports.blocks import Aside, Badge, Bar, Code, Link, Prose, Symbol, Table, Text, parts
from labunc.reports.numbers import paddings

_LETTER, _SIGN = r"[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹½¼ΣΠ]", r"[^\W⁰¹²³⁴⁵⁶⁷⁸⁹]"
# A quotation, which stays as it is, or a name with a subscript.
_IN_PROSE = re.compile(rf"(“[^”]*”|(?<!{_LETTER})(?<!_){_LETTER}+_{_SIGN}+)")
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:[%‰°]|[^\W\d])[^\s=]{0,3}(?!\S))")
# By the kind of column. A name's column is never narrower than the words that are not long.
_LONG_WORDS = {"text": re.compile(r"\S{16}"), "unit": re.compile(r"\S{16}"), "name": re.compile(r"\S{12}")}
# A line may break before the subscript of a longer name.
_LONG_BASE = 7


def text_html(text: Text, *, on_paper: bool = False) -> SafeString:
    return mark_safe("".join(_part_html(part, on_paper) for part in parts(text)))


def _part_html(part: str | Badge | Link | Bar, on_paper: bool) -> str:
    match part:
        case Symbol():
            base, subscript = symbol_parts(part)
            gap = "<wbr>" if len(base) > _LONG_BASE else ""
            return format_html(
                f"<var>{{}}</var>{gap}<sub>{{}}</sub>" if subscript else "<var>{}</var>", base, subscript
            )
        case Aside():
            return format_html('<span class="aside">{}</span>', part) if part else ""
        case Code():
            return format_html('<span class="hash">{}</span>', part)
        case Prose():
            pieces = _IN_PROSE.split(_BEFORE_A_UNIT.sub("\u00a0", part) if on_paper else part)
            return "".join(text_html(Symbol(piece) if _is_symbol(piece) else piece) for piece in pieces)
        case Badge():
            return format_html('<span class="badge {}">{}</span>', part.level, part.text)
        case Link():
            return escape(part.text) if on_paper else format_html('<a href="?{}">{}</a>', part.query, part.text)
        case Bar():
            return _bar_html(part, on_paper)
    return escape(part)


def _is_symbol(piece: str) -> bool:
    """``ν_eff`` and ``rho_air`` are; ``half_width`` is not."""
    return piece[:1] != "“" and bool(_IN_PROSE.fullmatch(piece)) and len(symbol_parts(piece)[0]) <= 2


def _bar_html(bar: Bar, on_paper: bool) -> str:
    """Pages may not carry a style attribute, so there the length is that of an SVG rectangle."""
    if on_paper:
        return f'<div class="bar" style="width: {bar.variance:.1%}"></div>'
    return (
        f'<svg class="bar" aria-hidden="true"><rect class="by-variance" height="100%" width="{bar.variance:.1%}"/>'
        f'<rect class="by-contribution" height="100%" width="{bar.contribution:.1%}"/></svg>'
    )


@dataclass(frozen=True)
class Markup:
    """The parts of a table. ``widths`` are in points, where the columns have fixed ones."""

    classes: str
    head: SafeString
    body: SafeString
    foot: SafeString
    is_tight: bool
    widths: Sequence[float] = ()

    @property
    def width(self) -> float:
        return sum(self.widths)


def markup(table: Table, *, on_paper: bool, body: Sequence[str] = ()) -> Markup:
    """``body`` holds the cells of each row, if they have been set in another way."""
    pads, count = pads_of(table), len(table.columns)

    def cells(row: Sequence[Text], number: int) -> str:
        return "".join(
            cell_html(table, index, text, pads[index][number], on_paper=on_paper)
            for index, text in enumerate(row, count - len(row))
        )

    foot = [
        f'<th scope="row" colspan="{count - len(figures)}">{text_html(label)}</th>{cells(figures, number)}'
        for number, (label, *figures) in enumerate(table.foot, len(table.rows))
    ]
    traits = {"short": len(table.rows) < 12, "auto": is_sparse(table)}
    classes = " ".join(["figures", table.style, *(name for name, holds in traits.items() if holds)])
    body = body or [cells(row, number) for number, row in enumerate(table.rows)]
    return Markup(classes, _head_html(table), _rows(body), _rows(foot), is_tight(table))


def is_sparse(table: Table) -> bool:
    """Such a table does not take the whole width."""
    return len(table.columns) < 6 and all(column.kind != "name" for column in table.columns)


def is_tight(table: Table) -> bool:
    """Whether the cells that cannot wrap leave little room for the names."""
    rigid = [index for index, column in enumerate(table.columns) if column.kind in ("num", "unit")]
    width = sum(max((len(str(row[index])) for row in table.rows), default=0) + 2 for index in rigid)
    return width > 64 and table.has_bars


def _head_html(table: Table) -> SafeString:
    """The heading cells. A figure's heading spans its unit or its bar."""
    cells = []
    for index, column in enumerate(table.columns):
        if column.kind in ("unit", "bar"):
            continue
        spans = table.appendage(index)
        cells.append(
            format_html(
                '<th scope="col" class="{}"{}>{}{}</th>',
                f"before-{spans}" if spans else column.kind + " indented" * table.is_indented(index),
                mark_safe(' colspan="2"' if spans else ""),
                text_html(column.head),
                format_html(' <span class="unit">{}</span>', column.unit) if column.unit else "",
            )
        )
    return mark_safe("".join(cells))


def pads_of(table: Table) -> list[list[int]]:
    """By column and then by row, the foot's included: the half digits that line a figure up on the decimal mark."""
    rows = [*table.rows, *([*[""] * (len(table.columns) - len(row) + 1), *row[1:]] for row in table.foot)]
    return [
        paddings([cell if isinstance(cell := row[index], str) and column.kind == "num" else "" for row in rows])
        for index, column in enumerate(table.columns)
    ]


def cell_html(table: Table, index: int, text: Text, pad: int, *, on_paper: bool) -> str:
    content: str = text_html(text, on_paper=on_paper)
    if content and pad:
        content = f'<span class="pad-{pad}">{content}</span>'
    kind: str = table.columns[index].kind
    if _has_long_word(text, kind):
        kind = "name long" if kind == "name" else "long"
    return f'<td class="{kind}{" indented" * table.is_indented(index)}">{content}</td>'


def _has_long_word(text: Text, kind: str) -> bool:
    """Such a cell may break anywhere, or it would push the table off the page. A PDF measures it letter by letter."""
    return kind in _LONG_WORDS and any(isinstance(part, str) and _LONG_WORDS[kind].search(part) for part in parts(text))


def _rows(rows: Sequence[str]) -> SafeString:
    return format_html_join("\n", "<tr>{}</tr>", ((mark_safe(row),) for row in rows))
