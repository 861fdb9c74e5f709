import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.http import QueryDict

from labunc.budgets import services as budgets
from labunc.calibrations.procedures import services as procedures
from labunc.calibrations.procedures.simple.forms import ProcedureForm
from labunc.calibrations.work.describing import content_of
from labunc.calibrations.work.services import drafts
from labunc.core.errors import Conflict, Refused
from tests.fixtures.calibrations import gauge_procedure


def test_what_could_not_be_evaluated_or_would_mislead_is_refused_at_its_field(procedure, reviewer, add_line):
    add_line(quantity="Voltage", unit="V")
    cases = [
        ({"code": "cp-01"}, "code"),
        ({"kind": "correction"}, "kind"),
        ({"reference": "p_ind", "indication": "p_ref"}, "kind"),
        ({"reference": ""}, "reference"),
        ({"indication": "p_indd"}, "indication"),
        ({"output": "p_ind"}, "output"),
        ({"inputs": {"p_ref": 0, "p_ind": 1}}, "inputs.p_ind"),
        ({"inputs": {"p_ref": 3, "p_ind": 0}}, "inputs.p_ind"),
        ({"inputs": {"p_ref": 0}}, "inputs"),
        ({"unit": "V"}, "inputs.p_ref"),
        ({"points": []}, "points"),
        ({"points": [{"nominal": "1"}] * 501}, "points"),
        ({"points": [{"nominal": "ten"}]}, "points.0.nominal"),
        ({"points": [{"nominal": "1", "tolerance": "-1"}]}, "points.0.tolerance"),
        ({"points": [{"nominal": "1", "resolution": "1 V"}]}, "points.0.resolution"),
        ({"points": [{"nominal": "1", "budget_point": 1}]}, "points.0.budget_point"),
        ({"tolerance": "1 %"}, "tolerance"),
        ({"rule": "non_binary", "guard_band": "-1"}, "guard_band"),
        ({"scope": "Mass"}, "scope"),
        ({"scope": "Voltage"}, "points.0.nominal"),
        ({"conditions": [{"name": "Room", "low": "25", "high": "20"}]}, "conditions.0.high"),
        ({"conditions": [{"name": "Room", "unit": "bar", "input": "p_ref"}]}, "conditions.0.input"),
    ]
    for fields, path in cases:
        with pytest.raises(Refused) as refusal:
            procedures.approve(reviewer, procedure.revision, **gauge_procedure(**{"code": "CP-02"} | fields))
        assert refusal.value.errors[0].path == path, fields


def test_nominal_values_in_degrees_can_be_called_temperatures_though_the_budget_has_none(procedure):
    forms = (ProcedureForm(QueryDict(f"unit={unit}"), procedure.revision, None) for unit in ("bar", "°C"))
    assert [form["temperature"].is_hidden for form in forms] == [True, False]


def test_each_step_needs_its_role(procedure, technician, reviewer):
    for step in (
        lambda: procedures.approve(technician, procedure.revision, **gauge_procedure(code="CP-02")),
        lambda: procedures.retire(technician, procedure),
        lambda: procedures.authorise(reviewer, procedure, performers=[], signers=[reviewer]),
    ):
        with pytest.raises(PermissionDenied):
            step()


def test_the_database_refuses_to_alter_a_procedure(procedure):
    for change in (
        lambda: type(procedure).objects.update(tolerance="±1"),
        lambda: procedure.points.update(nominal="1"),
        lambda: procedure.inputs.update(readings=2),
        lambda: procedure.conditions.all().delete(),
    ):
        with pytest.raises(IntegrityError), transaction.atomic():
            change()


def test_editing_the_budget_does_not_reach_the_procedure(calibration, technician):
    budget, before = calibration.procedure.revision.budget, content_of(calibration)
    budgets.save(technician, budget, budgets.read(budget) | {"coverage": {"k": 3}}, version=budget.version)
    assert content_of(calibration) == before


def test_a_new_version_retires_the_old_and_keeps_its_people(calibration, item, technician, reviewer, admin):
    old = calibration.procedure
    procedures.authorise(admin, old, performers=[technician], signers=[reviewer])
    new = procedures.approve(reviewer, old.revision, supersedes=old, **gauge_procedure())
    assert (new.version, new.may_sign(reviewer), new.may_sign(admin)) == (2, True, False)
    with pytest.raises(Refused, match="no longer in use"):
        drafts.create(technician, old, item)
    with pytest.raises(Conflict, match="in the meantime"):
        procedures.approve(reviewer, old.revision, supersedes=old, **gauge_procedure())
    [warning] = content_of(calibration)["warnings"]
    assert (warning.message, warning.code) == ("CP-01 version 1 is no longer in use.", "retired_procedure")
