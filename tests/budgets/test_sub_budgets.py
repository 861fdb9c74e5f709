"""Expected values are closed forms, or GTC's."""

import json
import math

import GTC
import pytest

import engine
from labunc.budgets import services
from labunc.budgets.models import Budget, Revision
from labunc.budgets.resolving import check, preview, resolve
from labunc.core.errors import Refused

pytestmark = pytest.mark.once


def normal(value, u, unit="", name="Source", **keys):
    return {"value": value, "unit": unit, "sources": [{"name": name, "kind": "normal", "u": u, **keys}]}


def budget(equation, unit=None, *, keys=(), **inputs):
    name = equation.partition("=")[0].strip()
    return {
        "title": f"Budget of {name}",
        "model": [equation],
        "outputs": {name: {"unit": unit}},
        "inputs": inputs,
        **dict(keys),
    }


def gum(draft):
    [output] = preview(draft)["outputs"].values()
    return output["gum"]


def value_and_u(draft):
    found = gum(draft)
    return pytest.approx((found["value"], found["u"]), rel=1e-9)


def faults(draft):
    with pytest.raises(engine.DocumentError) as refusal:
        check(draft)
    return {error.path: error.message for error in refusal.value.errors}


LABELS = {"units": "labels"}


def test_degrees_of_freedom_and_a_shared_budget_carry_through_as_in_gtc(link_to):
    reference = link_to(budget("r = x", "g", x=normal(100, 0.5, "g", dof=8)))
    a = link_to(budget("m = r * k", "g", r=reference, k=normal(1.2, 0.003, dof=5)))
    b = link_to(budget("m = r + d", "kg", r=reference, d=normal(300, 40, "mg", dof=3)))
    found = gum(budget("y = a^2 / b", "g", a=a, b=b))

    r = GTC.ureal(100, 0.5, 8)
    y = (r * GTC.ureal(1.2, 0.003, 5)) ** 2 / (r + GTC.ureal(0.3, 0.04, 3))
    assert (found["value"], found["u"], found["dof"]) == pytest.approx((y.x, y.u, y.df), rel=1e-9)
    assert [row["input"] for row in found["budget"]] == ["a_r_x", "a_k", "b_d"]


def test_a_sub_budget_calls_a_reference_function(link_to):
    named_alike = link_to(budget("water_density = water_density(t)", "kg/m³", t=normal(20, 0.1, "°C")))
    labelled = link_to(budget("r = air_density(p, 20, 50)", "kg/m³", p=normal(1013.25, 1, "hPa"), keys=LABELS))
    found = gum(budget("y = a - b", "kg/m³", a=named_alike, b=labelled))
    assert found["value"] == pytest.approx(998.2067 - 1.1993, abs=1e-4)

    curves = {"water_density": {"x": [0, 1, 2], "y": [0, 1.1, 2], "y_unit": "kg/m³"}}
    hiding = budget("y = a + water_density(1)", "kg/m³", a=named_alike, keys={"curves": curves})
    assert "another name" in faults(hiding)["curves.water_density"]


def test_what_two_sub_budgets_share_cancels_in_monte_carlo_too(link_to):
    reference = link_to(budget("r = x", x=normal(100, 1)))
    a = link_to(budget("y = r + d", r=reference, d=normal(0.2, 0.03)))
    b = link_to(budget("y = r + d", r=reference, d=normal(0.1, 0.04)))
    settings = {"methods": ["monte_carlo"], "monte_carlo": {"trials": 20_000, "seed": 1}}
    output = engine.evaluate(resolve(budget("y = a - b", a=a, b=b, keys=settings)).document).to_dict()["outputs"]["y"]
    assert output["gum"]["u"] == pytest.approx(0.05)
    assert output["monte_carlo"]["u"] == pytest.approx(0.05, rel=0.03)


def test_two_results_of_one_revision_stay_correlated(link_to):
    both = {"model": ["s = a + b", "d = a - b"], "outputs": {"s": {}, "d": {}}}
    total = link_to(both | {"inputs": {"a": normal(5, 0.3), "b": normal(2, 0.4)}})
    difference = {"from_budget": total["from_budget"] | {"output": "d"}}
    assert value_and_u(budget("y = p + q", p=total, q=difference)) == (10, 0.6)
    assert value_and_u(budget("y = p - q + c", p=total, q=total, c=normal(1, 0.1))) == (1, 0.1)


def test_what_only_another_result_needs_is_left_behind(link_to):
    child = {
        "model": ["s = a", "d = b"],
        "outputs": {"s": {}, "d": {}},
        "inputs": {"a": normal(5, 3), "b": normal(2, 4)},
    }
    draft = budget("y = p", p=link_to(child | {"correlations": [{"between": ["a", "b"], "r": 0.5}]}))
    assert list(resolve(draft).document["inputs"]) == ["p_a"]
    assert value_and_u(draft) == (5, 3)


def test_a_pin_does_not_follow_later_edits(technician, link_to):
    draft = budget("y = 2 * p", p=link_to(budget("s = a", a=normal(5, 0.1))))
    child = Budget.objects.get()
    services.save(technician, child, budget("s = a", a=normal(7, 0.3)), version=child.version)
    services.freeze(technician, child)
    assert value_and_u(draft) == (10, 0.2)


def test_no_name_is_captured(link_to):
    child = budget("y = pi * x * p", x=normal(2, "1 % of reading + 1 % of p"), p={"value": 3})
    inputs = {"p": link_to(child), "pi": {"value": 10}, "reading": {"value": 1000}, "p_x": {"value": 100}}
    assert value_and_u(budget("y = p + pi + reading + p_x", **inputs)) == (6 * math.pi + 1110, 0.15 * math.pi)
    child = budget("y = x + p", x=normal(2, 1, sensitivity="1 % of p/K"), p={"value": 3})
    child["inputs"]["x"]["sources"][0]["unit"] = "K"
    assert value_and_u(budget("y = c + p", c=link_to(child), p={"value": 100})) == (105, 0.03)


def test_the_input_may_ask_for_another_unit(link_to):
    area = link_to(budget("A = a^2", "mm^2", a=normal(2, 0.01, "cm")), unit="m^2")
    assert value_and_u(budget("p = F / A", "kPa", F={"value": 8, "unit": "N"}, A=area)) == (20, 0.2)


class TestTemperatures:
    CELSIUS = budget("t = x", "°C", x=normal(23, 0.1, "°C"))
    RISE = budget("t = b - a", "°C", a={"value": 20, "unit": "°C"}, b=normal(23, 0.1, "°C"))

    def test_a_celsius_result_is_the_celsius_number(self, link_to):
        t = link_to(self.CELSIUS)
        alpha = {"value": 2, "unit": "1/K"}
        assert value_and_u(budget("y = alpha * (t - 20[°C])", t=t, alpha=alpha)) == (6, 0.2)
        assert value_and_u(budget("T = kelvin(t)", "K", t=t | {"temperature": "point"})) == (296.15, 0.1)

    def test_another_scale_is_refused_until_the_doubt_is_settled(self, link_to):
        t, rise = link_to(self.CELSIUS, unit="K"), link_to(self.RISE, unit="K")
        assert "another scale" in faults(budget("T = t", "K", t=t))["inputs.t.temperature"]
        assert value_and_u(budget("T = t", "K", t=t | {"temperature": "point"})) == (296.15, 0.1)
        assert value_and_u(budget("T = t", "K", t=rise | {"temperature": "difference"})) == (3, 0.1)
        assert value_and_u(budget("T = t", "°F", t=t | {"unit": "°F", "temperature": "point"})) == (73.4, 0.18)

    def test_a_cold_kelvin_result_is_no_difference(self, link_to):
        t = link_to(budget("T = x", "K", x=normal(77, 0.1, "K")), unit="°C", temperature="point")
        assert value_and_u(budget("y = t", "°C", t=t)) == (-196.15, 0.1)

    @pytest.mark.parametrize("units", ["check", "labels"])
    def test_a_calculated_temperature_does_not_slip_onto_another_scale(self, link_to, units):
        inputs = {"R": normal(600, 1, "Ω"), "s": {"value": 2, "unit": "Ω/K"}}
        T = link_to(budget("T = R / s", "K", keys={"units": units}, **inputs))
        room = {"value": 20, "unit": "°C", "temperature": "point"}
        assert "another scale" in faults(budget("d = T - t", "K", T=T, t=room))["inputs.T.temperature"]
        assert value_and_u(budget("d = T - t", "K", T=T | {"temperature": "point"}, t=room)) == (6.85, 0.5)


class TestUnitsAsLabels:
    AIR = budget(
        "rho = 0.34848 * p / kelvin(t)",
        "kg/m^3",
        keys=LABELS,
        p=normal(1013.25, "100 Pa", "hPa"),
        t=normal(20, 0.5, "°C"),
    )

    def test_an_empirical_formula_inside_a_checked_budget(self, link_to):
        draft = budget("m = rho * V", "mg", rho=link_to(self.AIR), V={"value": 125, "unit": "cm^3"})
        m = 125 * 0.34848 * GTC.ureal(1013.25, 1) / (273.15 + GTC.ureal(20, 0.5))
        assert value_and_u(draft) == (m.x, m.u)
        assert check(draft) == []

    def test_a_checked_budget_enters_an_empirical_formula_in_its_own_unit(self, link_to):
        force = budget("F = m * g", "kN", m=normal(2000, 10, "kg"), g={"value": 10, "unit": "m/s^2"})
        d = {"value": 2, "unit": "mm"}
        assert value_and_u(budget("H = F + d", "HB", keys=LABELS, F=link_to(force), d=d)) == (22, 0.1)
        assert value_and_u(budget("H = F + d", "HB", keys=LABELS, F=link_to(force, unit="N"), d=d)) == (20002, 100)

    def test_a_result_with_no_stated_unit_enters_in_the_unit_that_it_is_reported_in(self, link_to):
        area = link_to(budget("A = a * a", a=normal(3, 0.1, "mm")))
        assert value_and_u(budget("y = A + 1", keys=LABELS, A=area)) == (10, 0.6)

    def test_between_two_such_budgets_nothing_is_converted(self, link_to):
        air = link_to(self.AIR)
        assert gum(budget("y = rho + 1", keys=LABELS, rho=air))["value"] == pytest.approx(1 + 353.09736 / 293.15)
        assert (
            "nothing is converted"
            in faults(budget("y = rho", keys=LABELS, rho=air | {"unit": "g/m^3"}))["inputs.rho.unit"]
        )

    def test_a_curve_takes_and_gives_plain_numbers(self, link_to):
        line = {"x": [1, 2, 3, 4], "y": [2.1, 3.9, 6.1, 7.9], "x_unit": "mV", "y_unit": "°C"}
        child = budget("t = 1 + c(c.inverse(x) + 1)", "°C", keys=LABELS | {"curves": {"c": line}}, x={"value": 5})
        fit = GTC.type_a.line_fit(line["x"], line["y"])
        assert value_and_u(budget("y = t", "°C", t=link_to(child))) == (6 + fit.slope.x, fit.slope.u)


def test_points_correlations_and_sizes_reach_into_a_sub_budget(link_to):
    points = [{"p.a": 10}, {"p.a": 20, "p.a/Source": {"u": 3}}]
    keys = {"points": points, "correlations": [{"between": ["p.a", "c"], "r": 1}], "range_formula": {"over": "p.a"}}
    draft = budget("y = p + c", keys=keys, p=link_to(budget("s = a", a=normal(5, "10 %"))), c=normal(0, "1 % of p.a"))
    found = [point["outputs"]["y"]["gum"] for point in preview(draft, points=True)["points"]]
    assert [number for each in found for number in (each["value"], each["u"])] == pytest.approx([10, 1.1, 20, 3.2])
    assert resolve(draft).names == {"p.a": "p_a"}


def test_a_tolerance_may_be_a_part_of_a_sub_budget_s_result(link_to):
    draft = budget("y = c - p", p=link_to(budget("s = 2 * a", a=normal(50, 0.1))), c={"value": 100.5})
    draft["outputs"]["y"]["tolerance"] = {"upper": "1 % of p"}
    assert preview(draft)["outputs"]["y"]["conformity"]["upper"] == pytest.approx(1)


def test_the_export_stands_alone(technician, link_to):
    parent = services.create(technician, budget("y = 2 * p", p=link_to(budget("s = a", a=normal(5, 0.1)))))
    text = json.dumps(services.export(parent))
    found = engine.preview(json.loads(text)).to_dict()["outputs"]["y"]["gum"]
    assert "from_budget" not in text
    assert (found["value"], found["u"]) == pytest.approx((10, 0.2))


def test_a_cycle_is_refused(technician, link_to):
    inner = link_to(budget("s = a", a=normal(5, 0.1)))
    first = Budget.objects.get()
    outer = link_to(budget("y = 2 * p", p=inner))
    for link, words in ((outer, "cycle"), (inner, "itself")):
        with pytest.raises(Refused, match=f"inputs.a.from_budget.revision: .*{words}"):
            services.save(technician, first, budget("s = a", a=link), version=first.version)


def test_two_revisions_of_one_budget_are_refused(technician, link_to):
    old = link_to(budget("s = a", a=normal(5, 0.1)))
    new = services.freeze(technician, Revision.objects.get().budget, "Again")
    draft = budget("y = p - q", p=link_to(budget("z = x", x=old)), q={"from_budget": {"revision": new.pk}})
    assert "Pin both to one revision" in faults(draft)["inputs.q.from_budget.revision"]


READINGS = {"sources": [{"name": "Repeatability", "kind": "readings", "values": [1, 2, 3, 4, 5]}]}


@pytest.mark.parametrize(
    ("child", "link", "parent", "path", "words"),
    [
        ({}, {"value": 1}, {}, "inputs.p.value", "no value of its own"),
        ({}, READINGS, {}, "inputs.p.sources", "no sources of its own"),
        ({}, {"output": "t"}, {}, "inputs.p.from_budget.output", "has no result “t”"),
        ({}, {"unit": "kg"}, {}, "inputs.p.unit", "kg"),
        ({"outputs": {"s": {"uncorrected": 1}}}, {}, {}, "inputs.p.from_budget.output", "uncorrected effect"),
        ({"type_a": "bayesian"}, {}, {}, "inputs.p.from_budget", "Choose the same in both"),
        ({}, {}, {"points": [{"p": 1}]}, "points.0.p", "as in p.a"),
        ({}, {}, {"points": [{"p.b": 1}]}, "points.0.p.b", "has no input “b”"),
        ({}, {}, {"points": [{"p.a": "x"}]}, "points.0.p.a", "not a number"),
        ({}, {}, {"model": ["y = p + p_a"]}, "model.0", "p_a"),
        ({}, {}, {"model": []}, "model", "equation"),
    ],
)
def test_a_fault_is_located_in_the_draft(link_to, child, link, parent, path, words):
    draft = budget("y = p", keys=parent, p=link_to(budget("s = a", keys=child, a=READINGS), **link))
    assert words in faults(draft)[path]


def test_a_warning_at_a_point_is_located_too(link_to):
    child = budget("s = c(a)", keys={"curves": {"c": {"x": [1, 2, 3, 4], "y": [2.1, 3.9, 6.1, 7.9]}}}, a={"value": 2})
    [warning] = preview(budget("y = p", keys={"points": [{"p.a": 9}]}, p=link_to(child)), points=True)["warnings"]
    assert (warning["path"], warning["code"]) == ("points.0.inputs.p.from_budget", "extrapolation")


def test_advice_names_the_source_inside_a_sub_budget(link_to):
    child = budget("s = a + b", a=normal(5, 1, name="Drift"), b=normal(5, 0.1))
    advice = preview(budget("y = p", p=link_to(child)))["advice"]
    assert any(each["message"].startswith("In “Budget of s, revision 1”, at a, Drift: ") for each in advice)


def test_a_warning_inside_a_sub_budget_names_it(link_to):
    [warning] = check(budget("y = p", p=link_to(budget("s = log(a)", a=normal(5, 0.1)))))
    assert warning.path == "inputs.p.from_budget"
    assert warning.message.startswith("In “Budget of s, revision 1”: ")
