import json
import re
from pathlib import Path

import pytest
from click.testing import CliRunner

from labunc.accounts.models import Role, User
from labunc.audit import chain
from labunc.audit.models import Entry
from labunc.backup.contents import holds_data
from labunc.calibrations.models import Calibration, Procedure, Status
from labunc.certificates.models import Certificate
from labunc.cli import main
from labunc.equipment.models import CertificateFile, StandardCertificate

ROOT = Path(__file__).parents[2]
pytestmark = [pytest.mark.django_db, pytest.mark.once]


def test_the_demo_has_every_role_and_every_state_and_takes_the_guides_call(api_for):
    run = CliRunner().invoke(main, ["demo"], catch_exceptions=False)
    passwords = dict(re.findall(r"^  (\w+) +(\S+)$", run.output, re.MULTILINE))
    assert sorted(passwords) == sorted(Role.values) and len(set(passwords.values())) == len(Role)
    assert all(User.objects.get(username=role, role=role).check_password(passwords[role]) for role in Role.values)

    titles = " ".join(Procedure.objects.values_list("title", flat=True))
    assert all(kind in titles for kind in ("pressure gauge", "multimeter", "thermometer"))
    issued = Calibration.objects.filter(status=Status.ISSUED)
    entries = set(issued.values_list("procedure__drafted_as__adoption__entry", flat=True))
    assert entries >= {"balance", "pressure-gauge", "multimeter", "resistance-thermometer"}
    meter = issued.get(procedure__code="CP-02")
    assert meter.from_type and sum(table.done for table in meter.submissions.first().content["tables"]) == 3
    assert set(Calibration.objects.values_list("status", flat=True)) == set(Status.values) - {Status.EVALUATING}
    assert set(Certificate.objects.values_list("status", flat=True)) == {"issued", "amended", "withdrawn"}
    assert CertificateFile.objects.count() == StandardCertificate.objects.count()
    assert chain.verify().length == Entry.objects.count()

    guide = (ROOT / "docs/api.md").read_text(encoding="utf-8").partition("## Calibrations")[2]
    body, shown = map(json.loads, re.findall(r"```json\n(.*?)```", guide, re.DOTALL)[:2])
    assert body == json.loads((ROOT / "examples/calibration.json").read_text(encoding="utf-8"))
    lims = api_for(User.objects.get(username=Role.TECHNICIAN))
    answer = lims.post("/api/v1/calibrations/", json.dumps(body), content_type="application/json")
    assert answer.status_code == 201, answer.json()
    assert shown.items() <= answer.json()["results"][1].items()


def test_an_installation_that_holds_data_is_refused(viewer):
    run = CliRunner().invoke(main, ["demo"])
    assert (run.exit_code, "This installation holds data" in run.output) == (1, True)
    assert User.objects.get() == viewer


def test_an_interrupted_demo_leaves_the_installation_empty(monkeypatch):
    def interrupt(sign_ins):
        assert User.objects.exists()
        raise KeyboardInterrupt

    monkeypatch.setattr("labunc.demo.work.fill", interrupt)
    assert CliRunner().invoke(main, ["demo"]).exit_code == 1
    assert not holds_data()
