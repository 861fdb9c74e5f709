"""What a standard contributes to a budget on a given day, and what forbids its use."""

import math
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import prefetch_related_objects

from engine import Doubt
from engine.errors import Fault, quote, suggestion
from labunc.core.units import value_factor
from labunc.equipment import ranges, validity
from labunc.equipment.models import Range, Standard, StandardCertificate, States
from labunc.equipment.ranges import Calibrated, Unreadable, covers, with_unit
from labunc.equipment.typed import clean

_SIGNS: dict[str, str] = {
    States.CORRECTION: "The certificate states corrections, which are added.",
    States.ERROR: "The certificate states errors, so the correction has the opposite sign.",
    States.VALUE: "The correction is the certificate's reference value less the indicated or nominal value.",
    States.NONE: "No correction is applied.",
}


@dataclass(frozen=True)
class Blocker:
    """A reason why no certificate may be issued."""

    code: str
    message: str


@dataclass(frozen=True)
class Figures:
    """In the unit that was asked for. The correction is to be added to the indicated or nominal value."""

    U: float
    k: float
    dof: float | None
    correction: float
    note: str

    def source(self) -> dict[str, Any]:
        """A source of the budget document, but for its name."""
        dof = {} if self.dof is None else {"dof": self.dof}
        return {
            "kind": "certificate",
            "U": self.U,
            "k": self.k,
            **dof,
            "correction": self.correction,
            "note": self.note,
        }


@dataclass(frozen=True)
class Lookup:
    """Figures that come with blockers serve for a preview only. Where there are none, a blocker says why."""

    blockers: list[Blocker]
    figures: Figures | None = None
    certificate: StandardCertificate | None = None
    range_name: str = ""
    doubts: tuple[Doubt, ...] = ()


class StandardOnDay:
    """A standard as it stood on a day. It reads the database once, for any number of values."""

    def __init__(self, standard: Standard, day: date) -> None:
        self.standard, self.day = standard, day
        in_force = validity.ranges_in_force(standard, day)
        prefetch_related_objects(in_force, "points")
        self.ranges = [ranges.stored(range_) for range_ in in_force]
        self.certificates = validity.certificates_of(in_force)
        self._stoppage = validity.stoppage(validity.status_changes(standard), day)

    @property
    def range_names(self) -> list[str]:
        return [calibrated.range.name for calibrated in self.ranges]

    @property
    def blockers(self) -> list[Blocker]:
        """What forbids its use at any value."""
        return self._blockers(max(self.certificates, key=lambda certificate: certificate.due_on, default=None))

    def at(self, value: float, unit: str, range_name: str = "") -> Lookup:
        """The figures where the standard indicates `value`, or has it as its nominal value."""
        chosen = self.range_for(value, unit, range_name)
        if isinstance(chosen, Blocker):
            return Lookup(list(dict.fromkeys([*self.blockers, chosen])))
        range_ = chosen.range
        certificate, ratio = range_.certificate, value_factor(unit, range_.unit)
        blockers, asked = self._blockers(certificate), with_unit(value, unit)
        if not covers(chosen, value * ratio):
            message = (
                f"{self.standard.code} is used at {asked}, outside its calibration: {quote(range_.name)} of "
                f"certificate {certificate.number} covers {chosen.extent}."
            )
            blockers.append(Blocker("outside_range", message))
        stated, how = chosen.at(value * ratio)
        note = (
            f"{self.standard}, certificate {certificate} of {certificate.calibrated_on}, due {certificate.due_on}; "
            f"{quote(range_.name)} at {asked}, {how}. {_SIGNS[range_.states]}"
        )
        figures = Figures(
            U=clean(stated.U / ratio),
            k=stated.k,
            dof=None if math.isinf(stated.dof) else stated.dof,
            correction=clean(stated.correction / ratio),
            note=" ".join([note, *(blocker.message for blocker in blockers)]),
        )
        return Lookup(blockers, figures, certificate, range_.name, tuple(chosen.doubts))

    def range_for(self, value: float, unit: str, range_name: str = "") -> Calibrated | Blocker:
        """The named range, or the only one that covers the value, or else the nearest."""
        code, named = self.standard.code, self.ranges
        if not named:
            return self._uncalibrated()
        if key := Range.key_of(range_name):
            named = [calibrated for calibrated in named if calibrated.range.key == key]
            if not named:
                hint = suggestion(key, self.range_names)
                return Blocker("unknown_range", f"{code} has no calibrated range {quote(key)} on {self.day}.{hint}")
        for each in named:
            if isinstance(each, Unreadable):
                return Blocker("unreadable", f"The range {quote(each.range.name)} of {code}: {each.fault}")
        values: dict[Calibrated, float] = {}
        faults = []
        for calibrated in named:
            try:
                values[calibrated] = value * value_factor(unit, calibrated.range.unit)
            except Fault as fault:
                faults.append(fault.message)
        if not values:
            return Blocker("unit", f"{code} is not calibrated in this unit. {faults[0]}")
        if not math.isfinite(value):
            return Blocker("outside_range", f"{code} is used at a value that is not a finite number.")
        covering = [calibrated for calibrated, own in values.items() if covers(calibrated, own)]
        if len(covering) > 1:
            names = ", ".join(quote(calibrated.range.name) for calibrated in covering)
            message = f"More than one range of {code} covers {with_unit(value, unit)}. Choose one of {names}."
            return Blocker("ambiguous_range", message)
        return min(
            covering or values, key=lambda c: abs(c.nearest(values[c]) / value_factor(unit, c.range.unit) - value)
        )

    def _uncalibrated(self) -> Blocker:
        return Blocker("no_certificate", f"{self.standard.code} has no certificate that is valid on {self.day}.")

    def _blockers(self, certificate: StandardCertificate | None) -> list[Blocker]:
        found, code = [], self.standard.code
        if change := self._stoppage:
            status = change.get_status_display().lower()
            found.append(Blocker(change.status, f"{code} is {status} from {change.day}: {change.text.rstrip('.')}."))
        if certificate is None:
            found.append(self._uncalibrated())
        elif certificate.due_on < self.day:
            message = f"{code} is overdue on {self.day}: certificate {certificate.number} was due {certificate.due_on}."
            found.append(Blocker("overdue", message))
        return found


def look_up(standard: Standard, day: date, value: float, unit: str, range_name: str = "") -> Lookup:
    return StandardOnDay(standard, day).at(value, unit, range_name)
