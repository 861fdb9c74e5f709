"""Sources whose uncertainty somebody has already stated."""

import math
from collections.abc import Callable
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from engine.distributions import (
    Arcsine,
    Distribution,
    Gamma,
    LogNormal,
    Normal,
    Student,
    Trapezoid,
    scaled_t,
    student_factor,
    trapezoid_factor,
)
from engine.document.fields import AnyCase, CoverageFactor, DegreesOfFreedom, Probability, Size, called
from engine.document.sources.base import Assessment, Setting, Source
from engine.errors import Fault
from engine.working import show

_P = 0.9545


class StandardUncertainty(Source):
    label = "A standard uncertainty"

    kind: Literal["normal"]
    u: Annotated[Size, called("u")] = Field(title="Standard uncertainty u", description="One standard deviation.")

    def assess(self, setting: Setting) -> Assessment:
        u = setting.size("u", self.u)
        return Assessment(Normal(u), u, u, self.stated_dof, "JCGM 100, 4.3.1", "u as stated", f"u = {show(u)}", 1.0)


class Certificate(Source):
    label = "A calibration certificate"

    kind: Literal["certificate"]
    U: Annotated[Size, called("U")] = Field(title="Expanded uncertainty U", description="As the certificate states it.")
    k: CoverageFactor | None = Field(
        None, title="Coverage factor k", description="As the certificate states it, often 2."
    )
    p: Probability | None = Field(None, title="Coverage probability p", description="Only if no k is stated.")
    shape: Annotated[Literal["from_k"], AnyCase] | None = Field(
        None, title="Shape", description="Read the distribution's shape from k, taken to be at 95.45 %."
    )

    @model_validator(mode="after")
    def _has_factor(self) -> Self:
        if self.k is None and (self.p is None or self.shape):
            raise Fault(
                "Give the certificate's coverage factor k" + ("." if self.shape else ", or its probability p."), key="k"
            )
        if self.k is not None and not 0.01 <= self.k <= 1000:
            raise Fault("A coverage factor lies between 0.01 and 1,000.", key="k")
        if self.p is not None and self.p < 0.01:
            raise Fault("A certificate's coverage probability is at least 0.01.", key="p")
        return self

    def assess(self, setting: Setting) -> Assessment:
        expanded, dof = setting.size("U", self.U), self.stated_dof
        k = self.k or student_factor(self.p or _P, dof)
        u = expanded / k
        formula, numbers, distribution = "u = U/k", f"u = {show(expanded)}/{show(k)}", scaled_t(u, dof)
        if self.k is None:
            formula, numbers = f"k = t(p, ν); {formula}", f"k = t({self.p}, {show(dof)}) = {show(k)}; {numbers}"
        if self.shape:
            distribution = shape_from_k(u, k)
            dof = self.dof or distribution.moments
            numbers += f"; k = {show(k)} at 95.45 % is the shape: {distribution.label}"
        clause = "JCGM 100, 4.3.3" if self.k else "JCGM 100, 4.3.4"
        return Assessment(distribution, expanded, u, dof, clause, formula, numbers, k)


def shape_from_k(u: float, k: float) -> Distribution:
    """The distribution whose coverage factor at 95.45 % is k (Zakharov and Botsiura)."""
    if k < 1.35:
        raise Fault("No shape has so small a k at 95.45 %; the smallest is 1.41, for the arcsine.", key="k")
    if k < 1.53:
        return Arcsine(u * math.sqrt(2))
    if k < 1.945:
        if k <= 1.6535:
            beta = 1.0
        else:
            beta = 0.0 if k >= 1.9265 else _falling_root(lambda b: trapezoid_factor(_P, b) - k, 0, 0.93)
        return Trapezoid(u / math.sqrt((1 + beta**2) / 6), beta)
    if k <= 2.0005:
        return Normal(u)
    dof = math.exp(_falling_root(lambda log_dof: student_factor(_P, math.exp(log_dof)) - k, -2, 10))
    return Student(u, float(round(dof)) if math.isclose(dof, round(dof), rel_tol=1e-4) else dof)


def _falling_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Bisection; SciPy's root finders would add half a second to every start."""
    for _ in range(52):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) > 0 else (low, middle)
    return low


class ScaledT(Source):
    label = "Student's t distribution"

    kind: Literal["t"]
    scale: Size = Field(title="Scale", description="The standard uncertainty that t is multiplied by.")
    dof: DegreesOfFreedom = Field(title="Degrees of freedom")

    def assess(self, setting: Setting) -> Assessment:
        u = setting.size("scale", self.scale)
        return Assessment(scaled_t(u, self.dof), u, u, self.dof, "JCGM 101, 6.4.9", "u = scale", f"u = {show(u)}", 1.0)


class Skewed(Source):
    """A quantity that cannot be negative, whose mean is the input's value."""

    def mean(self, setting: Setting) -> float:
        if self.sensitivity is not None:
            raise Fault("This kind takes its mean from the input's value, so it has no sensitivity.", key="sensitivity")
        if setting.value <= 0:
            raise Fault(f"A {self.kind} source needs an input whose value is above zero.")
        return setting.value


class Exponential(Skewed):
    label = "A positive quantity, only its estimate known"

    kind: Literal["exponential"]

    def assess(self, setting: Setting) -> Assessment:
        u = self.mean(setting)
        return Assessment(Gamma(u, 1.0), u, u, self.stated_dof, "JCGM 101, 6.4.10", "u = x", f"u = {show(u)}", 1.0)


class SkewedWithSpread(Skewed):
    u: Size = Field(title="Standard uncertainty u", description="The standard deviation of the quantity itself.")

    def assess(self, setting: Setting) -> Assessment:
        u = setting.size("u", self.u)
        spread = u / self.mean(setting)
        if spread > 1000:
            raise Fault("u is more than 1,000 times the value; check its unit.", key="u")
        if spread < 1e-9:
            distribution: Distribution = Normal(u)
        else:
            distribution = Gamma(u, spread**-2) if self.kind == "gamma" else LogNormal(u, spread)
        return Assessment(distribution, u, u, self.stated_dof, "JCGM 100, 4.3.1", "u as stated", f"u = {show(u)}", 1.0)


class GammaDistributed(SkewedWithSpread):
    label = "Gamma distribution, as of counts"

    kind: Literal["gamma"]


class LogNormallyDistributed(SkewedWithSpread):
    label = "Lognormal distribution, as of a factor"

    kind: Literal["lognormal"]
