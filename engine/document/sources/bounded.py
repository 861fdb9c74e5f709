"""Sources known by their limits."""

import math
from abc import abstractmethod
from decimal import Decimal
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from engine.distributions import Arcsine, Curvilinear, Distribution, Trapezoid
from engine.document.fields import Number, Quantity, Size, called, within
from engine.document.sources.base import Assessment, Setting, Source
from engine.errors import Fault, under
from engine.typed.doubts import Warn, ignore
from engine.typed.values import quantity
from engine.working import operand, show, show_value


class Bounded(Source):
    """Limits ±`half_width` about the value, or `min` and `max`, whose midpoint is then the value."""

    clause: ClassVar[str]
    formula: ClassVar[str]

    half_width: Size | None = Field(None, title="Half-width ±", description="The limit on either side of the value.")
    min: Quantity | None = Field(
        None, title="Lower limit", description="With the upper limit, in place of the half-width."
    )
    max: Quantity | None = Field(
        None, title="Upper limit", description="The midpoint of the limits is the input's value."
    )

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        limits = [self.min is not None, self.max is not None]
        if self.half_width is not None and any(limits):
            raise Fault("Give the half-width or the two limits, not both.", key="half_width")
        if self.half_width is None and not all(limits):
            key = "max" if limits[0] else "min" if limits[1] else "half_width"
            raise Fault("Give half_width, or both min and max.", key=key)
        return self

    def _limits(self, unit: str, warn: Warn = ignore) -> tuple[Decimal, Decimal]:
        assert self.min is not None and self.max is not None
        with under("min"):
            low = quantity(self.min, unit, warn)
        with under("max"):
            high = quantity(self.max, unit, warn)
        if high < low:
            raise Fault("The upper limit is below the lower limit.", key="max")
        return Decimal(repr(low)), Decimal(repr(high))

    def estimate(self, unit: str) -> tuple[float, str] | None:
        if self.half_width is not None:
            return None
        low, high = self._limits(unit)
        return float((low + high) / 2), f"the midpoint of {show_value(float(low))} and {show_value(float(high))}"

    def _half_width(self, setting: Setting) -> float:
        if self.half_width is not None:
            return setting.size("half_width", self.half_width)
        low, high = self._limits(setting.scale.unit, setting.scale.warn)
        half_width, midpoint = float((high - low) / 2), float((low + high) / 2)
        if self.sensitivity is None and not math.isclose(
            midpoint, setting.value, rel_tol=1e-14, abs_tol=1e-9 * half_width
        ):
            raise Fault(
                f"The midpoint of these limits is {show_value(midpoint)}, but the input's value is "
                f"{show_value(setting.value)}. Leave the value out, or give a half-width.",
                key="min",
            )
        setting.conversions.append(f"a = (max − min)/2 = {show(half_width)}")
        return half_width

    @abstractmethod
    def shaped(self, half_width: float, setting: Setting) -> tuple[Distribution, str]:
        """The distribution, and the formula's right side with its numbers."""

    def assess(self, setting: Setting) -> Assessment:
        half_width = self._half_width(setting)
        distribution, numbers = self.shaped(half_width, setting)
        u = distribution.sigma
        divisor = half_width / u if u else None
        return Assessment(
            distribution, half_width, u, self.stated_dof, self.clause, self.formula, f"u = {numbers}", divisor
        )


class Rectangular(Bounded):
    label = "Limits, any value between equally likely"
    clause, formula = "JCGM 100, 4.3.7", "u = a/√3"

    kind: Literal["rectangular"]

    def shaped(self, half_width: float, setting: Setting) -> tuple[Distribution, str]:
        return Trapezoid(half_width, 1.0), f"{show(half_width)}/√3"


class Triangular(Bounded):
    label = "Limits, the middle most likely"
    clause, formula = "JCGM 100, 4.3.9", "u = a/√6"

    kind: Literal["triangular"]

    def shaped(self, half_width: float, setting: Setting) -> tuple[Distribution, str]:
        return Trapezoid(half_width, 0.0), f"{show(half_width)}/√6"


class Cyclic(Bounded):
    label = "Limits, cycling between them"
    clause, formula = "JCGM 101, 6.4.6", "u = a/√2"

    kind: Literal["arcsine"]

    def shaped(self, half_width: float, setting: Setting) -> tuple[Distribution, str]:
        return Arcsine(half_width), f"{show(half_width)}/√2"


class Trapezoidal(Bounded):
    label = "Limits, trapezoidal"
    clause, formula = "JCGM 100, 4.3.9", "u = a·√((1 + β²)/6)"

    kind: Literal["trapezoidal"]
    beta: Annotated[Number, within(0, 1)] = Field(
        title="Top over base β", description="1 is rectangular, 0 triangular."
    )

    def shaped(self, half_width: float, setting: Setting) -> tuple[Distribution, str]:
        return Trapezoid(half_width, self.beta), f"{show(half_width)} × √((1 + {operand(self.beta)}²)/6)"


class InexactLimits(Bounded):
    label = "Limits that are themselves inexact"
    clause, formula = "JCGM 101, 6.4.3", "u = √(a²/3 + d²/9)"

    kind: Literal["curvilinear"]
    d: Size = Field(title="Doubt in each limit ±d", description="Smaller than the half-width.")

    def shaped(self, half_width: float, setting: Setting) -> tuple[Distribution, str]:
        d = setting.size("d", self.d)
        if d and d >= half_width:
            raise Fault("d must be smaller than the half-width.", key="d")
        distribution = Curvilinear(half_width, d / half_width) if d else Trapezoid(half_width, 1.0)
        return distribution, f"√({operand(half_width)}²/3 + {operand(d)}²/9)"


class Resolution(Source):
    label = "A display's resolution"

    kind: Literal["resolution"]
    step: Annotated[Size, called("d")] = Field(
        title="Step", description="One step of the last digit, or the smallest interval you can read."
    )

    def assess(self, setting: Setting) -> Assessment:
        step, divisor = setting.size("step", self.step), math.sqrt(12)
        formula, numbers = "u = step/√12", f"u = {show(step)}/√12"
        return Assessment(
            Trapezoid(step / 2, 1.0),
            step,
            step / divisor,
            self.stated_dof,
            "JCGM 100, F.2.2.1",
            formula,
            numbers,
            divisor,
        )
