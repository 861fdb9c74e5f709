"""The calibration's side of issuing, amending and withdrawing a certificate."""

from django.core.exceptions import PermissionDenied

from labunc.accounts.assigning import assign
from labunc.accounts.models import Lab, Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.calibrations.common.records import store
from labunc.calibrations.common.rows import POINT_FIELDS
from labunc.calibrations.models import Calibration, Point, PointEvaluation, Stage, Status, Submission, UsedStandard
from labunc.calibrations.work.blocks import amendment_blocks, content_blocks, scope_blocks
from labunc.calibrations.work.services import drafts
from labunc.core.errors import Conflict, Problem, Refused, Stale
from labunc.core.hashing import sha256
from labunc.core.transactions import writing
from labunc.core.validation import validate

_RECORDED = ("parameters", "conditions", "test_stages", "from_type")
_OF_A_POINT = ("test", "position", *POINT_FIELDS, "settings", "standards", *Stage.values)


def why_not_signer(user: User, calibration: Calibration) -> str:
    """Why this account may not sign it; empty if it may."""
    if user.is_api or user.token_role:
        return "Only a person can sign, in the browser."
    if not user.has_role(Role.REVIEWER):
        return "Signing needs the role of reviewer."
    if not calibration.procedure.may_sign(user):
        return f"You are not among those authorised to sign {calibration.procedure.code}."
    if calibration.authors.contains(user) and not Lab.current().one_person_lab:
        return "You worked on this calibration, so a second person must sign it."
    return ""


def issue_blocks(calibration: Calibration) -> list[str]:
    """What stands against issuing a submitted calibration now, whoever signs."""
    submission = calibration.submissions.latest("id")
    reasons = content_blocks(submission) + scope_blocks(submission.content, calibration.procedure)
    return reasons + amendment_blocks(calibration)


def check_issuable(actor: User, calibration: Calibration, content_hash: str) -> Submission:
    """The submission that `actor` may sign now. `content_hash` is the one that was on the page they reviewed."""
    calibration.refresh_from_db()
    if reason := why_not_signer(actor, calibration):
        raise PermissionDenied(reason)
    if calibration.status == Status.CANCELLED and (reasons := amendment_blocks(calibration)):
        raise Refused(Problem("", reason) for reason in reasons)
    if calibration.status != Status.SUBMITTED:
        raise Conflict(f"{calibration} is not waiting for a signature: it is {calibration.status}.")
    submission = calibration.submissions.latest("id")
    if submission.hash != content_hash:
        raise Stale("This calibration has been submitted anew since you opened it. Review it again.")
    if sha256(submission.text) != submission.hash:
        raise Conflict("The stored content does not match its hash. Tell an administrator.")
    if reasons := issue_blocks(calibration):
        raise Refused(Problem("", reason) for reason in reasons)
    return submission


@writing()
def mark_issued(actor: User, calibration: Calibration, content_hash: str, certificate_number: str) -> Submission:
    """Call this in the transaction that stores the certificate. It checks again, and freezes the calibration."""
    submission = check_issuable(actor, calibration, content_hash)
    calibration.status, calibration.certificate_number = Status.ISSUED, certificate_number
    store(calibration)
    calibration.points.update(is_issued=True)
    calibration.standards.update(is_issued=True)
    after = {"certificate": certificate_number, "content hash": submission.hash}
    if calibration.authors.contains(actor):
        after["signed by an author"] = "allowed in a one-person lab"
    record(actor, "issued", calibration, after=after)
    if original := calibration.amends:
        original.status = Status.AMENDED
        store(original)
        record(actor, "amended", original, after={"replaced by": certificate_number})
    return submission


@writing()
def mark_withdrawn(actor: User, calibration: Calibration) -> None:
    """Call this in the transaction that withdraws the certificate. It cancels an amendment that is under way."""
    require(actor, Role.REVIEWER)
    if not calibration.procedure.may_sign(actor):
        raise PermissionDenied(f"You are not among those authorised to sign {calibration.procedure.code}.")
    _require_issued(calibration)
    calibration.status = Status.WITHDRAWN
    store(calibration)
    record(actor, "withdrew", calibration)
    if amendment := calibration.amendment:
        amendment.submissions.filter(hash="").delete()
        amendment.status, amendment.decision, amendment.comment_by = Status.CANCELLED, "", actor
        amendment.comment = f"Certificate {calibration.certificate_number}, which it was to amend, has been withdrawn."
        store(amendment)
        record(actor, "cancelled", amendment, after={"reason": amendment.comment})


@writing()
def start_amendment(actor: User, original: Calibration, reason: str) -> Calibration:
    """A draft copy with the same authors. Starting it makes nobody an author; changing or submitting it does."""
    require(actor, Role.TECHNICIAN)
    if not original.procedure.may_sign(actor):
        drafts.require_performer(actor, original.procedure)
    _require_issued(original)
    if under_way := original.amendment:
        raise Conflict(f"An amendment is already under way as {under_way}.")
    copy = Calibration(
        amends=original, created_by=actor, **snapshot(original, ["procedure", *_RECORDED, *drafts.FIELDS])
    )
    try:
        assign(copy, {"amendment_reason": reason}, drafts.FIELDS)
        if not copy.amendment_reason:
            raise Refused.at("", "Say why the certificate is amended.")
        drafts.number(copy)
        validate(copy)
    except Refused as refusal:
        raise Refused.at("reason", refusal.errors[0].message) from refusal
    store(copy)
    copy.authors.set(original.authors.all())
    Point.objects.bulk_create(
        Point(calibration=copy, **snapshot(point, _OF_A_POINT)) for point in original.points.all()
    )
    UsedStandard.objects.bulk_create(
        UsedStandard(calibration=copy, **used)
        for used in original.standards.values("standard_id", "in_place_of_id", "role", "in_rows")
    )
    PointEvaluation.objects.bulk_create(
        PointEvaluation(calibration=copy, **link)
        for link in original.evaluations.exclude(outcome="").values("key", "output", "evaluation_id", "outcome")
    )
    record(actor, "created", copy, after={"amends": original.certificate_number, "reason": copy.amendment_reason})
    return copy


def _require_issued(calibration: Calibration) -> None:
    calibration.refresh_from_db()
    if calibration.status != Status.ISSUED:
        raise Conflict(f"{calibration} has no valid certificate: it is {calibration.status}.")
