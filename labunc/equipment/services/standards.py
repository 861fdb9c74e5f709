"""Registers standards, and keeps their status and logbook."""

from datetime import date, timedelta

from labunc.accounts.assigning import assign
from labunc.accounts.models import Lab, Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.core.errors import Conflict, Refused, Stale
from labunc.core.transactions import writing
from labunc.core.validation import validate
from labunc.equipment import validity
from labunc.equipment.models import Event, EventKind, Standard, Status

FIELDS = (
    "code",
    "name",
    "manufacturer",
    "model",
    "serial_number",
    "software_version",
    "location",
    "acceptance_criteria",
    "maintenance_plan",
    "notes",
)


@writing()
def create(actor: User, **fields: str) -> Standard:
    require(actor, Role.TECHNICIAN)
    standard = Standard()
    _fill(standard, fields)
    standard.save()
    record(actor, "created", standard, after=snapshot(standard, FIELDS))
    return standard


@writing()
def update(actor: User, standard: Standard, *, version: int | None = None, **fields: str) -> Standard:
    """Change the given fields. `version` is the one that the caller read."""
    require(actor, Role.TECHNICIAN)
    standard = Standard.objects.get(pk=standard.pk)
    if version not in (None, standard.version):
        raise Stale("Somebody else has changed this standard since you opened it.")
    before = snapshot(standard, FIELDS)
    _fill(standard, fields)
    if changed := [name for name in FIELDS if getattr(standard, name) != before[name]]:
        touch(standard)
        old = {name: before[name] for name in changed}
        record(actor, "changed", standard, before=old, after=snapshot(standard, changed))
    return standard


def touch(standard: Standard) -> None:
    """Save a standard that was read in this transaction, after any change to it or to its certificates."""
    standard.due_on = min((range_.certificate.due_on for range_ in validity.ranges_in_force(standard)), default=None)
    standard.version += 1
    standard.save()


def _fill(standard: Standard, fields: dict[str, str]) -> None:
    assign(standard, fields, FIELDS)
    if Standard.objects.filter(code__iexact=standard.code).exclude(pk=standard.pk).exists():
        raise Refused.at("code", "Another standard has this identifier.")
    validate(standard)


@writing()
def set_status(actor: User, standard: Standard, status: str, *, reason: str, since: date | None = None) -> Event:
    """Give the standard a status for all work from the day `since` on.

    That is today by default; but a withdrawal puts in doubt all work since the last calibration (ISO/IEC 17025,
    6.4.9). A technician may stop the use of a standard. Lifting a withdrawal, or clearing past days, takes a reviewer.
    """
    require(actor, Role.TECHNICIAN)
    standard.refresh_from_db()
    today = Lab.current().today()
    if status not in Status.values:
        raise Refused.at("status", f"The status is one of {', '.join(Status.values)}.")
    if not reason.strip():
        raise Refused.at("reason", "Give the reason.")
    if since is None:
        calibrations = [range_.certificate.calibrated_on for range_ in validity.ranges_in_force(standard, today)]
        since = min(calibrations, default=today) if status == Status.WITHDRAWN else today
    if since > today + timedelta(days=1):
        raise Refused.at("since", "A status can start tomorrow at the latest.")
    lifts = standard.status == Status.WITHDRAWN and status != Status.WITHDRAWN
    if lifts or (status == Status.IN_SERVICE and since < today):
        require(actor, Role.REVIEWER)
    changes = validity.status_changes(standard)
    if status == standard.status and (not changes or changes[0].day <= since):
        raise Conflict(f"This standard is already {Status(status).label.lower()} on that day.")
    event = Event(standard=standard, kind=EventKind.STATUS, day=since, text=reason, status=status, created_by=actor)
    validate(event)
    event.save()
    before, standard.status = standard.status, status
    touch(standard)
    after = {"status": status, "since": since, "reason": reason}
    record(actor, "changed status", standard, before={"status": before}, after=after)
    return event


@writing()
def log(actor: User, standard: Standard, *, kind: str, day: date, text: str) -> Event:
    """Add a check, a repair or the like to the logbook."""
    require(actor, Role.TECHNICIAN)
    if kind == EventKind.STATUS:
        raise Refused.at("kind", "A change of status enters the logbook by itself.")
    event = Event(standard=standard, kind=kind, day=day, text=text.strip(), created_by=actor)
    validate(event)
    if event.day > Lab.current().today():
        raise Refused.at("day", "This day lies in the future.")
    event.save()
    record(actor, "logged", standard, after=snapshot(event, ["kind", "day", "text"]))
    return event
