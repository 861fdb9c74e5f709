"""Procedures with several tests, through the services and the API."""

import pytest

from engine import library
from labunc.audit.models import Entry
from labunc.calibrations.models import Calibration, Status
from labunc.calibrations.procedures import services as procedures
from labunc.calibrations.scope import services as scope
from labunc.calibrations.work.checklist import missing
from labunc.calibrations.work.consequences import consequences
from labunc.calibrations.work.describing import content_of
from labunc.calibrations.work.services import drafts, issuing, readings
from labunc.calibrations.work.sheet import Sheet
from labunc.core.errors import Refused
from tests.engine.procedure.small import VOLTS, meter
from tests.fixtures.records import RECORDS

pytestmark = pytest.mark.once

QUICK = {"methods": ["gum", "monte_carlo"], "monte_carlo": {"trials": 2000, "seed": 1}}


def document():
    """An inspection, and errors at half and at all of `top`, whose U is 0.002 V."""
    found = meter({"E": {"limits": "=tolerance"}}, title="Meters", method="By comparison.")
    found["budgets"]["dc"] |= QUICK
    found["parameters"] = {"top": {"unit": "V"}, "tolerance": {"type": "tolerance", "default": "±0.01"}}
    look = {"rows": [{"what": "Case"}], "columns": {"what": {"set": "text"}, "ok": {"check": True}}, "optional": True}
    errors = found["tests"]["dc"] | {"rows": [{"nominal": "=top * list(0.5, 1)"}]}
    return found | {"tests": {"look": look, "dc": errors}}


@pytest.fixture
def procedure(approve_document):
    return approve_document(document(), {"source": VOLTS})


@pytest.fixture
def draft(procedure, technician, item):
    calibration = drafts.create(technician, procedure, item, parameters={"top": "10"})
    points = [{"test": "dc", "nominal": each, "as_found": [f"{each}.004"]} for each in ("5", "10")]
    readings.enter(technician, calibration, [{"test": "look", "as_found": ["pass"]}, *points])
    return calibration


def nominals(calibration):
    return [point.nominal for point in calibration.points.filter(test="dc")]


def test_rows_follow_the_parameters_until_someone_types_in_them(procedure, technician, item):
    calibration = drafts.create(technician, procedure, item)
    assert nominals(calibration) == [] and missing(Sheet(calibration))[0].path == "parameters.top"
    for top, planned in (("10", ["5", "10"]), ("2000 mV", ["1", "2"])):
        drafts.update(technician, calibration, parameters={"top": top})
        assert nominals(calibration) == planned
    first = calibration.points.filter(test="dc").first()
    readings.type_cells(technician, calibration, [readings.Cell(first.pk, "as_found", "x", 0, "1.001")])
    drafts.update(technician, calibration, parameters={"top": "4"})
    assert nominals(calibration) == ["1", "2"]


@pytest.mark.parametrize(
    ("details", "path"),
    [
        ({"parameters": {"top": "3 kg"}}, "parameters.top"),
        ({"parameters": {"tp": "3"}}, "parameters.tp"),
        ({"parameters": {"tolerance": "±3 kg"}}, "tolerance"),
        ({"test_stages": {"dc": "sometimes"}}, "test_stages.dc"),
        ({"substitutes": {"other": None}}, "substitutes.other"),
    ],
)
def test_faulty_details_are_refused_by_name_and_change_nothing(draft, technician, details, path):
    with pytest.raises(Refused) as refusal:
        drafts.update(technician, draft, **details)
    assert [error.path for error in refusal.value.errors] == [path]
    assert Calibration.objects.get().parameters == {"top": "10"}


def test_points_with_no_nominal_value_replace_the_planned_ones(draft, technician):
    readings.enter(technician, draft, [{"test": "look", "as_found": None}])
    readings.enter(technician, draft, [{"test": "look", "as_found": [each]} for each in ("pass", "fail")])
    assert [point.as_found["ok"] for point in draft.points.filter(test="look")] == [["pass"], ["fail"]]
    with pytest.raises(Refused, match="There are 2 points"):
        readings.enter(technician, draft, [{"test": "look", "as_found": ["pass"]}])


def test_a_failed_check_fails_the_calibration(draft, technician, submit):
    readings.enter(technician, draft, [{"test": "look", "as_found": ["fail", "Cracked"]}])
    assert (submit(draft).status, draft.decision) == (Status.SUBMITTED, "fail")
    look, errors = content_of(draft)["tables"]
    assert (look.rows[0].cells["ok"].texts, errors.decision) == (["fail", "Cracked"], "pass")


def test_each_test_has_its_own_stages(draft, technician, submit):
    readings.enter(
        technician, draft, [{"test": "dc", "as_found": ["5.02"], "as_left": ["5"]}, {"test": "dc", "as_left": ["10"]}]
    )
    assert (draft.test_stages, missing(Sheet(draft))[0].path) == ({"dc": "both"}, "adjustment")
    drafts.update(technician, draft, adjustment="The gain was adjusted.")
    tables = content_of(submit(draft))["tables"]
    assert [(table.test, table.stage, table.decision) for table in tables] == [
        ("look", "as_found", "pass"),
        ("dc", "as_found", "fail"),
        ("dc", "as_left", "pass"),
    ]
    assert draft.decision == "pass"


def test_leaving_out_a_test_that_is_not_optional_must_be_explained(draft, technician):
    drafts.update(technician, draft, test_stages={"look": "not_done"})
    assert missing(Sheet(draft)) == []
    drafts.update(technician, draft, test_stages={"look": "", "dc": "not_done"})
    assert [problem.path for problem in missing(Sheet(draft))] == ["deviations"]


def test_a_rows_own_standard_gives_its_figures_and_is_listed(draft, technician, make_standard):
    spare = make_standard("SPARE", [VOLTS["ranges"][0] | {"U": "0.004"}])
    readings.enter(technician, draft, [{"test": "dc"}, {"test": "dc", "standards": {"source": spare.pk}}])
    content = content_of(draft)
    assert [row.cells["E"].result.outcome.U for row in content["tables"][1].rows] == ["0.0020", "0.0040"]
    assert [facts["code"] for facts in content["standards"]] == ["CP-10-source", "SPARE"]


def test_an_amendment_starts_with_everything_and_keeps_its_evaluations(draft, technician, submit, mark_issued):
    drafts.update(technician, draft, tolerance="±0.02", test_stages={"look": "not_done"})
    amendment = issuing.start_amendment(technician, mark_issued(submit(draft)), "A new address.")
    assert content_of(amendment)["tables"] == content_of(draft)["tables"]
    assert content_of(amendment)["amends"]["differences"] == []


def test_a_cmc_that_is_raised_after_submission_blocks_signing(approve_document, reviewer, technician, item, submit):
    line = scope.add_line(reviewer, quantity="DC", unit="V", low="0", high="20", cmc="1 mV")
    scoped = document()
    scoped["tests"]["dc"]["columns"]["E"]["scope"] = "DC"
    calibration = drafts.create(technician, approve_document(scoped, {"source": VOLTS}), item, parameters={"top": "2"})
    readings.enter(technician, calibration, [{"test": "dc", "as_found": [each]} for each in "12"])
    assert issuing.issue_blocks(submit(calibration)) == []
    scope.update_line(reviewer, line, cmc="3 mV")
    assert "The CMC at point 1 of “dc”" in issuing.issue_blocks(calibration)[0]
    with pytest.raises(Refused, match="CP-10"):
        scope.update_line(reviewer, line, quantity="Other")


def test_approval_needs_a_sound_document_and_a_standard_for_each_role(lab, reviewer):
    with pytest.raises(Refused, match=r"standards\.source: Choose"):
        procedures.approve_document(reviewer, document(), code="CP-11", standards={})
    faulty = document()
    faulty["tests"]["dc"]["columns"]["x"]["unit"] = "kg"
    with pytest.raises(Refused, match="dimensions disagree"):
        procedures.approve_document(reviewer, faulty, code="CP-11", standards={})


def test_a_lims_posts_all_tests_at_once_and_gets_their_tables(approve_document, api_for, technician, item):
    given = RECORDS["balance"]
    approve_document(library.document("balance"), given["standards"])
    points = [
        {"test": test, "settings": {k: v for k, v in row.items() if k != "I"}, "as_found": {"I": row["I"]}}
        for test, rows in given["tests"].items()
        for row in rows
    ]
    body = {"procedure": "CP-10", "item": item.pk, "points": points} | {
        k: given[k] for k in ("parameters", "conditions")
    }
    api = api_for(technician)
    found = api.post("/api/v1/calibrations/", body, "application/json").json()
    assert found["missing"] == []
    # EURAMET cg-18, H1: s = 0.000114 g, and at 220 g an error of 0.0013 g.
    tables = {table["test"]: table for table in found["tests"]}
    assert tables["repeatability"]["figures"]["s"]["value"] == pytest.approx(0.000114, abs=5e-7)
    last = found["results"][-1]
    assert (last["test"], last["column"], last["nominal"], last["value"]) == ("error", "E", "220", "0.00130")

    address = f"/api/v1/calibrations/{found['id']}/"
    again = api.patch(address, {key: found[key] for key in ("points", "parameters", "standards")}, "application/json")
    assert again.json()["tests"] == found["tests"]
    points[-1]["as_found"] = {"I": "22O.0014"}
    (error,) = api.patch(address, {"points": points}, "application/json").json()["errors"]
    assert error["path"] == f"points.{len(points) - 1}.as_found.I.0"


def test_the_audit_trail_names_tests_and_columns_by_their_labels(approve_document, technician, item):
    found = document()
    found["parameters"]["top"]["label"] = "Highest voltage"
    found["tests"]["look"]["title"], found["tests"]["dc"]["title"] = "Inspection", "DC voltage"
    found["tests"]["look"]["columns"] |= {name: {"check": True, "label": "Result"} for name in ("ok", "again")}
    calibration = drafts.create(technician, approve_document(found, {"source": VOLTS}), item)
    drafts.update(technician, calibration, parameters={"top": "10"}, test_stages={"dc": "not_done"})
    after = Entry.objects.latest("id").after
    assert (after["parameters"], after["reported"]) == ({"Highest voltage": "10"}, {"DC voltage": "Not done"})
    point = calibration.points.get(test="look").pk
    cells = [readings.Cell(point, "as_found", "ok", 0, "pass"), readings.Cell(point, "as_found", "again", 0, "fail")]
    readings.type_cells(technician, calibration, cells)
    assert Entry.objects.latest("id").after == {
        "Inspection: As found, point 1, Result (ok), verdict": "Pass",
        "Inspection: As found, point 1, Result (again), verdict": "Fail",
    }


def test_a_parameter_that_changes_under_readings_is_pointed_out(approve_document, technician, item):
    found = document()
    found["parameters"]["unit"] = {"like": "V", "default": "V"}
    found["tests"]["dc"]["columns"]["x"]["unit"] = "$unit"
    calibration = drafts.create(technician, approve_document(found, {"source": VOLTS}), item, parameters={"top": "10"})

    def said_after(**parameters):
        before = Sheet(Calibration.objects.get(pk=calibration.pk))
        drafts.update(technician, calibration, parameters=parameters)
        return " ".join(consequences(before, Sheet(calibration)))

    assert not said_after(top="8")
    first = calibration.points.filter(test="dc").first()
    readings.type_cells(technician, calibration, [readings.Cell(first.pk, "as_found", "x", 0, "4.001")])
    assert "count as mV in place of V" in said_after(unit="mV")
    assert "stay as they were" in said_after(top="4")
    assert not said_after(top="4")
