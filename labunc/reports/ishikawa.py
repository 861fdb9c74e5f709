"""The cause-and-effect (Ishikawa) diagram of a budget, as SVG for pages and for paper.

Its width is limited, so that the text keeps its size: more branches take more spines, which join before the head.
"""

import math
import textwrap
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import Any

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from engine.public.expressions import symbol_parts
from labunc.reports.causes import Branch, Cause, branches_of
from labunc.reports.svg import COLOURS, shortened
from labunc.reports.xml_text import xml_text

WIDTH = 760
FONT, LABEL_FONT, HEAD_FONT = 12, 14, 16
LINE, TWIG_GAP, LABEL_HEIGHT, MARGIN = 13, 8, 22, 8
SLANT = 0.22
LINE_CHARACTERS, MOST_LINES, NAME_CHARACTERS = 23, 3, 20
CAUSES_A_RIB, MOST_MEASURANDS = 8, 6
LARGE_SHARE = 0.2


@dataclass(frozen=True)
class _Twig:
    """A source's name over a line. On an intermediate's rib, `heading` names the input at the first of its sources."""

    heading: str
    lines: list[str]
    share: str
    is_large: bool

    @property
    def height(self) -> float:
        return LINE * (len(self.lines) + bool(self.heading)) + TWIG_GAP + 3 * bool(self.heading)

    @property
    def width(self) -> float:
        text = max(_width(line, FONT) for line in [self.heading, *self.lines])
        return text + (_width(self.share, FONT) + 10 if self.share else 0) + 8


@dataclass(frozen=True)
class _Rib:
    label: str
    twigs: list[_Twig]

    @property
    def length(self) -> float:
        return max(30, sum(twig.height for twig in self.twigs) + 14)

    @property
    def width(self) -> float:
        twigs = max((twig.width for twig in self.twigs), default=0)
        return max(twigs, _label_width(self.label)) + self.length * SLANT + 16


def diagram(budget: Mapping[str, Any]) -> SafeString:
    """From a document or, with the shares of the variance, from a result. Empty if there is nothing to draw."""
    measurands, branches = branches_of(budget)
    if not branches:
        return SafeString()
    names = measurands if len(measurands) <= MOST_MEASURANDS else [*measurands[: MOST_MEASURANDS - 1], "…"]
    head_width = max(44, max(_width(_short(name), HEAD_FONT) for name in names) + 24)
    head_height = 20 * len(names) + 16
    joint = WIDTH - MARGIN - head_width - 26
    parts: list[SafeString] = []
    spines, bottom = [], float(MARGIN)
    for row in _rows(_ribs(branches), joint - MARGIN):
        above, below = (max((rib.length + LABEL_HEIGHT for rib in row[side::2]), default=0) for side in (0, 1))
        spines.append(bottom + max(above, head_height / 2))
        parts += _spine(row, spines[-1], joint)
        bottom = spines[-1] + max(below, head_height / 2) + 14
    middle = (spines[0] + spines[-1]) / 2
    parts.append(_line(joint, spines[0], joint, spines[-1], "accent", 2.2))
    parts += _head(names, joint, middle, head_width, head_height)
    return format_html(
        '<svg xmlns="http://www.w3.org/2000/svg" class="plot" viewBox="0 0 {} {}" role="img" aria-label="{}" '
        'font-family="Labunc Sans, Labunc Signs, sans-serif" stroke-linecap="round">{}</svg>',
        WIDTH,
        math.ceil(bottom),
        _description(measurands, branches),
        format_html_join("", "{}", ((part,) for part in parts)),
    )


def _ribs(branches: list[Branch]) -> list[_Rib]:
    """A long branch is dealt over several ribs; so is a lone one, which would leave half the diagram empty."""
    ribs = []
    for branch in branches:
        total = len(branch.causes)
        count = max(math.ceil(total / CAUSES_A_RIB), 2 if len(branches) == 1 and total > 3 else 1)
        for at in range(count):
            causes = branch.causes[math.ceil(at * total / count) : math.ceil((at + 1) * total / count)]
            ribs.append(_Rib(branch.quantity, list(_twigs(branch.quantity, causes))))
    return ribs


def _twigs(label: str, causes: list[Cause]) -> Iterator[_Twig]:
    for quantity, group in groupby(causes, lambda cause: cause.quantity):
        for at, cause in enumerate(group):
            name = xml_text(cause.name[:200])
            characters = int(LINE_CHARACTERS / max(1, _width(name, 2) / len(name) - 0.1))
            lines = textwrap.wrap(name, characters, max_lines=MOST_LINES, placeholder="…") or [""]
            share = "" if cause.share is None else "<1 %" if cause.share < 0.005 else f"{cause.share * 100:.0f} %"
            heading = _short(quantity) if quantity != label and at == 0 else ""
            yield _Twig(heading, lines, share, (cause.share or 0) >= LARGE_SHARE)


def _columns(ribs: list[_Rib]) -> list[list[_Rib]]:
    return [ribs[at : at + 2] for at in range(0, len(ribs), 2)]


def _column_width(column: list[_Rib]) -> float:
    return max(rib.width for rib in column)


def _rows(ribs: list[_Rib], room: float) -> list[list[_Rib]]:
    rows: list[list[_Rib]] = [[]]
    for column in _columns(ribs):
        if rows[-1] and sum(map(_column_width, _columns(rows[-1] + column))) > room:
            rows.append([])
        rows[-1] += column
    return rows


def _spine(row: list[_Rib], y: float, end: float) -> Iterator[SafeString]:
    columns = _columns(row)
    spare = (end - MARGIN - sum(map(_column_width, columns))) / (len(columns) + 1)
    left = MARGIN + spare
    yield _line(MARGIN, y, end, y, "accent", 2.2)
    for column in columns:
        foot = left + _column_width(column) - 12
        for rib, side in zip(column, (-1, 1), strict=False):
            yield from _rib(rib, foot, y, side)
        left += _column_width(column) + spare


def _rib(rib: _Rib, foot: float, spine: float, side: int) -> Iterator[SafeString]:
    """`side` is −1 above the spine and 1 below it."""
    tip_x, tip_y = foot - rib.length * SLANT, spine + side * rib.length
    width = _label_width(rib.label)
    box_x, box_y = min(tip_x - width / 2, foot - width + 10), tip_y - LABEL_HEIGHT * (side < 0)
    yield _line(tip_x, tip_y, foot, spine, "accent", 1.3)
    if rib.label:
        yield _box(box_x, box_y, width, LABEL_HEIGHT)
        yield _symbol(rib.label, box_x + (width - _symbol_width(rib.label, LABEL_FONT)) / 2, box_y + 15, LABEL_FONT)
    y = tip_y + 2 if side < 0 else spine + 2
    left = tip_x - max((twig.width for twig in rib.twigs), default=0)
    for twig in rib.twigs:
        y += twig.height
        right = foot - abs(y - spine) * SLANT
        colour = "accent" if twig.is_large else "ink"
        yield _line(left, y, right, y, "tint", 1)
        if twig.heading:
            yield _symbol(twig.heading, left, y - 7 - LINE * len(twig.lines), FONT + 1)
        for at, line in enumerate(twig.lines, 1 - len(twig.lines)):
            yield _text(line, left, y - 4 + at * LINE, colour, bold=twig.is_large)
        if twig.share:
            yield _text(twig.share, right - 7, y - 4, colour if twig.is_large else "muted", twig.is_large, "end")


def _head(names: list[str], joint: float, y: float, width: float, height: float) -> Iterator[SafeString]:
    left = joint + 26
    yield _line(joint, y, left - 9, y, "accent", 2.2)
    yield format_html('<path d="M{} {}l-11 -5.5v11z" {}/>', f"{left - 1:.1f}", f"{y:.1f}", _paint(fill="accent"))
    yield _box(left, y - height / 2, width, height)
    for at, name in enumerate(names):
        yield _symbol(
            name, left + (width - _symbol_width(name, HEAD_FONT)) / 2, y - height / 2 + 23 + 20 * at, HEAD_FONT
        )


def _description(measurands: list[str], branches: list[Branch]) -> str:
    listed = (
        f"{branch.quantity or 'Sources'}: {', '.join(cause.name for cause in branch.causes) or 'no source'}"
        for branch in branches
    )
    return xml_text(f"Cause-and-effect diagram of {', '.join(measurands)}. {'. '.join(listed)}."[:2000])


@lru_cache(maxsize=4096)
def _width(text: str, size: float) -> float:
    """An estimate that errs on the wide side, as the font of a script that ours lacks is not known."""
    ems = (
        1.0 if unicodedata.east_asian_width(character) in "WF" else
        0.85 if character in "mwMW%" else
        0.28 if character in " fijlrtI.,:;'()" else
        0.62 if character.isupper() or not character.isascii() else 0.53
        for character in text
    )  # fmt: skip
    return size * sum(ems)


def _short(name: str) -> str:
    return xml_text(shortened(name, NAME_CHARACTERS))


def _symbol_width(name: str, size: float) -> float:
    base, subscript = symbol_parts(_short(name))
    return _width(base, size) + _width(subscript, size * 0.75)


def _label_width(name: str) -> float:
    return max(28, _symbol_width(name, LABEL_FONT) + 16)


def _paint(**colours: str) -> SafeString:
    classes = " ".join(f"{attribute}-{colour}" for attribute, colour in colours.items())
    attributes = format_html_join(" ", '{}="{}"', ((key, COLOURS[colour]) for key, colour in colours.items()))
    return format_html('class="{}" {}', classes, attributes)


def _tenths(*numbers: float) -> list[str]:
    return [f"{number:.1f}" for number in numbers]


def _line(x1: float, y1: float, x2: float, y2: float, colour: str, width: float) -> SafeString:
    shape = '<line x1="{}" y1="{}" x2="{}" y2="{}" stroke-width="{}" {}/>'
    return format_html(shape, *_tenths(x1, y1, x2, y2, width), _paint(stroke=colour))


def _box(x: float, y: float, width: float, height: float) -> SafeString:
    shape = '<rect x="{}" y="{}" width="{}" height="{}" rx="5" {}/>'
    return format_html(shape, *_tenths(x, y, width, height), _paint(fill="wash", stroke="accent"))


def _text(text: str, x: float, y: float, colour: str, bold: bool, anchor: str = "start") -> SafeString:
    shape = '<text x="{}" y="{}" font-size="{}" font-weight="{}" text-anchor="{}" {}>{}</text>'
    return format_html(shape, *_tenths(x, y, FONT), 600 if bold else 400, anchor, _paint(fill=colour), text)


def _symbol(name: str, x: float, y: float, size: float) -> SafeString:
    base, subscript = symbol_parts(_short(name))
    shape = (
        '<text x="{}" y="{}" {}>'
        '<tspan font-size="{}" font-family="Labunc Symbols, Labunc Sans, Labunc Signs" font-style="italic">{}</tspan>'
        '<tspan font-size="{}" dy="3">{}</tspan></text>'
    )
    return format_html(
        shape, *_tenths(x, y), _paint(fill="ink"), *_tenths(size + 1), base, *_tenths(size * 0.75), subscript
    )
