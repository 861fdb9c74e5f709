"""Sources evaluated from data: repeated readings, a curve's scatter, and the top-down studies."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from engine.distributions import Array, Normal, Student, scaled_t
from engine.document.fields import Count, Name, Quantity, Size, called, requiring
from engine.document.sources.base import Assessment, Setting, Source, quantities
from engine.errors import Fault, under
from engine.model.angles import full_turn, on_one_side, spreads_over_half_a_turn
from engine.model.units import pretty_unit
from engine.typed.doubts import Doubt, Warn, ignore
from engine.working import operand, series, show, show_value, squares


def centred(values: Sequence[float]) -> tuple[float, Array]:
    """The mean and the deviations from it, in decimal arithmetic, so that a large offset costs no digits."""
    exact = [Decimal(repr(value)) for value in values]
    mean = sum(exact, Decimal(0)) / len(exact)
    return float(mean), np.array([float(value - mean) for value in exact])


def _mean_of(values: Sequence[float]) -> tuple[float, str]:
    return centred(values)[0], f"the mean ({series(map(show_value, values))})/{len(values)}"


def _as_repeats(readings: list[float], unit: str, warn: Warn) -> list[float]:
    """Return the readings as repeats of one value, which for angles may mean moving some by a turn."""
    if not spreads_over_half_a_turn(readings, unit):
        return readings
    moved, shown = on_one_side(readings, unit), pretty_unit(unit)
    span, turn = f"{show_value(min(readings))} to {show_value(max(readings), shown)}", show(full_turn(unit) or 0, shown)
    if moved == readings:
        message = (
            f"The readings run from {span}, and are averaged as they are. If they are directions on both sides of "
            f"the end of the scale, add {turn} to the low ones."
        )
        warn(Doubt("wide_angles", message))
    else:
        message = (
            f"The readings run from {span}, so they are taken to lie on both sides of the end of the scale. Moved by "
            f"{turn}, they run from {show_value(min(moved))} to {show_value(max(moved), shown)}."
        )
        warn(Doubt("across_the_cut", message))
    return moved


class Readings(Source):
    label = "Repeated readings"
    usual_type = "A"

    kind: Literal["readings"]
    values: Annotated[list[Quantity], requiring(bool, "Enter the readings.")] | None = Field(
        None, title="Readings", description="The readings themselves; or give s and n."
    )
    s: Annotated[Size, called("s")] | None = Field(
        None, title="Standard deviation s", description="Of single readings. With degrees of freedom it is a pooled s."
    )
    n: Annotated[Count, called("n")] | None = Field(
        None, title="Number of readings n", description="How many readings the value is the mean of."
    )

    @model_validator(mode="after")
    def _enough(self) -> Self:
        if self.values is None and (self.s is None or self.n is None):
            key = "values" if self.s is None and self.n is None else "s" if self.s is None else "n"
            raise Fault("Give the readings, or their standard deviation s and their number n.", key=key)
        if self.values and self.n not in (None, len(self.values)):
            raise Fault(f"n is {self.n}, but there are {len(self.values)} readings; leave n out.", key="n")
        if self.values and self.s is not None and self.dof is None:
            raise Fault("Give the readings or s, not both; a pooled s needs its degrees of freedom.", key="s")
        if self.count < 2 and (self.s is None or self.dof is None):
            raise Fault(
                "One reading has no spread: give at least two, or a pooled s with its degrees of freedom.",
                key="values" if self.values else "n",
            )
        return self

    @property
    def count(self) -> int:
        return len(self.values) if self.values else self.n or 0

    def numbers(self, unit: str, warn: Warn = ignore) -> list[float]:
        return _as_repeats(quantities("values", self.values or [], unit, warn), unit, warn)

    def estimate(self, unit: str) -> tuple[float, str] | None:
        return _mean_of(self.numbers(unit)) if self.values else None

    def assess(self, setting: Setting) -> Assessment:
        n = self.count
        dof = n - 1 if self.dof is None else self.dof
        if self.s is None:
            deviations = centred(self.numbers(setting.scale.unit, setting.scale.warn))[1]
            s = math.sqrt(deviations @ deviations / (n - 1))
            formula, numbers = "s = √(Σ(x_k − x̄)²/(n − 1)); ", f"s = √(({squares(deviations)})/{n - 1}) = {show(s)}; "
        else:
            s, formula, numbers = setting.size("s", self.s), "", ""
        distribution = scaled_t(s / math.sqrt(n), dof)
        formula, numbers = f"{formula}u = s/√n", f"{numbers}u = {show(s)}/√{n}"
        if not (setting.bayesian and isinstance(distribution, Student)):
            clause = "JCGM 100, 4.2.3" if self.dof is None else "JCGM 100, 4.2.4"
            return Assessment(distribution, s, distribution.scale, dof, clause, formula, numbers, math.sqrt(n))
        if dof <= 2:
            raise Fault("Bayesian Type A needs at least 4 readings, or a pooled s with more than 2 degrees of freedom.")
        formula, numbers = f"{formula} × √(ν/(ν − 2))", f"{numbers} × √({show(dof)}/{show(dof - 2)})"
        divisor = math.sqrt(n * (dof - 2) / dof)
        return Assessment(distribution, s, distribution.sigma, math.inf, "JCGM 101, 6.4.9.4", formula, numbers, divisor)


class CurveResidual(Source):
    label = "Scatter about a calibration curve"
    usual_type = "A"

    kind: Literal["curve_residual"]
    curve: Name = Field(title="Curve", description="The curve whose residual standard deviation applies.")
    n: Count = Field(1, title="Number of readings n", description="How many readings the value is the mean of.")

    def assess(self, setting: Setting) -> Assessment:
        if self.dof is not None:
            raise Fault("The degrees of freedom are the curve's own; leave them out.", key="dof")
        with under("curve"):
            s, dof = setting.residual(self.curve, setting.scale.unit)
        u = s / math.sqrt(self.n)
        numbers = f"u = {show(s)}/√{self.n}"
        return Assessment(Student(u, dof), s, u, dof, "JCGM 100, H.3.2", "u = s/√n", numbers, math.sqrt(self.n))


class Precision(Source):
    label = "A precision study"
    usual_type = "A"

    kind: Literal["precision"]
    groups: list[list[Quantity]] = Field(
        title="Groups of results", description="One group for each day, operator or instrument."
    )
    replicates: Count = Field(1, title="Replicates", description="How many results a routine value is the mean of.")

    @model_validator(mode="after")
    def _enough(self) -> Self:
        if len(self.groups) < 2 or not all(self.groups) or max(map(len, self.groups)) < 2:
            raise Fault("Give at least two groups, none empty, and one of them with two results or more.", key="groups")
        return self

    def _results(self, unit: str, warn: Warn = ignore) -> list[float]:
        groups = (quantities(f"groups.{index}", group, unit, warn) for index, group in enumerate(self.groups))
        return _as_repeats([x for group in groups for x in group], unit, warn)

    def estimate(self, unit: str) -> tuple[float, str] | None:
        return _mean_of(self._results(unit))

    def assess(self, setting: Setting) -> Assessment:
        """One-way analysis of variance (ISO 5725-2, 7.4.5), with ν by Satterthwaite's formula."""
        sizes = np.array([len(group) for group in self.groups])
        total, count = int(sizes.sum()), len(sizes)
        groups = np.split(centred(self._results(setting.scale.unit, setting.scale.warn))[1], np.cumsum(sizes)[:-1])
        within = sum(float(np.sum((group - group.mean()) ** 2)) for group in groups) / (total - count)
        between = sum(len(group) * float(group.mean()) ** 2 for group in groups) / (count - 1)
        n0 = (total - float(sizes @ sizes) / total) / (count - 1)
        variance = max(0.0, (between - within) / n0) + within / self.replicates
        dof = float(total - count)
        if between > within:
            share = between / n0 / variance
            dof = 1 / (share**2 / (count - 1) + (1 - share) ** 2 / (total - count))
        u = math.sqrt(variance)
        formula = "u = √(max(0, (MS_between − MS_within)/n_0) + MS_within/replicates)"
        numbers = f"u = √(max(0, ({show(between)} − {show(within)})/{show(n0)}) + {show(within)}/{self.replicates})"
        return Assessment(Normal(u), u, u, self.dof or dof, "ISO 5725-2, 7.4.5", formula, numbers, 1.0)


class Proficiency(Source):
    label = "Proficiency tests"

    kind: Literal["proficiency"]
    biases: Annotated[list[Quantity], requiring(bool, "Give the bias of at least one round.")] = Field(
        title="Biases", description="Your result less the assigned value, one for each round."
    )
    u_ref: Size = Field(title="u of the assigned values", description="Their mean standard uncertainty.")

    def assess(self, setting: Setting) -> Assessment:
        biases = []
        for index, raw in enumerate(self.biases):
            with under(f"biases.{index}"):
                biases.append(setting.scale.signed(raw))
        u_ref = setting.size("u_ref", self.u_ref)
        u = math.hypot(math.hypot(*biases) / math.sqrt(len(biases)), u_ref)
        numbers = f"u = √(({squares(biases)})/{len(biases)} + {operand(u_ref)}²)"
        return Assessment(
            Normal(u), u, u, self.stated_dof, "Nordtest TR 537", "u = √(Σ bias²/n + u_ref²)", numbers, 1.0
        )


class ReferenceMaterial(Source):
    label = "A reference material"

    kind: Literal["reference_material"]
    bias: Quantity = Field(title="Bias", description="Your mean result less the certified value.")
    s: Size = Field(title="Standard deviation s", description="Of your results on the material.")
    n: Count = Field(title="Number of results n")
    u_ref: Size = Field(title="u of the certified value", description="Its standard uncertainty, U/k.")

    def assess(self, setting: Setting) -> Assessment:
        with under("bias"):
            bias = setting.scale.signed(self.bias)
        s, u_ref = setting.size("s", self.s), setting.size("u_ref", self.u_ref)
        u = math.hypot(bias, s / math.sqrt(self.n), u_ref)
        numbers = f"u = √({operand(bias)}² + {operand(s)}²/{self.n} + {operand(u_ref)}²)"
        return Assessment(
            Normal(u), u, u, self.stated_dof, "Nordtest TR 537", "u = √(bias² + s²/n + u_ref²)", numbers, 1.0
        )
