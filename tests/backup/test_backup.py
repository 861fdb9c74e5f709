import json
import random
import shutil
import stat
import sys
import threading
from contextlib import closing
from pathlib import Path
from zipfile import ZipFile

import pytest
from click.testing import CliRunner
from django.core.management import call_command
from django.db import connection, connections

from labunc.accounts import migrations
from labunc.accounts.models import Lab, Role, Token, User
from labunc.accounts.services import tokens
from labunc.audit import chain
from labunc.audit.models import Entry, Head
from labunc.audit.services import record
from labunc.backup import archive, contents, services, tables
from labunc.budgets import services as budgets
from labunc.cli import main
from labunc.core.errors import Conflict, Refused
from labunc.core.frozen import missing_triggers

pytestmark = pytest.mark.django_db(transaction=True)

LATER_MIGRATION = """
from django.db import migrations, models

class Migration(migrations.Migration):
    dependencies = [("accounts", "{last}")]
    operations = [
        migrations.AddField("Lab", "motto", models.TextField(null=True)),
        migrations.RunSQL("UPDATE accounts_lab SET motto = 'Of ' || name", migrations.RunSQL.noop),
    ]
"""


@pytest.fixture
def path(tmp_path):
    return tmp_path / "lab.zip"


@pytest.fixture
def records(lab, technician, make_standard):
    Lab.objects.update(logo=bytes(range(256)), name="Prüflabor 計量 \u2028")
    make_standard(pdf=("certificate.pdf", b"%PDF-1.7\n" + random.Random(1).randbytes(5000)))
    budgets.create(technician, {"title": "Mass", "model": "m = a", "inputs": {"a": {"value": "10.000"}}})


def everything():
    return {model: list(model._base_manager.order_by("pk").values()) for model in contents.kept_models()}


def empty():
    call_command("flush", interactive=False, inhibit_post_migrate=True)


def labunc(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def rewritten(path, change):
    """The backup with its members changed, and ZIP's own checksums made to fit."""
    with ZipFile(path) as original:
        members = {name: original.read(name) for name in original.namelist()}
    manifest = json.loads(members["manifest.json"])
    change(members, manifest)
    with ZipFile(path.with_name("changed.zip"), "w") as copy:
        for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
            copy.writestr(name, content)
    return path.with_name("changed.zip")


def test_everything_comes_back_exactly(records, path):
    secret = tokens.issue(None, "lims", Role.VIEWER)
    deleted = User.objects.create(username="deleted")
    User.objects.filter(pk=deleted.pk).delete()
    before, anchor = everything(), chain.verify()
    assert labunc("backup", path).exit_code == 0
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    assert "holds data" in labunc("restore", path).output
    assert Entry.objects.first().action == "backed up"
    empty()

    assert "audit trail verifies" in labunc("restore", path).output
    after = everything()
    assert after[Entry].pop()["action"] == "restored backup"
    assert after | {Head: None} == before | {Head: None}
    assert chain.verify(anchor).length == anchor.length + 1
    assert missing_triggers() == []
    assert tokens.authenticate(secret) == Token.objects.get()
    assert User.objects.create(username="next").pk > deleted.pk


def test_a_backup_is_of_one_moment_and_holds_no_writer_up(admin, path, monkeypatch):
    def write():
        with closing(connections["default"]):
            record(admin, "changed", admin)

    def rows_after_a_write(model, rows=tables.rows):
        writer = threading.Thread(target=write)
        writer.start()
        writer.join()
        return rows(model)

    write()
    monkeypatch.setattr(tables, "rows", rows_after_a_write)
    services.back_up(path)
    assert Entry.objects.count() == len(contents.kept_models()) + 2
    with ZipFile(path) as zipped:
        assert len(list(archive.read_rows(zipped, "audit.entry"))) == 1
        assert [length for _, length, _ in archive.read_rows(zipped, "audit.head")] == [1]


@pytest.mark.once
def test_a_damaged_file_is_refused_or_the_damage_touched_nothing_that_is_read(records, path):
    def read(file):
        with archive.opened(file) as (zipped, manifest):
            return manifest, [list(archive.read_rows(zipped, label)) for label in manifest.tables]

    services.back_up(path)
    whole, expected, dice, refusals = path.read_bytes(), read(path), random.Random(17025), 0
    for _ in range(300):
        damaged = bytearray(whole)
        damaged[dice.randrange(len(whole))] ^= 1 << dice.randrange(8)
        path.write_bytes(damaged)
        try:
            assert read(path) == expected
        except Refused:
            refusals += 1
    assert refusals > 150
    for content in (b"", b"SQLite format 3", whole[: len(whole) // 2], whole[:-1]):
        path.write_bytes(content)
        assert "lab.zip is damaged" in labunc("restore", path).output


def test_a_refused_backup_leaves_the_installation_as_it_was(records, path):
    services.back_up(path)
    empty()
    for change, cause in [
        (lambda members, _: members.update({"tables/accounts.lab.jsonl": b""}), "accounts.lab does not match"),
        (lambda members, _: members.pop("tables/audit.entry.jsonl"), "is damaged"),
        (lambda _, manifest: manifest.update(format=2, version="9.0"), r"later labunc \(9.0\)"),
        (lambda _, manifest: manifest["migrations"].append(["audit", "9999_later"]), "later labunc"),
        (lambda _, manifest: manifest["tables"].pop("accounts.user"), "Nothing was restored"),
    ]:
        with pytest.raises(Refused, match=cause):
            services.restore(rewritten(path, change))
        assert not contents.holds_data()
    assert missing_triggers() == []


@pytest.mark.once
def test_nothing_but_an_earlier_backup_is_replaced(request, path):
    with pytest.raises(Conflict, match="holds no data"):
        services.back_up(path)
    request.getfixturevalue("admin")
    services.back_up(path)
    services.back_up(path)
    assert list(path.parent.iterdir()) == [path]
    assert "cannot be written" in labunc("backup", path.parent / "absent" / "lab.zip").output
    path.write_text("notes")
    assert "not replaced" in labunc("backup", path).output
    assert path.read_text() == "notes"
    with ZipFile(path, "w") as other:
        other.writestr("manifest.json", '{"name": "Some other program"}')
    assert "not replaced" in labunc("backup", path).output


def test_a_later_version_migrates_what_it_restores(lab, path, tmp_path, monkeypatch, settings):
    services.back_up(path)
    empty()
    later = shutil.copytree(Path(migrations.__file__).parent, tmp_path / "later_migrations")
    last = max(later.glob("0*.py")).stem
    (later / "9999_motto.py").write_text(LATER_MIGRATION.format(last=last))
    monkeypatch.syspath_prepend(tmp_path)
    settings.MIGRATION_MODULES = {"accounts": "later_migrations"}
    try:
        assert labunc("restore", path).exit_code == 0
        with connection.cursor() as cursor:
            cursor.execute("SELECT motto FROM accounts_lab")
            assert cursor.fetchall() == [("Of Example Laboratory",)]
        settings.MIGRATION_MODULES = {}
        assert "A later version of labunc has migrated" in labunc("backup", path).output
    finally:
        settings.MIGRATION_MODULES = {"accounts": "later_migrations"}
        call_command("migrate", "accounts", last, verbosity=0, skip_checks=True)
        sys.modules.pop("later_migrations")
