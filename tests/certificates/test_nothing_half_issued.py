"""Issuing at the same moment, and a process that is killed while it issues."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier, local

import pytest
from django.db import connection

from labunc.audit import chain
from labunc.audit.models import Entry
from labunc.calibrations.models import Calibration
from labunc.certificates.models import Certificate, Files, Link
from labunc.certificates.services import issuing
from labunc.core.errors import Conflict

pytestmark = pytest.mark.django_db(transaction=True)

# The event is announced when every row has been written, and before the commit.
KILLED_WHILE_ISSUING = """
import os, signal, sys
import django
from django.conf import settings

settings.DATABASES["default"]["NAME"] = sys.argv[1]
settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
django.setup()
from labunc.accounts.models import User
from labunc.calibrations.models import Submission
from labunc.certificates.models import Files
from labunc.certificates.services.issuing import issue
from labunc.work.events import happened

def die(**kwargs):
    print(Files.objects.get().certificate, flush=True)
    os.kill(os.getpid(), signal.SIGKILL)

happened.connect(die)
submission = Submission.objects.get()
issue(User.objects.get(username="reviewer"), submission.calibration, content_hash=submission.hash, password=sys.argv[2])
"""


def test_people_who_issue_at_once_get_numbers_without_gap_or_twin(office, lab, second_reviewer, monkeypatch, pages_of):
    one, other = office.submit(), office.submit()
    attempts = [(one, office.reviewer), (other, second_reviewer), (one, second_reviewer)]
    all_have_a_number, thread, make_files = Barrier(len(attempts)), local(), issuing._files

    def files(*args):
        if not vars(thread):
            thread.has_waited = True
            all_have_a_number.wait(120)
        return make_files(*args)

    def sign(calibration, reviewer):
        try:
            return office.issue(Calibration.objects.get(pk=calibration.pk), by=reviewer).number
        except Conflict:
            return "refused"
        finally:
            connection.close()

    monkeypatch.setattr(issuing, "_files", files)
    with ThreadPoolExecutor(len(attempts)) as pool:
        outcomes = sorted(pool.map(sign, *zip(*attempts, strict=True)))
    year = lab.today().year
    assert outcomes == [f"C-{year}-0001", f"C-{year}-0002", "refused"]
    for certificate in Certificate.objects.all():
        assert f"No. {certificate.number}" in pages_of(certificate.pdf())[0]
        assert certificate.calibration.certificate_number == certificate.number
    assert chain.verify().length == Entry.objects.count()


def test_a_process_killed_while_issuing_leaves_nothing_and_uses_up_no_number(office, lab):
    calibration, number = office.submit(), f"C-{lab.today().year}-0001"
    killed = subprocess.run(
        [sys.executable, "-c", KILLED_WHILE_ISSUING, str(connection.settings_dict["NAME"]), office.password],
        env=os.environ | {"DJANGO_SETTINGS_MODULE": "labunc.settings.base"},
        capture_output=True,
        text=True,
    )
    assert (killed.returncode, killed.stdout.strip()) == (-signal.SIGKILL, number), killed.stderr
    calibration.refresh_from_db()
    assert (calibration.status, calibration.certificate_number) == ("submitted", "")
    assert not any(model.objects.exists() for model in (Certificate, Files, Link))
    assert not Entry.objects.filter(action__in=["issued", "signed"]).exists()
    assert office.issue(calibration).number == number
    assert chain.verify().length == Entry.objects.count()
