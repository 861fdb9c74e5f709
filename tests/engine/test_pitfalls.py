"""Budgets that are easy to write and that would give a wrong number unseen."""

import math

import pytest

import engine
from engine.model.units import pretty_unit
from tests.engine.documents import codes, faults, normal, output, quantity, readings, result, source


def found(model, unit, inputs, **keys):
    inputs = {name: normal(given[0], 0.01, given[1], temperature=(*given, None)[2]) for name, given in inputs.items()}
    whole = result(model.split(";"), inputs, outputs={"y": {"unit": unit}}, **keys)
    return whole["outputs"]["y"]["gum"]["value"], codes(whole["warnings"])


GRAMS = {"a": (1, "g"), "b": (2, "g")}
ANGLES = {"a": (60, "deg"), "b": (30, "deg")}
TWICE = {"converted_twice"}


@pytest.mark.parametrize(
    ("model", "unit", "inputs", "value", "warned"),
    [
        ("y = 100 * a/b", "%", GRAMS, 5000, TWICE),
        ("r = (b - a)/b * 1e6; y = r", "ppm", GRAMS, 5e11, TWICE),
        ("y = (a + b)/1000", "kg", GRAMS, 3e-6, TWICE),
        ("y = sin(a * pi/180)", "", {"a": (30, "deg")}, math.sin(30 * (math.pi / 180) ** 2), TWICE),
        ("y = 180/pi * atan(a/b)", "deg", GRAMS, math.atan(0.5) * (180 / math.pi) ** 2, TWICE),
        ("y = m * (1 + w/100)", "g", {"m": (1, "g"), "w": (2, "%")}, 1.0002, TWICE),
        ("y = m * P/(100 * V)", "mg/L", {"m": (1, "mg"), "P": (50, "%"), "V": (1, "mL")}, 5, TWICE),
        ("y = 100 * a/b", "", GRAMS, 50, set()),
        ("y = 1000 * a + b", "kg", {"a": (1, "kg"), "b": (2, "g")}, 1000.002, set()),
        ("y = pi * d^2/4", "mm²", {"d": (2, "cm")}, 100 * math.pi, set()),
        ("y = 180 - (a + b)", "deg", ANGLES, math.degrees(180) - 90, {"bare_number"}),
        ("y = 100 - (a + b)", "%", {"a": (60, "%"), "b": (30, "%")}, 9910, {"bare_number"}),
        ("y = pi - (a + b)", "deg", ANGLES, 90, set()),
        ("y = T", "°C", {"T": (77, "K")}, 77, {"temperature"}),
        ("y = T", "°C", {"T": (77, "K", "point")}, -196.15, set()),
        ("y = 2 * T", "°C", {"T": (7, "K", "difference")}, 14, set()),
        ("y = T - S", "°C", {"T": (300, "K"), "S": (290, "K")}, 10, set()),
        ("y = kelvin(t - s)", "K", {"t": (25, "°C"), "s": (20, "°C")}, 278.15, {"temperature"}),
        ("y = celsius(T + d)", "°C", {"T": (77, "K"), "d": (1, "K", "difference")}, -195.15, set()),
        ("y = a", "deg", {"a": (36, '"')}, 0.01, set()),
        ("y = e * sqrt(B)", "nV", {"e": (2, "nV/√Hz"), "B": (10, "kHz")}, 200, set()),
    ],
)
def test_numbers_that_were_meant_for_other_units(model, unit, inputs, value, warned):
    assert found(model, unit, inputs) == (pytest.approx(value), warned)


@pytest.mark.parametrize(
    ("function", "label", "warns"),
    [("sin", "deg", True), ("sin", "rad", False), ("kelvin", "°F", True), ("kelvin", "°C", False), ("cos", "(", False)],
)
def test_a_function_ignores_a_label(function, label, warns):
    assert ("label_ignored" in found(f"y = {function}(a)", "", {"a": (1, label)}, units="labels")[1]) == warns


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("g/100 g", "g/100 g"),
        ("% w/w", "% w/w"),
        ("mg CaCO3/L", "mg·CaCO3/L"),
        ("V2/Hz", "V²/Hz"),
        ("kPa(g)", "kPa(g)"),
        ("bar (abs)", "bar(abs)"),
        ("mV rms", "mV(rms)"),
        ("Pa s", "Pa·s"),
    ],
)
def test_a_unit_keeps_its_meaning_in_print(typed, printed):
    assert pretty_unit(typed) == printed


@pytest.mark.parametrize("start", [1, 1e3, 1e-12])
@pytest.mark.parametrize("constant", [1e-14, 4e-30])
def test_a_solution_far_smaller_than_its_start(start, constant):
    """The ions of pure water: h = K/h, so h = √K."""
    gum = output(["h = K/h"], {"K": normal(constant, "2 %")}, start={"h": start})["gum"]
    assert (gum["value"], gum["u"]) == pytest.approx((constant**0.5, constant**0.5 / 100), rel=1e-9, abs=0)


def test_a_solution_of_zero():
    gum = output(["y = a + (1.1 + y/2) - 1.1 - y^3"], {"a": normal(0, 1)}, start={"y": 0.1})["gum"]
    assert (gum["value"], gum["u"]) == pytest.approx((0, 2), abs=1e-12)


def test_a_start_without_its_unit():
    assert "starting value" in faults(["z = a/z", "y = 2*z"], {"a": normal(4, 1, "m²")}, start={"z": 1})["model.0"]


METER = {"x": normal(10.001, 1e-4, "V"), "ref": quantity(10, unit="V")}


@pytest.mark.parametrize("limit", ["0.02 %", "0.02 % of reading + 1 mV"])
def test_a_limit_is_no_part_of_the_result(limit):
    outputs = {"E": {"unit": "V", "tolerance": {"upper": limit}}}
    assert "name of an input" in faults(["E = x - ref"], METER, outputs=outputs)["outputs.E.tolerance.upper"]


def test_a_limit_in_ppm_on_a_result_in_milligrams_a_kilogram():
    found = output(["y = w"], {"w": normal(1.5, 0.1, "mg/kg")}, outputs={"y": {"tolerance": {"upper": "2 ppm"}}})
    assert found["conformity"]["acceptance"] == [None, 2]


def test_a_limit_in_percent_on_a_result_in_percent():
    outputs = {"E": {"unit": "%", "tolerance": {"lower": "-0.02 %", "upper": "200 ppm"}}}
    conformity = output(["E = (x - ref)/ref"], METER, outputs=outputs)["conformity"]
    assert conformity["acceptance"] == pytest.approx([-0.02, 0.02]) and conformity["decision"] == "pass"


@pytest.mark.parametrize(
    ("expression", "cmc", "warned"),
    [("x - ref", "50 ppm", {"relative_to_difference"}), ("x - ref", "50 ppm of ref", set()), ("x", "50 ppm", set())],
)
def test_a_cmc_that_is_a_part_of_an_error(expression, cmc, warned):
    assert codes(result([f"E = {expression}"], METER, outputs={"E": {"cmc": cmc}})["warnings"]) == warned


def test_parts_of_a_quantity_that_is_itself_in_parts():
    assert "ambiguous" in faults(["y = x"], {"x": normal(10, "2 %", "percent")})["inputs.x.sources.0.u"]
    for size, warned in (("2 ppm", {"ambiguous_size"}), ("2 ppm of reading", set()), ("2 %", set())):
        assert codes(result(["y = x"], {"x": normal(10, size, "µmol/mol")})["warnings"]) == warned


def test_an_uncertainty_below_the_last_digit_of_the_value():
    whole = result(["y = f"], {"f": normal(429_228_004_229_873, 0.02)}, methods=["kragten"])
    assert whole["outputs"]["y"]["kragten"]["applicable"] is False and "precision" in codes(whole["warnings"])


def test_correlated_rectangles_are_beyond_the_kurtosis_method():
    """At r = 1 their sum is one rectangle, which never leaves ±2."""
    inputs = dict.fromkeys("ab", quantity(0, source("rectangular", half_width=1)))
    keys = {"methods": ["kurtosis", "eupl"], "correlations": [{"between": ["a", "b"], "r": 1}]}
    whole = result(["y = a + b"], inputs, **keys)
    assert whole["outputs"]["y"]["kurtosis"]["U"] > 2
    assert codes(whole["warnings"]) == {"inaccurate_kurtosis", "inaccurate_eupl"}


def test_a_point_that_changes_a_kind_keeps_the_correction():
    inputs = {"x": quantity(1, source("normal", u=1, correction=0.5))}
    points = result(["y = x"], inputs, points=[{"x/normal": {"kind": "resolution", "step": 1}}])["points"]
    assert points[0]["outputs"]["y"]["gum"]["value"] == 1.5


def test_a_slip_in_the_readings_of_a_point():
    points = [{"x": 5}, {"x": [10.1, 9.9, 10.0, 100.2, 9.8, 10.0]}]
    advice = result(["y = x"], {"x": readings(1.1, 0.9, 1.0, 1.2, 0.8, 1.0)}, points=points)["advice"]
    at_points = [(each["path"], each["code"]) for each in advice if each["path"].startswith("points")]
    assert at_points == [("points.1.inputs.x.sources.0", "outlier")]


@pytest.mark.parametrize(
    ("typed", "unit", "advice"),
    [
        ("12.011(2) g/mol", "g/mol", "two figures"),
        ("1.33299(1)", "", "two figures"),
        ("20 ± 0.5", "K", "two figures"),
        ("1/64", "in", "fraction"),
        ("1 1/2", "", "fraction"),
        ("0.06 µm (95 %)", "mm", "remark"),
        ("0.06 µm, k = 2", "mm", "remark"),
        ("5 µV 2 ppm", "V", "put +"),
    ],
)
def test_a_second_number_is_never_a_factor_of_the_first(typed, unit, advice):
    assert advice in faults(["y = x"], {"x": normal(typed, 1, unit)})["inputs.x.value"]
    assert advice in faults(["y = x"], {"x": normal(1, typed, unit)})["inputs.x.sources.0.u"]


@pytest.mark.parametrize(
    ("keys", "u", "warned"),
    [
        ({"U": "U = 0.06 µm", "k": "k=2"}, 3e-5, set()),
        ({"U": "≤ 6 x 10-5", "k": 2}, 3e-5, set()),
        ({"U": "1/1000 of reading + 2 µm/(100 mm)", "k": 2}, 0.01275, set()),
        ({"U": 0.95, "k": 95}, 0.01, {"unusual_k"}),
    ],
)
def test_figures_as_a_certificate_prints_them(keys, u, warned):
    whole = result(["y = x"], {"x": quantity(25, source("certificate", **keys), unit="mm")})
    assert whole["outputs"]["y"]["gum"]["u"] == pytest.approx(u) and codes(whole["warnings"]) == warned


@pytest.mark.parametrize(
    ("size", "advice"),
    [("u = 0.03", "not a number"), ("0.5e-6 L", "of L”"), ("2e-6 × R", "of reading”"), ("(1 + 2 L) µm", "each term")],
)
def test_what_a_certificate_prints_that_cannot_be_taken_as_it_stands(size, advice):
    inputs = {"x": quantity(25, source("certificate", U=size, k=2), unit="mm"), "L": quantity(25, unit="mm")}
    assert advice in faults(["y = x + L"], inputs)["inputs.x.sources.0.U"]


def test_a_bound_is_no_correction():
    bounded = quantity(25, source("normal", u="< 1 %", correction="< 1 %"))
    assert list(faults(["y = x"], {"x": bounded})) == ["inputs.x.sources.0.correction"]


def warmed(sensitivity, value=10, unit="K"):
    """A voltage that is corrected for 3 units of an influence."""
    influence = source("normal", u=1, unit=unit, sensitivity=sensitivity, correction=3)
    return {"x": quantity(value, influence, unit="V"), "ref": quantity(-4, unit="V")}


@pytest.mark.parametrize(
    ("typed", "value", "unit", "volts"),
    [
        ("2 ppm", 10, "K", 2e-5),
        ("2 ppm/°C", -10, "K", -2e-5),
        ("-2 µV/K", -10, "K", -2e-6),
        ("2 µV/V/K", 10, "K", 2e-5),
        ("2 µV/V", 10, "V", 2e-6),
        ("±(5 ppm of reading + 1 ppm of 20 V)/°C", 10, "K", 7e-5),
        ("0,1 % per 10 K", 10, "K", 1e-3),
        ("5 ppm of ref/K + 1 µV/K", 10, "mK", -1.9e-8),
        ("9 µV/°F", 10, "°C", 16.2e-6),
    ],
)
def test_a_sensitivity_as_a_data_sheet_gives_it(typed, value, unit, volts):
    gum = output(["y = x + 0 * ref"], warmed(typed, value, unit))["gum"]
    assert (gum["u"], (gum["value"] - value) / 3) == pytest.approx((abs(volts), volts), rel=1e-6)


@pytest.mark.parametrize("typed", ["11.5e-6/K", "2 ppm/hPa", "2 mA/K", "1 µV/K + 1 µV/°F", "much"])
def test_a_sensitivity_that_could_mean_something_else(typed):
    assert list(faults(["y = x + ref"], warmed(typed))) == ["inputs.x.sources.0.sensitivity"]


@pytest.mark.parametrize("expression", ["hypot(0,03, 0,004*x)", "max(x, 1,5)", "min(x,2,5)", "sqrt(2,5*x)"])
def test_a_decimal_comma_is_never_taken_to_part_arguments(expression):
    with pytest.raises(engine.DocumentError, match="may be a decimal comma"):
        found(f"y = {expression}", "", {"x": (10, "")})


@pytest.mark.parametrize(
    ("expression", "value"), [("max(0,1 + x)", 11), ("min(x,2.5,3.5)", 2.5), ("max(x1,2,x)", 10), ("min(x, 2, 5)", 2)]
)
def test_commas_that_can_only_part_arguments(expression, value):
    assert found(f"y = {expression} + x1", "", {"x": (10, ""), "x1": (0, "")})[0] == value


def test_a_power_of_ten_that_lost_its_superscript_is_not_a_subtraction():
    with pytest.raises(engine.DocumentError, match="power of ten"):
        found("y = 11.5 × 10−6 * x", "", {"x": (10, "")})


def test_the_working_gives_no_acceptance_limits_that_cross():
    outputs = {"y": {"tolerance": {"lower": -1, "upper": 1, "rule": "guard_band"}}}
    steps = result(["y = x"], {"x": normal(0, 1)}, outputs=outputs)["outputs"]["y"]["working"]["conformity"]
    assert (
        steps[0]["result"] == "no acceptance interval, since the guard bands overlap" and steps[1]["result"] == "fail"
    )


@pytest.mark.parametrize(("model", "watts", "warned"), [("P = T*n", 20, True), ("P = 2*pi*n*T", 40 * math.pi, False)])
@pytest.mark.parametrize(("speed", "unit"), [(10, "rps"), (600, "rpm")])
def test_a_torque_times_revolutions_is_no_power_without_two_pi(model, watts, warned, speed, unit):
    inputs = {"T": {"value": 2, "unit": "N*m"}, "n": {"value": speed, "unit": unit}}
    given = engine.preview({"model": [model], "outputs": {"P": {"unit": "W"}}, "inputs": inputs}).to_dict()
    assert given["outputs"]["P"]["gum"]["value"] == pytest.approx(watts)
    assert ("revolutions" in [warning["code"] for warning in given["warnings"]]) == warned
