"""Find the name and the unit of each column in the rows above the readings."""

import re
from typing import NamedTuple

from labunc.exchange.errors import quoted, refusal
from labunc.exchange.readings import words
from labunc.exchange.readings.body import Body
from labunc.exchange.tables.grid import Grid, Row
from labunc.exchange.tables.splitting import heading_words
from labunc.exchange.tables.units import is_unit, is_unmistakable_unit, spelled

UNIT_SETTING = re.compile(r'[#%/\s"]*+(?P<label>[^:=,;\t]{1,30})[:=,;\t][\s",;]*+(?P<unit>[^",;\t]{1,24})[\s",;]*+')


class Headings(NamedTuple):
    """`texts` has a heading for each column, and `rows` are the rows that gave them.

    `unit` is one that a line such as `Unit: mm` states for the whole table, without saying for which column.
    """

    texts: list[str]
    rows: list[Row]
    unit: str = ""


def find_headings(grid: Grid, body: Body, width: int) -> Headings:
    """Return the headings, each with its unit in square brackets if another row gives one."""
    places = [index for index in range(width) if any(row[index].is_reading for row in body.rows[:50])]
    above = [row for row in body.above if row.shape]
    stated = [row for row in above if _unit_setting(row) or _lists_units(row)]
    if not stated and len(below := [row for row in body.others if _unit_setting(row)]) == 1:
        return Headings(*_names(above, grid, places, width), _unit_setting(below[0]))
    if stated and not _lists_units(stated[-1]):
        texts, rows = _names([row for row in above if row is not stated[-1]], grid, places, width)
        return Headings(texts, [*rows, stated[-1]], _unit_setting(stated[-1]))
    if stated and len(stated[-1].cells) <= width:
        _refuse_other_units(grid, stated[-1], body.others)
        names, rows = _names([row for row in above if row is not stated[-1]], grid, places, width)
        units = [_unless_label(stated[-1][index].text) for index in range(width)]
        return Headings(_with_units(names, units), [*rows, stated[-1]])
    return Headings(*_names(above, grid, places, width))


def _unit_setting(row: Row) -> str:
    """Return the unit that a line such as `Unit: mm` states, or nothing."""
    texts = [cell.text for cell in row.cells if cell.text]
    found = UNIT_SETTING.fullmatch(row.text[:200]) or UNIT_SETTING.fullmatch("\t".join(texts)[:200])
    if found and words.UNIT_SETTING.fullmatch(words.simplified(found["label"])) and is_unit(found["unit"].strip()):
        return spelled(found["unit"].strip())
    in_title = re.search(r"(?i)\bunits? ?= ?(\S+)", row.text[:200])
    return spelled(in_title[1]) if in_title and is_unit(in_title[1]) else ""


def _lists_units(row: Row) -> bool:
    """Return whether the row has a label such as `Unit` in one cell, and the columns' units in the others."""
    texts = [cell.text for cell in row.cells if cell.text]
    units = list(filter(_unless_label, texts))
    if len(texts) - len(units) != 1 or not units:
        return False
    return words.LABVIEW_UNITS in map(words.simplified, texts) or (
        len(units) > 1 and texts[0] not in units and all(map(is_unit, units))
    )


def _unless_label(text: str) -> str:
    label = words.simplified(text)
    return "" if label == words.LABVIEW_UNITS or words.UNIT_SETTING.fullmatch(label) else text


def _refuse_other_units(grid: Grid, first: Row, later: list[Row]) -> None:
    for row in later:
        if _lists_units(row) and row.cells != first.cells:
            raise refusal(
                f"{grid.place(row.line)}: {quoted(row.text)} gives other units than {grid.place(first.line).lower()}. "
                "Give one table at a time."
            )


def _names(above: list[Row], grid: Grid, places: list[int], width: int) -> tuple[list[str], list[Row]]:
    """Return the headings in the last row, or in a row of names and the row of units below it, with those rows."""
    above = above[-3:]
    found = [_aligned(row, grid, places, width) for row in above]
    # Some loggers put one more row, such as Avg and Max, between the units and the readings.
    for index in reversed(range(1, len(above))):
        names, units = found[index - 1], found[index]
        if names and units and _are_units([units[place] for place in places], above[index - 1], above[index + 1 :]):
            units = [unit if is_unit(unit) or unit.startswith(("(", "[")) else "" for unit in units]
            return _with_units(names, units), above[index - 1 :]
    return (found[-1], above[-1:]) if found and found[-1] else ([""] * width, [])


def _are_units(texts: list[str], names: Row, below: list[Row]) -> bool:
    given = [unit for text in texts if (unit := text.strip("()[]")).strip("-")]
    if not given:
        return False
    if not below and all(re.fullmatch(r"\[.*\]|", text) for text in texts):
        return True
    if re.search(r"\d[.,]\d+ ", names.text):
        return False
    mostly = 2 * sum(map(is_unit, given)) >= len(given) and any(map(is_unmistakable_unit, given))
    return (not below and all(map(is_unit, given))) or (mostly and len(given) > 1)


def _with_units(names: list[str], units: list[str]) -> list[str]:
    bare = (re.sub(r"^\((.*)\)$|^\[(.*)\]$", r"\1\2", unit) for unit in units)
    return [f"{name} [{unit}]" if unit.strip("-") else name for name, unit in zip(names, bare, strict=True)]


def _aligned(row: Row, grid: Grid, places: list[int], width: int) -> list[str] | None:
    """Return the row's texts, one for each column, or None if it is a title."""
    texts = [cell.text for cell in row.cells]
    if row.comment and len(texts) == width - 1 and re.match(r"#\t", row.text):
        texts = ["#", *texts]
    if grid.separator in ("spaces", "line ends") and len(texts) != width:
        line = row.text.strip().lstrip("#/% ")
        texts = heading_words(line) if width > 1 else [line]
        if row.comment and len(texts) == width - 1 > 1:
            texts = ["#", *texts]
        if len(texts) != width:
            return None
    elif row.label.endswith(":") and "n" in row.shape:
        return None
    texts = (texts + [""] * width)[:width]
    named = sum(bool(texts[index]) for index in places)
    is_title = len(row.cells) == 1 and width > 1 and texts[1] == ""
    return texts if 2 * named >= len(places) and not is_title else None
