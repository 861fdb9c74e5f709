"""Angles at a cut. With equal u on both parts, a phase has u = u/|z| to within (u/|z|)², wherever it points."""

import math

import pytest

from tests.engine.documents import codes, normal, output, quantity, readings, result, source

TURNS = {"deg": 360, "°": 360, "rad": math.tau, "gon": 400, "mrad": 1000 * math.tau, "arcmin": 21600}
U = 0.004 / 0.8


def parts(im, re=-0.8):
    return {"re": normal(re, 0.004), "im": normal(im, 0.004)}


@pytest.mark.parametrize("unit", TURNS)
@pytest.mark.parametrize("im", [0.002, -0.002, 0])
def test_a_phase_at_the_cut_has_a_small_spread_by_every_method(unit, im):
    methods = ["kragten", "second_order"]
    found = output(["p = atan2(im, re)"], parts(im), outputs={"p": {"unit": unit}}, methods=methods, trials=40_000)
    per_radian, trials = TURNS[unit] / math.tau, found["monte_carlo"]
    value, u = math.atan2(im, -0.8) * per_radian, U * per_radian
    for method in ("gum", "monte_carlo", *methods):
        assert found[method]["u"] == pytest.approx(u, rel=0.02)
    for interval in ("symmetric", "shortest"):
        assert trials[interval] == pytest.approx([value - 1.96 * u, value + 1.96 * u], abs=0.15 * u)
    assert all(abs(edge - value) < 6 * u for edge in trials["histogram"]["edges"])
    assert max(row["contribution"] for row in trials["budget"]) == pytest.approx(u, rel=0.02)


@pytest.mark.parametrize(
    "model, u",
    [
        (["q = atan2(im, re)", "y = q - 3.1"], U),
        (["y = atan2(im, re)/(2*pi*f)"], math.hypot(U, math.pi * 0.001) / math.tau),
        (["y = sin(atan2(im, re)/2 + 1)"], math.sin(1) * U / 2),
        (["y = atan2(im, re) - atan2(1, -f)"], math.hypot(U, 0.0005)),
    ],
)
def test_what_is_worked_out_from_such_a_phase_is_continuous_too(model, u):
    found = output(model, parts(0.002) | {"f": normal(1, 0.001)}, methods=["kragten"], trials=40_000)
    assert [found[method]["u"] for method in ("monte_carlo", "kragten")] == pytest.approx([u, u], rel=0.02)


def test_the_size_of_a_phase_stays_below_half_a_turn_beside_the_phase_itself():
    model = ["p = atan2(im, re)", "size = abs(p)"]
    found = result(model, parts(0.002), outputs={"p": {}, "size": {}}, trials=40_000)["outputs"]
    assert found["size"]["monte_carlo"]["symmetric"][1] <= math.pi < found["p"]["monte_carlo"]["symmetric"][1]


def test_the_probability_of_conformance_counts_trials_beyond_the_cut():
    outputs = {"p": {"tolerance": {"lower": math.pi - U, "upper": math.pi + U}}}
    found = output(["p = atan2(im, re)"], parts(0), outputs=outputs, trials=40_000, report={"method": "monte_carlo"})
    assert found["conformity"]["probability"] == pytest.approx(0.6827, abs=0.01)


@pytest.mark.parametrize("unit", TURNS)
@pytest.mark.parametrize("cut", [0, 0.5])
def test_readings_on_both_sides_of_a_cut_are_brought_together(unit, cut):
    turn = TURNS[unit]
    offsets = [-0.003, 0.002, -0.005]
    values = [(offset % turn) - cut * turn for offset in offsets]
    found = result(["y = a"], {"a": readings(*values, unit=unit)})
    gum = found["outputs"]["y"]["gum"]
    assert (gum["value"], gum["u"]) == pytest.approx((cut * turn - 0.002, math.sqrt(13e-6 / 3)), abs=1e-10)
    assert "across_the_cut" in codes(found["warnings"])


def test_paired_readings_and_groups_are_brought_together_too():
    inputs = {"a": readings(359.9, 0.1, 0.3, unit="deg"), "b": readings(9.9, 10.1, 10.3, unit="deg")}
    assert output(["y = b - a"], inputs, paired=[["a", "b"]])["gum"]["u"] == pytest.approx(0, abs=1e-7)
    study = quantity(None, source("precision", groups=[[359.9, 0.1], [0.1, 359.9]]), unit="deg")
    gum = output(["y = a"], {"a": study})["gum"]
    assert (gum["value"], gum["u"]) == pytest.approx((0, math.sqrt(0.02)))


@pytest.mark.parametrize(
    "values, unit, warnings",
    [([10, 200, 330], "deg", {"wide_angles"}), ([359.9, 360.1], "deg", set()), ([359.9, 0.1], "mm", set())],
)
def test_other_readings_are_averaged_as_they_are(values, unit, warnings):
    found = result(["y = a"], {"a": readings(*values, unit=unit)})
    assert found["outputs"]["y"]["gum"]["value"] == pytest.approx(sum(values) / len(values))
    assert codes(found["warnings"]) == warnings


@pytest.mark.parametrize(
    "model, limits, warns",
    [("y = a - zero", None, True), ("y = 360[deg] - zero", None, False), ("y = a", 0.01, True), ("y = a", 1e-3, False)],
)
def test_a_result_that_is_a_full_turn_off_gets_a_warning(model, limits, warns):
    inputs = {"a": normal(359.998, 0.0001, "deg"), "zero": normal(0, 0.0001, "deg")}
    outputs = {"y": {"tolerance": {"lower": -limits, "upper": limits}} if limits else {}}
    assert ("full_turn" in codes(result([model], inputs, outputs=outputs)["warnings"])) == warns
