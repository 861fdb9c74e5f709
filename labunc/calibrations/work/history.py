"""An item's previous results, set beside the present ones."""

import math
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import QuerySet

from labunc.calibrations.content.format import Content, Row
from labunc.calibrations.models import Calibration, Status
from labunc.calibrations.work.describing import content_of

SHOWN = 5


@dataclass(frozen=True)
class Previous:
    """The last result at the same point. The change is `significant` beyond the two uncertainties combined."""

    value: str
    change: str
    significant: bool


def earlier(calibration: Calibration) -> list[Calibration]:
    """The item's latest calibrations up to this one whose certificates stand."""
    return list(_earlier(calibration)[:SHOWN])


def last_by_the_procedure(calibration: Calibration) -> Calibration | None:
    """Return the latest of those that followed any version of the same procedure."""
    return _earlier(calibration).filter(procedure__code=calibration.procedure.code).first()


def _earlier(calibration: Calibration) -> QuerySet[Calibration]:
    found = calibration.item.calibrations.filter(status=Status.ISSUED, performed_on__lte=calibration.performed_on)
    found = found.exclude(pk__in=[calibration.pk, calibration.amends_id or 0]).exclude(amends=calibration)
    return found.order_by("-performed_on", "-id")


def compared(content: Content, last: Calibration) -> dict[int, Previous]:
    """By point, this calibration's first results against those with which the item last left the lab."""
    before = content_of(last)
    if any(before["quantity"].get(key) != content["quantity"].get(key) for key in ("kind", "unit", "nominal_unit")):
        return {}
    then: dict[tuple[str, Decimal], list[Row]] = {}
    for row in before["results"][-1]["rows"]:
        then.setdefault(_place(row), []).append(row)
    found = {}
    for row in content["results"][0]["rows"]:
        if then.get(_place(row)):
            old = then[_place(row)].pop(0)
            change = Decimal(row["value"]) - Decimal(old["value"])
            significant = abs(change) > math.hypot(float(row["U"]), float(old["U"]))
            found[row["point"]] = Previous(old["value"], f"{change:+f}" if change else f"{abs(change):f}", significant)
    return found


def _place(row: Row) -> tuple[str, Decimal]:
    return row["range"], Decimal(row["nominal"])
