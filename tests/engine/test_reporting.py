"""Rounding, statements, conformity, range formulas, advice and the working."""

import re
from decimal import Decimal

import numpy as np
import pytest
from scipy import optimize, stats

import engine
from engine.model.operations import Formula
from engine.model.parser import parse_expression
from engine.model.tree import CurveCall, call, fold
from engine.reference import load_cases
from engine.reporting.ranges import lowest_line
from engine.rounding import round_uncertainty, round_value, tolerance_of
from tests.engine.documents import codes, normal, output, quantity, readings, result, source


@pytest.mark.parametrize(
    ("arguments", "rounded"),
    [
        ((0.125,), "0.13"),
        ((0.0996,), "0.10"),
        ((0.149, 1), "0.2"),
        ((0.104, 1), "0.1"),
        ((3 * 0.1, 2, "up"), "0.30"),
        ((0.301, 2, "up"), "0.31"),
        ((0.1, 2, "nearest", 0.123), "0.13"),
        ((0.1234, 2, "nearest", 0.121), "0.13"),
        ((1234,), "1200"),
        ((0,), "0"),
    ],
)
def test_rounding_of_u(arguments, rounded):
    assert f"{round_uncertainty(*arguments):f}" == rounded


def test_rounding_of_a_value_and_the_numerical_tolerance():
    assert f"{round_value(-0.004, Decimal('0.10')):f}" == "0.00"
    assert f"{round_value(2.675, Decimal('0.10')):f}" == "2.68"
    assert (tolerance_of(0.00035, 2), tolerance_of(0.0996, 2)) == (0.000005, 0.005)


def reported(model, inputs, **keys):
    return output([model], inputs, coverage={"k": 2}, **keys)["reported"]


def test_noise_does_not_decide_a_tie():
    """100.05 − 100 is 0.04999999999999716 in binary."""
    assert reported("y = a - b", {"a": normal(100.05, 0.5), "b": quantity(100)})["value"] == "0.1"


@pytest.mark.parametrize(
    ("x", "statement"),
    [
        (normal(700.10317, 0.0026, "N*m"), "y = (700.1032 ± 0.0052) N·m, k = 2.00"),
        (normal(-1.602e-19, 6e-22, "C"), "y = (−1.602 ± 0.012) × 10⁻¹⁹ C, k = 2.00"),
        (normal(6.02e23, 1e21), "y = (6.020 ± 0.020) × 10²³, k = 2.00"),
    ],
)
def test_statements(x, statement):
    assert reported("y = x", {"x": x})["statement"] == statement


def test_a_fixed_k_states_the_probability_that_it_has():
    found = result(["y = x"], {"x": readings(1, 2, 3, 4)}, coverage={"k": 2})
    assert found["outputs"]["y"]["reported"]["p"] == pytest.approx(2 * stats.t.cdf(2, 3) - 1, abs=1e-4)
    assert "low_coverage" in codes(found["warnings"])


@pytest.mark.parametrize(("interval", "ends"), [("shortest", ("0.0", "6.0")), ("symmetric", ("0.1", "7.4"))])
def test_a_skewed_result_names_its_interval(interval, ends):
    """An exponential with mean 2 has its quantiles at −2 ln(1 − p)."""
    report = {"method": "monte_carlo", "interval": interval}
    found = output(["y = x"], {"x": quantity(2, source("exponential"))}, trials=10**6, report=report)["reported"]
    assert found["statement"] == f"y = 2.0, median 1.4, {interval} 95 % interval {ends[0]} to {ends[1]}"
    assert float(found["U"]) == pytest.approx(float(ends[1]) - 2)


def test_an_uncorrected_effect_is_added_to_every_method_but_not_to_the_validation():
    keys = {
        "methods": ["kurtosis", "eupl"],
        "trials": 300_000,
        "outputs": {"y": {"unit": "V", "uncorrected": "500 mV"}},
    }
    found = output(["y = x"], {"x": normal(0, 1, "V")}, **keys)
    assert [found[key]["U"] for key in ("gum", "kurtosis", "eupl", "monte_carlo")] == pytest.approx(
        [2.46] * 4, abs=0.01
    )
    assert found["validation"]["verdict"] == "valid"


def conformity(value, tolerance, **keys):
    outputs = {"y": {"tolerance": {"lower": -1, "upper": 1} | tolerance, **keys}}
    return output(["y = x"], {"x": normal(value, 0.1)}, coverage={"k": 2}, outputs=outputs)["conformity"]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("value", "decisions"),
    [
        (0.8, ("pass", "pass", "pass")),
        (0.81, ("pass", "fail", "conditional_pass")),
        (1.0, ("pass", "fail", "conditional_pass")),
        (1.2, ("fail", "fail", "conditional_fail")),
        (1.21, ("fail", "fail", "fail")),
    ],
)
def test_decision_rules(value, decisions, sign):
    found = [conformity(sign * value, {"rule": rule}) for rule in ("simple", "guard_band", "non_binary")]
    assert tuple(each["decision"] for each in found) == decisions
    assert found[0]["probability"] == pytest.approx(stats.norm.cdf((1 - value) / 0.1))


def test_guard_bands_use_the_cmc_and_may_leave_nothing():
    assert conformity(0.6, {"rule": "guard_band"}, cmc=0.5)["acceptance"] == [-0.5, 0.5]
    assert conformity(0, {"rule": "guard_band", "r": 3}, cmc=0.5)["decision"] == "fail"
    one_sided = conformity(0, {"lower": None, "rule": "guard_band"})
    assert (one_sided["acceptance"], one_sided["tur"]) == ([None, 0.8], None)


def test_monte_carlo_counts_the_trials_in_tolerance():
    keys = {"outputs": {"y": {"tolerance": {"upper": 0.5}}}, "report": {"method": "monte_carlo"}, "trials": 100_000}
    found = output(["y = x"], {"x": quantity(0, source("rectangular", half_width=1))}, **keys)
    assert found["conformity"]["probability"] == pytest.approx(0.75, abs=0.005)


@pytest.mark.parametrize("seed", range(10))
def test_the_range_formula_against_linear_programming(seed):
    rng = np.random.default_rng(seed)
    x, expanded = rng.integers(-5, 20, 9).astype(float), rng.uniform(1, 2, 9)
    a, b = lowest_line(x.tolist(), expanded.tolist())
    best = optimize.linprog([9, x.sum()], -np.column_stack([np.ones(9), x]), -expanded, bounds=(None, None))
    assert np.all(a + b * x >= expanded - 1e-12) and 9 * a + b * x.sum() == pytest.approx(best.fun)


def test_the_printed_range_formula_is_rounded_upwards():
    keys = {"points": [{"x": 10}, {"x": 100}], "range_formula": {"over": "x"}, "coverage": {"k": 1}}
    found = output(["y = x"], {"x": normal(1, "0.2 V + 1.2341 %", "V")}, **keys)["range_formula"]
    assert found["statement"] == "U = 0.200 V + 0.0124 × x"


@pytest.mark.parametrize(
    ("values", "advised"),
    [
        ([10.1, 9.9, 10.0, 10.2, 9.8, 10.0], set()),
        ([10.1, 9.9, 10.0], {"few_readings"}),
        ([10.1, 9.9, 10.0, 12.0, 9.8, 10.0], {"outlier"}),
        ([10.0, 10.0, 10.0, 10.1, 10.0, 10.0], set()),
        ([10.0, 10.1, 10.15, 10.3, 10.4, 10.5], {"drift"}),
        ([10.0] * 6, {"identical_readings"}),
    ],
)
def test_advice_on_readings_changes_no_figure(values, advised):
    found = result(["y = x"], {"x": readings(*values)})
    assert codes(found["advice"]) == advised | {"no_resolution"}
    assert found["outputs"]["y"]["gum"]["u"] == pytest.approx(stats.sem(values), abs=1e-12)


def test_advice_on_what_to_improve():
    """Halving 4 beside 3 takes u from 5 to √13."""
    found = result(["y = a + b"], {"a": normal(0, 3), "b": normal(0, 4)}, coverage={"k": 2})["advice"]
    assert codes(found) == {"no_repeatability", "no_resolution", "improve_first"}
    assert found[-1]["path"] == "inputs.b.sources.0" and "from 10 to 7.2, a fall of 28 %" in found[-1]["message"]


def as_call(node, parts):
    """The parser leaves it open whether a name with one argument is a curve or a reference function."""
    if isinstance(node, CurveCall):
        return call(node.curve, *parts)
    return call(node.function, *parts) if parts else node


def test_each_expression_in_the_working_gives_its_result_on_a_calculator():
    redone = 0
    for case in (case for case in load_cases() if not case.refused):
        found = engine.evaluate({**case.budget, "methods": [], "report": None, "points": None, "range_formula": None})
        outputs = found.to_dict()["outputs"].values()
        for step in [*found.to_dict()["working"], *(step for each in outputs for step in each["working"]["gum"])]:
            if step["expression"]:
                numbers = parse_expression(step["numbers"].replace("pi", "3.141592653589793"))
                stated = float(re.search(r"= (\S+)", step["result"])[1].replace("−", "-"))
                found_again = Formula(fold(numbers, as_call))({})
                assert found_again == pytest.approx(stated, rel=1e-5, abs=1e-9), (
                    case.name,
                    step,
                )
                redone += 1
    assert redone > 200


def test_a_sensitivity_is_shown_as_one_would_write_it():
    found = output(["y = m * P / V"], {"m": normal(2, 0.1), "P": normal(3, 0.1), "V": normal(4, 0.1)})
    expressions = [step["expression"] for step in found["working"]["gum"] if step["expression"]]
    assert expressions == ["P / V", "m / V", "-m * P / V^2"]


@pytest.mark.parametrize(
    ("sources", "words"),
    [
        (
            [source("rectangular", half_width=1)],
            "is rectangular, so the GUM interval is 19 % too wide. The GUM errs on",
        ),
        ([source("resolution", step=4), source("readings", s=2, n=4)], "too short. The GUM understates U"),
    ],
)
def test_an_unconfirmed_result_says_which_way_it_errs(sources, words):
    """A rectangle's 95 % interval is 1.645 u wide on each side, against the GUM's 1.96 u."""
    message = output(["y = x"], {"x": quantity(0, *sources)}, trials=300_000)["validation"]["message"]
    assert words in message and ("rectangular" in message) == ("wide" in words)


@pytest.mark.parametrize(
    ("where", "name", "advised"),
    [
        ("x", "Repeatability", True),
        ("x", "Wiederholbarkeit", True),
        ("x", "Standard deviation of the mean", True),
        ("d", "Repeatability (type A)", True),
        ("x", "Reproducibility", False),
        ("x", "Repeatability of the reference", False),
        ("x_ref", "Repeatability", False),
        ("gain", "Repeatability", False),
    ],
)
def test_repeatability_beside_readings_is_pointed_out(where, name, advised):
    inputs = {key: {"value": value, "sources": []} for key, value in {"d": 0, "x_ref": 0, "gain": 1}.items()}
    inputs["x"] = {"sources": [{"name": "Readings", "kind": "readings", "values": [1.0, 1.2, 1.1]}]}
    inputs[where]["sources"].append({"name": name, "kind": "normal", "u": 0.1})
    assert ("repeatability_twice" in codes(result(["y = gain*x - x_ref + d"], inputs)["advice"])) == advised


def under_a_cmc(value=0.9, u=0.01, method="gum", dof=None, uncorrected=0, **coverage):
    """A result with a CMC of 0.2, a tolerance of ±1 and a guard band."""
    limits = {"cmc": 0.2, "uncorrected": uncorrected, "tolerance": {"lower": -1, "upper": 1, "rule": "guard_band"}}
    keys = {"outputs": {"y": limits}, "report": {"method": method}, "coverage": coverage, "methods": [method]}
    return output(["y = x"], {"x": quantity(value, source("normal", u=u, dof=dof))}, trials=100_000, **keys)


@pytest.mark.parametrize(
    ("keys", "floor"),
    [
        ({}, 0.2),
        ({"p": 0.95}, 0.2),
        ({"k": 1.96}, 0.2),
        ({"k": 2, "dof": 3}, 0.2),
        # Student's factor for 95.45 % at ν = 4.
        ({"k": 2.87, "dof": 4}, 0.2),
        ({"k": 3}, 0.3),
        ({"k": 3, "dof": 4}, 0.3),
        ({"k": 1}, 0.1),
        ({"p": 0.9973}, 0.3),
        ({"p": 0.99}, 0.2576),
        ({"p": 0.99, "method": "monte_carlo"}, 0.2576),
        ({"k": 3, "method": "monte_carlo"}, 0.2),
        ({"k": 3, "method": "kurtosis"}, 0.2),
    ],
)
def test_the_cmc_is_brought_to_the_coverage_of_u(keys, floor):
    found = under_a_cmc(**keys)
    assert found["reported"]["cmc_applied"]
    assert found["reported"]["unrounded"]["U"] == pytest.approx(floor)
    assert (found["conformity"]["guard_band"], found["conformity"]["tur"]) == pytest.approx((floor, 1 / floor))


@pytest.mark.parametrize(
    ("keys", "u"),
    [
        ({}, 0.1),
        ({"k": 3}, 0.1),
        ({"p": 0.99}, 0.1),
        ({"method": "monte_carlo"}, 0.1),
        ({"method": "monte_carlo", "u": 0}, 0.1),
        ({"method": "kurtosis"}, 0.1),
        ({"method": "eupl"}, 0.1),
        ({"uncorrected": 0.1}, 0.05),
        ({"u": 0.15}, 0.15),
    ],
)
def test_the_probability_of_conformance_follows_from_the_stated_u(keys, u):
    assert under_a_cmc(**keys)["conformity"]["probability"] == pytest.approx(stats.norm.cdf(0.1 / u), abs=0.003)


@pytest.mark.parametrize(
    ("tolerance", "warned"),
    [
        ({"lower": -0.19, "upper": 0.19}, True),
        ({"lower": -0.2, "upper": 0.2}, False),
        ({"lower": 9.9, "upper": 10.1}, True),
        ({"upper": 0.1}, True),
        ({"upper": 3}, False),
        ({"lower": 0}, False),
    ],
)
def test_a_tolerance_smaller_than_u_gets_a_warning(tolerance, warned):
    keys = {"outputs": {"y": {"tolerance": tolerance}}, "coverage": {"k": 2}}
    found = result(["y = x"], {"x": quantity(0, source("normal", u=0.1))}, **keys)
    assert ("tolerance_below_uncertainty" in codes(found["warnings"])) == warned


def test_two_limits_are_compared_with_u_by_their_half_width():
    keys = {"outputs": {"y": {"tolerance": {"lower": 12.5, "upper": 16.3}}}, "coverage": {"k": 2}}
    found = result(["y = x"], {"x": quantity(14, source("normal", u=1.8))}, **keys)
    (message,) = (each["message"] for each in found["warnings"] if each["code"] == "tolerance_below_uncertainty")
    assert "has a half-width of 1.9, which is smaller than U = 3.6" in message
