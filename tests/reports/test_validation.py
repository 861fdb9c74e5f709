"""`labunc validate` and its pages, on a few of the cases: the engine's own tests run them all."""

import pytest
from click.testing import CliRunner
from django.db import IntegrityError, transaction

from engine import reference
from engine.distributions import Trapezoid
from engine.document.sources.bounded import Rectangular
from labunc.audit.models import Entry
from labunc.cli import main
from labunc.reports.models import Validation
from labunc.work.turns import drain

CASES = ("gum-h1-end-gauge", "nist-strd-norris", "refuse-dimensions")
CALIBRATIONS = [case for case in reference.load_calibrations() if case.name in ("calliper", "hygrometer-example")]


@pytest.fixture(autouse=True)
def few_cases(monkeypatch):
    cases = [case for case in reference.load_cases() if case.name in CASES]
    monkeypatch.setattr(reference, "load_cases", lambda: cases)
    monkeypatch.setattr(reference, "load_calibrations", list)
    return cases


@pytest.fixture
def broken_formula(monkeypatch):
    """A rectangular distribution's half-width is divided by 2, and not by √3."""
    monkeypatch.setattr(Rectangular, "shaped", lambda self, size, setting: (Trapezoid(size * 3**0.5 / 2, 1.0), ""))


def validate(*options):
    return CliRunner().invoke(main, ["validate", *map(str, options)])


def test_a_sound_installation_passes_and_the_report_can_be_filed(tmp_path, pages_of, few_cases):
    run = validate("--pdf", tmp_path / "report.pdf")
    assert run.exit_code == 0
    assert "All 3 reference cases hold" in run.stdout
    text = " ".join(pages_of((tmp_path / "report.pdf").read_bytes()))
    for wanted in ("Passed.", "Published", "Computed", "NumPy", "Linux", "Signature"):
        assert wanted in text
    assert all(case.origin[:30] in text for case in few_cases)


def test_it_runs_the_library_and_says_where_each_figure_comes_from(monkeypatch):
    monkeypatch.setattr(reference, "load_calibrations", lambda: CALIBRATIONS)
    run = validate("--verbose")
    assert "All 5 reference cases hold" in run.stdout
    lines = [" ".join(line.split()) for line in run.stdout.splitlines()]
    assert any(line.startswith("outside, row 1, E, k Recalled 1.83") for line in lines)
    assert any(line.startswith("error, row 3, E, U Computed") for line in lines)


def test_a_broken_formula_fails_it(broken_formula, tmp_path, pages_of):
    run = validate("--pdf", tmp_path / "report.pdf")
    assert run.exit_code == 1
    assert "gum-h1-end-gauge" in run.stdout
    assert "nist-strd-norris" not in run.stdout
    assert "Failed. 1 of 3 reference cases miss." in pages_of((tmp_path / "report.pdf").read_bytes())[0]


def test_a_case_that_crashes_is_a_miss(monkeypatch):
    monkeypatch.setattr(reference, "evaluate", lambda *args, **options: 1 / 0)
    run = validate()
    assert run.exit_code == 1
    assert "ZeroDivisionError" in run.stdout


def test_an_installation_that_has_lost_its_cases_fails(few_cases):
    few_cases.clear()
    assert validate().exit_code == 1


def test_an_administrator_runs_it_on_a_worker_and_anyone_reads_it(admin, viewer, lab, client_for, pages_of):
    assert "Validate this version" in client_for(admin).get("/").text
    page = client_for(admin).post("/validation/").url
    assert client_for(admin).post("/validation/").url == page
    reader = client_for(viewer)
    assert "<progress" in reader.get(page).text
    assert reader.get(f"{page}report.pdf").status_code == 404
    drain("long")
    assert reader.get(page, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert "All 3 reference cases hold" in reader.get(page).text
    assert lab.name in pages_of(reader.get(f"{page}report.pdf").getvalue())[0]
    assert "Validate this version" not in client_for(admin).get("/").text
    assert "Passed" in client_for(admin).get("/validation/").text
    assert {entry.action for entry in Entry.objects.filter(object_type="reports.validation")} == {"started", "finished"}
    with pytest.raises(IntegrityError), transaction.atomic():
        Validation.objects.update(holds=False)


def test_only_an_administrator_starts_it(reviewer, client_for):
    assert client_for(reviewer).post("/validation/").status_code == 403
    assert not Validation.objects.exists()
