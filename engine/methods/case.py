"""One output of one budget, as every method sees it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.budget.parts import Budget, Measurand, Row
from engine.distributions import Array
from engine.errors import Findings, NotApplicable, quote
from engine.model.text import to_text
from engine.result import RowName
from engine.working import show, show_value


@dataclass(frozen=True)
class Case:
    budget: Budget
    measurand: Measurand
    findings: Findings
    # Whether steps that cost time should be written down too.
    detailed: bool

    @property
    def name(self) -> str:
        return self.measurand.name

    @property
    def value(self) -> float:
        return self.measurand.jet.value

    @property
    def p(self) -> float:
        return self.budget.document.coverage.p

    @cached_property
    def reached(self) -> list[int]:
        """The terms that are uncertain and that the output is computed from."""
        reaches = self.measurand.jet.reaches
        return [index for index, term in enumerate(self.budget.terms) if term.u and term.variable in reaches]

    @cached_property
    def sensitivities(self) -> Array:
        """The partial derivative by each term."""
        jet = self.measurand.jet
        if jet.kink:
            raise NotApplicable(
                f"{quote(to_text(jet.kink))} has no derivative at the inputs' values, and this method needs one."
            )
        return np.zeros(len(self.budget.terms)) if jet.gradient is None else jet.gradient[self.budget.columns] + 0.0

    def row_figures(self, row: Row, sizes: Array) -> tuple[float, float, float]:
        """A row's size, sensitivity and contribution, given each term's size. A curve's size is its contribution."""
        parts = self.sensitivities[list(row.terms)] * sizes[list(row.terms)]
        if row.assessed is None:
            contribution = self.budget.joint(self.sensitivities * sizes, row.terms)
            return contribution, 1.0, contribution
        term, weight = row.terms[0], row.assessed.weight
        size = float(sizes[term]) / abs(weight) if weight else row.assessed.assessment.u
        return size, float(self.sensitivities[term]) * weight + 0.0, abs(float(parts[0]))

    def warn(self, message: str, code: str) -> None:
        self.findings.warn(f"outputs.{self.name}", message, code)

    def size(self, number: float, digits: int = 6) -> str:
        return show(number, self.measurand.unit, digits)

    def estimate(self, number: float) -> str:
        return show_value(number, self.measurand.unit)

    def expansion(self, formula: str, numbers: str) -> tuple[str, str]:
        """A formula for U and its numbers, with any uncorrected effect added (JCGM 100, F.2.4.5)."""
        extra = self.measurand.uncorrected
        return (f"{formula} + uncorrected", f"{numbers} + {show(extra)}") if extra else (formula, numbers)


def named(row: Row) -> RowName:
    return {"input": row.input, "source": row.source}


def share(part: float, whole: float) -> float:
    return (part / whole) ** 2 if whole else 0.0


def finite_or_none(number: float) -> float | None:
    return number if math.isfinite(number) else None
