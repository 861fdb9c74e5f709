"""Text and tables as HTML, for pages and PDFs alike."""

import re
from collections.abc import Iterator, Sequence

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from engine.model.mathml import symbol_parts
from labunc.reports.blocks import Aside, Badge, Bar, Code, Link, Prose, Symbol, Table, Text, parts
from labunc.reports.numbers import paddings

_LETTER, _SIGN = r"[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹½¼ΣΠ]", r"[^\W⁰¹²³⁴⁵⁶⁷⁸⁹]"
# A quotation, which stays as it is, or a name with a subscript.
_IN_PROSE = re.compile(rf"(“[^”]*”|(?<!{_LETTER})(?<!_){_LETTER}+_{_SIGN}+)")
# By the kind of column. A name's column is never narrower than the words that are not long.
_LONG_WORDS = {"text": re.compile(r"\S{16}"), "unit": re.compile(r"\S{16}"), "name": re.compile(r"\S{12}")}


def text_html(text: Text, *, on_paper: bool = False) -> SafeString:
    return mark_safe("".join(_part_html(part, on_paper) for part in parts(text)))


def _part_html(part: str | Badge | Link | Bar, on_paper: bool) -> str:
    match part:
        case Symbol():
            base, subscript = symbol_parts(part)
            return format_html("<var>{}</var><sub>{}</sub>" if subscript else "<var>{}</var>", base, subscript)
        case Aside():
            return format_html('<span class="aside">{}</span>', part) if part else ""
        case Code():
            return format_html('<span class="hash">{}</span>', part)
        case Prose():
            return "".join(text_html(Symbol(piece) if _is_symbol(piece) else piece) for piece in _IN_PROSE.split(part))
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


def table_classes(table: Table) -> str:
    """``tight`` where the cells that cannot wrap leave little room for the names."""
    rigid = [index for index, column in enumerate(table.columns) if column.kind in ("num", "unit")]
    width = sum(max((len(str(row[index])) for row in table.rows), default=0) + 2 for index in rigid)
    is_sparse = len(table.columns) < 6 and all(column.kind != "name" for column in table.columns)
    traits = {"short": len(table.rows) < 12, "auto": is_sparse, "tight": width > 64 and table.has_bars}
    return " ".join(["figures", table.style, *(name for name, holds in traits.items() if holds)])


def head_html(table: Table) -> SafeString:
    """The heading cells. A figure's heading spans its unit or its bar."""
    cells = []
    for column, following in zip(table.columns, [*table.columns[1:], None], strict=True):
        if column.kind in ("unit", "bar"):
            continue
        spans = following is not None and following.kind in ("unit", "bar")
        cells.append(
            format_html(
                '<th scope="col" class="{}"{}>{}{}</th>',
                f"before-{following.kind}" if following and spans else column.kind,
                mark_safe(' colspan="2"' if spans else ""),
                text_html(column.head),
                format_html(' <span class="unit">{}</span>', column.unit) if column.unit else "",
            )
        )
    return mark_safe("".join(cells))


def rows_html(table: Table, *, on_paper: bool) -> tuple[SafeString, SafeString]:
    """The rows of the body and of the foot, with each column's figures lined up on the decimal mark."""
    width = len(table.columns)
    rows = [*table.rows, *([*[""] * (width - len(row)), *row] for row in table.foot)]
    pads = [
        paddings([cell if isinstance(cell := row[index], str) else "" for row in rows])
        if column.kind == "num"
        else None
        for index, column in enumerate(table.columns)
    ]

    def cells(number: int, start: int) -> Iterator[str]:
        for index in range(start, width):
            content = text_html(rows[number][index], on_paper=on_paper)
            if content and (pad := pads[index]) and pad[number]:
                content = mark_safe(f'<span class="pad-{pad[number]}">{content}</span>')
            kind: str = table.columns[index].kind
            if _has_long_word(rows[number][index], kind):
                kind = "name long" if kind == "name" else "long"
            yield f'<td class="{kind}">{content}</td>'

    def total(number: int, row: Sequence[Text]) -> str:
        span = width - len(row) + 1
        return f'<th scope="row" colspan="{span}">{text_html(row[0])}</th>' + "".join(cells(number, span))

    body = ["".join(cells(number, 0)) for number in range(len(table.rows))]
    foot = [total(len(body) + number, row) for number, row in enumerate(table.foot)]
    return _rows(body), _rows(foot)


def _has_long_word(text: Text, kind: str) -> bool:
    """Such a cell may break anywhere, or it would push the table off the page. A PDF measures it letter by letter."""
    return kind in _LONG_WORDS and any(isinstance(part, str) and _LONG_WORDS[kind].search(part) for part in parts(text))


def _rows(rows: list[str]) -> SafeString:
    return format_html_join("\n", "<tr>{}</tr>", ((mark_safe(row),) for row in rows))
