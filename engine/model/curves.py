"""Least-squares calibration curves: ordinary, weighted, or with uncertainty on both axes."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.polynomial import polynomial

from engine.distributions import Array
from engine.document.sources.statistical import centred
from engine.errors import Fault
from engine.working import show

Kind = Literal["ordinary", "weighted", "both_axes"]


@dataclass(frozen=True)
class Fit:
    """y = b₀ + b₁z + b₂z² + … with z = (x − centre)/span, whose coefficients are far less correlated than x's.

    A curve through the origin has no b₀, and its centre is zero.
    """

    kind: Kind
    x: Array
    y: Array
    u_x: Array | None
    u_y: Array | None
    centre: float
    span: float
    coefficients: Array
    # The covariance is `factor @ factor.T`, times s² if the fit is ordinary.
    factor: Array
    residuals: Array
    chi_squared: float
    through_origin: bool = False

    @property
    def exponents(self) -> range:
        """The power of z that each coefficient multiplies."""
        return range(self.through_origin, self.through_origin + len(self.coefficients))

    @property
    def degree(self) -> int:
        return self.exponents[-1]

    @property
    def fitted_range(self) -> tuple[float, float]:
        """The least and the greatest x at which the curve is held, by a point or by the origin."""
        held = np.append(self.x, 0.0) if self.through_origin else self.x
        return float(held.min()), float(held.max())

    @property
    def redundancy(self) -> int:
        return len(self.x) - len(self.coefficients)

    @property
    def dof(self) -> float:
        return self.redundancy if self.kind == "ordinary" else math.inf

    @property
    def s(self) -> float | None:
        """The residual standard deviation."""
        return math.hypot(*self.residuals) / math.sqrt(self.redundancy) if self.redundancy else None

    def spread(self, combinations: Array) -> tuple[Array, Array]:
        """The standard uncertainties of linear combinations of the coefficients, and their unit directions."""
        rows = combinations @ self.factor
        lengths = np.hypot.reduce(rows, axis=1)
        directions = rows / np.where(lengths, lengths, 1.0)[:, None]
        return lengths * ((self.s or 0.0) if self.kind == "ordinary" else 1.0), directions

    def powers(self, x: Array) -> Array:
        return _design((x - self.centre) / self.span, self.exponents)

    def slope(self, x: float | Array) -> Array:
        return np.asarray(_slope((x - self.centre) / self.span, self.coefficients, self.exponents) / self.span)

    @property
    def to_powers_of_x(self) -> Array:
        """The matrix that turns the coefficients into those of 1, x, x², …"""
        shift, size = -self.centre / self.span, self.degree + 1
        matrix = np.zeros((size, size))
        for j, k in zip(*np.triu_indices(size), strict=True):
            matrix[j, k] = math.comb(k, j) * np.power(shift, k - j) / np.power(self.span, j)
        return matrix[:, self.exponents.start :]

    def beyond(self, x: float, name: str, unit: str) -> str | None:
        """A warning, if x is outside the fitted range."""
        low, high = self.fitted_range
        if low - 1e-9 * (high - low) <= x <= high + 1e-9 * (high - low):
            return None
        return (
            f"The curve {name} is used at {show(x, unit)}, outside its fitted range of {show(low)} to "
            f"{show(high, unit)}. Nothing supports this extrapolation."
        )

    @property
    def is_monotonic(self) -> bool:
        slopes = self.slope(np.linspace(self.x.min(), self.x.max(), 401))
        return bool(np.all(slopes > 0) or np.all(slopes < 0))


def _design(z: Array, exponents: range) -> Array:
    return np.asarray(polynomial.polyvander(z, exponents[-1]), dtype=float)[:, exponents.start :]


def _slope(z: float | Array, coefficients: Array, exponents: range) -> Array:
    return np.asarray(polynomial.polyval(z, polynomial.polyder(np.pad(coefficients, (exponents.start, 0)))))


def _least_squares(design: Array, y: Array, u: Array) -> tuple[Array, Array]:
    """The solution by orthogonal factorisation, and R⁻¹, whose square is (AᵀWA)⁻¹."""
    q, r = np.linalg.qr(design / u[:, None])
    if not np.all(np.isfinite(r)) or np.linalg.cond(r / np.abs(r).max(axis=0)) > 1e11:
        raise Fault("These x values cannot fix so many coefficients: lower the degree or spread the points.", key="x")
    return np.linalg.solve(r, q.T @ (y / u)), np.asarray(np.linalg.inv(r), dtype=float)


def fit(
    x: list[float], y: list[float], degree: int, u_x: Array | None, u_y: Array | None, through_origin: bool = False
) -> Fit:
    """JCGM 100, H.3 without `u_y`; ISO/TS 28037, clause 6 with it, and clause 7 with `u_x` too."""
    (centre, across), (level, up) = ((0.0, np.array(axis)) if through_origin else centred(axis) for axis in (x, y))
    exponents = range(through_origin, degree + 1)
    span = 1.0 if degree == 1 else 2.0 ** math.ceil(math.log2(np.abs(across).max()))
    z, weights = across / span, np.ones(len(x)) if u_y is None else u_y
    design = _design(z, exponents)
    coefficients, factor = _least_squares(design, up, weights)
    if u_x is not None:
        coefficients, factor, weights = _both_axes(z, up, u_x / span, weights, coefficients, exponents)
    residuals = up - design @ coefficients
    coefficients[0] += level
    kind: Kind = "ordinary" if u_y is None else "weighted" if u_x is None else "both_axes"
    chi_squared = float(np.sum((residuals / weights) ** 2))
    return Fit(
        kind,
        np.array(x),
        np.array(y),
        u_x,
        u_y,
        centre,
        span,
        coefficients,
        factor,
        residuals,
        chi_squared,
        through_origin,
    )


def _both_axes(
    z: Array, y: Array, u_z: Array, u_y: Array, coefficients: Array, exponents: range
) -> tuple[Array, Array, Array]:
    """Gauss–Newton on the generalised distance, with the true abscissae eliminated from each step."""
    true = z
    for _ in range(500):
        slopes = _slope(true, coefficients, exponents)
        u = np.hypot(u_y, slopes * u_z)
        design = _design(true, exponents)
        gaps = y - design @ coefficients - slopes * (z - true)
        step, factor = _least_squares(design, gaps, u)
        coefficients, before = coefficients + step, true
        true = z + slopes * u_z**2 * (gaps - design @ step) / u**2
        noise = 1e-14 * np.abs(y).max() / u.min()
        if max(np.abs(design @ step / u).max(), np.abs(slopes * (true - before) / u).max()) < 1e-10 + noise:
            return coefficients, factor, u
    raise Fault("The fit with uncertainty on both axes does not converge; check u_x and u_y.", key="u_x")
