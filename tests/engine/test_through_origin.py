"""Curves through the origin, against closed forms and the normal equations."""

import math

import numpy as np
import pytest
from scipy import optimize

from engine.document.schema import METHODS
from tests.engine.documents import codes, faults, output, quantity, result, source

X, Y = np.array([1.0, 2, 3, 4, 5]), np.array([2.1, 3.9, 6.1, 8.0, 10.2])
SLOPE = X @ Y / (X @ X)
S = math.sqrt(np.sum((Y - SLOPE * X) ** 2) / 4)


def curves(x=X, y=Y, **keys):
    return {"c": {"x": list(x), "y": list(y), "through_origin": True, **keys}}


def test_a_line_by_every_method():
    found = result(["y = c(x)"], {"x": quantity(0.5)}, curves=curves(), methods=METHODS[:-1], trials=100_000)
    gum, u = found["outputs"]["y"]["gum"], 0.5 * S / math.sqrt(X @ X)
    assert (gum["value"], gum["u"], gum["dof"]) == pytest.approx((0.5 * SLOPE, u, 4))
    assert found["outputs"]["y"]["kragten"]["u"] == pytest.approx(u)
    assert found["outputs"]["y"]["monte_carlo"]["U"] == pytest.approx(2.776 * u, rel=0.02)
    curve = found["curves"]["c"]
    assert (curve["coefficients"], curve["u"]) == (pytest.approx([0, SLOPE]), pytest.approx([0, 2 * u]))
    assert (curve["band"]["x"][0], curve["band"]["u"][0], curve["through_origin"]) == (0, 0, True)
    assert "extrapolation" not in codes(found["warnings"])
    formulas = [step["formula"] for step in found["working"]]
    assert formulas[:2] == ["y = c_b1·z, with the least Σ residual²", "s = √(Σ residual²/(n − degree))"]


def test_inverse_prediction():
    reading = quantity(7, source("curve_residual", curve="c", n=3))
    gum = output(["x = c.inverse(y)"], {"y": reading}, curves=curves())["gum"]
    u = S / SLOPE * math.sqrt(1 / 3 + (7 / SLOPE) ** 2 / (X @ X))
    assert (gum["value"], gum["u"], gum["dof"]) == pytest.approx((7 / SLOPE, u, 4))


@pytest.mark.parametrize("count", [1, 5])
def test_weights(count):
    x, y, u_y = X[:count], Y[:count], 0.1 * X[:count] ** 0.5
    gum = output(["y = c(x)"], {"x": quantity(1)}, curves=curves(x, y, u_y=list(u_y)))["gum"]
    weight = np.sum((x / u_y) ** 2)
    assert (gum["value"], gum["u"], gum["dof"]) == pytest.approx((np.sum(x * y / u_y**2) / weight, weight**-0.5, None))


def test_uncertainty_on_both_axes():
    """With equal u on both axes it is the principal axis of the points about the origin."""
    across, up = np.linalg.eigh(np.array([X, Y]) @ np.array([X, Y]).T)[1][:, -1]
    gum = output(["y = c(x)"], {"x": quantity(1)}, curves=curves(u_x=0.1, u_y=0.1))["gum"]
    slope = up / across
    true = (X + slope * Y) / (1 + slope**2)
    assert (gum["value"], gum["u"]) == pytest.approx((slope, 0.1 * math.sqrt((1 + slope**2) / (true @ true))))


@pytest.mark.parametrize("degree", [2, 3])
def test_a_polynomial_and_its_inverse_where_it_turns_between_the_origin_and_the_points(degree):
    x = X + 4
    y = x**2 - 3 * x + [0.1, -0.2, 0.1, 0.15, -0.1]
    design = np.vander(x, degree + 1, increasing=True)[:, 1:]
    fitted, (squares,), *_ = np.linalg.lstsq(design, y)
    curve = np.polynomial.Polynomial([0, *fitted])
    root = optimize.brentq(curve - 30, 5, 9)
    powers = root ** np.arange(1, degree + 1)
    u = math.sqrt(squares / (5 - degree) * powers @ np.linalg.inv(design.T @ design) @ powers)
    model, inputs = ["y = c(a)", "x = c.inverse(b)"], {"a": quantity(root), "b": quantity(30)}
    found = result(model, inputs, outputs={"y": {}, "x": {}}, curves=curves(x, y, degree=degree))["outputs"]
    assert (found["y"]["gum"]["value"], found["y"]["gum"]["u"]) == pytest.approx((30, u))
    assert (found["x"]["gum"]["value"], found["x"]["gum"]["u"]) == pytest.approx((root, u / curve.deriv()(root)))


@pytest.mark.parametrize("x", [[1], [0, 0]])
def test_too_few_points_are_refused(x):
    found = faults(["y = c(x)"], {"x": quantity(1)}, curves=curves(x, x))
    assert "through the origin needs at least 2 points, at 1 x other than 0" in found["curves.c.x"]
