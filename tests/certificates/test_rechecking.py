"""Validation names the certificates whose DCC was sealed with a false SI value."""

from decimal import Decimal

import pytest
from click.testing import CliRunner

from engine import reference
from labunc.certificates.dcc import results
from labunc.certificates.dcc.certificate import dcc_xml
from labunc.certificates.dcc.units import Form, forms_of
from labunc.certificates.models import Files
from labunc.certificates.services import issuing
from labunc.cli import main
from labunc.work.turns import drain
from tests.certificates.test_dcc import SIGNATURE

pytestmark = pytest.mark.once

# What release 0.1.0 wrote.
FALSE_FORMS = {
    "ft·lb": [Form(r"\metre\kilogram", Decimal("0.138254954376")), Form("|ft·lb")],
    "cfm": [Form(r"\metre", Decimal("1e-17")), Form("|cfm")],
    "rps": [Form(r"\second\tothe{-1}", Decimal("6.28318530717959")), Form("|rps")],
    "C": [Form(r"\coulomb")],
}


@pytest.fixture
def issue(office, monkeypatch):
    """`issue(unit, forms)` issues a certificate in that unit, whose DCC is written with that function."""

    def issue_in(unit, forms):
        noise = [{"name": "Noise", "kind": "normal", "u": 0.01}]
        inputs = {name: {"value": 10, "unit": unit, "sources": noise} for name in ("p_ind", "p_ref")}
        budget = {"outputs": {"E": {"unit": unit}}, "inputs": inputs, "methods": ["gum"]}
        declared = {"temperature": "point"} if unit == "°F" else {}
        procedure = office.approve(f"CP-{Files.objects.count() + 2}", budget, **declared)
        calibration = office.submit(office.draft(procedure=procedure, other_standards=[office.standard]))
        with monkeypatch.context() as patch:
            patch.setattr(results, "forms_of", forms)
            dcc = dcc_xml(calibration.submissions.first().content, SIGNATURE)
            patch.setattr(issuing, "_files", lambda *args: Files(pdf=b"%PDF-1.7", dcc=dcc))
            return office.issue(calibration).number

    return issue_in


def as_released(unit, **options):
    return FALSE_FORMS.get(unit) or forms_of(unit, **options)


def test_validation_names_each_certificate_with_a_false_si_value(issue, monkeypatch, tmp_path, admin, client_for):
    false = [issue(unit, as_released) for unit in FALSE_FORMS]
    sound = [issue(unit, forms_of) for unit in ("ft·lb", "cfm", "°F")]
    cases = reference.load_cases()[:1]
    monkeypatch.setattr(reference, "load_cases", lambda: cases)
    monkeypatch.setattr(reference, "load_calibrations", list)
    monkeypatch.setenv("LABUNC_DATA_DIR", str(tmp_path))
    assert "Review" not in CliRunner().invoke(main, ["validate"]).stdout
    assert not any(tmp_path.iterdir())

    (tmp_path / "labunc.sqlite3").touch()
    run = CliRunner().invoke(main, ["validate"])
    page = client_for(admin).post("/validation/").url
    drain("long")
    assert run.exit_code == 0
    for text in (run.stdout, client_for(admin).get(page).text):
        assert [number for number in false + sound if number in text] == false
