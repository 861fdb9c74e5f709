"""Every later version restores each release's backup of the demo lab, and answers about it as that release did.

`scripts/demo-backup` makes the backup and records the answers.
"""

import os
from datetime import timedelta
from importlib.metadata import version
from pathlib import Path

import pytest
from django.apps import apps
from django.utils import timezone

from labunc.accounts.models import User
from labunc.audit import chain
from labunc.audit.models import Entry
from labunc.backup.services import restore
from labunc.calibrations.models import Calibration
from labunc.calibrations.work.services import readings, review
from labunc.calibrations.work.services.issuing import start_amendment
from labunc.certificates.models import Certificate
from labunc.certificates.services.issuing import issue
from labunc.core.frozen import missing_triggers
from labunc.core.hashing import sha256
from labunc.evaluations import reproduction
from labunc.evaluations import services as evaluations
from labunc.evaluations.models import Evaluation
from labunc.work.turns import drain
from tests.backup import answers

RELEASED = sorted(Path(__file__).with_name("released").glob("*.zip"))

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(params=RELEASED, ids=lambda path: path.stem)
def backup(request, monkeypatch):
    """Restores the backup, and sets the clock back to the hour in which it was made, when nothing was overdue."""
    restore(request.param)
    now = timezone.now
    _, last_of_the_backup = Entry.objects.order_by("-id")[:2]
    age = now() - last_of_the_backup.time - timedelta(minutes=1)
    monkeypatch.setattr(timezone, "now", lambda: now() - age)
    return request.param


def test_there_is_a_backup_to_restore():
    assert RELEASED


def test_the_hashes_hold_and_every_record_opens(backup, client_for):
    assert chain.verify().length == Entry.objects.count() and not missing_triggers()
    assert all(evaluation.is_intact for evaluation in Evaluation.objects.all())
    assert {certificate.status for certificate in Certificate.objects.all()} == {"issued", "amended", "withdrawn"}
    for certificate in Certificate.objects.all():
        signed = Entry.objects.get(action="signed", object_id=str(certificate.pk)).text
        assert sha256(certificate.pdf()) in signed and sha256(certificate.dcc()) in signed

    client = client_for(User.objects.get(role="admin"))
    with_pages = [model for model in apps.get_models() if hasattr(model, "get_absolute_url")]
    assert Calibration in with_pages
    pages = {record.get_absolute_url() for model in with_pages for record in model.objects.all()}
    pages |= {certificate.public_path for certificate in Certificate.objects.all()}
    assert [page for page in sorted(pages) if client.get(page, follow=True).status_code != 200] == []


def test_the_api_the_pdfs_and_the_dccs_are_as_the_release_gave_them(backup, api_for, make_user):
    restoring = Entry.objects.latest("id").pk
    api = api_for(make_user("lims", "viewer"))
    if os.environ.get("RECORD_ANSWERS") and backup.stem == version("labunc") and not answers.file_of(backup).exists():
        later = {f"/api/v1/audit/{entry.pk}/" for entry in Entry.objects.filter(pk__gte=restoring)}
        answers.write(backup, {at: answers.answer(api, at) for at in answers.addresses(api) if at not in later})

    released = answers.read(backup)
    assert sum(address.endswith("dcc.xml") for address in released) == Certificate.objects.count()
    found = {address: answers.answer(api, address) for address in released}
    assert list(answers.differences(released, found)) == []


@pytest.mark.once
def test_every_evaluation_gives_its_figures_again(backup):
    assessor = User.objects.get(username="reviewer")
    pairs = [(each, evaluations.rerun(assessor, each)) for each in Evaluation.objects.filter(status="done")]
    drain("short")
    drain("long")
    assert pairs
    for original, again in pairs:
        again.refresh_from_db()
        assert again.status == "done", again.error
        figures = reproduction.compare(original, again).figures
        assert figures and [figure for figure in figures if not figure.agrees] == [], original.title


@pytest.mark.once
def test_work_that_was_under_way_can_be_finished_and_signed(backup, password):
    technician, reviewer = (User.objects.get(username=name) for name in ("technician", "reviewer"))
    reviewer.set_password(password)
    reviewer.save()

    def sign(calibration):
        if calibration.is_open:
            review.submit(technician, calibration)
            drain("short")
            calibration.refresh_from_db()
        frozen = calibration.submissions.first()
        certificate = issue(reviewer, calibration, content_hash=frozen.hash, password=password)
        assert certificate.submission.text == frozen.text and certificate.pdf().startswith(b"%PDF")
        return certificate

    for draft in Calibration.objects.filter(status="draft"):
        rows = [{} if point.as_found else {"as_found": [point.nominal]} for point in draft.points.all()]
        readings.enter(technician, draft, rows)
    under_way = list(Calibration.objects.filter(status__in=["draft", "returned", "submitted"]))
    assert {calibration.status for calibration in under_way} == {"draft", "returned", "submitted"}
    valid = list(Calibration.objects.filter(status="issued"))
    for calibration in under_way:
        assert sign(calibration).is_valid
    for original in valid:
        amended = sign(start_amendment(technician, original, "The same again."))
        assert amended.replaces == original.certificate and amended.content["amends"]["differences"] == []
