"""Signing, and each step that is forbidden."""

import json
from datetime import UTC, datetime

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.utils import timezone

from labunc.accounts.models import Role
from labunc.accounts.services import lab as lab_services
from labunc.audit import chain
from labunc.audit.models import Entry
from labunc.calibrations.customers import services as customers
from labunc.calibrations.procedures import services as procedures
from labunc.calibrations.work.services import drafts, readings, review
from labunc.calibrations.work.services.issuing import start_amendment
from labunc.certificates.models import Certificate, Files, Link, SigningKey
from labunc.certificates.services import issuing
from labunc.certificates.services.numbers import next_number
from labunc.certificates.services.withdrawing import withdraw
from labunc.core.errors import Conflict, Refused, Stale
from labunc.core.frozen import thawed
from labunc.core.hashing import sha256
from labunc.equipment.services import standards
from labunc.work.events import happened


@pytest.fixture
def events():
    heard = []

    def listen(event, data, **kwargs):
        if event.startswith("certificate."):
            heard.append((event, data))

    happened.connect(listen)
    yield heard
    happened.disconnect(listen)


def test_only_a_second_authorised_person_with_their_password_signs(
    office, viewer, second_technician, second_reviewer, make_user, admin
):
    calibration = office.submit(by=second_reviewer)
    by_token, program = make_user("by-token", Role.REVIEWER), make_user("program", Role.REVIEWER)
    by_token.token_role, program.is_api = Role.REVIEWER, True
    for actor, reason in [
        (viewer, "role of reviewer"),
        (second_technician, "role of reviewer"),
        (second_reviewer, "a second person"),
        (by_token, "Only a person"),
        (program, "Only a person"),
    ]:
        with pytest.raises(PermissionDenied, match=reason):
            office.issue(calibration, by=actor)
    with pytest.raises(Refused, match="password: That is not your password"):
        office.issue(calibration, password="not the password")
    procedures.authorise(admin, office.procedure, performers=[], signers=[admin])
    with pytest.raises(PermissionDenied, match="not among those authorised"):
        office.issue(calibration)
    assert not Certificate.objects.exists()


def test_only_what_was_reviewed_is_signed(office):
    calibration = office.draft()
    with pytest.raises(Conflict, match="it is draft"):
        office.issue(calibration)
    reviewed = office.submit(calibration).submissions.get().hash
    review.recall(office.technician, calibration)
    readings.enter(office.technician, calibration, [{"as_found": ["10.001"]}])
    office.submit(calibration)
    with pytest.raises(Stale):
        office.issue(calibration, content_hash=reviewed)


@pytest.mark.parametrize("meanwhile", ["recalled", "standard withdrawn"])
def test_what_changes_while_the_pdf_is_made_stops_the_issue(office, monkeypatch, meanwhile):
    calibration = office.submit()

    def files(*args):
        if meanwhile == "recalled":
            review.recall(office.technician, calibration)
        else:
            standards.set_status(office.reviewer, office.standard, "withdrawn", reason="Dropped")
        return Files(pdf=b"pdf", dcc=b"dcc")

    monkeypatch.setattr(issuing, "_files", files)
    with pytest.raises((Conflict, Refused), match=r"it is draft|withdrawn"):
        office.issue(calibration)
    assert not Certificate.objects.exists()


@pytest.mark.once
@pytest.mark.usefixtures("short_files")
def test_a_one_person_lab_signs_its_own_work_on_the_labs_own_day(office, admin, monkeypatch):
    lab_services.update(admin, one_person_lab=True, time_zone="Pacific/Auckland")
    calibration = office.submit(by=office.reviewer)
    year = timezone.now().year + 1
    monkeypatch.setattr(timezone, "now", lambda: datetime(year, 12, 31, 13, tzinfo=UTC))
    certificate = office.issue(calibration)
    assert (certificate.number, str(certificate.issued_on)) == (f"C-{year + 1}-0001", f"{year + 1}-01-01")
    assert "allowed in a one-person lab" in Entry.objects.get(action="issued").text


def test_a_certificate_is_issued_amended_and_withdrawn(office, lab, events, second_reviewer, pages_of):
    year, calibration = lab.today().year, office.submit(office.draft(reference="PO-9"))
    customers.update_item(office.technician, office.item, serial_number="G-78")
    first = office.issue(calibration)
    assert (first.number, first.signer_name, first.meaning) == (f"C-{year}-0001", "Reviewer", issuing.MEANING)
    assert first.item_name == "Pressure gauge, G-77"
    signed = json.loads(Entry.objects.get(action="signed").text)["after"]
    assert (signed["pdf_hash"], signed["content_hash"]) == (sha256(first.pdf()), calibration.submissions.get().hash)
    with pytest.raises(Conflict, match="it is issued"):
        office.issue(calibration)
    with pytest.raises(Conflict):
        drafts.update(office.technician, calibration, remarks="An afterthought")
    with pytest.raises(Refused, match="reason"):
        start_amendment(office.technician, calibration, " ")

    amendment = office.submit(start_amendment(office.technician, calibration, "Wrong serial number"))
    assert Certificate.objects.get().status == "issued"
    second, original = office.issue(amendment), Certificate.objects.get(pk=first.pk)
    assert (second.number, second.replaces, original.status) == (f"C-{year}-0002", first, "amended")
    assert original.pdf() == first.pdf()
    text = " ".join(pages_of(second.pdf()))
    assert f"Amendment to calibration certificate {first.number}" in text
    assert "Reason: Wrong serial number" in text and "Item, serial number G-77 G-78" in text
    assert f"<dcc:replacedUniqueIdentifier>{first.number}<" in second.dcc().decode()

    with pytest.raises(Conflict, match="it is amended"):
        withdraw(office.reviewer, first, "Too late")
    with pytest.raises(PermissionDenied):
        withdraw(office.technician, second, "Not mine to withdraw")
    for reason in (" ", "a\0b", "x" * 2001):
        with pytest.raises(Refused, match="reason: "):
            withdraw(office.reviewer, second, reason)
    pending = office.submit(start_amendment(office.technician, amendment, "Another slip"))
    assert withdraw(second_reviewer, second, "Faulty standard").status == "withdrawn"
    with pytest.raises(Conflict, match="it is withdrawn"):
        withdraw(office.reviewer, second, "Again")
    with pytest.raises(Refused, match="is withdrawn, so it cannot be amended"):
        office.issue(pending)

    assert [(event, data["id"], data["status"], data["reference"]) for event, data in events] == [
        ("certificate.issued", first.pk, "issued", "PO-9"),
        ("certificate.issued", second.pk, "issued", "PO-9"),
        ("certificate.amended", first.pk, "amended", "PO-9"),
        ("certificate.withdrawn", second.pk, "withdrawn", "PO-9"),
    ]
    assert events[2][1]["replaced_by"] == second.pk
    assert chain.verify().length == Entry.objects.count()
    with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
        Certificate.objects.filter(pk=first.pk).update(status="issued")


@pytest.mark.usefixtures("short_files")
def test_the_database_keeps_a_certificate_as_it_is_and_numbers_go_on(office):
    today = office.issue().issued_on
    for change in (
        lambda: Certificate.objects.update(signer_name="Somebody else"),
        lambda: Certificate.objects.update(pdf_hash=""),
        lambda: Certificate.objects.all()._raw_delete("default"),
        lambda: Files.objects.update(pdf=b"other"),
        lambda: Files.objects.all().delete(),
        lambda: Link.objects.all().delete(),
        lambda: SigningKey.objects.update(fingerprint=""),
    ):
        with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
            change()

    assert next_number("C-{year}-{number:6}", today).text == f"C-{today.year}-000002"
    assert next_number("C-{year}-{number:4}", today.replace(today.year + 4)).text == f"C-{today.year + 4}-0001"
    with pytest.raises(Conflict, match="earlier pattern"):
        next_number("C-{year}-0{number:3}", today)


@pytest.mark.once
@pytest.mark.usefixtures("short_files")
def test_a_file_that_was_altered_behind_the_triggers_is_not_handed_out(office):
    certificate = office.issue()
    with thawed():
        Files.objects.update(pdf=certificate.pdf() + b" ")
    with pytest.raises(Conflict, match="altered outside labunc"):
        Certificate.objects.get().pdf()
