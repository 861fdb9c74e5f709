"""Things that drift apart unless something holds them together."""

import re
import tomllib
from pathlib import Path

import pytest
from django.core.management import call_command
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]


def test_the_table_of_settings_lists_exactly_the_variables_that_are_read():
    source = "".join(path.read_text() for path in (ROOT / "labunc").rglob("*.py"))
    read = set(re.findall(r'[(\[]\s*"(LABUNC_[A-Z_]+)"', source))
    listed = set(re.findall(r"^\| `(LABUNC_[A-Z_]+)` \|", (ROOT / "docs/administration.md").read_text(), re.MULTILINE))
    assert "LABUNC_DATA_DIR" in read
    assert listed == read


def test_the_lock_file_pins_every_dependency_and_names_no_address():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    pins = [Requirement(line) for line in (ROOT / "requirements.lock").read_text().splitlines()]
    assert [pin for pin in pins if pin.url or not str(pin.specifier).startswith("==")] == []
    versions = {canonicalize_name(pin.name): str(pin.specifier).removeprefix("==") for pin in pins}
    for wanted in map(Requirement, project["dependencies"] + project["optional-dependencies"]["dev"]):
        assert versions[canonicalize_name(wanted.name)] in wanted.specifier


@pytest.mark.once
@pytest.mark.django_db
def test_the_migrations_match_the_models():
    call_command("makemigrations", "--check", "--dry-run")
