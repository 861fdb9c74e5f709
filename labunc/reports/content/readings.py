"""The readings of a budget and of its calibration points, as they were entered."""

from collections.abc import Iterator, Mapping, Sequence

import engine
from labunc.reports.blocks import Block, Column, Data, Symbol, Table, Text
from labunc.reports.numbers import Numbers

MOST_LISTED = 100

Entered = tuple[str, str, Sequence[Sequence[object]]]
"""An input, its source if one is named, and the groups of readings."""


def readings(document: Data, numbers: Numbers, point: int | None, *, named: bool) -> list[Block]:
    """The inputs' own readings and every point's, or those that hold at one point."""
    if point is None:
        points = enumerate(document.get("points") or [], 1)
        found = [(f"Point\u00a0{number}", entered) for number, each in points for entered in _set_by(each)]
        found = [*(("Own values" if found else "", entered) for entered in _own(document)), *found]
    else:
        found = [("", entered) for entered in _own(engine.at_point(document, point))]
    columns = [Column("At"), Column("Input"), Column("Source", "name"), Column("Readings as entered", "name")]
    rows: list[list[Text]] = [
        [where, Symbol(name if named else ""), source, _listed(groups, numbers)]
        for where, (name, source, groups) in found
    ]
    return [Table(columns, rows).without_empty_columns()] if rows else []


def _own(document: Data) -> Iterator[Entered]:
    for name, entry in (document.get("inputs") or {}).items():
        for source in entry.get("sources") or ():
            if groups := _groups(source):
                yield name, str(source["name"]), groups


def _set_by(point: Data) -> Iterator[Entered]:
    for key, setting in point.items():
        name, _, source = key.partition("/")
        if isinstance(setting, list):
            yield name, "", [setting]
        elif isinstance(setting, Mapping) and (groups := _groups(setting)):
            yield name, source.strip(), groups


def _groups(source: Data) -> Sequence[Sequence[object]]:
    return [source["values"]] if source.get("values") else source.get("groups") or []


def _listed(groups: Sequence[Sequence[object]], numbers: Numbers) -> str:
    """A bar stands between groups."""
    texts, room = [], MOST_LISTED
    for group in groups:
        if room > 0:
            texts.append("; ".join(numbers.text(str(value)) for value in group[:room]))
        room -= len(group)
    return " | ".join(texts) + (f" and {-room} more" if room < 0 else "")
