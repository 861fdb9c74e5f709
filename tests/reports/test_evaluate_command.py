"""`labunc evaluate`. The budget has a closed form: u = √(0.3² + 0.4²) = 0.5 mm."""

import json
import re
import subprocess
import sys

import pytest
import yaml
from click.testing import CliRunner

from labunc.cli import main
from labunc.reports import terminal

BUDGET = {
    "title": "Sum of two lengths",
    "model": ["L = a + b"],
    "outputs": {"L": {"unit": "mm"}},
    "inputs": {
        "a": {"value": 10, "unit": "mm", "sources": [{"name": "[bold]Scale", "kind": "normal", "u": 0.3}]},
        "b": {"value": 20, "unit": "mm", "sources": [{"name": "Stop", "kind": "normal", "u": 0.4}]},
    },
    "monte_carlo": {"trials": 20_000, "seed": 1},
}
STATEMENT = "L = (30.0 ± 1.0) mm, k = 2.00"


@pytest.fixture
def evaluate(tmp_path):
    def run(*options, budget=BUDGET):
        file = tmp_path / "budget.yaml"
        file.write_text(yaml.safe_dump(budget, sort_keys=False))
        return CliRunner().invoke(main, ["evaluate", str(file), *map(str, options)])

    return run


def test_the_tables_lead_with_the_statement_and_keep_names_as_text(evaluate):
    run = evaluate()
    assert run.exit_code == 0
    assert run.stdout.index(STATEMENT) < run.stdout.index("Uncertainty budget")
    assert "[bold]Scale" in run.stdout
    row = next(line for line in run.stdout.splitlines() if "Stop" in line)
    assert row.split()[:11] == ["b", "Stop", "B", "normal", "1", "0.400", "mm", "1.000", "0.400", "∞", "64.0"]


def test_a_narrow_terminal_loses_no_figure(evaluate, monkeypatch):
    def figures(text):
        return sorted(re.findall(r"\d+\.\d+", text))

    wide = evaluate().stdout
    monkeypatch.setattr(terminal, "_WIDTH_IN_A_FILE", 70)
    narrow = evaluate().stdout
    assert max(map(len, narrow.splitlines())) <= 70 < max(map(len, wide.splitlines()))
    assert figures(narrow) == figures(wide)


def test_json_is_all_that_is_printed_even_beside_a_pdf(evaluate, tmp_path, pages_of):
    run = evaluate("--json", "--pdf", tmp_path / "report.pdf", "--lab", "Example Laboratory")
    assert json.loads(run.stdout)["outputs"]["L"]["gum"]["u"] == pytest.approx(0.5)
    assert "Example Laboratory" in pages_of((tmp_path / "report.pdf").read_bytes())[0]


def test_the_working_is_shown_on_request(evaluate):
    assert "0.3² + 0.4²" not in evaluate().stdout
    assert "0.3² + 0.4²" in evaluate("--working").stdout


def test_a_faulty_budget_exits_with_2_and_names_the_place(evaluate):
    faulty = {**BUDGET, "model": ["L = a + c"]}
    text, as_json = evaluate(budget=faulty), evaluate("--json", budget=faulty)
    assert (text.exit_code, as_json.exit_code, text.stdout) == (2, 2, "")
    assert "model.0" in text.stderr
    assert json.loads(as_json.stdout)["errors"][0]["path"] == "model.0"


def test_a_missing_file_is_an_error_of_the_same_shape(tmp_path):
    run = CliRunner().invoke(main, ["evaluate", str(tmp_path / "absent.yaml"), "--json"])
    assert run.exit_code == 2
    assert "cannot be read" in json.loads(run.stdout)["errors"][0]["message"]


def test_a_report_goes_neither_over_the_budget_nor_into_a_missing_folder(evaluate, tmp_path):
    assert "would overwrite" in evaluate("--pdf", tmp_path / "budget.yaml").stderr
    assert "does not exist" in evaluate("--pdf", tmp_path / "absent" / "report.pdf").stderr


def test_one_of_several_budgets_is_chosen_openly(evaluate):
    both = [BUDGET, {**BUDGET, "model": ["L = b - a"]}]
    assert "holds 2 budgets" in evaluate(budget=both).stderr
    assert "L = (10.0 ± 1.0) mm" in evaluate("--budget", 2, budget=both).stdout
    assert evaluate("--budget", 3, budget=both).exit_code == 2


def test_one_point_is_shown_in_full(evaluate):
    budget = {**BUDGET, "points": [{"a": 1}, {"a": 2}]}
    assert "L = (22.0 ± 1.0) mm" in evaluate("--point", 2, budget=budget).stdout
    assert evaluate("--point", 3, budget=budget).exit_code == 2


def test_without_a_pdf_the_heavy_libraries_stay_unloaded():
    script = (
        "import sys; from labunc.cli import main; main(['evaluate', '-'], standalone_mode=False);"
        "sys.exit(', '.join({'django', 'matplotlib', 'weasyprint', 'scipy.stats'} & set(sys.modules)) or 0)"
    )
    run = subprocess.run([sys.executable, "-c", script], input=json.dumps(BUDGET), capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    assert STATEMENT in run.stdout
