"""Faults by path, limits, sizes and calibration points."""

import copy
import math

import pytest

import engine
from tests.engine.documents import budget, codes, faults, normal, output, quantity, readings, result, source


def test_faults_of_every_kind_are_listed_together():
    inputs = {
        "a": quantity(1, source("rectangular", halfwidth=1), source("normal", u="3 kg"), unit="m"),
        "b": quantity("ten"),
        "c": quantity(None, source("normal", u=1, sensitivity={"curve": "x", "att": 1})),
    }
    found = faults(["y = a + q", "z = (a"], inputs, coverage={"p": 95, "methd": "student"}, report={"rounding": "upp"})
    words = {
        "inputs.a.sources.0.halfwidth": "Did you mean “half_width”?",
        "inputs.a.sources.1.u": "kg, which cannot be converted to m",
        "inputs.b.value": "not a number",
        "inputs.c.sources.0.sensitivity.att": "Did you mean “at”?",
        "inputs.c.sources.0.sensitivity.at": "needed",
        "model.0": "“q” is neither",
        "model.1": "never closed",
        "coverage.p": "0.95",
        "coverage.methd": "Did you mean “method”?",
        "report.rounding": "Did you mean “up”?",
    }
    assert found.keys() == words.keys()
    assert [path for path in words if words[path] not in found[path]] == []


@pytest.mark.parametrize("name", ["sources", "unit", "value", "inputs"])
def test_an_input_may_be_named_like_a_key(name):
    found = faults([f"y = {name}"], {name: {"valeu": 1, "sources": [source("normal", uu=1, u=1)]}})
    assert "“value”" in found[f"inputs.{name}.valeu"] and "“u”" in found[f"inputs.{name}.sources.0.uu"]


@pytest.mark.parametrize(
    ("keys", "path", "words"),
    [
        ({"outputs": {"z": {}}}, "outputs.z", "no equation"),
        ({"outputs": {"y": {"tolerance": {"lower": 1, "upper": 0}}}}, "outputs.y.tolerance.upper", "below"),
        ({"correlations": [{"between": ["a", "a"], "r": 1}]}, "correlations.0.between", "different"),
        ({"correlations": [{"between": ["a", "b/x"], "r": 1}]}, "correlations.0.between", "no source"),
        ({"paired": [["a", "b"]]}, "paired.0", "same number"),
        ({"points": [{"aa": 1}]}, "points.0.aa", "Did you mean “a”?"),
        ({"points": [{"a": 1}, {"a": [1, "x"]}]}, "points.1.a.1", "not a number"),
        ({"points": [{"a/readings": {"s": -1}}]}, "points.0.a/readings", "negative"),
        ({"points": [{"b": 0}]}, "points.0", "no finite value"),
        ({"range_formula": {"over": "a"}}, "range_formula", "two calibration points"),
        ({"points": [{}] * 11, "trials": 10**8}, "monte_carlo.trials", "1,000,000,000"),
        ({"points": [{}] * 501}, "points", "500"),
        ({"trials": 10**8 + 1}, "monte_carlo.trials", "100,000,000"),
        ({"description": "x" * 10_000_001}, "", "10 MB"),
    ],
)
def test_faults(keys, path, words):
    assert words in faults(["y = a / b"], {"a": readings(1, 2, 3), "b": readings(1, 2)}, **keys)[path]


def test_limits():
    assert "200" in faults(["y = x0"], {f"x{n}": quantity(1) for n in range(201)})["inputs"]
    assert "100,000" in faults(["y = x"], {"x": readings(*range(100_001))})["inputs"]
    assert "100 levels" in faults(["y = " + "(" * 101 + "1" + ")" * 101], {})["model.0"]
    assert "10,000" in faults(["y = 1" + " + 1" * 2500], {})["model.0"]
    loop = []
    loop += [loop, loop]
    assert "limit" in faults(["y = 1"], {}, description=loop)[""]


def test_documents_at_the_limits_work():
    inputs = {f"x{n}": quantity(1, *(source("normal", str(m), u=1) for m in range(5))) for n in range(200)}
    model = ["a = " + "(" * 99 + "x0" + ")" * 99, "b = 0" + "+x1" * 3300, "y = a + b + " + "+".join(list(inputs)[2:])]
    found = output(model, inputs, methods=["kragten", "second_order"], trials=200)
    assert found["gum"]["u"] == pytest.approx(math.sqrt(5 * (199 + 3300**2)))


@pytest.mark.parametrize(
    ("size", "u"),
    [
        ("0,3", 0.3),
        ("20 mV", 0.02),
        ("2 %", 0.1),
        ("±(50 ppm + 1e-3)", 0.00125),
        ("1 % of ref", 0.002),
        ("3 µV/V", 15e-6),
    ],
)
def test_sizes(size, u):
    found = output(["y = x"], {"x": normal(-5, size, "V"), "ref": quantity(200, unit="mV")})
    assert found["gum"]["u"] == pytest.approx(u)


def test_limits_give_the_value_and_a_correction_moves_it():
    limits = source("rectangular", min=1, max=4)
    assert output(["y = x"], {"x": quantity(None, limits)})["gum"]["value"] == 2.5
    assert "midpoint" in faults(["y = x"], {"x": quantity(2, limits)})["inputs.x.sources.0.min"]
    corrected = quantity(10, source("certificate", U=1, k=2, correction="-3 mV"), unit="V")
    assert output(["y = x"], {"x": corrected})["gum"]["value"] == 9.997


POINTS = budget(
    ["E = x - ref + drift"],
    {
        "x": quantity(0, source("readings", "Repeats", s=0.3, n=9), unit="V"),
        "ref": quantity(None, source("certificate", "Standard", U=0.2, k=2), unit="V"),
        "drift": normal(0, "1 % of ref", "V"),
    },
    outputs={"E": {"tolerance": {"lower": -1, "upper": 1, "rule": "guard_band"}}},
    points=[
        {"x": 10.5, "ref": 10},
        {"x": [19, 21], "ref": "20000 mV", "ref/Standard": {"U": 0.6}, "output": {"cmc": 20}},
        {"x": 30, "ref": 30, "E": {"tolerance": {"upper": "10 % of ref"}}},
    ],
    trials=2000,
)


def test_what_points_set():
    before = copy.deepcopy(POINTS)
    first, second, third = (point["outputs"]["E"] for point in engine.evaluate(POINTS).to_dict()["points"])
    assert (first["gum"]["value"], first["gum"]["u"]) == pytest.approx((0.5, math.sqrt(0.03)))
    assert [row["u"] for row in second["gum"]["budget"]] == pytest.approx([1, 0.3, 0.2])
    assert (second["reported"]["U"], second["reported"]["cmc_applied"]) == ("20", True)
    assert [third["conformity"][key] for key in ("lower", "upper", "rule")] == [-1, 3, "guard_band"]
    assert before == POINTS


def test_a_point_alone_gives_the_same_bits():
    for index, point in enumerate(engine.evaluate(POINTS).to_dict()["points"]):
        assert engine.evaluate(engine.at_point(POINTS, index)).to_dict()["outputs"] == point["outputs"]


def test_a_warning_of_several_points_stands_once():
    keys = {"curves": {"c": {"x": [1, 2, 3], "y": [1, 2, 3.1]}}, "points": [{"x": 2}, {"x": 5}, {"x": 6}, {"x": 7}]}
    (warning,) = result(["y = c(x)"], {"x": quantity(2)}, **keys)["warnings"]
    assert warning["path"] == "points.1.model.0" and warning["message"].endswith("Likewise at points 3, 4.")


def test_preview_and_check_run_no_trials():
    document = POINTS | {"monte_carlo": {"trials": 10**8}, "report": {"method": "monte_carlo"}}
    found = engine.preview(document).to_dict()
    assert found["outputs"]["E"]["reported"]["method"] == "gum" and "monte_carlo" not in found["outputs"]["E"]
    assert engine.check(document) == []
    assert "unused" in codes(result(["y = 1"], {"x": normal(1, 1)})["warnings"])
