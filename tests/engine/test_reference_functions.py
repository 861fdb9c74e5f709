"""Expected values are those of CoolProp, of the package thermocouple-its90, of IEC 60751's table, or closed forms."""

import math

import pytest

import engine
from engine.model.mathml import expression_mathml
from engine.model.parser import rename
from tests.engine.documents import budget, codes, normal, output, result


def value(expression, unit=None):
    return output(f"y = {expression} * x", {"x": normal(1, 0.1)}, outputs={"y": {"unit": unit}})["gum"]["value"]


def fault(*arguments, **keys):
    with pytest.raises(engine.DocumentError) as refusal:
        engine.evaluate(budget(*arguments, **keys))
    return refusal.value.errors[0].message


@pytest.mark.parametrize(
    ("t", "iapws"), [(1, 999.9018), (10, 999.7025), (20, 998.2072), (30, 995.6495), (40, 992.2164)]
)
def test_water_is_within_two_ppm_of_iapws_95(t, iapws):
    assert value(f"water_density({t}[°C])", "kg/m³") == pytest.approx(iapws, rel=2e-6)


@pytest.mark.parametrize(
    ("arguments", "ashrae"), [("1013.25, 20, 50", 1.199359), ("800, 15, 80", 0.961325), ("1050, 27, 20", 1.215987)]
)
def test_air_agrees_with_ashrae(arguments, ashrae):
    assert value(f"air_density_cipm({arguments})") == pytest.approx(ashrae, rel=5e-5)
    assert value(f"air_density({arguments})") == pytest.approx(ashrae, rel=2e-4)


@pytest.mark.parametrize(("t", "ohms"), [(-200, 18.52), (-100, 60.26), (0, 100), (100, 138.51), (850, 390.48)])
def test_platinum_in_both_directions(t, ohms):
    assert value(f"100 * iec60751_ratio({t}[°C])") == pytest.approx(ohms, abs=0.005)
    assert value(f"iec60751_temperature(iec60751_ratio({t}[°C]))") == pytest.approx(t, abs=1e-9)


EMFS = {
    "B": {260: 0.31706, 390: 0.746398, 1810: 13.705939},
    "E": {-190: -8.560918, 390: 28.14617, 990: 75.621107},
    "J": {-190: -7.658943, 390: 21.296608, 1190: 68.980117},
    "K": {-190: -5.72972, 390: 15.975037, 1362: 54.546871},
    "N": {-190: -3.884466, 390: 12.603146, 1290: 47.151845},
    "R": {-40: -0.187693, 390: 3.304225, 1758.1: 20.978946},
    "S": {-40: -0.194402, 390: 3.163859, 1758.1: 18.58929},
    "T": {-190: -5.438644, 390: 20.254998},
}


@pytest.mark.parametrize("letter", EMFS)
def test_thermocouples_in_both_directions(letter):
    for t, emf in EMFS[letter].items():
        assert value(f"type_{letter}_emf({t}[°C])", "µV") == pytest.approx(1000 * emf, abs=6e-4)
        assert value(f"type_{letter}_temperature({emf}[mV])") == pytest.approx(t, abs=3e-4)


def test_every_method_has_the_closed_form_and_its_working_is_typeset():
    a, b, w, u = 3.9083e-3, -5.775e-7, 1.385, 1e-4
    root = math.sqrt(a**2 + 4 * b * (w - 1))
    methods = ["kragten", "second_order", "kurtosis", "eupl"]
    found = output("t = iec60751_temperature(W)", {"W": normal(w, u)}, methods=methods, trials=50_000)
    assert (found["gum"]["value"], found["gum"]["u"]) == pytest.approx(((root - a) / (2 * b), u / root), rel=1e-10)
    for method in ("kragten", "second_order", "kurtosis", "monte_carlo"):
        assert found[method]["u"] == pytest.approx(u / root, rel=0.01)
    assert "<mi>air_density_by_p</mi>" in expression_mathml("air_density_by_p(p, t, h) / type_K_emf_by_t(t)")


def test_second_derivatives():
    found = output("W = iec60751_ratio(t)", {"t": normal(100, 20, "°C")}, methods=["second_order"])
    slope, bend = 3.9083e-3 - 2 * 5.775e-7 * 100, -2 * 5.775e-7
    assert found["second_order"]["u"] == pytest.approx(math.hypot(slope * 20, bend * 400 / math.sqrt(2)), rel=1e-9)


@pytest.mark.parametrize(
    ("p", "t", "h"),
    [((101325, "Pa"), (293.15, "K"), (0.5, "")), ((1.01325, "bar"), (68, "°F"), (50, "%RH"))],
)
def test_arguments_are_converted(p, t, h):
    inputs = {"p": normal(p[0], 0, p[1]), "t": normal(t[0], 0.1, t[1]), "h": normal(h[0], 0, h[1])}
    found = output("rho = air_density(p, t, h)", inputs, outputs={"rho": {"unit": "g/cm³"}})
    assert 1000 * found["gum"]["value"] == pytest.approx((0.34848 * 1013.25 - 0.45 * math.exp(1.22)) / 293.15)


def test_a_temperature_that_comes_out_changes_its_scale():
    found = output("T = type_K_temperature(E)", {"E": normal(4096.23, 1, "µV")}, outputs={"T": {"unit": "K"}})
    assert found["gum"]["value"] == pytest.approx(373.15, abs=1e-3)


@pytest.mark.parametrize(
    ("expression", "words"),
    [
        ("water_density(t)", "t from 0 to 40 °C"),
        ("type_T_temperature(t / 1[°C] * 1[mV])", "to 20.872 mV"),
        ("type_K_emf(1[mV])", "dimensions disagree"),
        ("air_density(t)", "air_density(p, t, h)"),
        ("water_density(t, t)", "water_density(t)"),
        ("air_density_by_p(t, t, t)", "not a function"),
        ("type_K_emf.inverse(t)", "Only a curve"),
    ],
)
def test_refusals(expression, words):
    assert words in fault(f"y = {expression}", {"t": normal(41, 0.1, "°C")})


def test_trials_outside_the_range_are_treated_as_for_any_domain():
    inputs = {"t": normal(0.1, 0.1, "°C")}
    ours = result("y = water_density(t)", inputs, trials=5000)
    theirs = result("y = sqrt(t / 1[°C])", inputs, trials=5000)
    assert ours["outputs"]["y"]["monte_carlo"].keys() == theirs["outputs"]["y"]["monte_carlo"].keys()
    assert "holds only for t from 0 to 40 °C" in str(ours)


def test_labels_convert_nothing_and_say_so():
    found = result("y = water_density(t)", {"t": normal(20, 0.1, "°F")}, units="labels")
    assert found["outputs"]["y"]["gum"]["value"] == pytest.approx(998.2067, abs=5e-5)
    assert "label_ignored" in codes(found["warnings"])


def test_a_curve_or_an_input_of_the_same_name_keeps_its_meaning():
    line = {"x": [0, 1, 2, 3], "y": [0, 2, 4, 6], "u_y": 0.1}
    curves = {"water_density": line, "air_density": line}
    model = "y = water_density(x) + air_density.inverse(x) + type_K_emf"
    found = output(model, {"x": normal(2, 0.1), "type_K_emf": normal(10, 0.1)}, curves=curves)
    assert found["gum"]["value"] == pytest.approx(4 + 1 + 10)
    assert (
        rename("air_density = air_density(p, t, h)", "air_density", "a", is_curve=False) == "a = air_density(p, t, h)"
    )
