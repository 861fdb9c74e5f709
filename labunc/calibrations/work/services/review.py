"""Submit a calibration, take it back, or return it with a comment."""

from django.core.exceptions import PermissionDenied

from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record
from labunc.calibrations.common.records import store
from labunc.calibrations.content.storage import content_text
from labunc.calibrations.models import Calibration, Status
from labunc.calibrations.work.checklist import missing
from labunc.calibrations.work.describing import describe
from labunc.calibrations.work.services import drafts, evaluating
from labunc.calibrations.work.services.events import tell_returned
from labunc.calibrations.work.sheet import Sheet
from labunc.core.errors import Conflict, Refused
from labunc.core.transactions import writing


def submit(actor: User, calibration: Calibration, *, version: int | None = None) -> None:
    """Fix the content and evaluate its points. It is `evaluating` until the last is done, and then `submitted`."""
    evaluating.warm(calibration)
    with writing():
        drafts.open_for(actor, calibration, version)
        sheet = Sheet(calibration)
        if problems := missing(sheet):
            raise Refused(problems)
        calibration.status = Status.EVALUATING
        drafts.changed(actor, calibration)
        record(actor, "submitted", calibration)
        evaluating.fan_out(actor, sheet)
        calibration.submissions.create(submitted_by=actor, text=content_text(describe(sheet)))
        if not evaluating.outstanding(calibration):
            evaluating.seal(calibration)


@writing()
def recall(actor: User, calibration: Calibration) -> None:
    """Take a submission back, to change it."""
    drafts.require_performer(actor, calibration.procedure)
    _reopen(calibration, Status.DRAFT)
    store(calibration)
    record(actor, "recalled", calibration)


@writing()
def return_to_author(actor: User, calibration: Calibration, comment: str) -> None:
    require(actor, Role.REVIEWER)
    if not calibration.procedure.may_sign(actor):
        raise PermissionDenied(f"You are not among those authorised to review {calibration.procedure.code}.")
    _reopen(calibration, Status.RETURNED)
    drafts.comment(actor, calibration, comment, "Say what should be changed.")
    store(calibration)
    record(actor, "returned", calibration, after={"comment": calibration.comment})
    tell_returned(calibration)


def _reopen(calibration: Calibration, status: Status) -> None:
    calibration.refresh_from_db()
    if not calibration.in_review:
        raise Conflict(f"{calibration} is not waiting for review: it is {calibration.status}.")
    calibration.submissions.filter(hash="").delete()
    calibration.status, calibration.decision = status, ""
