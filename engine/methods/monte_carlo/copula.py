"""A Gaussian copula, tuned so that the draws have the declared correlations whatever their shapes."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.polynomial import polynomial

from engine.distributions import Array, Distribution, Normal

_ORDERS = 60


@lru_cache(maxsize=256)
def _hermite(shape: Distribution) -> Array:
    """The shape as a function of a normal variable, in orthonormal Hermite polynomials, scaled to unit variance."""
    if isinstance(shape, Normal):
        return np.array([0.0, 1.0])
    z = np.linspace(-8, 8, 1601)
    weighted = shape.from_normal(z) * np.exp(-z * z / 2)
    before, now, coefficients = np.ones_like(z), z, [0.0]
    for order in range(1, _ORDERS):
        coefficients.append(float(np.sum(weighted * now)))
        before, now = now, (z * now - math.sqrt(order) * before) / math.sqrt(order + 1)
    return np.asarray(np.divide(coefficients, math.hypot(*coefficients)))


def _response(first: Distribution, second: Distribution) -> Array:
    """The draws' correlation as a power series in the copula's (Mehler's formula)."""
    if min(first.moments, second.moments) <= 2:
        return np.array([0.0, 1.0])
    one, other = _hermite(replace(first, scale=1.0)), _hermite(replace(second, scale=1.0))
    return one[: len(other)] * other[: len(one)]


def _tuned(response: Array, r: float) -> float:
    if len(response) == 2:
        return min(max(r / float(response[1]), -1.0), 1.0)
    low, high, powers = -1.0, 1.0, np.arange(len(response))
    if abs(r) == 1:
        return r
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if response @ middle**powers < r else (low, middle)
    return low


def square_root(correlation: Array) -> Array:
    """A matrix whose rows have unit length and these inner products, also where r is ±1.

    Negative eigenvalues are dropped, which gives the nearest correlations that can hold.
    """
    values, vectors = np.linalg.eigh(correlation)
    root = (vectors * np.sqrt(np.where(values > 1e-14 * len(values), values, 0))) @ vectors.T
    return np.asarray(root / np.linalg.norm(root, axis=1, keepdims=True))


def tune(shapes: Sequence[Distribution], correlation: Array) -> tuple[Array, Array]:
    """The matrix that mixes independent normal draws, and the correlations that the shapes then have."""
    pairs = {(i, j): _response(shapes[i], shapes[j]) for i, j in np.argwhere(np.triu(correlation, 1)).tolist()}
    normal = np.eye(len(shapes))
    for (i, j), response in pairs.items():
        normal[i, j] = normal[j, i] = _tuned(response, correlation[i, j])
    mixing = square_root(normal)
    achieved = mixing @ mixing.T
    for (i, j), response in pairs.items():
        achieved[i, j] = achieved[j, i] = polynomial.polyval(achieved[i, j], response)
    return mixing, achieved
