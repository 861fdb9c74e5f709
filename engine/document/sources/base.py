"""What every kind of source has, and what it must work out."""

import math
from abc import abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Discriminator, Field, Tag

from engine.distributions import Distribution
from engine.document.fields import Coefficient, DegreesOfFreedom, Name, Part, Quantity, Text, requiring
from engine.errors import under
from engine.model.units import pretty_unit
from engine.typed.doubts import Warn, ignore
from engine.typed.scale import Scale
from engine.typed.terms import Term
from engine.typed.values import quantity
from engine.working import show


class MeasuredSensitivity(Part):
    curve: Name = Field(title="Curve", description="The curve whose slope is the sensitivity.")
    at: Quantity = Field(title="At", description="Where on the curve the slope is taken.")


Sensitivity = Annotated[
    Annotated[Coefficient, Tag("<stated>")] | Annotated[MeasuredSensitivity, Tag("<measured>")],
    Discriminator(lambda raw: "<measured>" if isinstance(raw, Mapping | MeasuredSensitivity) else "<stated>"),
]


@dataclass(frozen=True)
class Assessment:
    """A source's standard uncertainty u = size/divisor, what Monte Carlo draws, and how u was found."""

    distribution: Distribution
    size: float
    u: float
    dof: float
    clause: str
    formula: str
    numbers: str
    divisor: float | None = None


@dataclass
class Setting:
    """What a source may ask about the budget around it."""

    scale: Scale
    value: float
    bayesian: bool
    # A curve's residual standard deviation in the given unit, and its degrees of freedom.
    residual: Callable[[str, str], tuple[float, float]]
    # How each size that was typed as text came to its number.
    conversions: list[str] = field(default_factory=list)
    # The terms of its sizes that were taken as a part of the input's value.
    relative: list[Term] = field(default_factory=list)

    def size(self, key: str, raw: float | str) -> float:
        with under(key):
            size = self.scale.size(raw)
        self.relative += self.scale.parts_of_reading(raw)
        terms, total = self.scale.spelt_out(raw), show(size, pretty_unit(self.scale.unit))
        if terms not in ("", total):
            self.conversions.append(f"{terms} = {total}")
        return size


def quantities(key: str, raws: list[float | str], unit: str, warn: Warn = ignore) -> list[float]:
    numbers = []
    for index, raw in enumerate(raws):
        if isinstance(raw, str):
            with under(f"{key}.{index}"):
                raw = quantity(raw, unit, warn)
        numbers.append(raw)
    return numbers


def _upper_case(raw: Any) -> Any:
    return raw.strip().upper() if isinstance(raw, str) else raw


class Source(Part):
    """A deviation with mean zero that is added to its input's value. A kind is one subclass."""

    label: ClassVar[str]
    usual_type: ClassVar[Literal["A", "B"]] = "B"

    name: Annotated[Text, requiring(lambda name: bool(name.strip()), "Give the source a name.")] = Field(title="Name")
    kind: str
    dof: DegreesOfFreedom | None = Field(
        None, title="Degrees of freedom", description="How well the uncertainty itself is known; empty for infinite."
    )
    type: Annotated[Literal["A", "B"], BeforeValidator(_upper_case)] | None = Field(
        None, title="Type", description="A if it comes from statistics on your own readings, otherwise B."
    )
    note: Text = Field("", title="Note")
    sensitivity: Sensitivity | None = Field(
        None,
        title="Sensitivity",
        description="How much the input changes for one unit of this influence: a number, 2 µV/K or 5 ppm/K.",
    )
    unit: Text = Field(
        "", title="Unit of the influence", description="The unit of the sizes, when there is a sensitivity."
    )
    correction: Quantity | None = Field(
        None, title="Correction", description="A known offset that is added to the input's value."
    )

    @property
    def stated_dof(self) -> float:
        return math.inf if self.dof is None else self.dof

    def estimate(self, unit: str) -> tuple[float, str] | None:
        """The value that this source gives an input that has none, and how it was found."""
        return None

    @abstractmethod
    def assess(self, setting: Setting) -> Assessment: ...
