"""Things that drift apart unless something holds them together."""

import ast
import re
import sys
import tomllib
from importlib import metadata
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


def test_the_product_imports_nothing_that_only_the_tests_install():
    waiting = list(map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]))
    installed = set()
    while waiting:
        wanted = waiting.pop()
        if (name := canonicalize_name(wanted.name)) not in installed:
            installed.add(name)
            for further in map(Requirement, metadata.requires(name) or []):
                if not further.marker or any(further.marker.evaluate({"extra": e}) for e in {"", *wanted.extras}):
                    waiting.append(further)

    imported = set()
    for path in [*ROOT.glob("engine/**/*.py"), *ROOT.glob("labunc/**/*.py")]:
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                imported.update(alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    owners = metadata.packages_distributions()
    foreign = imported - sys.stdlib_module_names - {"engine", "labunc"}
    assert "django" in foreign
    assert {module for module in foreign if not installed & set(map(canonicalize_name, owners[module]))} == set()


@pytest.mark.once
@pytest.mark.django_db
def test_the_migrations_match_the_models():
    call_command("makemigrations", "--check", "--dry-run")
