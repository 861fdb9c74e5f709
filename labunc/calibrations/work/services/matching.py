"""Finds which of a test's points a program means."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from engine.public.errors import Fault, Findings, under
from engine.public.procedures import Test, identifies, read_entry
from engine.public.typed import ADMITTED
from labunc.calibrations.common.rows import POINT_FIELDS, fields_of, settings_of
from labunc.calibrations.models import Point
from labunc.core.errors import Refused

Given = dict[str, Any]
Where = dict[str, object]


def matched(
    test: Test,
    planned: Sequence[Mapping[str, str]],
    present: Sequence[Point],
    points: Sequence[Mapping[str, Any]],
    findings: Findings,
) -> list[Given]:
    """Returns each point for `drafts.set_points`: its own settings, over those of the present point that it names.

    The set columns that say where it is measured, such as the nominal value, name a point, repeats in their order.
    With none of those but the range, it is the point in the same place. A point that is not present yet starts from
    its twin among the planned ones.
    """
    range_ = test.column_with("range") or ""
    stated = [_settings(test, point) for point in points]
    placed = {place for place, own in enumerate(stated) if not _names_a_place(test, own.keys() - {range_})}
    if placed and len(points) != len(present):
        nominal = test.column_with("nominal")
        is_read = any(point.as_found or point.as_left for point in present)
        if not is_read and (nominal is None or test.columns[nominal].optional):
            # Nothing ties these points to the planned ones, which they replace.
            return [
                {key: point[key] for key in (*POINT_FIELDS, "settings", "standards") if key in point}
                for point in points
            ]
        raise Refused.at("points", f"There are {len(present)} points. Give all of them, or each one's nominal.")
    free = [
        (_where(test, settings_of(test, point)), {"id": point.pk})
        for place, point in enumerate(present)
        if place not in placed
    ]
    approved = [(_where(test, row), {"settings": dict(row)}) for row in planned]
    seen: Counter[str] = Counter()
    found = []
    for place, point in enumerate(points):
        base: Given = {"id": present[place].pk} if place in placed else {}
        with findings.at(f"points.{place}"):
            if place not in placed:
                base = _twin(_where(test, stated[place]), free, approved, seen, range_, test)
        own = {key: point[key] for key in (*POINT_FIELDS, "standards") if key in point}
        inherited = {name: text for name, text in base.get("settings", {}).items() if name not in stated[place]}
        found.append(base | own | {"settings": inherited | (point.get("settings") or {})})
    return found


def _twin(
    where: Where,
    free: Sequence[tuple[Where, Given]],
    approved: Sequence[tuple[Where, Given]],
    seen: Counter[str],
    range_: str,
    test: Test,
) -> Given:
    ours = _at(free, where, range_, test)
    if not (found := ours or _at(approved, where, range_, test)):
        return {}
    where = where | ({range_: found[0][0].get(range_, "")} if range_ else {})
    repeat = seen[key := repr(sorted(where.items()))]
    seen[key] += 1
    if repeat < len(ours):
        return ours[repeat][1]
    twins = [given for _, given in _at(approved, where, range_, test)]
    return twins[min(repeat, len(twins) - 1)] if twins else {"settings": {range_: where[range_]} if range_ else {}}


def _at(rows: Sequence[tuple[Where, Given]], where: Where, range_: str, test: Test) -> list[tuple[Where, Given]]:
    found = [row for row in rows if all(row[0].get(name, "") == value for name, value in where.items())]
    if len({row[0].get(range_, "") for row in found}) > 1:
        raise Fault(
            "This nominal value occurs in several ranges. Give the range too.", key=test.column_with("nominal") or ""
        )
    return found


def _settings(test: Test, point: Mapping[str, Any]) -> dict[str, str]:
    in_fields = {name: point[field] for name, field in fields_of(test).items() if field in point}
    return {
        name: "" if text is None else str(text) for name, text in (in_fields | (point.get("settings") or {})).items()
    }


def _identifying(test: Test) -> list[str]:
    roles = fields_of(test)
    return [name for name, column in test.columns.items() if identifies(roles.get(name), column.set)]


def _names_a_place(test: Test, names: set[str]) -> bool:
    return bool(names.intersection(_identifying(test)))


def _where(test: Test, settings: Mapping[str, str]) -> Where:
    """Returns the set columns that say where a row is measured, with numbers by their value."""
    where: Where = {}
    for name in settings.keys() & set(_identifying(test)):
        column, text = test.columns[name], settings[name].strip()
        with under(name):
            value = read_entry(str(column.set), text, name, column, ADMITTED).value if text else ""
        where[name] = getattr(value, "value", value)
    return where
