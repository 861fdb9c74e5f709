import copy
import json
import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine.document.sizes import Scale
from engine.errors import Fault
from engine.model.mathml import expression_mathml
from engine.model.parser import parse_expression
from engine.model.text import to_text
from engine.model.units import parse_unit
from engine.reference import load_cases
from tests.engine.documents import normal, output, quantity, source

quick = settings(max_examples=30, derandomize=True, deadline=None, database=None)
thorough = settings(quick, max_examples=300)
METHODS = ["kragten", "second_order", "kurtosis", "eupl"]
sizes = st.floats(0.5, 50)


def figures(model, inputs, unit="J", factor=1):
    found = output([model], inputs, outputs={"y": {"unit": unit}}, methods=METHODS)
    numbers = [found[method][key] * factor for method in ("gum", *METHODS) for key in ("value", "u")]
    return pytest.approx([*numbers, found["gum"]["dof"], found["kurtosis"]["U"] * factor], rel=1e-9)


def energy(m, v, h, grams=1):
    return {
        "m": quantity(m * grams, source("readings", s=0.01 * grams, n=8), unit="kg" if grams == 1 else "g"),
        "v": normal(v, 0.02, "m/s"),
        "h": quantity(h, source("rectangular", half_width="5 mm"), unit="m"),
    }


MODEL = "y = m * v^2 / 2 + m * 9.81[m/s^2] * h"


@quick
@given(sizes, sizes, sizes)
def test_other_units_change_nothing(m, v, h):
    other = energy(m, v, h, grams=1000) | {"v": normal(v * 3.6, "2 cm/s", "km/h")}
    assert figures(MODEL, other, "kJ", 1000).expected == figures(MODEL, energy(m, v, h))


@quick
@given(sizes, sizes, sizes, st.permutations(["lambda", "Δp", "e"]), st.permutations(range(3)))
def test_other_names_and_another_order_change_nothing(m, v, h, names, order):
    entries = list(zip(names, energy(m, v, h).values(), strict=True))
    model = "y = {0} * 9.81[m/s^2] * {2} + {0} * {1}^2 / 2".format(*names)
    assert figures(model, dict(entries[place] for place in order)).expected == figures(MODEL, energy(m, v, h))


@quick
@given(sizes, sizes, sizes, st.floats(0.01, 1.5))
def test_splitting_a_normal_source_changes_nothing(m, v, h, angle):
    halves = [source("normal", "a", u=0.02 * math.cos(angle)), source("normal", "b", u=0.02 * math.sin(angle))]
    split = energy(m, v, h) | {"v": quantity(v, *halves, unit="m/s")}
    whole = figures(MODEL, energy(m, v, h)).expected
    # Kragten's shifts are finite, so its u alone depends on how a source is split.
    found = figures(MODEL, split).expected
    assert found[3] == pytest.approx(whole[3], rel=0.02)
    assert found[:3] + found[4:] == pytest.approx(whole[:3] + whole[4:], rel=1e-9)


def texts(pieces, *more):
    return st.text(max_size=20) | st.lists(st.sampled_from([*pieces.split(), " ", *more]), max_size=10).map("".join)


@thorough
@given(texts("x t 2 0 1e9 . , + - * / ^ ( ) [m] [°C] [ ² sqrt( ln( min( kelvin( c( c.inverse( pi = é"))
def test_any_expression_gives_a_value_or_a_located_error(text):
    document = {"model": [f"y = {text}"], "inputs": {"x": normal(2, 1), "t": normal(20, 1, "°C")}, "methods": METHODS}
    try:
        found = engine.evaluate(document | {"curves": {"c": {"x": [1, 2, 3], "y": [1, 2, 4]}}}).to_dict()
    except engine.DocumentError as error:
        assert {issue.path for issue in error.errors} <= {"model.0", "start"}
    else:
        assert json.dumps(found, allow_nan=False)
        written = to_text(parse_expression(text))
        assert to_text(parse_expression(written)) == written and expression_mathml(written)


UNIT_PIECES = "m k g s K °C µ % ppm Ω 1 0 9 - . / * · ^ ( ) ² ⁻ e inf deg dB"


@thorough
@given(texts(UNIT_PIECES))
def test_any_unit_gives_a_scale_or_a_fault(text):
    try:
        assert 0 < parse_unit(text).scale < math.inf
    except Fault as fault:
        assert fault.message


@thorough
@given(texts(UNIT_PIECES, " + ", " of ", "reading", "ref", "±", ",", "5"))
def test_any_size_gives_a_number_or_a_fault(text):
    try:
        assert 0 <= Scale("m", 2.0, {"ref": (1.0, "mm")}, print).size(text) < math.inf
    except Fault as fault:
        assert fault.message


ODD = [
    None,
    True,
    0,
    -1,
    1,
    1e100,
    1e-100,
    math.nan,
    math.inf,
    10**400,
    "",
    "x",
    "2 %",
    "°C",
    "\0",
    [],
    [[]],
    [1],
    {},
    {1: 2},
]


def places(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def damaged(rng, cases):
    document = copy.deepcopy(rng.choice(cases).budget)
    document |= {"methods": None, "monte_carlo": {"trials": 100, "seed": 1}}
    for _ in range(rng.choice([1, 1, 2])):
        node, key = rng.choice([place for place in places(document) if place[1] not in ("monte_carlo", "trials")])
        if rng.random() < 0.15:
            del node[key]
        else:
            node[key] = copy.deepcopy(rng.choice(ODD))
    return document


def test_any_damage_to_a_document_gives_a_finite_result_or_its_faults():
    rng, cases, refused = random.Random(1), load_cases(), 0
    for _ in range(600):
        try:
            assert json.dumps(engine.evaluate(damaged(rng, cases), threads=1).to_dict(), allow_nan=False)
        except engine.DocumentError as error:
            assert error.errors
            refused += 1
    assert 100 < refused < 550
