"""Runs the manual's examples. The API guide's need a LIMS's records, and are run by the tests of their routes."""

import json
import subprocess
import sys

import pytest
import yaml

import engine
from engine import library
from engine.procedure import check_procedure
from labunc.budgets import resolving, services
from labunc.exchange.documents import read_budgets
from tests.manual.texts import DOCS, FILES, blocks, each_block
from tests.servers import PATIENCE

QUICKLY = {"monte_carlo": {"trials": 20_000, "seed": 1}}
# These install packages, need Docker or never end; or, for `validate`, take long and have a test of their own.
NOT_RUN = ("make ", "docker ", "git ", "labunc serve", "labunc demo", "labunc validate")


def document(text):
    return read_budgets(text, "budget.yaml")[0].document


def test_every_block_is_in_a_language_that_is_tested_or_is_plain_text():
    languages = {token.info for tokens in FILES.values() for token in tokens if token.type == "fence"}
    assert languages <= {"json", "python", "sh", "text", "yaml"}


@each_block("json")
def test_json_is_well_formed(text):
    assert isinstance(json.loads(text), dict)


@each_block("yaml", lambda text: "\ntests:" in text and not text.startswith("procedure:"))
def test_a_procedure_has_no_fault(text):
    assert check_procedure(yaml.safe_load(text)).tests


@each_block("yaml", lambda text: not any(word in text for word in ("from_budget", "kind: standard", "\ntests:")))
def test_a_budget_evaluates(text):
    result = engine.evaluate(document(text) | QUICKLY).to_dict()
    for scope in [result, *result.get("points", [])]:
        assert all(float(output["reported"]["U"]) > 0 for output in scope["outputs"].values())


@each_block("yaml", lambda text: "from_budget" in text)
@pytest.mark.once
def test_a_budget_of_sub_budgets_evaluates(text, technician, lab):
    draft = document(text)
    for name, entry in draft["inputs"].items():
        reading = {"value": 12, "unit": "Pa", "sources": [{"name": "Gauge", "kind": "normal", "u": 0.1}]}
        budget = services.create(technician, {"title": name, "model": [f"{name} = p"], "inputs": {"p": reading}})
        entry["from_budget"]["revision"] = services.freeze(technician, budget).pk
    [point] = resolving.preview(draft, points=True)["points"]
    assert point["outputs"]["E"]["gum"]["value"] == pytest.approx(0.08 / 3)


@each_block("yaml", lambda text: "kind: standard" in text and "\ntests:" not in text)
@pytest.mark.once
def test_a_source_from_a_standard_takes_its_figures(text, make_standard, lab):
    """At 10 bar that standard reads 0.004 bar high, with U = 0.002 bar."""
    draft = document(f"model: [y = p]\ninputs:\n p:\n  value: 10\n  unit: bar\n  sources:\n  {text}")
    draft["inputs"]["p"]["sources"][0]["standard"] = make_standard().pk
    gum = resolving.preview(draft)["outputs"]["y"]["gum"]
    assert (gum["value"], gum["u"]) == pytest.approx((9.996, 0.001))


@each_block("python", lambda text: "requests" not in text)
def test_python_runs(text):
    names = {"__name__": "example"}
    exec(text, names)
    assert names.keys() - {"__name__", "__builtins__"}


@each_block("sh", lambda text: not any(command in text for command in NOT_RUN))
def test_commands_succeed_beside_a_running_server(text, server, tmp_path):
    (tmp_path / "budget.yaml").write_text(blocks(DOCS / "budget-document.md", "yaml")[0])
    (tmp_path / "record.yaml").write_text(yaml.safe_dump(library.example("calliper")))
    script = f'labunc() {{ "{sys.executable}" -m labunc "$@"; }}\n{text}'
    env = server.env | {"LABUNC": server.url, "TOKEN": server.tokens["technician"], "no_proxy": "127.0.0.1"}
    command = ["bash", "-e", "-o", "pipefail", "-c", script]
    done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 0, done.stderr
    assert done.stdout
