"""Units, temperatures, curves and implicit equations."""

import math

import numpy as np
import pint
import pytest
from scipy import optimize, special

from engine.model.si import COMMON
from tests.engine.documents import codes, faults, normal, output, quantity, result

WARM = (50, "°C", "point")


def value_of(expression, unit, **inputs):
    inputs = {name: normal(given[0], 0.1, given[1], temperature=(*given, None)[2]) for name, given in inputs.items()}
    found = result([f"y = {expression}"], inputs, outputs={"y": {"unit": unit}})
    return found["outputs"]["y"]["gum"]["value"], codes(found["warnings"])


@pytest.mark.parametrize(
    ("expression", "unit", "inputs", "value", "warned"),
    [
        ("a + b", "mm", {"a": (1, "in"), "b": (600, "um")}, 26, set()),
        ("a * b", "J", {"a": (2, "N"), "b": (50, "cm")}, 1, set()),
        ("a", "Pa", {"a": (2, "mm Hg")}, 266.644774, set()),
        ("sqrt(a)", "cm", {"a": (4, "m²")}, 200, set()),
        ("a * (1 + b)", "V", {"a": (10, "V"), "b": (5, "ppm")}, 10.00005, set()),
        ("100 - w", "%", {"w": (40, "%")}, 60, {"bare_number"}),
        ("cos(a + 30)", "", {"a": (30, "deg")}, 0.5, {"bare_number"}),
        ("atan2(a, b)", "deg", {"a": (1, "m"), "b": (100, "cm")}, 45, set()),
        ("min(a, b, 3[mm])", "mm", {"a": (1, "cm"), "b": (2000, "µm")}, 2, set()),
        ("-a^2", "", {"a": (3, "")}, -9, set()),
        ("log(a)", "", {"a": (math.e, "")}, 1, {"log"}),
        ("t - t0", "mK", {"t": (20.5, "°C"), "t0": (20, "°C")}, 500, set()),
        ("t - t0", "K", {"t": (77, "°F"), "t0": (68, "°F")}, 5, set()),
        ("dt + t", "°C", {"t": (20, "°C"), "dt": (500, "mK")}, 20.5, set()),
        ("(t + s)/2 - 20[°C]", "K", {"t": (21, "°C"), "s": (23, "°C")}, 2, set()),
        ("t - 20", "°C", {"t": (23, "°C")}, 3, {"bare_number"}),
        ("kelvin(t)", "K", {"t": (68, "°F")}, 293.15, set()),
        ("celsius(T)", "°C", {"T": (300, "K")}, 26.85, set()),
        ("t", "K", {"t": (20, "°C", "point")}, 293.15, set()),
        ("t", "K", {"t": (20, "°C", "difference")}, 20, set()),
        ("t - f", "K", {"t": (25, "°C", "point"), "f": (68, "°F", "point")}, 5, set()),
        ("R * (1 + A * t)", "Ω", {"R": (100, "ohm"), "A": (0.004, "K^-1"), "t": (50, "°C")}, 120, {"temperature"}),
        ("(R - 1)/A", "°C", {"R": (1.6, ""), "A": (0.004, "1/°C")}, 150, set()),
        ("(R - 1)/A", "°C", {"R": (1.6, ""), "A": (0.004, "1/K")}, 150, {"temperature"}),
        ("1/A - t", "K", {"t": (20, "°C", "difference"), "A": (0.004, "1/K")}, 230, {"temperature"}),
        ("celsius(1/A)", "°C", {"A": (0.004, "1/K")}, -23.15, set()),
        ("R * t", "J/mol", {"R": (8, "J/(mol K)"), "t": WARM}, 400, {"temperature"}),
        ("n * t / 2 * R", "J", {"n": (2, "mol"), "R": (8, "J/(mol K)"), "t": WARM}, 400, {"temperature"}),
        ("m * R * (t + 1[K])", "J", {"m": (1, "kg"), "R": (287, "J/(kg K)"), "t": WARM}, 14637, {"temperature"}),
        ("t^4 * s", "W", {"s": (1e-6, "W/K^4"), "t": WARM}, 6.25, {"temperature"}),
        ("p / (n * t)", "Pa/(mol K)", {"p": (200, "Pa"), "n": (2, "mol"), "t": WARM}, 2, {"temperature"}),
        ("n * kelvin(t) * R", "J", {"n": (2, "mol"), "R": (8, "J/(mol K)"), "t": WARM}, 5170.4, set()),
        ("c * (t - 20[°C])", "J", {"c": (2, "J/K"), "t": WARM}, 60, set()),
        ("R * A * t", "Ω", {"R": (100, "ohm"), "A": (0.004, "1/K"), "t": WARM}, 20, set()),
        ("R / (1 + A * t + (A * t)^2)", "Ω", {"R": (124, "ohm"), "A": (0.004, "1/K"), "t": WARM}, 100, set()),
        ("A * t", "", {"A": (0.004, "1/K"), "t": WARM}, 0.2, set()),
    ],
)
def test_units(expression, unit, inputs, value, warned):
    assert value_of(expression, unit, **inputs) == (pytest.approx(value, rel=1e-8), warned)


def test_the_common_units_mean_what_they_do_to_pint():
    registry = pint.UnitRegistry()
    for symbol, (scale, dimension) in COMMON.items():
        theirs = registry.Quantity(1.0, symbol).to_base_units()
        assert scale == pytest.approx(theirs.magnitude, rel=1e-14, abs=0), symbol
        assert dimension == tuple(sorted(theirs.dimensionality.items())), symbol


@pytest.mark.parametrize(
    ("expression", "unit", "inputs", "words"),
    [
        ("t + f", "°C", {"t": (20, "°C"), "f": (1, "°F")}, "kelvin(t)"),
        ("t + T", "°C", {"t": (20, "°C"), "T": (293, "K")}, "kelvin(t)"),
        ("t + 273.15", "K", {"t": (20, "°C")}, "kelvin(t)"),
        ("f", "°C", {"f": (68, "°F")}, "kelvin(t)"),
        ("T", "°C", {"T": (293, "K")}, "kelvin(t)"),
        ("exp(a)", "", {"a": (1, "m")}, "plain number"),
        ("a^b", "m", {"a": (1, "m"), "b": (1, "")}, "exact power"),
        ("a", "kg", {"a": (1, "N")}, "wanted in kg, but the right side gives N"),
        ("a + b", "pH", {"a": (7, "pH"), "b": (1, "dB")}, "pH and dB"),
        ("1/(a - 1)", "", {"a": (1, "")}, "“1 / (a - 1)” has no finite value"),
        ("sqr(a)", "", {"a": (1, "")}, "Did you mean “sqrt”?"),
        ("exp(400 * a)", "", {"a": (1, "")}, "too large"),
    ],
)
def test_refusals(expression, unit, inputs, words):
    inputs = {name: normal(value, 0.1, own) for name, (value, own) in inputs.items()}
    assert words in faults([f"y = {expression}"], inputs, outputs={"y": {"unit": unit}})["model.0"]


def test_labels_enter_as_typed():
    inputs = {"a": normal(2, 0.1, "mm"), "t": quantity(20, unit="°C")}
    assert output(["y = a + kelvin(t)"], inputs, units="labels")["gum"]["value"] == pytest.approx(295.15)


def test_equations_in_any_order_and_an_inferred_unit():
    found = output(
        ["y = w * b", "w = 2 * a"], {"a": normal(1, 0.1, "m"), "b": quantity(5, unit="mm")}, outputs={"y": {}}
    )
    assert (found["unit"], found["gum"]["value"]) == ("m²", pytest.approx(0.01))


@pytest.mark.parametrize("expression", ["abs(x)", "sqrt(x^2)", "max(x, 0)"])
def test_a_kink_leaves_monte_carlo(expression):
    found = result([f"y = {expression}"], {"x": normal(0, 1)}, trials=50_000)
    y = found["outputs"]["y"]
    assert "derivative" in y["gum"]["reason"] and y["reported"]["applicable"] is False
    assert y["comparison"]["recommended"] == "monte_carlo" and "no_derivative" in codes(found["warnings"])


def test_an_implicit_equation_against_lamberts_function():
    """w = x·exp(−w), so w′ = w/(x(1 + w)) and w″ = −w²(w + 2)/(x²(1 + w)³)."""
    found = output(
        ["w = x * exp(-w)"], {"x": normal(3, 0.3)}, start={"w": 20}, methods=["second_order"], trials=200_000
    )
    w = special.lambertw(3).real
    assert found["gum"]["value"] == pytest.approx(w, rel=1e-14)
    assert found["gum"]["budget"][0]["sensitivity"] == pytest.approx(w / (3 * (1 + w)), rel=1e-12)
    assert found["second_order"]["derivatives"][0]["exact"] == pytest.approx(-w * w * (w + 2) / (9 * (1 + w) ** 3))
    ends = special.lambertw([3 - 0.588, 3 + 0.588]).real
    assert found["monte_carlo"]["symmetric"] == pytest.approx(ends, abs=0.002)


def test_two_unknowns_against_the_closed_form():
    """p + q = a and p·q = b."""
    inputs = {"a": normal(5, 0.01), "b": normal(4, 0.02)}
    keys = {"methods": ["kragten", "second_order"], "trials": 5000}
    solved = output(["q = b / p", "p = a - q"], inputs, start={"p": 6, "q": 0.5}, **keys)
    closed = output(["p = (a + sqrt(a^2 - 4*b))/2"], inputs, **keys)
    assert solved["gum"]["value"] == pytest.approx(4)
    for method, key in (("gum", "u"), ("kragten", "u"), ("second_order", "value_shift"), ("monte_carlo", "u")):
        assert solved[method][key] == pytest.approx(closed[method][key], rel=1e-8)


def test_cycles_without_a_start_or_a_solution():
    inputs = {"x": normal(1, 0.1)}
    assert "need each other" in faults(["a = b + x", "b = a / 2"], inputs)["start"]
    assert "no solution" in faults(["a = a^2 + x"], inputs, start={"a": 2})["start.a"]
    assert "no solution" in faults(["a = a + x"], inputs, start={"a": 2})["start.a"]


@pytest.mark.parametrize("degree", [2, 3, 5])
@pytest.mark.parametrize("slope", [1, -1])
def test_polynomials_and_their_inverse_against_numpy(degree, slope):
    x = np.linspace(10, 20, 12)
    y = slope * np.exp(x / 10) + np.random.default_rng(degree).normal(0, 0.01, 12)
    found = result(
        ["y = cal(x)", "back = cal.inverse(signal)"],
        {"x": quantity(12), "signal": normal(slope * 6, 0.02)},
        outputs={"y": {}, "back": {}},
        curves={"cal": {"x": x.tolist(), "y": y.tolist(), "degree": degree}},
        methods=["second_order", "kragten"],
        trials=50_000,
    )
    coefficients, covariance = np.polyfit(x - 15, y, degree, cov=True)

    def u_at(place):
        powers = np.vander([place - 15], degree + 1)[0]
        return math.sqrt(powers @ covariance @ powers)

    back = optimize.brentq(lambda place: np.polyval(coefficients, place - 15) - slope * 6, 10, 20, xtol=1e-13)
    u_back = math.hypot(0.02, u_at(back)) / abs(np.polyval(np.polyder(coefficients), back - 15))
    assert found["curves"]["cal"]["coefficients"] == pytest.approx(np.polyfit(x, y, degree)[::-1], rel=1e-6)
    for name, expected in (("y", (np.polyval(coefficients, -3), u_at(12))), ("back", (back, u_back))):
        own = found["outputs"][name]
        assert (own["gum"]["value"], own["gum"]["u"]) == pytest.approx(expected, rel=1e-9)
        assert own["kragten"]["u"] == pytest.approx(expected[1], rel=0.02)
        assert own["monte_carlo"]["u"] == pytest.approx(own["second_order"]["u"], rel=0.02)


def test_a_quadratic_on_both_axes_against_scipy():
    rng = np.random.default_rng(5)
    x = np.arange(1.0, 9) + rng.normal(0, 0.1, 8)
    y = 1 + np.arange(1.0, 9) ** 2 / 3 + rng.normal(0, 0.2, 8)
    curve = {"x": x.tolist(), "y": y.tolist(), "degree": 2, "u_x": 0.1, "u_y": 0.2}
    found = result(["y = cal(4)"], {}, curves={"cal": curve})["curves"]["cal"]
    best = optimize.least_squares(
        lambda v: np.concatenate([(v[3:] - x) / 0.1, (np.polyval(v[2::-1], v[3:]) - y) / 0.2]),
        [1, 0, 0.3, *x],
        jac="3-point",
        xtol=1e-14,
        ftol=1e-14,
        gtol=1e-14,
    )
    assert found["coefficients"] == pytest.approx(best.x[:3], abs=1e-6)
    assert found["u"] == pytest.approx(np.sqrt(np.diag(np.linalg.inv(best.jac.T @ best.jac)))[:3], rel=1e-5)


def test_faults_of_curves():
    hump = {"x": [1, 2, 3, 4, 5], "y": [1, 3, 4, 3.1, 1], "degree": 2}
    assert "no inverse" in faults(["y = c.inverse(2)"], {}, curves={"c": hump})["model.0"]
    assert "at least 3 points" in faults(["y = c(2)"], {}, curves={"c": {"x": [1, 2], "y": [1, 2]}})["curves.c.x"]
    assert "poor_fit" in codes(result(["y = c(2)"], {}, curves={"c": hump | {"degree": 1, "u_y": 0.1}})["warnings"])
    assert "extrapolation" in codes(result(["y = c(6)"], {}, curves={"c": hump})["warnings"])
