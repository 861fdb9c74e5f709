"""Drafting a procedure on its pages."""

import math
import re
from io import BytesIO

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from lxml import html
from pypdf import PdfReader

from engine import library
from labunc.audit.models import Entry
from labunc.budgets import services as budgets
from labunc.calibrations.models import Procedure, ProcedureDraft
from labunc.calibrations.procedures import drafting
from labunc.calibrations.procedures.builder.faults import doubts_of, faults_of, part_url
from labunc.calibrations.procedures.builder.trying import Trial
from labunc.calibrations.procedures.kinds import KIND_KEYS
from labunc.calibrations.procedures.parts import Part
from labunc.calibrations.procedures.slots import slots_of
from tests.fixtures.calibrations import gauge_budget
from tests.fixtures.forms import form_at, forms_of
from tests.fixtures.records import RECORDS

pytestmark = pytest.mark.once


@pytest.fixture
def client(lab, client_for, reviewer):
    return client_for(reviewer)


def text_of(answer):
    return " ".join(html.fromstring(answer.text).xpath("string(//main)").split())


def edit(client, draft, path, changes, **query):
    """Sends a part's form with these changes, and returns the answer."""
    answer = form_at(client, part_url(draft, tuple(path.split("/")) if path else (), **query)).send(client, changes)
    draft.refresh_from_db()
    return answer


def press(client, page, route, draft):
    """Presses the lone button of a page that is sent to this route."""
    [form] = [each for each in forms_of(client.get(page)) if each.action.startswith(reverse(route, args=[draft.pk]))]
    return form.send(client, follow=True)


@pytest.mark.parametrize("name", RECORDS)
def test_every_part_of_a_library_procedure_opens_and_saves_unchanged(client, reviewer, name, monkeypatch):
    draft = drafting.start_draft(reviewer, library.document(name), code="CP-1")
    assert draft.document == library.document(name)
    assert {fault.field for fault in faults_of(draft)} == {"part-standard"}
    page, before, entries = text_of(client.get(draft.get_absolute_url())), draft.document_text, Entry.objects.count()
    # Checking the same document again for each of its parts would take minutes.
    monkeypatch.setattr("labunc.calibrations.procedures.builder.views.faults_of", lambda _: [])
    for part in Part(draft.document).walk():
        assert part.label in page
        assert edit(client, draft, "/".join(part.path), {}).status_code == 302, part.path
        assert draft.document_text == before, part.path
    assert Entry.objects.count() == entries


def two_tests():
    return {
        "title": "Gauges",
        "method": "By comparison.",
        "parameters": {"limit": {"unit": "bar", "default": "0.05"}},
        "tests": {
            "first": {
                "title": "Rising",
                "rows": [{"p": "1"}, {"p": "2"}],
                "columns": {
                    "p": {"set": "number", "role": "nominal", "unit": "bar"},
                    "M": {"read": "2", "unit": "bar"},
                    "d": {"formula": "mean(M) - p", "label": "Deviation", "unit": "bar", "limits": "=limit"},
                },
            },
            "second": {"figures": {"worst": {"formula": "max(first.d)", "unit": "bar"}}},
        },
    }


@pytest.fixture
def draft(lab, technician):
    return drafting.start_draft(technician, two_tests(), code="CP-2")


def column(draft, name):
    return draft.document["tests"]["first"]["columns"][name]


def test_every_key_of_the_schema_can_be_typed_and_emptied(client, reviewer):
    """A key that is added to the schema later is held to this too."""
    document = library.document("resistance-thermometer")
    document["budgets"]["points"] |= {"intermediates": {"w": {}}, "curves": {"c": {}}, "correlations": [{}]}
    root = Part(drafting.start_draft(reviewer, document).document)
    for part in {each.sort.key: each for each in root.walk()}.values():
        typed = {slot.path[len(part.path)] for slot in slots_of(part)}
        said_otherwise = {*part.sort.holds, "format", "check", KIND_KEYS.get(part.sort.key)}
        assert part.sort.schema.model_fields.keys() - said_otherwise <= typed, part.path
        for slot in slots_of(part):
            other = next((key for key in slot.choices if key != slot.text), "x")
            text = {"flag": "" if slot.text else "yes", "lines": "a\nb", "yaml": "a: 1"}.get(slot.shape, other)
            slot.put(text)
            assert slot.text == text, slot.path
            slot.put("")
            assert slot.value in (None, False), slot.path


def test_all_faults_show_at_once_and_each_leads_to_its_field(client, draft):
    edit(client, draft, "tests/first/columns/d", {"formula": "mean(N) - p"})
    edit(client, draft, "tests/second/figures/worst", {"digits": "many"})
    edit(client, draft, "tests/first", {"rows.0": ["1", "1,000"]})
    page = html.fromstring(client.get(draft.get_absolute_url()).text)
    links = {each.text: each.get("href") for each in page.xpath("//*[contains(@class, 'findings')]//a")}
    assert links.keys() == {
        "Test “Rising”, column “Deviation”: Formula",
        "Test “second”, figure “worst”: Significant digits",
        "Test “Rising”: Planned rows",
    }
    for address in links.values():
        address, _, field = address.partition("#")
        assert html.fromstring(client.get(address).text).xpath(f"//*[@id='{field}']/../*[@class='field-error']")
    assert column(draft, "d")["formula"] == "mean(N) - p"
    assert "It was not approved" in press(client, draft.get_absolute_url(), "calibrations:approve-draft", draft).text
    assert not Procedure.objects.exists()


def test_a_refused_form_keeps_what_was_typed(client, draft):
    answer = edit(client, draft, "tests/first/columns", {"part-name": "M", "formula": "p * 2"}, kind="formula")
    assert answer.status_code == 400 and "This name is taken" in answer.text
    assert forms_of(answer)[-1].values["formula"] == ["p * 2"]
    assert list(draft.document["tests"]["first"]["columns"]) == ["p", "M", "d"]


def test_a_column_is_added_at_its_place_changes_its_kind_and_is_removed(client, draft):
    edit(client, draft, "tests/first/columns", {"label": "Range of item", "set": "text", "part-after": ""}, kind="set")
    assert list(draft.document["tests"]["first"]["columns"]) == ["range_of_item", "p", "M", "d"]
    edit(client, draft, "tests/first/columns/d", {"part-kind": "check"})
    assert column(draft, "d") == {"label": "Deviation", "check": True}
    press(client, part_url(draft, ("tests", "first", "columns", "p")), "calibrations:remove-draft-part", draft)
    draft.refresh_from_db()
    assert list(draft.document["tests"]["first"]["columns"]) == ["range_of_item", "M", "d"]
    assert [fault.words for fault in faults_of(draft) if fault.part.name == "first"] == []


def test_an_unknown_key_is_shown_until_it_is_emptied(client, technician):
    document = two_tests()
    document["tests"]["first"]["columns"]["d"]["limit"] = {"low": 1}
    draft = drafting.start_draft(technician, document, code="CP-2")
    [fault] = faults_of(draft)
    assert form_at(client, fault.url.partition("#")[0]).values["limit"] == ["low: 1"]
    edit(client, draft, "tests/first/columns/d", {"limit": ""})
    assert faults_of(draft) == []


def test_a_second_tab_overwrites_nothing_and_approves_only_what_it_saw(client, draft):
    stale = form_at(client, part_url(draft, ("tests", "first", "columns", "d")))
    [approval] = [each for each in forms_of(client.get(draft.get_absolute_url())) if "approve" in each.action]
    edit(client, draft, "tests/first/columns/d", {"limits": "±0.01"})
    assert "Someone has changed this" in stale.send(client, {"label": "Error"}).text
    assert "Someone has changed this" in approval.send(client, follow=True).text
    draft.refresh_from_db()
    assert (column(draft, "d")["limits"], draft.approved_as) == ("±0.01", None)
    entry = Entry.objects.latest("id")
    assert "Test “Rising”, column “Deviation”: Limits" in entry.text and "=limit" in entry.text


def test_a_technician_drafts_and_only_a_reviewer_approves(client, client_for, draft, technician, viewer):
    with pytest.raises(PermissionDenied):
        drafting.start_draft(viewer, {})
    with pytest.raises(PermissionDenied):
        drafting.approve_draft(technician, draft)
    assert "?at=" not in client_for(viewer).get(draft.get_absolute_url()).text
    left_open = form_at(client, part_url(draft, ()))
    press(client, draft.get_absolute_url(), "calibrations:approve-draft", draft)
    procedure = Procedure.objects.get(code="CP-2")
    assert client.get(draft.get_absolute_url()).url == procedure.get_absolute_url()
    assert "has been approved as CP-2 version 1" in left_open.send(client, {"title": "Other"}).text


def test_a_discarded_draft_stays_in_the_audit_trail(client, draft):
    press(client, draft.get_absolute_url(), "calibrations:discard-draft", draft)
    assert not ProcedureDraft.objects.exists()
    assert "max(first.d)" in Entry.objects.get(action="removed").text


def test_it_is_tried_on_sample_readings(client, draft):
    address = reverse("calibrations:try-draft", args=[draft.pk])
    form = form_at(client, address)
    assert form.values["tests.first.0"] == ["1", "2", ""]
    answer = form.send(client, {"tests.first.1": ["1.01", "2.07"], "tests.first.2": ["1.03", "2.0x"]}, follow=True)
    assert "Rising, row 2, M: " in text_of(answer) and "2.0x" in answer.text
    answer = form_at(client, address).send(client, {"tests.first.2": ["1.03", "2.09"]}, follow=True)
    assert re.search(r"1 1 1\.01 1\.03 0\.020* ±0\.050* Pass 2 2 2\.07 2\.09 0\.080* ±0\.050* Fail", cells_of(answer))
    assert "Statement of conformity" in client.get(reverse("certificates:sample-text", args=[draft.pk])).text
    pdf = PdfReader(BytesIO(client.get(reverse("certificates:sample", args=[draft.pk])).getvalue()))
    assert "procedure CP-2, version 1" in "".join(page.extract_text() for page in pdf.pages)


def cells_of(answer):
    return " ".join(" ".join(html.fromstring(answer.text).xpath("//*[@id='results']//td//text()")).split())


@pytest.fixture
def budget(technician, reference_gauge):
    return budgets.create(technician, gauge_budget(reference_gauge.pk))


def attach(client, draft, budget, **changes):
    form_at(client, reverse("calibrations:attach-budget", args=[draft.pk])).send(
        client, {"budget": budget.pk} | changes
    )
    draft.refresh_from_db()


def test_an_attached_budget_draws_on_a_role_and_is_fed_by_columns(client, draft, budget, reference_gauge):
    attach(client, draft, budget)
    assert draft.standards == {"reference_gauge": reference_gauge.pk}
    edit(
        client,
        draft,
        "tests/first/columns",
        {"part-name": "E", "result": "E", "role": "error", "unit": "bar"},
        kind="result",
    )
    assert [each.part.name for each in doubts_of(draft)] == ["p_ind", "p_ref"]
    edit(client, draft, "budgets/E", {"inputs.p_ind.value": "=M", "inputs.p_ref.value": "=p"})
    edit(client, draft, "budgets/E/inputs/p_ref/sources", {"name": "Head", "half_width": "=p / 100"})
    assert faults_of(draft) == doubts_of(draft) == []
    draft.sample = {"tests": {"first": [{"p": "10", "M": ["10.01", "10.03"]}]}}
    result = Trial(draft).calibrated.tables[0].rows[0].cells["E"].result.outcome
    # The reference reads 0.004 bar high, with u = 0.001 bar.
    assert result.evaluated.value == pytest.approx(0.024)
    assert result.u == pytest.approx(math.hypot(0.01, 0.01 / math.sqrt(12), 0.001, 0.1 / math.sqrt(3)))


def test_a_second_budget_brings_its_test_and_takes_no_column_from_the_first(client, draft, budget):
    attach(client, draft, budget, with_test="on")
    attach(client, draft, budget, with_test="on")
    tests = draft.document["tests"]
    assert [tests[name]["columns"]["result"]["budget"] for name in ("E", "E_2")] == ["E", "E_2"]
    assert len(draft.standards) == 1 and faults_of(draft) == doubts_of(draft) == []
    press(client, part_url(draft, ("budgets", "E")), "calibrations:remove-draft-part", draft)
    draft.refresh_from_db()
    assert {fault.part.path[1] for fault in faults_of(draft)} == {"E"}


def test_a_simple_procedure_opens_as_a_new_version_that_shows_its_changes(client, procedure):
    page = client.get(procedure.get_absolute_url())
    assert "Readings: those of the row" in text_of(page) and "Not accredited" in text_of(page)
    [start] = [each for each in forms_of(page) if "supersedes" in each.action]
    start.send(client)
    draft, changes = ProcedureDraft.objects.get(), "//*[@id='changes']//tbody/tr"
    address = reverse("calibrations:draft-changes", args=[draft.pk])
    assert faults_of(draft) == [] and "Nothing has changed" in client.get(address).text
    edit(client, draft, "tests/main/columns/p_ind", {"read": "5"})
    edit(
        client,
        draft,
        "tests/main/columns",
        {"part-name": "s", "formula": "stdev(p_ind)", "unit": "bar"},
        kind="formula",
    )
    before = client.get(address)
    after = press(client, draft.get_absolute_url(), "calibrations:approve-draft", draft)
    for answer in (before, after):
        assert [[cell.text for cell in row] for row in html.fromstring(answer.text).xpath(changes)] == [
            ["Test “Results”, column “Indication”: Readings", "3", "5"],
            ["Test “Results”, column “s”", "Not there", "Name: s\nKind: Formula\nUnit: bar\nFormula: stdev(p_ind)"],
        ]
    assert Procedure.objects.get(retired_at=None).version == 2


def test_each_attached_budget_is_judged_by_its_own_tolerance(client, technician, reference_gauge):
    draft = drafting.start_draft(technician, {})
    for limit in ("0.05", "0.01"):
        outputs = {"E": {"unit": "bar", "tolerance": {"lower": f"-{limit}", "upper": limit}}}
        budget = budgets.create(technician, gauge_budget(reference_gauge.pk, outputs=outputs))
        attach(client, draft, budget, with_test="on")
    rows = [{"nominal": "10", "p_ind": ["10.01", "10.02", "10.03"]}]
    draft.sample = {"tests": {"E": rows, "E_2": rows}}
    assert [table.decision for table in Trial(draft).calibrated.tables] == ["pass", "fail"]
    edit(client, draft, "tests/E/columns/result", {"limits": ""})
    assert [each.words for each in doubts_of(draft)] == ["Test “Error of a pressure gauge”, column “Error”: Limits"]


def test_what_was_typed_for_a_part_that_is_gone_is_given_back(client, draft):
    path = ("tests", "first", "columns", "d")
    left_open = form_at(client, part_url(draft, path))
    edit(client, draft, "/".join(path), {"part-name": "deviation"})
    assert draft.document["tests"]["second"]["figures"]["worst"]["formula"] == "max(first.deviation)"
    assert "max(M) - p" in left_open.send(client, {"formula": "max(M) - p"}).text
    assert "renamed or removed" in client.get(part_url(draft, path), follow=True).text
