"""Enters a standard's certificates. One is never edited: it is voided, and a corrected copy may take its place."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, cast

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db.models import Model
from django.utils import timezone

from engine.public.errors import DocumentError
from engine.public.standards import read
from labunc.accounts.assigning import assign
from labunc.accounts.models import Lab, Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.core.errors import Conflict, Problem, Refused
from labunc.core.hashing import sha256
from labunc.core.transactions import writing
from labunc.equipment.models import CertificateFile, Point, Range, Standard, StandardCertificate, States
from labunc.equipment.services.standards import touch

FIELDS = ("issuer", "number", "calibrated_on", "due_on", "traceability", "adjusted", "partial", "notes")
RANGE_FIELDS = (
    "name",
    "unit",
    "deviation_unit",
    "states",
    "k",
    "dof",
    "between",
    "margin",
    "low",
    "high",
    "deviation",
    "polynomial",
    "U",
    "when",
)
POINT_FIELDS = ("at", "deviation", "U", "k", "dof", "as_found", "marking")
MAX_RANGES = 60
MAX_POINTS = 500

Upload = tuple[str, bytes]
Typed = Mapping[str, Any]


@writing()
def add(
    actor: User,
    standard: Standard,
    *,
    ranges: Sequence[Typed],
    pdf: Upload | None = None,
    replaces: StandardCertificate | None = None,
    reason: str = "",
    **fields: Any,
) -> StandardCertificate:
    """Enter a certificate. One that `replaces` another voids it for `reason`, and keeps its PDF unless given one."""
    require(actor, Role.TECHNICIAN)
    standard.refresh_from_db()
    certificate = StandardCertificate(standard=standard, replaces=replaces, created_by=actor)
    problems: list[Problem] = []
    if replaces:
        if replaces.standard_id != standard.pk:
            raise Refused.at("replaces", "That certificate belongs to another standard.")
        with _collecting(problems):
            void(actor, replaces, reason=reason)
        if not pdf and (kept := CertificateFile.objects.filter(certificate=replaces).first()):
            pdf = kept.name, bytes(kept.content)
    with _collecting(problems):
        _fill(certificate, fields, FIELDS)
        _check_heading(certificate)
    with _collecting(problems):
        tables = _read_ranges(ranges)
    with _collecting(problems):
        file = _file(pdf) if pdf else None
    if problems:
        raise Refused(problems)
    certificate.save()
    for range_, points in tables:
        range_.certificate = certificate
        range_.save()
        Point.objects.bulk_create(points)
    if file:
        file.certificate = certificate
        file.save()
    touch(standard)
    after = snapshot(certificate, ["standard", *FIELDS, "replaces"])
    record(actor, "created", certificate, after=after | {"ranges": as_typed(certificate), "pdf": file and file.content})
    return certificate


@writing()
def void(actor: User, certificate: StandardCertificate, *, reason: str) -> None:
    """Take a certificate out of use. It stays on record, as does whatever was evaluated with it."""
    require(actor, Role.TECHNICIAN)
    certificate = StandardCertificate.objects.get(pk=certificate.pk)
    if certificate.voided_at:
        raise Conflict("This certificate is already void.")
    if not reason.strip():
        raise Refused.at("reason", "Give the reason.")
    certificate.voided_at, certificate.void_reason = timezone.now(), reason.strip()
    certificate.save(update_fields=["voided_at", "void_reason"])
    touch(certificate.standard)
    record(actor, "voided", certificate, after={"reason": certificate.void_reason})


@writing()
def attach(actor: User, certificate: StandardCertificate, pdf: Upload) -> None:
    """Add the PDF to a certificate that was entered without it."""
    require(actor, Role.TECHNICIAN)
    if CertificateFile.objects.filter(certificate=certificate).exists():
        raise Conflict("This certificate has its PDF already. To change it, correct the certificate.")
    file = _file(pdf)
    file.certificate = certificate
    file.save()
    record(actor, "attached", certificate, after={"name": file.name, "pdf": file.content})
    touch(Standard.objects.get(pk=certificate.standard_id))


def as_typed(certificate: StandardCertificate) -> list[dict[str, Any]]:
    """The ranges in the shape that `add` takes."""
    return [
        snapshot(range_, RANGE_FIELDS) | {"points": [snapshot(point, POINT_FIELDS) for point in range_.points.all()]}
        for range_ in certificate.ranges.prefetch_related("points")
    ]


@contextmanager
def _collecting(problems: list[Problem], prefix: str = "") -> Iterator[None]:
    try:
        yield
    except (Refused, DocumentError) as error:
        problems.extend(Problem(prefix + fault.path, fault.message) for fault in error.errors)


def _fill(row: Model, typed: Typed, names: Sequence[str]) -> None:
    assign(row, {name: value for name, value in typed.items() if value is not None}, names)
    try:
        row.clean_fields(exclude=[field.name for field in row._meta.fields if field.name not in names])
    except ValidationError as error:
        raise Refused(Problem(name, texts[0]) for name, texts in error.message_dict.items()) from error


def _check_heading(certificate: StandardCertificate) -> None:
    if certificate.calibrated_on > Lab.current().today():
        raise Refused.at("calibrated_on", "The date of calibration lies in the future.")
    if certificate.due_on < certificate.calibrated_on:
        raise Refused.at("due_on", "The due date lies before the date of calibration.")
    others = certificate.standard.certificates.filter(voided_at=None)
    if certificate.replaces:
        others = others.exclude(pk=certificate.replaces.pk)
    if others.filter(issuer__iexact=certificate.issuer, number__iexact=certificate.number).exists():
        raise Refused.at("number", "This certificate is entered already. To mend a slip in it, correct it there.")


def _read_ranges(typed: Sequence[Typed]) -> list[tuple[Range, list[Point]]]:
    if not 1 <= len(typed) <= MAX_RANGES:
        raise Refused.at("ranges", f"A certificate has from 1 to {MAX_RANGES} ranges.")
    problems: list[Problem] = []
    tables: list[tuple[Range, list[Point]]] = []
    for index, fields in enumerate(typed):
        with _collecting(problems, f"ranges.{index}."):
            range_, points = _read_range(fields)
            if any(other.key == range_.key for other, _ in tables):
                raise Refused.at("name", "Another range of this certificate has this name.")
            tables.append((range_, points))
    if problems:
        raise Refused(problems)
    return tables


def _read_range(typed: Typed) -> tuple[Range, list[Point]]:
    fields = dict(typed)
    rows = fields.pop("points", None) or []
    if len(rows) > MAX_POINTS:
        raise Refused.at("points", f"A range is limited to {MAX_POINTS} points.")
    if not fields.get("states"):
        if any(row.get("deviation") not in (None, "") for row in [fields, *rows]):
            raise Refused.at("states", "Say whether the certificate states corrections, errors or reference values.")
        fields["states"] = States.NONE
    range_ = Range()
    points = [Point(range=range_) for _ in rows]
    problems: list[Problem] = []
    with _collecting(problems):
        _fill(range_, fields, RANGE_FIELDS)
    for index, (point, row) in enumerate(zip(points, rows, strict=True)):
        with _collecting(problems, f"points.{index}."):
            _fill(point, row, POINT_FIELDS)
    if problems:
        raise Refused(problems)
    read(cast(Any, range_), points)
    return range_, points


def _file(pdf: Upload) -> CertificateFile:
    name, content = pdf
    if len(content) > settings.UPLOAD_LIMIT:
        raise Refused.at("pdf", f"A PDF is limited to {settings.UPLOAD_LIMIT // 2**20} MB.")
    if b"%PDF-" not in content[:1024]:
        raise Refused.at("pdf", "This file is not a PDF.")
    stem = name[:-4] if name.lower().endswith(".pdf") else name
    return CertificateFile(name=f"{stem[:200]}.pdf", content=content, sha256=sha256(content))
