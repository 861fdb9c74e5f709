"""A standard as it stood on a day, for the engine to look its figures up."""

from datetime import date
from typing import Any, TypeAlias

from django.db.models import prefetch_related_objects

from engine.public.errors import DocumentError, Issue
from engine.public.standards import blocker, ranges, standards
from labunc.equipment import validity
from labunc.equipment.models import Range, Standard, StandardCertificate

# Its `range` is a Range. Naming that here would have mypy judge the model before it knows its fields.
Calibrated: TypeAlias = ranges.Calibrated[Any]


def stored(range_: Range) -> Calibrated:
    try:
        return ranges.read(range_, list(range_.points.all()))
    except DocumentError as error:
        return ranges.Unreadable(range_, error)


class StandardOnDay:
    """It reads the database once. `figures` then serves any number of values."""

    def __init__(self, standard: Standard, day: date) -> None:
        self.standard, self.day = standard, day
        in_force = validity.ranges_in_force(standard, day)
        prefetch_related_objects(in_force, "points")
        self.ranges = [stored(range_) for range_ in in_force]
        self.certificates = validity.certificates_of(in_force)
        self._stoppage = validity.stoppage(validity.status_changes(standard), day)
        # What forbids its use at any value.
        self.blockers = self._blockers(max(self.certificates, key=lambda each: each.due_on, default=None))
        certificates = {each: self._described(each.range.certificate) for each in self.ranges}
        self.figures = standards.Standard(standard.code, certificates, self.blockers)

    @property
    def range_names(self) -> list[str]:
        return [calibrated.range.name for calibrated in self.ranges]

    @property
    def band_names(self) -> list[str]:
        """The set columns, such as frequency, on which its ranges depend."""
        return list(dict.fromkeys(name for calibrated in self.ranges for name in calibrated.range.when))

    def _described(self, certificate: StandardCertificate) -> standards.Certificate:
        title = f"{self.standard}, certificate {certificate} of {certificate.calibrated_on}, due {certificate.due_on}"
        return standards.Certificate(certificate.pk, certificate.number, title, self._blockers(certificate))

    def _blockers(self, certificate: StandardCertificate | None) -> list[Issue]:
        found, code = [], self.standard.code
        if change := self._stoppage:
            status = change.get_status_display().lower()
            found.append(blocker(change.status, f"{code} is {status} from {change.day}: {change.text.rstrip('.')}."))
        if certificate is None:
            found.append(blocker("no_certificate", f"{code} has no certificate that is valid on {self.day}."))
        elif certificate.due_on < self.day:
            message = f"{code} is overdue on {self.day}: certificate {certificate.number} was due {certificate.due_on}."
            found.append(blocker("overdue", message))
        return found


def look_up(
    standard: Standard,
    day: date,
    value: float,
    unit: str,
    range_name: str = "",
    settings: standards.Settings | None = None,
    marking: str = "",
) -> standards.Lookup:
    """Returns a standard's figures at a value, or a piece's. `settings` are held against the bands of its ranges."""
    piece = standards.Piece(value, marking)
    return StandardOnDay(standard, day).figures.of_pieces([piece], unit, range_name, settings=settings)
