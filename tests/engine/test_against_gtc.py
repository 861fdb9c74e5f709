"""Random models against GTC, the GUM Tree Calculator of the Measurement Standards Laboratory of New Zealand."""

import math
import random

import GTC
import numpy as np
import pytest
from GTC import type_a

from tests.engine.documents import normal, output, quantity, readings, result, source

# Each keeps its value between about 0.1 and 10 for arguments in that range, so they nest to any depth.
FORMS = [
    ("({} + {})/2", lambda f, a, b: (a + b) / 2),
    ("sqrt({} * {})", lambda f, a, b: f.sqrt(a * b)),
    ("({} / {})^0.3", lambda f, a, b: (a / b) ** 0.3),
    ("(2 + sin({} - {}))", lambda f, a, b: 2 + f.sin(a - b)),
    ("(2 + cos({}) * tanh({}))", lambda f, a, b: 2 + f.cos(a) * f.tanh(b)),
    ("ln(1 + {} + exp(-{}))", lambda f, a, b: f.log(1 + a + f.exp(-b))),
    ("(1 + atan2({}, {}))", lambda f, a, b: 1 + f.atan2(a, b)),
    ("(1 + {})^(1/(1 + {}))", lambda f, a, b: (1 + a) ** (1 / (1 + b))),
    ("(asin({}/20) + acos({}/20))", lambda f, a, b: f.asin(a / 20) + f.acos(b / 20)),
    ("(sinh({}/9) + cosh({}/9))", lambda f, a, b: f.sinh(a / 9) + f.cosh(b / 9)),
    ("(tan({}/9) + log10(2 + atan({})))", lambda f, a, b: f.tan(a / 9) + f.log10(2 + f.atan(b))),
    ("hypot({}, {}) / 1.5", lambda f, a, b: f.sqrt(a * a + b * b) / 1.5),
]
NAMES = ["a", "b", "c", "d"]


def random_model(rng, depth=3):
    if depth == 0:
        name = rng.choice(NAMES)
        return name, lambda f, values: values[name]
    text, function = rng.choice(FORMS)
    (left, first), (right, second) = random_model(rng, depth - 1), random_model(rng, rng.randrange(depth))
    return text.format(f"({left})", f"({right})"), lambda f, values: function(f, first(f, values), second(f, values))


def assert_agrees(gum, expected):
    assert gum["value"] == pytest.approx(expected.x, rel=1e-12)
    assert gum["u"] == pytest.approx(expected.u, rel=1e-9, abs=1e-15)
    assert (gum["dof"] or math.inf) == pytest.approx(expected.df, rel=1e-8)


@pytest.mark.parametrize("seed", range(40))
def test_independent_sources(seed):
    rng = random.Random(seed)
    text, function = random_model(rng)
    inputs, oracle = {}, {}
    for name in NAMES:
        value, u, half_width, dof = rng.uniform(0.5, 3), rng.uniform(0, 0.1), rng.uniform(0, 0.1), rng.uniform(2, 30)
        inputs[name] = quantity(value, source("normal", u=u, dof=dof), source("rectangular", half_width=half_width))
        oracle[name] = GTC.ureal(value, u, dof) + GTC.ureal(0, GTC.type_b.uniform(half_width))
    assert_agrees(output([f"y = {text} + d"], inputs)["gum"], function(GTC, oracle) + oracle["d"])


@pytest.mark.parametrize("seed", range(20))
def test_paired_readings_and_a_declared_correlation(seed):
    rng = random.Random(100 + seed)
    (text, function), (other_text, other) = random_model(rng), random_model(rng)
    first = [rng.gauss(2, 0.1) for _ in range(6)]
    second = [reading / 2 + rng.gauss(0, 0.03) for reading in first]
    r = rng.uniform(-0.95, 0.95)
    oracle = dict(zip("ab", type_a.multi_estimate_real([first, second]), strict=True))
    oracle |= {"c": GTC.ureal(1.5, 0.02, independent=False), "d": GTC.ureal(0.7, 0.05, independent=False)}
    GTC.set_correlation(r, oracle["c"], oracle["d"])
    found = result(
        [f"y = {text} + a * b - c * d", f"z = {other_text} + a"],
        {"a": readings(*first), "b": readings(*second), "c": normal(1.5, 0.02), "d": normal(0.7, 0.05)},
        outputs={"y": {}, "z": {}},
        paired=[["a", "b"]],
        correlations=[{"between": ["c", "d"], "r": r}],
    )
    y = function(GTC, oracle) + oracle["a"] * oracle["b"] - oracle["c"] * oracle["d"]
    z = other(GTC, oracle) + oracle["a"]
    assert_agrees(found["outputs"]["y"]["gum"], y)
    assert found["output_correlations"]["gum"]["y"]["z"] == pytest.approx(GTC.get_correlation(y, z), abs=1e-9)


@pytest.mark.parametrize("seed", range(20))
def test_derivatives_against_finite_differences(seed):
    rng = random.Random(200 + seed)
    text, function = random_model(rng)
    values = {name: rng.uniform(0.5, 3) for name in NAMES}
    found = output([f"y = {text}"], {name: normal(x, 0.01) for name, x in values.items()}, methods=["second_order"])

    def at(*shifts):
        moved = dict(values)
        for name, shift in shifts:
            moved[name] += shift
        return function(math, moved)

    h = 1e-4
    for row in found["gum"]["budget"]:
        slope = (at((row["input"], h)) - at((row["input"], -h))) / (2 * h)
        assert row["sensitivity"] == pytest.approx(slope, abs=1e-7)
    exact = {(row["first"], row["second"]): row["exact"] for row in found["second_order"]["derivatives"]}
    for i, first in enumerate(NAMES):
        for second in NAMES[i:]:
            bend = sum(a * b * at((first, a * h), (second, b * h)) for a in (1, -1) for b in (1, -1)) / (4 * h * h)
            assert exact.get((first, second), 0) == pytest.approx(bend, abs=1e-6)


def test_lines_and_their_inverse():
    rng = np.random.default_rng(3)
    x = np.linspace(1000, 1010, 9)
    y = 2 - 0.5 * x + rng.normal(0, 0.05, 9)
    found = result(
        ["y = cal(x)", "back = cal.inverse(signal)"],
        {"x": quantity(1003), "signal": quantity(-500.5, source("curve_residual", curve="cal", n=2))},
        outputs={"y": {}, "back": {}},
        curves={"cal": {"x": x.tolist(), "y": y.tolist()}},
    )
    line = type_a.line_fit(x.tolist(), y.tolist())
    for name, expected in (("y", line.a_b[0] + 1003 * line.a_b[1]), ("back", line.x_from_y([-500.4, -500.6]))):
        gum = found["outputs"][name]["gum"]
        assert (gum["value"], gum["u"], gum["dof"]) == pytest.approx((expected.x, expected.u, expected.df), rel=1e-7)
