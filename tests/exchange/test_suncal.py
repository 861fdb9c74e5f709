"""Suncal projects. Expected figures are closed forms, or were given by Suncal 1.7.1 for the same settings."""

import contextlib
import math

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from labunc.exchange.documents import read_budgets

TENTH = [{"name": "u", "std": 0.1}]


def calculation(x, expr="x", units=None, others=(), **keys):
    functions = [{"name": "y", "expr": expr, "units": units}]
    return {"functions": functions, "inputs": [{"name": "x", "mean": 10, **x}, *others], **keys}


def imported(*calculations):
    return read_budgets(yaml.safe_dump(list(calculations), allow_unicode=True), "bench.yaml")


def gum(entry, name="y"):
    return engine.preview(imported(entry)[0].document).to_dict()["outputs"][name]["gum"]


@pytest.mark.parametrize(
    ("component", "u"),
    [
        ({"unc": ".4", "k": "2"}, 0.2),
        ({"unc": 1, "k": 2, "conf": 0.99, "degf": 3}, 0.388224482),
        ({"dist": "t", "unc": 1, "conf": 0.95, "degf": 5}, 0.389016987),
        ({"dist": "t", "std": 1, "df": 5}, 1),
        ({"dist": "t", "scale": 1, "degf": 5}, math.sqrt(5 / 3)),
        ({"dist": "uniform", "a": "1e-6"}, 1e-6 / math.sqrt(3)),
        ({"dist": "resolution", "a": 1}, 1 / math.sqrt(12)),
        ({"dist": "ctrap", "a": 3, "d": 1}, math.sqrt(3 + 1 / 9)),
        ({"std": ".5% + 20ppmrange(1000) + .01"}, 0.08),
        ({"std": "5%*2 + 1ppmrange(1000)/2"}, 1.0005),
        ({"dist": "gamma", "alpha": 4, "beta": 2}, 1),
        ({"dist": "gamma", "a": "5.0", "scale": "2.0"}, math.sqrt(20)),
        ({"dist": "lognorm", "mu": 1, "std": 0.5}, 1.641571846),
        ({"dist": "expon", "lambda": 4}, 0.25),
        ({"dist": "beta", "a": 2, "b": 3, "scale": 2}, 0.4),
        ({"dist": "poisson", "v": 4}, 2),
        ({"dist": "binom", "n": 10, "p": 0.3}, math.sqrt(2.1)),
        ({"dist": "hist", "hist": [1, 2, 1], "edges": [0, 1, 2, 4]}, 1.059874206),
        ({"dist": "piecewise", "x": [0, 1, 3], "pdf": [0, 1, 0]}, 1 / math.sqrt(3)),
        ({"dist": "laplace", "scale": 2}, math.sqrt(8)),
        ({"dist": "chi2", "df": 4}, math.sqrt(8)),
    ],
    ids=str,
)
def test_components(component, u):
    result = gum(calculation({"uncerts": [component]}))
    assert (result["value"], result["u"]) == pytest.approx((10, u))
    assert result["dof"] == pytest.approx(component.get("degf", component.get("df")))


def test_what_changes_is_said():
    (budget,) = imported(calculation({"uncerts": [{"dist": "gamma", "alpha": 4, "beta": 2, "median": 3}]}))
    assert "adds this distribution's mean, 2" in budget.notes[0]
    assert "“median” played no part" in budget.notes[1]


@pytest.mark.parametrize(
    ("component", "kind", "u"),
    [
        ({"dist": "beta", "a": 1, "b": 1, "scale": 6}, "rectangular", math.sqrt(3)),
        ({"dist": "beta", "a": 0.5, "b": 0.5}, "arcsine", math.sqrt(1 / 8)),
        ({"dist": "beta", "a": 2, "b": 2}, "normal", math.sqrt(1 / 20)),
        ({"dist": "triang", "c": 0.5, "scale": 12}, "triangular", math.sqrt(6)),
        ({"dist": "trapezoid", "c": 0.25, "d": 0.75, "scale": 2}, "trapezoidal", math.sqrt(1.25 / 6)),
        ({"dist": "weibull_min", "c": 1, "scale": 10}, "gamma", 10),
        ({"dist": "weibull_min", "c": 1, "scale": 4, "loc": 6}, "normal", 4),
        ({"dist": "t", "std": 1, "degf": 5}, "normal", 1),
    ],
    ids=str,
)
def test_a_shape_is_kept_where_a_kind_has_it_and_its_loss_is_said(component, kind, u):
    (budget,) = imported(entry := calculation({"uncerts": [component]}))
    assert (budget.document["inputs"]["x"]["sources"][0]["kind"], gum(entry)["u"]) == (kind, pytest.approx(u))
    assert ("draws a normal" in " ".join(budget.notes)) == (kind == "normal")


WAVE = [math.sin(n / 5) for n in range(60)]


@pytest.mark.parametrize(
    ("keys", "value", "u", "dof"),
    [
        ({"typea": [1, 2, 3, 4], "typea_uncert": 9}, 2.5, math.sqrt(5 / 12), 3),
        ({"typea": [1, 2, 3, 4], "numnewmeas": 2}, 2.5, math.sqrt(5 / 6), 3),
        ({"typea": [4], "typea_uncert": 0.5}, 4, 0.5, None),
        ({"typea": [[1, 2, 3], [2, 4, 9]]}, 3.5, 1.176151918, 5),
        ({"typea": [[1, 2, 3], [11, 12, 13.5], [20, 21, 23]]}, 11.83333333, 5.583540626, 8),
        ({"typea": WAVE}, 0.0174402082, 0.256030003, 59),
        ({"typea": WAVE, "autocorrelate": False}, 0.0174402082, 0.093510679, 59),
    ],
    ids=range(7),
)
def test_readings(keys, value, u, dof):
    result = gum(calculation(keys))
    assert (result["value"], result["u"], result["dof"]) == pytest.approx((value, u, dof))


@pytest.mark.parametrize(
    ("x", "expr", "units", "value", "u"),
    [
        ({}, "e*x + E", None, 11 * math.e, 0.1 * math.e),
        ({}, "log(x, 2) + root(x, 2)**2", None, math.log2(10) + 10, 0.01 / math.log(2) + 0.1),
        ({"units": "kilogram"}, "x*[9.8 meter / second ** 2]", "kilonewton", 0.098, 0.00098),
        ({"units": "volt", "uncerts": [{"std": 2, "units": "millivolt"}]}, "x", "volt", 10, 0.002),
        ({"units": "degC"}, "x", "kelvin", 283.15, 0.1),
        ({"units": "degree_Celsius"}, "x*[2 m/K]", "meter", 566.3, 0.2),
        ({"units": "degF", "uncerts": [{"std": 0.9, "units": "delta_degF"}]}, "2*x", "K", 469.67 / 0.9, 1),
        ({"units": "delta_degC"}, "x*[2 m/delta_degC]", "meter", 20, 0.2),
        ({"units": "percent", "uncerts": [{"std": "1%"}]}, "x", "percent", 10, 0.1),
        ({"units": "rpm"}, "x", "1/s", math.pi / 3, math.pi / 300),
        ({}, "y^3 + y - x = 0; y~1.5", None, 2, 0.1 / 13),
        ({"units": "m"}, "y^2 - x*[0.4 m] = 0; y~1.5", "m", 2, 0.01),
        ({"units": "Pa"}, "-y + x/([0.125 1/Pa]*y + 2) = 0; y~3", None, 4, 0.1 / 3),
    ],
)
def test_functions_and_units(x, expr, units, value, u):
    result = gum(calculation({"uncerts": TENTH, **x}, expr, units))
    assert (result["value"], result["u"]) == pytest.approx((value, u))


def test_a_correlation_is_between_whole_inputs():
    x = {"uncerts": [*TENTH, {"name": "u", "dist": "uniform", "a": 0.2 * math.sqrt(3)}]}
    pair = [{"var1": "w", "var2": "x", "cor": "0.5000"}]
    result = gum(calculation(x, "x + w", others=[{"name": "w", "mean": 1, "uncerts": TENTH}], correlations=pair))
    assert result["u"] ** 2 == pytest.approx(0.05 + 0.01 + math.sqrt(0.05) * 0.1)


def test_a_system_pairs_its_readings_as_in_gum_h2():
    quantities = [
        {"type": "direct", "symbol": "V", "units": "V", "typea": [5.007, 4.994, 5.005, 4.990, 4.999]},
        {"type": "direct", "symbol": "J", "units": "mA", "typea": [19.663, 19.639, 19.640, 19.685, 19.678]},
        {"type": "indirect", "symbol": "Z", "equation": "V/J", "units": "ohm"},
    ]
    result = gum({"mode": "system", "quantities": quantities}, "Z")
    assert (result["value"], result["u"]) == pytest.approx((254.260, 0.236), abs=5e-4)


def test_a_project_gives_its_budgets_and_lists_the_rest():
    sweep = calculation({"uncerts": TENTH}, mode="sweep", sweeps=[{"var": "x", "comp": "nom", "values": [1, 2]}])
    limited = calculation({"uncerts": TENTH}, name="Limits")
    limited["functions"][0]["tolerance"] = {"low": "-Infinity", "high": "10.5", "nominal": None, "units": ""}
    first, second = imported({"mode": "risk", "name": "PFA"}, sweep, limited, calculation({}, "x*z", name="Broken"))
    assert first.document["points"] == [{"x": 1}, {"x": 2}]
    assert second.document["outputs"]["y"]["tolerance"] == {"upper": 10.5}
    assert ["“PFA”" in first.notes[0], "“Broken”" in first.notes[1]] == [True, True]


def test_an_old_bare_mapping_with_a_quantity_tag():
    text = "functions:\n- {name: y, expr: x}\ninputs:\n- name: x\n  mean: !quantity 2.5 meter\n"
    assert read_budgets(text)[0].document["inputs"] == {"x": {"value": 2.5, "unit": "m"}}


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (calculation({"uncerts": [{"dist": "uniform", "std": 3}]}), "parameter a is missing"),
        (calculation({"uncerts": [{"unc": 1, "conf": 95}]}), "fraction"),
        (calculation({"uncerts": [{"dist": "levy_stable"}]}), "cannot be imported"),
        (calculation({}, "__import__(x)"), "no counterpart"),
        ({"mode": "curvefit"}, "a curve fit, not a budget"),
    ],
)
def test_refusals(entry, words):
    with pytest.raises(engine.DocumentError, match=words):
        imported(entry)


ODD = st.sampled_from(
    [None, "", "x", 0, -1, 2, 1e99, "1e999", "5%", True, [], [1, 2], [[1], 2], {}, {"a": 1}, "t", "gamma", "nan"]
)


def odd(*keys):
    return st.dictionaries(st.sampled_from(keys), ODD, max_size=3)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    odd("mode", "samples", "seed", "sweeps", "correlations", "quantities"),
    odd("mean", "units", "typea", "numnewmeas", "typea_uncert"),
    odd("dist", "unc", "k", "conf", "degf", "units", "alpha", "beta", "scale"),
)
def test_any_project_gives_budgets_or_a_refusal(keys, x, component):
    with contextlib.suppress(engine.DocumentError):
        assert imported(calculation({"uncerts": [{"std": 1, **component}, *TENTH], **x}, **keys))
