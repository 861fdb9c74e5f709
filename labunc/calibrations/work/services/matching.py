"""Finds which of a calibration's points a program means."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from engine.errors import Fault, Findings
from labunc.audit.services import snapshot
from labunc.calibrations.models import Point, Procedure
from labunc.calibrations.rules.typed import value_of
from labunc.calibrations.work.services.planning import POINT_FIELDS
from labunc.core.errors import Refused

Settings = dict[str, Any]


def matched(
    procedure: Procedure, present: Sequence[Point], points: Sequence[Mapping[str, Any]], findings: Findings
) -> list[Settings]:
    """Each point for `drafts.set_points`: its own settings, over those of the present point that it names.

    A `nominal` names the point at that value, repeats in their order; without one, it is the point in the same place.
    A point that is not present yet starts from its twin in the procedure.
    """
    placed = {place for place, point in enumerate(points) if "nominal" not in point}
    if placed and len(points) != len(present):
        raise Refused.at("points", f"There are {len(present)} points. Give all of them, or each one's nominal.")
    stored = [{"id": point.pk, **snapshot(point, POINT_FIELDS)} for point in present]
    free = _by_value((each for place, each in enumerate(stored) if place not in placed), procedure.unit)
    approved = _by_value(map(dict, procedure.points.values(*POINT_FIELDS)), procedure.unit)
    seen: Counter[tuple[float, str]] = Counter()
    planned = []
    for place, point in enumerate(points):
        own = {key: point[key] for key in POINT_FIELDS if key in point}
        base = stored[place] if place in placed else {}
        if place not in placed:
            with findings.at(f"points.{place}.nominal"):
                own["nominal"] = str(own["nominal"])
                value = value_of(own["nominal"], procedure.unit)
                ours = _in_range(free.get(value, []), own.get("range"))
                if found := ours or _in_range(approved.get(value, []), own.get("range")):
                    key = value, found[0]["range"]
                    repeat, seen[key] = seen[key], seen[key] + 1
                    twins = _in_range(approved.get(value, []), key[1]) or [{"range": key[1]}]
                    base = ours[repeat] if repeat < len(ours) else twins[min(repeat, len(twins) - 1)]
        planned.append(base | own)
    return planned


def _by_value(points: Iterable[Settings], unit: str) -> dict[float, list[Settings]]:
    found: dict[float, list[Settings]] = {}
    for point in points:
        found.setdefault(value_of(point["nominal"], unit), []).append(point)
    return found


def _in_range(points: Sequence[Settings], name: str | None) -> list[Settings]:
    found = [point for point in points if name in (None, point["range"])]
    if len({point["range"] for point in found}) > 1:
        raise Fault("This nominal value occurs in several ranges. Give the range too.")
    return found
