"""The warnings of a calibration, gathered so that a reviewer can read them all."""

import re
from collections.abc import Iterator, Mapping, Sequence, Sized
from itertools import accumulate
from typing import NamedTuple

from engine.public.errors import Issue
from engine.public.figures import Remark
from engine.public.procedures import STAGE_NAMES, Heading, Row, Table, grouped
from labunc.calibrations.content.format import Content

# Warnings of one code are listed one by one up to this many. Beyond that, their figures are given as ranges.
MOST_APART = 3
_FIGURE = re.compile(r"(?<![\w.])[-−]?[0-9]+(?:\.[0-9]+)?(?:e[-−]?[0-9]+)?")


class Case(NamedTuple):
    """A warning at a cell. A figure has no row."""

    table: Table
    row: Row | None
    heading: Heading
    warning: Issue


def all_warnings(content: Content) -> list[str]:
    """Returns the warnings about the whole, and then those of the cells by test and code, with where they occur."""
    alike: dict[tuple[str, str, str | None], list[Case]] = {}
    for case in _cases(content):
        alike.setdefault((case.table.test, case.heading.name, case.warning.code), []).append(case)
    lines = (line for cases in alike.values() for line in _lines(cases, content["tables"]))
    return [*(each.message for each in content["warnings"]), *lines]


def located_warnings(content: Content, points: Mapping[str, Sized]) -> list[Remark]:
    """Returns each warning singly, for a program. A point's is at the path of its readings.

    `points` are the calibration's points by test, in the order in which the API lists them.
    """
    starts = dict(zip(points, accumulate(map(len, points.values()), initial=0), strict=False))

    def path(case: Case) -> str:
        if case.row and points.get(case.table.test):
            return f"points.{starts[case.table.test] + case.row.number - 1}.{case.table.stage}"
        return case.table.path(case.row, case.heading)

    found = [*(("", each) for each in content["warnings"]), *((path(case), case.warning) for case in _cases(content))]
    return [Remark(path=where, message=each.message, code=each.code) for where, each in dict.fromkeys(found)]


def _cases(content: Content) -> Iterator[Case]:
    for table in content["tables"]:
        yield from (Case(table, row, heading, each) for row, heading, cell in table.cells() for each in cell.warnings)


def _lines(cases: Sequence[Case], tables: Sequence[Table]) -> Iterator[str]:
    """Yields the lines for the warnings of one code in one column. No message is lost in another's range."""
    is_many = len({case.warning.message for case in cases}) > MOST_APART
    lines: dict[str, list[Case]] = {}
    for case in cases:
        lines.setdefault(_FIGURE.sub("#", case.warning.message) if is_many else case.warning.message, []).append(case)
    for same in lines.values():
        yield f"{_where(same, tables)}: {_spanning([case.warning.message for case in same])}"


def _where(cases: Sequence[Case], tables: Sequence[Table]) -> str:
    """Names the test only if there are several, and the column only if it is not the test's one result."""
    table, row, heading, _ = cases[0]
    own = [each for each in tables if each.test == table.test]
    parts = [table.title] if len(own) < len(tables) else []
    if row is None or [each.name for each in table.columns if each.kind == "result"] != [heading.name]:
        parts.append(f"“{heading.label}”")
    places = dict.fromkeys(
        (STAGE_NAMES[case.table.stage].lower(), case.row.number if case.row else 0) for case in cases
    )
    if row is None:
        parts.append(" and ".join(stage for stage, _ in places))
    elif len(places) == sum(len(each.rows) for each in own) > 1:
        parts.append("every point")
    else:
        parts.append("; ".join(f"{points} {stage}" for stage, points in grouped(places).items()))
    text = ", ".join(parts)
    return text if len(own) < len(tables) else text[0].upper() + text[1:]


def _spanning(texts: Sequence[str]) -> str:
    """Returns the texts as one, with the least and the greatest of each figure that varies, so the worst shows."""
    columns = zip(*map(_FIGURE.findall, texts), strict=True)

    def span(_: re.Match[str]) -> str:
        figures = sorted(next(columns), key=lambda figure: float(figure.replace("−", "-")))
        return " to ".join(dict.fromkeys([figures[0], figures[-1]]))

    return _FIGURE.sub(span, texts[0])
