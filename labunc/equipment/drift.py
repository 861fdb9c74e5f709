"""How a standard's corrections moved from one certificate to the next, and the source that allows for it."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import ROUND_CEILING, Context
from typing import Any

from django.db.models import prefetch_related_objects

from engine.public.errors import Fault, Issue, quote
from engine.public.standards import Settings, Stated, choose, clean, covers, difference, marked, same_point, with_unit
from engine.public.typed import value_factor
from labunc.equipment.lookup import Calibrated, StandardOnDay, stored
from labunc.equipment.models import Range, Standard, StandardCertificate, States
from labunc.equipment.validity import chronology

# Over fewer days than this a change is mostly the scatter of the calibrations, so it is not scaled up.
SHORTEST_TREND = 90


@dataclass(frozen=True)
class Result:
    """What one certificate says at a point. `change` is the drift over the `days` since the one before."""

    certificate: StandardCertificate
    correction: float
    U: float
    as_found: float | None
    change: float | None = None
    days: int = 0


@dataclass(frozen=True)
class Track:
    """One point through the years, oldest first. `interval` is how many days the present certificate holds."""

    at: float
    results: list[Result]
    interval: int
    marking: str = ""

    @property
    def changes(self) -> list[tuple[float, int]]:
        return [(abs(result.change), result.days) for result in self.results if result.change is not None]

    @property
    def largest_change(self) -> float | None:
        return max((change for change, _ in self.changes), default=None)

    @property
    def half_width(self) -> float | None:
        """The largest change, scaled up where it took less time than the present interval, and rounded up."""
        if not self.changes:
            return None
        largest = max(
            change * (self.interval / days if SHORTEST_TREND <= days < self.interval else 1)
            for change, days in self.changes
        )
        return float(Context(prec=2, rounding=ROUND_CEILING).create_decimal(f"{largest:.12g}"))


def tracks(present: Calibrated) -> list[Track]:
    """One for each point of a range, in its unit. Ranges of the same name on other certificates are its past."""
    range_ = present.range
    interval = (range_.certificate.due_on - range_.certificate.calibrated_on).days
    past = _past(range_)
    return [Track(point.at, _results(past, present, point), interval, point.marking) for point in present.points]


def _past(present: Range) -> list[tuple[StandardCertificate, Calibrated | None]]:
    certificates = chronology(present.certificate.standard)
    namesakes = [r for c in certificates for r in c.ranges.all() if r.key == present.key and r.states != States.NONE]
    prefetch_related_objects(namesakes, "points")
    calibrated = {range_.certificate: stored(range_) for range_ in namesakes}
    return [(certificate, calibrated.get(certificate)) for certificate in certificates]


def _results(
    past: list[tuple[StandardCertificate, Calibrated | None]], present: Calibrated, point: Stated
) -> list[Result]:
    results: list[Result] = []
    previous = None
    for certificate, calibrated in past:
        result = _result(calibrated, present, point) if calibrated else None
        if result is None:
            if certificate.adjusted and (calibrated or not certificate.partial):
                previous = None
            continue
        found = result.correction if result.as_found is None and not certificate.adjusted else result.as_found
        if previous and found is not None:
            days = (certificate.calibrated_on - previous.certificate.calibrated_on).days
            result = replace(result, change=difference(found, previous.correction), days=days)
        results.append(previous := result)
    return results


def _result(calibrated: Calibrated, present: Calibrated, point: Stated) -> Result | None:
    """Returns what a certificate says at a point of the present one, or None if it does not cover that point."""
    try:
        ratio = value_factor(present.range.unit, calibrated.range.unit)
    except Fault:
        return None
    at = point.at * ratio
    if not covers(calibrated, at) or not _has_piece(calibrated.markings(at), point.marking, present.markings(point.at)):
        return None
    stated, _ = calibrated.at(at, point.marking)
    as_found = None if stated.as_found is None else clean(stated.as_found / ratio)
    return Result(calibrated.range.certificate, clean(stated.correction / ratio), clean(stated.U / ratio), as_found)


def _has_piece(earlier: list[str], marking: str, present: list[str]) -> bool:
    """The only piece of its nominal value is the same one, even if one certificate leaves its marking out."""
    is_the_only_one = len(earlier) == len(present) == 1 and not (earlier[0] and marking)
    return marking in earlier or is_the_only_one or (not earlier and len(present) < 2)


def suggested_source(
    standard: Standard,
    value: float,
    unit: str,
    range_name: str = "",
    settings: Settings | None = None,
    marking: str = "",
) -> dict[str, Any] | None:
    """A source for a budget's input in `unit`, if the certificates show any drift. Between points the larger counts."""
    present = StandardOnDay(standard, date.max).figures.range_for(value, unit, range_name, settings)
    if isinstance(present, Issue):
        return None
    range_ = present.range
    ratio = value_factor(unit, range_.unit)
    if not covers(present, value * ratio):
        return None
    at, known = present.nearest(value * ratio), tracks(present)
    if held := present.markings(at):
        try:
            (marking,) = choose([marking], held, "")
        except Fault:
            return None
        known = [track for track in known if track.marking == marking]
    near = [track for track in known if same_point(track.at, at)] or [
        [track for track in known if track.at < at][-1],
        next(track for track in known if track.at > at),
    ]
    worst = max(near, key=lambda track: track.half_width or 0)
    if not worst.half_width:
        return None
    return {
        "name": f"Drift of {standard.code}",
        "kind": "rectangular",
        "half_width": clean(worst.half_width / ratio),
        "note": (
            f"The largest drift over {worst.interval} days that {len(worst.results)} certificates show in "
            f"{quote(range_.name)} at {marked(with_unit(worst.at, range_.unit), worst.marking)}."
        ),
    }
