"""Backups taken and restored by the commands themselves, between the two databases."""

import pytest

from tests.fixtures.server import Installation

pytestmark = pytest.mark.production

FINGERPRINT = """
import hashlib
from pprint import pformat
from labunc.backup.contents import kept_models
for model in kept_models():
    rows = model._base_manager.order_by("pk")
    if model._meta.app_label == "audit":
        rows = rows.filter(pk__lte={entries}) if model.__name__ == "Entry" else rows.none()
    print(model.__name__, len(rows), hashlib.sha256(pformat(list(rows.values())).encode()).hexdigest())
"""


def test_a_running_lab_moves_from_sqlite_to_postgresql(tmp_path, database_url, torque_document):
    embedded = {"LABUNC_DATA_DIR": str(tmp_path / "old"), "LABUNC_DATABASE_URL": "", "LABUNC_BROKER_URL": ""}
    production = {"LABUNC_DATA_DIR": str(tmp_path / "new"), "LABUNC_DATABASE_URL": database_url}
    with Installation(embedded) as old, Installation(production) as new:
        api = old.add_cast().serve().api()
        budget = api.post("budgets/", json=torque_document).json()
        evaluation = api.outcome(api.post(f"budgets/{budget['id']}/evaluations/").json()["id"])
        assert evaluation["status"] == "done"
        assert old.run("backup", tmp_path / "lab.zip").returncode == 0
        fingerprint = FINGERPRINT.format(entries=api.get("audit/").json()["results"][0]["id"] - 1)

        restored = new.run("restore", tmp_path / "lab.zip")
        assert "audit trail verifies" in restored.stdout, restored.stderr
        # Using a token after the backup may have moved its time of last use.
        differing = set(old.python(fingerprint).splitlines()) ^ set(new.python(fingerprint).splitlines())
        assert {line.split()[0] for line in differing} <= {"Token"}

        new.tokens = old.tokens
        moved = new.serve("web").api()
        report = f"evaluations/{evaluation['id']}/report.pdf"
        assert moved.get(report).content.startswith(b"%PDF")
        assert moved.get(report).content == api.get(report).content
        assert moved.post("budgets/", json=torque_document).json()["id"] == budget["id"] + 1
