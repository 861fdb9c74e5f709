"""Adopting an entry of the library, and following it through later releases."""

import os

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from lxml import etree

from engine import library
from labunc.calibrations.library import services
from labunc.calibrations.library.entries import Entry
from labunc.calibrations.library.forms import AdoptForm
from labunc.calibrations.models import Adoption, Procedure, ProcedureDraft, ScopeLine
from labunc.calibrations.procedures import drafting
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.scope import services as scope
from labunc.calibrations.work.describing import content_of
from labunc.certificates.services import issuing
from labunc.core.errors import Refused
from labunc.equipment.models import Standard
from tests.fixtures.forms import forms_of
from tests.fixtures.records import as_typed

pytestmark = pytest.mark.django_db

GAUGE = "pressure-gauge"
VOLTS = [{"name": "Voltage", "unit": "V", "states": "none", "low": "0", "high": "10", "U": "1 mV", "k": "2"}]


@pytest.fixture
def adopt_gauge(lab, reviewer, reference_gauge):
    def adopt(actor=reviewer, **answers):
        return services.adopt(actor, GAUGE, **{"code": "CP-07", "standards": {"reference": reference_gauge}} | answers)

    return adopt


@pytest.fixture
def release(monkeypatch):
    """`release(k)` makes the library that of a later release, whose gauge has another coverage factor."""
    original = library.document

    def release(k):
        def document(name):
            found = original(name)
            found["budgets"]["error"]["coverage"] = {"k": k}
            return found

        monkeypatch.setattr(library, "document", lambda name: document(name) if name == GAUGE else original(name))

    return release


@pytest.mark.once
@pytest.mark.parametrize("name", library.names())
def test_each_example_becomes_a_signed_certificate(name, lab, reviewer, password, make_standard, fill_in, submit):
    example, own = library.example(name), Entry(name).own_parameters
    typed = as_typed(example.get("parameters", {}))
    adoption = services.adopt(
        reviewer,
        name,
        code="CP-01",
        standards={role: make_standard(role, given["ranges"]) for role, given in example["standards"].items()},
        parameters={key: text for key, text in typed.items() if key in own},
        approve=True,
    )
    rest = {key: text for key, text in typed.items() if key not in own}
    calibration = submit(fill_in(adoption.draft.approved_as, example, parameters=rest))
    assert calibration.status == "submitted", calibration.comment
    reviewed = calibration.submissions.get().hash
    files = issuing.issue(reviewer, calibration, content_hash=reviewed, password=password).files
    assert bytes(files.pdf).startswith(b"%PDF") and b"/ByteRange" in bytes(files.pdf)
    parser = etree.XMLParser(no_network=True, resolve_entities=False)
    dcc = etree.fromstring(bytes(files.dcc), parser)
    assert dcc.xpath("//*[local-name()='valueExpandedMUXMLList' or local-name()='valueExpandedMU']")
    if schema := os.environ.get("LABUNC_DCC_SCHEMA"):
        etree.XMLSchema(etree.parse(schema, parser)).assertValid(dcc)


def test_the_answers_end_in_an_ordinary_draft(adopt_gauge, technician, reviewer, reference_gauge, client_for):
    scope.add_line(reviewer, quantity="Pressure", unit="kPa", low="0", high="2000", cmc="0.1")
    draft = adopt_gauge(technician, parameters={"head": "0.5 mbar"}, scope={"error.E": "Pressure"}).draft
    assert not Procedure.objects.exists()
    client = client_for(reviewer)
    forms = forms_of(client.get(draft.get_absolute_url()))
    approval = next(form for form in forms if form.action.endswith("/approve/"))
    client.post(approval.action, approval.values)
    procedure = Procedure.objects.get(code="CP-07")
    assert (design_of(procedure).parameters["head"].default, procedure.quantities) == ("0.5 mbar", ["Pressure"])
    assert procedure.standards.get().standard == reference_gauge


def test_every_wrong_answer_is_named_at_once(adopt_gauge, procedure, reviewer, make_standard):
    scope.add_line(reviewer, quantity="Voltage", unit="V", low="0", high="10", cmc="0.1")
    with pytest.raises(Refused) as refusal:
        adopt_gauge(
            code=procedure.code.lower(),
            standards={"reference": make_standard("V-1", VOLTS)},
            parameters={"head": "0.5", "reference_drift": "3 kg", "span": "10"},
            scope={"error.E": "Voltage", "error.h": "Voltage"},
        )
    assert {each.path for each in refusal.value.errors} == {
        *("code", "standards.reference", "scope.error.E", "scope.error.h"),
        *("parameters.head", "parameters.reference_drift", "parameters.span"),
    }
    assert not ProcedureDraft.objects.exists()


def test_a_cmc_that_cannot_be_compared_with_its_result_is_refused(lab, reviewer, make_standard):
    name = "resistance-thermometer"
    scope.add_line(reviewer, quantity="Temperature", unit="°C", low="-50", high="400", cmc="0.02 K")
    standards = {role: make_standard(role, own["ranges"]) for role, own in library.example(name)["standards"].items()}
    with pytest.raises(Refused) as refusal:
        services.adopt(reviewer, name, code="T", standards=standards, scope={"points.R_item": "Temperature"})
    assert [each.path for each in refusal.value.errors] == ["scope.points.R_item"]


def test_only_a_reviewer_approves(adopt_gauge, technician, viewer):
    for actor, approve in ((technician, True), (viewer, False)):
        with pytest.raises(PermissionDenied):
            adopt_gauge(actor, approve=approve)


def test_the_form_offers_what_has_the_right_kind_of_unit(reference_gauge, make_standard, reviewer, lab):
    make_standard("V-1", VOLTS)
    make_standard("NEW", [])
    for quantity, unit in (("Voltage", "V"), ("Pressure", "psi")):
        scope.add_line(reviewer, quantity=quantity, unit=unit, low="0", high="10", cmc="0.1")
    fields = AdoptForm(None, Entry(GAUGE), None).fields
    assert list(fields["standards.reference"].queryset) == [reference_gauge]
    assert [key for key, _ in fields["scope.error.E"].choices] == ["", "Pressure"]


def test_a_term_left_empty_is_named_beforehand_as_the_reviewer_sees_it(from_library):
    result = content_of(from_library(GAUGE))["tables"][0].rows[1].cells["E"].result
    assert "“Drift of the reference”" in Entry(GAUGE).if_left_empty("reference_drift")
    assert any("Drift of the reference" in each for each in result.not_included)


def test_a_standard_is_entered_with_its_certificate_or_not_at_all(lab, technician, client_for):
    client = client_for(technician)
    page = client.get(reverse("calibrations:adopt", args=[GAUGE]))
    dialog = page.text.partition('id="certificate-form"')[2]
    assert reverse("calibrations:adopt-standard") in dialog and reverse("calibrations:adopt-line") not in page.text
    typed = {"standard-code": "P-1", "standard-name": "Gauge", "like": "bar", "issuer": "Institute", "number": "1"}
    typed |= {"calibrated_on": "2026-01-05", "due_on": "2099-01-05", "range": "0", "range-0-given_as": "formula"}
    typed |= {f"range-0-{key}": text for key, text in VOLTS[0].items()}
    refused = client.post(reverse("calibrations:adopt-standard"), typed)
    assert "needs a unit like bar" in refused.text and 'value="P-1"' in refused.text and not Standard.objects.exists()
    saved = client.post(reverse("calibrations:adopt-standard"), typed | {"range-0-unit": "kPa", "range-0-U": "0.1"})
    assert f'data-entered-value="{Standard.objects.get().pk}"' in saved.text


def test_a_line_of_the_scope_must_suit_its_result(lab, reviewer, client_for):
    fields = {"quantity": "Pressure", "unit": "V", "low": "0", "high": "20", "form": "constant", "cmc": "0.1"}
    typed = {f"line-{key}": text for key, text in fields.items()} | {"like": "bar"}
    client, url = client_for(reviewer), reverse("calibrations:adopt-line")
    assert client.post(url, typed).status_code == 400 and not ScopeLine.objects.exists()
    assert 'data-entered-value="Pressure"' in client.post(url, typed | {"line-unit": "bar"}).text


def test_a_changed_entry_is_shown_and_changes_nothing(adopt_gauge, release, reviewer, client_for):
    adoption, client = adopt_gauge(parameters={"head": "0.5 mbar"}, approve=True), client_for(reviewer)
    own = drafting.start_version(reviewer, adoption.draft.approved_as)
    drafting.save_draft(reviewer, own, own.document | {"title": "Our gauges"})
    procedure = drafting.approve_draft(reviewer, own)
    link, stored = f'href="{adoption.get_absolute_url()}"', procedure.document_text
    assert link not in client.get("/").text and services.changes_since(adoption) == []

    release("3")
    assert link in client.get("/").text and link in client.get(procedure.get_absolute_url()).text
    assert [(each.before, each.after) for each in services.changes_since(adoption)] == [("2", "3")]
    assert Procedure.objects.get(retired_at=None).document_text == stored
    client.post(adoption.get_absolute_url())
    assert link not in client.get("/").text
    release("4")
    assert link in client.get("/").text

    form = forms_of(client.get(reverse("calibrations:adopt", args=[GAUGE], query={"supersedes": procedure.pk})))
    again = next(each for each in form if "parameters.head" in each.values)
    client.post(again.action, again.values)
    newer = design_of(drafting.approve_draft(reviewer, Adoption.objects.first().draft))
    assert (newer.parameters["head"].default, newer.budgets["error"].document["coverage"]) == ("0.5 mbar", {"k": "4"})
    assert "Changed in the library" not in client.get("/").text


def test_the_library_shows_each_entry_with_a_sample(lab, viewer, client_for, pages_of):
    client = client_for(viewer)
    listed = client.get(reverse("calibrations:library")).text
    assert all(reverse("certificates:library-sample", args=[name]) in listed for name in library.names())
    assert "EURAMET cg-18" in listed and "/adopt/" not in listed
    text = " ".join(pages_of(client.get(reverse("certificates:library-sample", args=["balance"])).getvalue()))
    assert "Eccentricity" in text and "made up" in text
    assert client.get(reverse("certificates:library-sample", args=["unknown"])).status_code == 404


def test_adopting_by_the_api(lab, reference_gauge, technician, reviewer, api_for):
    def post(user, **more):
        body = {"entry": GAUGE, "code": "CP-07", "standards": {"reference": reference_gauge.pk}} | more
        return api_for(user).post("/api/v1/adoptions/", body, content_type="application/json")

    lims = api_for(technician)
    assert [each["name"] for each in lims.get("/api/v1/library/").json()["results"]] == library.names()
    entry = lims.get(f"/api/v1/library/{GAUGE}/").json()
    assert (entry["standards"], entry["results"], "head" in entry["parameters"]) == (["reference"], ["error.E"], True)
    assert post(technician, entry="gauge").json()["errors"][0]["path"] == "entry"
    assert post(technician, approve=True).status_code == 403
    assert post(technician).json()["procedure"] is None
    assert post(reviewer, approve=True).json()["procedure"] == Procedure.objects.get().pk


def test_a_role_is_a_set_of_pieces_if_it_is_looked_up_at_a_load():
    assert [Entry("gauge-blocks").is_set(role) for role in ("blocks", "comparator")] == [True, False]
    assert Entry("weights").is_set("weights") and not Entry("pressure-gauge").is_set("reference")
