"""Every later version restores each release's backup of the demo lab. `scripts/demo-backup` makes one."""

from pathlib import Path

import pytest

from labunc.accounts.models import User
from labunc.audit import chain
from labunc.audit.models import Entry
from labunc.backup.services import restore
from labunc.budgets.models import Budget
from labunc.calibrations.models import Calibration, Procedure
from labunc.certificates.models import Certificate
from labunc.core.frozen import missing_triggers
from labunc.core.hashing import sha256
from labunc.equipment.models import Standard
from labunc.evaluations.models import Evaluation

RELEASED = sorted(Path(__file__).with_name("released").glob("*.zip"))


def test_there_is_a_backup_to_restore():
    assert RELEASED


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("backup", RELEASED, ids=lambda path: path.stem)
def test_a_released_backup_is_restored_and_every_kind_of_record_opens(backup, client_for):
    restore(backup)
    assert chain.verify().length == Entry.objects.count() and not missing_triggers()
    assert all(evaluation.is_intact for evaluation in Evaluation.objects.all())
    assert {certificate.status for certificate in Certificate.objects.all()} == {"issued", "amended", "withdrawn"}
    for certificate in Certificate.objects.all():
        signed = Entry.objects.get(action="signed", object_id=str(certificate.pk)).text
        assert sha256(certificate.pdf()) in signed and sha256(certificate.dcc()) in signed

    client = client_for(User.objects.get(username="reviewer"))
    for model in (Standard, Budget, Procedure, Evaluation, Calibration, Certificate):
        assert client.get(model.objects.latest("id").get_absolute_url()).status_code == 200, model
