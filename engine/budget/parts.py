"""The parts of an assembled budget."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from engine.distributions import Array, Distribution
from engine.document.schema import Document, Input
from engine.document.sources import Source
from engine.document.sources.base import Assessment
from engine.model.angles import Continued, continue_across_cuts
from engine.model.curves import Fit
from engine.model.jets import Jet
from engine.model.lowering import Model
from engine.working import Step


@dataclass(frozen=True)
class Assessed:
    """A source with its standard uncertainty, which is in `unit`; times `weight` it is in its input's unit."""

    source: Source
    path: str
    unit: str
    weight: float
    assessment: Assessment

    @property
    def type(self) -> str:
        return self.source.type or self.source.usual_type


@dataclass(frozen=True)
class Quantity:
    """An input with its value found and its sources assessed."""

    name: str
    entry: Input
    # Before and after its sources' corrections.
    estimate: float
    value: float
    sources: tuple[Assessed, ...]
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Term:
    """One random deviation of a variable, in the variable's unit: a source, or a curve's coefficient."""

    variable: str
    distribution: Distribution
    u: float
    dof: float
    label: str
    # −1 where a negative sensitivity turns the source round. Correlations between terms include it.
    sign: float = 1.0


@dataclass(frozen=True)
class Row:
    """A line of the budget table: a source, or a whole curve."""

    input: str
    source: str
    terms: tuple[int, ...]
    assessed: Assessed | None = None


@dataclass(frozen=True)
class Group:
    """Terms that vary together. Those of paired readings and of a curve come from the same data, and share one ν."""

    kind: Literal["single", "declared", "paired", "curve"]
    terms: list[int]
    correlation: Array
    label: str

    @property
    def shares_data(self) -> bool:
        return self.kind in ("paired", "curve")


@dataclass(frozen=True)
class Measurand:
    """An output at the inputs' estimates, with its sizes and limits in its own unit."""

    name: str
    unit: str
    description: str
    jet: Jet
    uncorrected: float = 0.0
    cmc: float = 0.0
    lower: float | None = None
    upper: float | None = None
    rule: str | None = None
    guard_factor: float = 0.0


@dataclass(frozen=True)
class Budget:
    document: Document
    quantities: dict[str, Quantity]
    fits: dict[str, Fit]
    model: Model
    # The estimate of every input, coefficient and equation.
    values: dict[str, float]
    # The names that have terms, in the order of a jet's derivatives.
    variables: list[str]
    terms: list[Term]
    rows: list[Row]
    groups: list[Group]
    measurands: list[Measurand]

    @cached_property
    def u(self) -> Array:
        return np.array([term.u for term in self.terms], dtype=float)

    @cached_property
    def continued(self) -> Continued:
        """The model as it is evaluated away from the estimates, where a phase may pass ±180°."""
        return continue_across_cuts(self.model.stages, self.values, [each.name for each in self.measurands])

    @cached_property
    def columns(self) -> list[int]:
        """Each term's place among the variables."""
        places = {name: place for place, name in enumerate(self.variables)}
        return [places[term.variable] for term in self.terms]

    @cached_property
    def group_of(self) -> dict[int, Group]:
        return {term: group for group in self.groups for term in group.terms}

    def covariance(self, left: Array, right: Array) -> float:
        """ΣΣ left_i right_j r_ij over the terms."""
        return float(left[self._alone] @ right[self._alone]) + sum(
            float(left[group.terms] @ group.correlation @ right[group.terms]) for group in self._joint
        )

    def joint(self, parts: Array, terms: tuple[int, ...] | list[int]) -> float:
        """√(ΣΣ part_i part_j r_ij) over some terms of one group."""
        if len(terms) == 1:
            return abs(float(parts[terms[0]]))
        group = self.group_of[terms[0]]
        own = np.where(np.isin(group.terms, terms), parts[group.terms], 0.0)
        variance = float(own @ group.correlation @ own)
        # Correlated parts may cancel down to rounding error.
        return math.sqrt(variance) if variance > 1e-15 * float(own @ own) else 0.0

    def combined(self, parts: Array) -> float:
        """√(ΣΣ part_i part_j r_ij) over all terms."""
        joint = [self.joint(parts, group.terms) for group in self._joint]
        return float(np.hypot.reduce([0.0, *parts[self._alone], *joint]))

    @cached_property
    def _alone(self) -> list[int]:
        return [group.terms[0] for group in self.groups if len(group.terms) == 1]

    @cached_property
    def _joint(self) -> list[Group]:
        return [group for group in self.groups if len(group.terms) > 1]
