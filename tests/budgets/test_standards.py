"""At 0, 10 and 20 bar the gauge has errors of 0, +0.004 and −0.002 bar, with U = 0.001, 0.002 and 0.003 bar."""

import math
from datetime import date, timedelta

import pytest

import engine
from labunc.budgets import services
from labunc.budgets.models import Budget
from labunc.budgets.resolving import check, preview, resolve, standards_in
from labunc.equipment.usage import uses_of
from labunc.evaluations.services import rerun
from labunc.work.turns import drain


def drawn(standard, value=10, unit="bar", **keys):
    source = {"name": "Reference", "kind": "standard", "standard": standard.pk, **keys}
    return {"value": value, "unit": unit, "sources": [source]}


def budget(model="y = p", unit="bar", **inputs):
    return {"model": [model], "outputs": {"y": {"unit": unit}}, "inputs": inputs}


def flat(U, name="Pressure", unit="bar", high="20", **keys):
    return {"name": name, "unit": unit, "low": "0", "high": high, "U": U, "k": "2", **keys}


def figures(scope):
    gum = scope["outputs"]["y"]["gum"]
    return pytest.approx((gum["value"], gum["u"]), abs=1e-12)


def faults(draft):
    with pytest.raises(engine.DocumentError) as refusal:
        check(draft)
    return {error.path: error.message for error in refusal.value.errors}


@pytest.fixture
def gauge(make_standard):
    return make_standard()


def test_the_correction_is_applied_and_the_certificate_is_named(gauge):
    result = preview(budget(p=drawn(gauge, note="Ours.")))
    assert figures(result) == (9.996, 0.001)
    assert result["inputs"][0]["sources"][0]["note"].startswith("Ours. REF-1 Reference gauge, certificate C-1")


def test_each_point_has_its_own_figures(gauge):
    draft = budget(p=drawn(gauge, 1000, "kPa")) | {"points": [{"p": 0}, {"p": "2 MPa"}, {}]}
    assert list(map(figures, preview(draft, points=True)["points"])) == [(0, 0.0005), (20.002, 0.0015), (9.996, 0.001)]
    assert [use.point for use in resolve(draft).uses] == [None, 0, 1, 2]


def test_the_mean_of_the_readings_is_where_it_is_looked_up(gauge):
    quantity = drawn(gauge, None)
    quantity["sources"].append({"name": "Repeatability", "kind": "readings", "values": [9.999, 10.001]})
    points = [{"p": [19.999, 20.001]}, {"p/Repeatability": {"values": [-0.001, 0.001]}}]
    result = preview(budget(p=quantity) | {"points": points}, points=True)
    assert [(9.996, math.hypot(0.001, 0.001)), (20.002, math.hypot(0.0015, 0.001)), (0, math.hypot(0.0005, 0.001))] == [
        figures(scope) for scope in (result, *result["points"])
    ]


def test_a_correction_is_looked_up_at_another_input_or_a_stated_value(gauge):
    for at in ("p", "1 MPa", "10000"):
        draft = budget("y = p + d", p={"value": 10, "unit": "bar"}, d=drawn(gauge, 0, "mbar", at=at))
        assert figures(preview(draft)) == (9.996, 0.001)
    del draft["inputs"]["d"]["sources"][0]["at"]
    assert [(warning.path, warning.code) for warning in check(draft)] == [("inputs.d.sources.0", "standard_at_zero")]


def test_a_correction_that_the_equation_subtracts_is_pointed_out(gauge):
    inputs = {"p": {"value": 10, "unit": "bar"}, "d": drawn(gauge, 0, at="p")}
    assert [warning.code for warning in check(budget("y = p - d", **inputs))] == ["correction_sign"]
    assert check(budget("y = 11[bar] - p - d", **inputs)) == []


def test_an_input_that_only_the_points_give_a_value(gauge):
    points = {"points": [{"p": 20}, {"p": 10}]}
    for draft in (budget(p=drawn(gauge, None)), budget("y = p + d", p={"unit": "bar"}, d=drawn(gauge, 0, at="p"))):
        result = preview(draft | points, points=True)
        assert list(map(figures, [result, *result["points"]])) == [(20.002, 0.0015), (20.002, 0.0015), (9.996, 0.001)]


def test_a_sensitivity_scales_the_correction_and_u(gauge):
    draft = budget(unit="mm", p=drawn(gauge, 5, "mm", sensitivity=-3))
    draft["inputs"]["p"]["sources"][0] |= {"unit": "bar"}
    assert "at which value" in faults(draft)["inputs.p.sources.0.at"]
    draft["inputs"]["p"]["sources"][0]["at"] = 10
    assert figures(preview(draft)) == (5.012, 0.003)


def test_it_follows_the_certificate_valid_on_the_day(make_standard, add_certificate):
    standard = make_standard(ranges=[flat("0.02")], calibrated_on=date(2020, 1, 1))
    add_certificate(standard, [flat("0.06")], calibrated_on=date(2020, 12, 1))
    draft = budget(p=drawn(standard))
    assert figures(resolve(draft, day=date(2020, 11, 30)).preview()) == (10, 0.01)
    assert figures(resolve(draft, day=date(2020, 12, 1)).preview()) == (10, 0.03)
    assert [warning.code for warning in resolve(draft, day=date(2022, 1, 1)).check()] == ["overdue"]
    with pytest.raises(engine.DocumentError, match=r"inputs\.p\.sources\.0\.standard: .*no certificate"):
        resolve(draft, day=date(2019, 1, 1))


def test_one_standard_used_twice_is_one_source(gauge, make_standard):
    other = make_standard("REF-2")
    assert figures(preview(budget("y = b - a", a=drawn(gauge), b=drawn(gauge, 20)))) == (10.006, 0.0005)
    assert figures(preview(budget("y = b + a", a=drawn(gauge), b=drawn(gauge, 20)))) == (29.998, 0.0025)
    two = budget("y = b - a", a=drawn(gauge), b=drawn(other, 20))
    assert figures(preview(two)) == (10.006, math.hypot(0.001, 0.0015))
    assert figures(resolve(two, standards={other.pk: gauge.pk}).preview()) == (10.006, 0.0005)


def test_a_multimeter_s_volts_and_amperes_do_not_cancel(make_standard):
    meter = make_standard(ranges=[flat("2 %", "Voltage", "V"), flat("2 %", "Current", "A")])
    draft = budget("y = V / I", "Ω", V=drawn(meter, 10, "V"), I=drawn(meter, 2000, "mA"))
    assert figures(preview(draft)) == (5, 5 * math.hypot(0.01, 0.01))


def test_two_ranges_of_one_quantity_are_shared_with_a_warning(make_standard):
    standard = make_standard(ranges=[flat("0.002", "Low", high="2"), flat("0.02", "High")])
    draft = budget("y = b - a", a=drawn(standard, 100, "kPa", range="Low"), b=drawn(standard, range="High"))
    assert figures(preview(draft)) == (9, 0.009)
    assert [(warning.path, warning.code) for warning in check(draft)] == [
        ("inputs.b.sources.0", "shared_across_ranges")
    ]


def test_opposite_sensitivities_to_one_standard_cancel(gauge):
    draft = budget("y = a + b", a=drawn(gauge, sensitivity=2), b=drawn(gauge, sensitivity=-1))
    assert figures(preview(draft)) == (19.996, 0.001)


def test_it_is_shared_and_substituted_across_sub_budgets(gauge, make_standard, link_to):
    draft = budget("y = b - a", a=link_to(budget(p=drawn(gauge))), b=link_to(budget(p=drawn(gauge, 20))))
    other = make_standard("REF-2", [flat("1 %")])
    assert standards_in(draft) == [gauge.pk]
    assert figures(preview(draft)) == (10.006, 0.0005)
    assert figures(resolve(draft, standards={gauge.pk: other.pk}).preview()) == (10, 0.05)


def test_a_point_may_choose_the_range(make_standard):
    standard = make_standard(ranges=[flat("0.002", "Low", high="2"), flat("0.02", "High")])
    assert "More than one range" in faults(budget(p=drawn(standard, 1)))["inputs.p.sources.0.range"]
    draft = budget(p=drawn(standard, range="High")) | {"points": [{"p": 1, "p/Reference": {"range": "Low"}}, {"p": 1}]}
    assert list(map(figures, preview(draft, points=True)["points"])) == [(1, 0.001), (1, 0.01)]


def test_use_outside_the_range_is_a_warning(gauge):
    [warning] = check(budget(p=drawn(gauge)) | {"points": [{"p": 21}, {"p": 22}]})
    assert (warning.path, warning.code) == ("inputs.p.sources.0", "outside_range")
    assert warning.message.endswith("The same holds at 1 other value.")


def test_every_fault_is_listed_at_once(gauge):
    draft = budget(
        "y = a + b + c + d", a=drawn(gauge, U=1), b=drawn(gauge, unit="kg"), c=drawn(gauge, at="e"), d={"value": "x"}
    )
    assert set(faults(draft)) >= {
        "inputs.a.sources.0.U",
        "inputs.b.sources.0.standard",
        "inputs.c.sources.0.at",
        "inputs.d.value",
    }


def test_a_new_certificate_makes_a_new_revision_and_leaves_the_old(technician, gauge, add_certificate):
    made = services.create(technician, budget(p=drawn(gauge)))
    first = services.freeze(technician, made)
    add_certificate(gauge, [flat("0.06")], calibrated_on=gauge.certificates.get().calibrated_on + timedelta(days=50))
    second = services.freeze(technician, made)
    changed = {
        change.field: (change.before, change.after)
        for change in services.differences_brought_in(first.document, second.document, [])
    }
    assert changed["expanded uncertainty U"] == ("0.002", "0.06")


def test_budgets_that_rely_on_a_standard(technician, gauge, make_standard, link_to):
    link = link_to(budget(p=drawn(gauge)))
    formerly = Budget.objects.get()
    services.save(technician, formerly, {}, version=1)
    through_link = services.create(technician, budget(p=link))
    in_draft = services.create(technician, budget(p=drawn(gauge)))
    services.create(technician, budget(p=drawn(make_standard("REF-2"))))
    [listed] = [uses for uses in uses_of(gauge) if uses.title == "Budgets"]
    assert {listed.describe(row).url for row in listed.rows} == {
        each.get_absolute_url() for each in (formerly, through_link, in_draft)
    }


def test_an_overdue_standard_is_a_warning_of_the_frozen_result_and_of_its_rerun(make_standard, technician):
    standard = make_standard(ranges=[flat("0.02")], calibrated_on=date(2020, 1, 1))
    evaluation = services.evaluate(
        technician, services.create(technician, budget(p=drawn(standard)) | {"methods": ["gum"]})
    )
    drain("short")
    evaluation.refresh_from_db()
    first = evaluation.record().result["warnings"][0]
    assert (first["path"], first["code"]) == ("inputs.p.sources.0", "overdue")
    again = rerun(technician, evaluation)
    drain("short")
    again.refresh_from_db()
    assert again.hash == evaluation.hash
