"""Kragten, the second order, the kurtosis method, the propagation law and the coverage factors."""

import math

import numpy as np
import pytest
from scipy import stats

from benchmarks import accuracy
from tests.engine.documents import codes, faults, normal, output, quantity, readings, result, source


def test_kragten_keeps_the_sign_of_a_difference():
    inputs, correlations = {"a": normal(2, 0.5), "b": normal(1, 0.25)}, [{"between": ["a", "b"], "r": 0.6}]
    found = output(["y = a / b"], inputs, correlations=correlations, methods=["kragten"])["kragten"]
    assert [row["difference"] for row in found["budget"]] == pytest.approx([0.5, -0.4])
    assert found["u"] == pytest.approx(math.sqrt(0.25 + 0.16 - 2 * 0.6 * 0.2))


def test_kragten_says_when_a_shift_leaves_the_domain():
    found = output(["y = sqrt(1 - x)"], {"x": normal(0.9, 0.2)}, methods=["kragten"])
    assert "“sqrt(1 - x)”" in found["kragten"]["reason"]


@pytest.mark.parametrize(
    ("given", "shape"),
    [
        (source("rectangular", half_width=2), stats.uniform(-2, 4)),
        (source("arcsine", half_width=2), stats.arcsine(-2, 4)),
        (source("t", scale=2, dof=9), stats.t(9, 0, 2)),
    ],
)
def test_second_order_is_exact_for_a_square(given, shape):
    found = output(["y = x^2"], {"x": quantity(3, given)}, methods=["second_order"])["second_order"]
    second, fourth = shape.moment(2), shape.moment(4)
    assert (found["value"], found["u"] ** 2) == pytest.approx((9 + second, 36 * second + fourth - second**2))
    assert found["derivatives"] == [{"first": "x", "second": "x", "exact": 2, "increments": pytest.approx(2)}]


def test_second_order_of_paired_readings_against_scipys_multivariate_t():
    rng = np.random.default_rng(2)
    a, b = (pair := rng.multivariate_normal([0, 0], [[1, 0.7], [0.7, 1]], 13).T) - pair.mean(axis=1, keepdims=True)
    inputs = {"a": readings(*a), "b": readings(*b)}
    found = output(["y = a * b"], inputs, paired=[["a", "b"]], methods=["second_order"])["second_order"]
    product = stats.multivariate_t(shape=np.cov(a, b) / 13, df=12).rvs(400_000, random_state=1).prod(axis=1)
    assert (found["value"], found["u"]) == pytest.approx((product.mean(), product.std()), rel=0.015)


def test_a_missing_moment_names_its_source():
    inputs = {"x": quantity(3, source("readings", "Repeats", s=0.1, n=5))}
    found = output(["y = x^2"], inputs, methods=["second_order", "kurtosis", "eupl"])
    assert "x/Repeats" in found["second_order"]["reason"] and "x/Repeats" in found["kurtosis"]["reason"]
    assert found["eupl"]["U"] == pytest.approx(stats.t.ppf(0.975, 4) * 6 * 0.1 / math.sqrt(5))


@pytest.mark.parametrize(
    ("model", "x", "p", "words"),
    [
        ("y = x", normal(0, 1), 0.99, "95.45 % only"),
        ("y = x", quantity(2, source("exponential")), 0.95, "skewed"),
        ("y = x^2", normal(0.1, 1), 0.95, "Monte Carlo"),
    ],
)
def test_where_the_kurtosis_method_and_the_law_do_not_apply(model, x, p, words):
    found = output([model], {"x": x}, coverage={"p": p}, methods=["kurtosis", "eupl"])
    assert words in found["kurtosis"]["reason"] and words in found["eupl"]["reason"]
    assert [row["applicable"] for row in found["comparison"]["rows"]] == [True, False, False]


def test_the_kurtosis_method_takes_a_significant_second_order_variance():
    found = output(["y = a * b"], {"a": normal(1, 1), "b": normal(1, 1)}, methods=["kurtosis"])
    assert found["kurtosis"]["u"] == pytest.approx(math.sqrt(3))


@pytest.mark.parametrize(
    ("mixture", "strays"),
    [
        ([("normal", 1), ("rectangular", 1)], set()),
        ([("normal", 1), ("6 readings", 1)], set()),
        ([("rectangular", 1), ("20 readings", 0.1)], set()),
        ([("rectangular", 1), ("6 readings", 0.5)], {"kurtosis"}),
        ([("arcsine", 1), ("20 readings", 0.5)], {"eupl"}),
        ([("arcsine", 1), ("7 readings", 0.5)], {"kurtosis", "eupl"}),
    ],
)
def test_a_miss_of_the_published_accuracy_comes_with_a_warning(mixture, strays):
    found = list(accuracy.measure(mixture, 0.95, 300_000))
    assert {each.method for each in found if abs(each.error) > accuracy.PUBLISHED[each.method]} == strays
    warned = {each.method for each in found if each.warned}
    assert warned >= strays and bool(warned) == bool(strays)


@pytest.mark.parametrize(
    ("dof", "setting", "used"),
    [(8.9999999999, "truncate", 9), (8.9, "truncate", 8), (8.9, "exact", 8.9), (0.5, "truncate", 0.5)],
)
def test_student_factor(dof, setting, used):
    found = output(["y = x"], {"x": quantity(0, source("normal", u=1, dof=dof))}, coverage={"p": 0.9, "dof": setting})
    assert found["gum"]["k"] == pytest.approx(stats.t.ppf(0.95, used))


def test_without_a_dominant_rectangle_student_applies():
    inputs = {"a": quantity(0, source("rectangular", half_width=math.sqrt(3))), "b": normal(0, 0.31)}
    assert output(["y = a + b"], inputs, coverage={"p": 0.95, "method": "dominant"})["gum"]["k"] == pytest.approx(
        1.959964
    )


def test_correlated_sources_are_one_term_with_their_smallest_dof():
    inputs = {name: quantity(0, source("normal", u=1, dof=dof)) for name, dof in (("a", 4), ("b", 10), ("c", 6))}
    found = result(["y = a + b + c"], inputs, correlations=[{"between": ["a", "b"], "r": 0.5}])
    assert found["outputs"]["y"]["gum"]["dof"] == pytest.approx(4**2 / (3**2 / 4 + 1 / 6))
    assert "correlated_dof" in codes(found["warnings"])


def test_bayesian_type_a_needs_four_readings_or_a_pooled_s():
    assert "4 readings" in faults(["y = x"], {"x": readings(1, 2, 3)}, type_a="bayesian")["inputs.x.sources.0"]
    pooled = quantity(1, source("readings", s=2, n=1, dof=10))
    assert output(["y = x"], {"x": pooled}, type_a="bayesian")["gum"]["u"] == pytest.approx(2 * math.sqrt(10 / 8))
