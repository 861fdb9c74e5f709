"""`labunc calibrate`. The gauge's only source is a rectangle of ±0.03 bar, whose 95 % interval is ±0.0285 bar."""

import copy
import json
import os
import subprocess
import sys

import pytest
import yaml
from click.testing import CliRunner

from labunc.cli import main
from tests.fixtures.records import RECORDS

GAUGE = {
    "title": "Gauge",
    "budgets": {
        "error": {
            "model": ["E = I - p"],
            "inputs": {"I": {"sources": [{"name": "Play", "kind": "rectangular", "half_width": "0.03"}]}},
            "coverage": {"p": 0.95},
            "monte_carlo": {"trials": 100_000, "seed": 1},
        }
    },
    "tests": {
        "error": {
            "title": "Errors",
            "columns": {
                "p": {"set": "number", "role": "nominal", "unit": "bar"},
                "I": {"read": 1, "label": "Indication", "unit": "bar"},
                "E": {"result": "E", "role": "error", "unit": "bar", "limits": "±0.05"},
            },
        }
    },
}
RECORD = "procedure: gauge.yaml\ntests:\n  error:\n    - {p: 10, I: 10.0200}\n"


@pytest.fixture
def calibrate(tmp_path):
    def run(record, *options, procedure=GAUGE, name="record.yaml"):
        (tmp_path / "gauge.yaml").write_text(yaml.safe_dump(procedure, sort_keys=False), "utf-8")
        (tmp_path / name).write_text(record if isinstance(record, str) else json.dumps(record), "utf-8")
        return CliRunner().invoke(main, ["calibrate", str(tmp_path / name), *map(str, options)])

    return run


def error_of(run):
    assert run.exit_code == 0, run.output
    return json.loads(run.stdout)["tests"]["error"]["rows"][0]["E"]


def test_the_tables_keep_the_typed_zeros_of_yaml_and_json(calibrate):
    as_json = '{"procedure": "gauge.yaml", "tests": {"error": [{"p": 10, "I": 10.0200}]}}'
    for run in (calibrate(RECORD), calibrate(as_json, name="record.json"), calibrate(f"```yaml\n{RECORD}```")):
        assert run.exit_code == 0
        # U = 1.96 × 0.03/√3
        assert "1 10 10.0200 0.020 0.034 1.96 ±0.05 Pass" in " ".join(run.stdout.split())


def test_a_budget_that_reports_monte_carlo_is_evaluated_by_it(calibrate):
    procedure = copy.deepcopy(GAUGE)
    procedure["budgets"]["error"]["report"] = {"method": "monte_carlo"}
    error = error_of(calibrate(yaml.safe_load(RECORD) | {"procedure": procedure}, "--json"))
    assert error["U"] == pytest.approx(0.0285, rel=0.01)


@pytest.mark.parametrize(
    ("record", "path", "words"),
    [
        ("", "", "empty"),
        ("- 1", "", "set of keys"),
        (f"{RECORD}---\n{RECORD}", "", "2 documents"),
        (f"{RECORD}performed_on: 11/30/2026", "performed_on", "not a date"),
        ("procedure: balanse", "procedure", "balance"),
        ("procedure: other.yaml", "procedure", "cannot be read"),
        (RECORD.replace("10.0200", "1O.02"), "tests.error.rows.0.I.0", "not a number"),
        (RECORD.replace("I:", "J:"), "tests.error.0.J", "no column"),
        (
            "procedure: {tests: {a: {columns: {r: {read: 1}, x: {formula: x}}}}}",
            "procedure.tests.a.columns.x",
            "its own value",
        ),
    ],
)
def test_a_faulty_record_is_refused_with_its_place(calibrate, record, path, words):
    run = calibrate(record, "--json")
    assert run.exit_code == 2
    assert any(each["path"].startswith(path) and words in each["message"] for each in json.loads(run.stdout)["errors"])


def test_the_draft_does_not_overwrite_what_it_was_made_from(calibrate, tmp_path):
    for name in ("record.yaml", "gauge.yaml"):
        run = calibrate(RECORD, "--pdf", tmp_path / name)
        assert run.exit_code == 2 and "would overwrite" in run.stderr


@pytest.mark.once
def test_a_draft_needs_no_settings_and_no_data(tmp_path, pages_of):
    environment = {key: text for key, text in os.environ.items() if key != "DJANGO_SETTINGS_MODULE"}
    command = [sys.executable, "-m", "labunc", "calibrate", "-", "--pdf", "draft.pdf", "--lab", "Example Laboratory"]
    record = json.dumps(RECORDS["pipette"]).encode()
    subprocess.run(command, input=record, cwd=tmp_path, env=environment, check=True, capture_output=True)
    assert [each.name for each in tmp_path.iterdir()] == ["draft.pdf"]
    first = pages_of((tmp_path / "draft.pdf").read_bytes())[0]
    assert "Example Laboratory" in first and "Fail in “Volume”" in first and "is no certificate" in first
