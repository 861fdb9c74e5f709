"""A least-squares curve through a test's rows, with the uncertainty that the rows' own sources give it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.distributions import Array
from engine.errors import Fault
from engine.model.units import ONE, Unit
from engine.procedure.formulas.values import NUMBERS, Amount, Part, Uncertainty, amount, tidy
from engine.procedure.schema import Fit
from engine.working import show_value

# The value of each term at an x. A term that does not apply there is None.
Terms = Callable[[Amount], Sequence[Amount | None]]
_SMALLEST_SINGULAR_VALUE = 1e-11
_STEP = 1e-5


@dataclass(frozen=True)
class Sample:
    x: Amount
    y: Amount


class Curve:
    """The curve is linear in the rows' y, and is linearised in their x (JCGM 100, 5.1.2).

    A source that the rows share moves all of them together, so its contributions add up before they are squared and
    do not average out. Where the rows scatter about the curve by more than their independent sources explain, the
    excess is a source of its own.
    """

    def __init__(self, name: str, fit: Fit, samples: Sequence[Sample], terms: Terms, margin: float) -> None:
        self.name, self.fit, self.samples, self._terms, self.margin = name, fit, samples, terms, margin
        if not samples:
            raise Fault("The fit has no rows.", code=NUMBERS)
        self.x, self.y = samples[0].x, samples[0].y
        xs = [sample.x.value for sample in samples]
        self.low, self.high = min(xs), max(xs)
        found = zip(*(terms(sample.x) for sample in samples), strict=True)
        units = [next((each.unit for each in column if each and each.value), None) for column in found]
        # A term that is zero in every row, as one that only holds below 0 °C can be, has no coefficient.
        self.units: dict[int, Unit] = {index: unit for index, unit in enumerate(units) if unit is not None}
        design = np.array([self._row(x) for x in xs])
        self.solver = self._solver(design)
        ys = np.array([sample.y.value for sample in samples])
        self.coefficients = self.solver @ ys
        self.residuals = ys - design @ self.coefficients
        self.dof = len(samples) - len(self.units)
        slopes = np.array([self._slopes(x) for x in xs])
        # How the coefficients move with each row's x.
        self.by_x = self.solver @ self.solver.T @ (slopes.T * self.residuals) - self.solver * (
            slopes @ self.coefficients
        )
        self.excess = self._excess(slopes @ self.coefficients)

    def at(self, x: Amount) -> Amount:
        """Returns the fitted value. Nothing is extrapolated."""
        self._require_within(x.value)
        row = self._row(x.value)
        return self._uncertain(float(row @ self.coefficients), self.y.unit, row, like=self.y)

    def slope(self, x: Amount) -> Amount:
        self._require_within(x.value)
        row = self._slopes(x.value)
        return self._uncertain(float(row @ self.coefficients), self.y.unit / self.x.unit, row)

    def coefficient(self, name: str) -> Amount | None:
        if (index := list(self.fit.terms).index(name)) not in self.units:
            return None
        place = list(self.units).index(index)
        row = np.eye(len(self.units))[place]
        return self._uncertain(float(self.coefficients[place]), self.y.unit / self.units[index], row)

    def _require_within(self, x: float) -> None:
        if not self.low - self.margin <= x <= self.high + self.margin:
            unit = "" if self.x.unit == ONE else str(self.x.unit)
            raise Fault(
                f"{self.name} is fitted from {show_value(self.low)} to {show_value(self.high, unit)}, and cannot be "
                f"used outside that, at {show_value(x, unit)}.",
                code=NUMBERS,
            )

    def _row(self, x: float) -> Array:
        terms = self._terms(Amount(replace(self.x.measure, estimate=x)))
        return np.array([each.size_in(unit) if (each := terms[at]) else 0.0 for at, unit in self.units.items()])

    def _slopes(self, x: float) -> Array:
        step = _STEP * ((self.high - self.low) or abs(x) or 1.0)
        return (self._row(x + step) - self._row(x - step)) / (2 * step)

    def _solver(self, design: Array) -> Array:
        """Returns the matrix that turns the rows' y into the coefficients."""
        rows, count = design.shape
        scales = np.linalg.norm(design, axis=0)
        if not count or rows < count or np.linalg.svd(design / scales, compute_uv=False)[-1] < _SMALLEST_SINGULAR_VALUE:
            raise Fault(f"A fit of {count} terms needs at least {count} rows at different {self.fit.x}.", code=NUMBERS)
        solver: Array = np.linalg.pinv(design / scales) / scales[:, np.newaxis]
        return solver

    def _is_independent(self, part: Part) -> bool:
        return part.independent or part.name in self.fit.independent

    def _excess(self, slopes: Array) -> float:
        """Returns the standard deviation of the scatter about the curve that no source explains."""
        if not self.dof:
            return 0.0
        explained = sum(
            (factor * part.contribution) ** 2
            for sample, slope in zip(self.samples, slopes, strict=True)
            for each, factor in ((sample.x, slope), (sample.y, 1.0))
            for part in _parts(each).values()
            if self._is_independent(part)
        )
        return math.sqrt(max(0.0, self.residuals @ self.residuals / self.dof - explained / len(self.samples)))

    def _uncertain(self, value: float, unit: Unit, row: Array, like: Amount | None = None) -> Amount:
        """`row` says how the value follows from the coefficients."""
        by_y, by_x = row @ self.solver, row @ self.by_x
        parts: dict[tuple[str, ...], Part] = {}
        for index, sample in enumerate(self.samples):
            for each, factor in ((sample.x, by_x[index]), (sample.y, by_y[index])):
                for key, part in _parts(each).items():
                    own = self._is_independent(part)
                    joined = key if own else (self.name, *key[-2:])
                    total = factor * part.contribution + (parts[joined].contribution if joined in parts else 0.0)
                    parts[joined] = replace(part, contribution=float(total), independent=own)
        if self.excess:
            scatter = self.excess * float(np.linalg.norm(by_y))
            parts[self.name, "scatter"] = Part(f"Scatter about {self.name}", scatter, self.dof)
        ends = [end for sample in self.samples for end in (sample.x, sample.y)]
        complete = all(end.uncertainty.complete if end.uncertainty else not end.inexact for end in ends)
        lacking = (name for end in ends if end.uncertainty for name in end.uncertainty.not_included)
        u = math.hypot(*(part.contribution for part in parts.values()))
        measure = replace(like.measure, input=None, estimate=tidy(value)) if like else amount(tidy(value), unit).measure
        return Amount(measure, uncertainty=Uncertainty(u, None, parts, complete, tuple(dict.fromkeys(lacking))))


def _parts(value: Amount) -> Mapping[tuple[str, ...], Part]:
    return value.uncertainty.parts if value.uncertainty else {}
