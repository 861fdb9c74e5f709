"""Automatic differentiation: each quantity's value with its exact first and second derivatives."""

import math
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from engine.distributions import Array
from engine.model.derivatives import ARGUMENTS, ONE, derivative, is_number, rules
from engine.model.operations import OPERATIONS, Formula
from engine.model.stages import Assignment, Cycle, Stage
from engine.model.tree import Call, Name, Node, Number

_ROUNDING = sys.float_info.epsilon


@dataclass(frozen=True)
class Jet:
    value: float
    # A bound on the rounding error in the value.
    noise: float
    # By each variable; None stands for all zeros.
    gradient: Array | None = None
    hessian: Array | None = None
    # The uncertain variables that it is computed from.
    reaches: frozenset[str] = frozenset()
    # The first operation that has no first derivative here, and the first that has no second.
    kink: Node | None = None
    cusp: Node | None = None

    @property
    def cancels(self) -> bool:
        """Whether it is what is left of values some fifty times as large, which its rounding error shows."""
        return self.noise > 100 * _ROUNDING * abs(self.value)


@cache
def _partials(function: str, count: int) -> tuple[list[Formula], list[tuple[int, int, Formula]]]:
    """An operation's first partial derivatives, and those of the second that are not always zero."""
    first = rules(function, count)
    second = [(i, j, derivative(first[i], {ARGUMENTS[j]: ONE})) for i in range(count) for j in range(count)]
    return list(map(Formula, first)), [(i, j, Formula(tree)) for i, j, tree in second if not is_number(tree, 0)]


def _total(arrays: Sequence[Array]) -> Array | None:
    return sum(arrays[1:], arrays[0]) if arrays else None


def _weighted(value: float, slopes: Sequence[float], parts: Sequence[Jet], curvature: Sequence[Array] = ()) -> Jet:
    pairs = list(zip(slopes, parts, strict=True))
    return Jet(
        value,
        sum(abs(slope) * part.noise for slope, part in pairs) + _ROUNDING * abs(value),
        _total([slope * part.gradient for slope, part in pairs if part.gradient is not None]),
        _total([*(slope * part.hessian for slope, part in pairs if part.hessian is not None), *curvature]),
        frozenset().union(*(part.reaches for part in parts)),
        next((part.kink for part in parts if part.kink), None),
        next((part.cusp for part in parts if part.cusp), None),
    )


def _applied(node: Call, parts: Sequence[Jet], second_order: bool) -> Jet:
    at = dict(zip(ARGUMENTS, (part.value for part in parts), strict=False))
    first, second = _partials(node.function, len(parts))
    slopes = [float(partial(at)) for partial in first]
    kinked = any(part.reaches and not math.isfinite(slope) for slope, part in zip(slopes, parts, strict=True))
    curvature, cusped = [], False
    for i, j, partial in second if second_order else ():
        left, right = parts[i].gradient, parts[j].gradient
        if left is not None and right is not None:
            if math.isfinite(bend := float(partial(at))):
                curvature.append(np.outer(bend * left, right))
            elif parts[i].reaches and parts[j].reaches:
                cusped = True
    value = float(OPERATIONS[node.function](*at.values()))
    jet = _weighted(value, [slope if math.isfinite(slope) else 0.0 for slope in slopes], parts, curvature)
    if kinked or cusped:
        return replace(jet, kink=jet.kink or (node if kinked else None), cusp=jet.cusp or node)
    return jet


def _exact(value: float) -> Jet:
    return Jet(value, _ROUNDING * abs(value))


class Differentiator:
    """Carries jets through a model whose values have been found."""

    def __init__(self, values: Mapping[str, float], variables: Mapping[str, bool], second_order: bool) -> None:
        """`variables` are the names to differentiate by, each with whether it is uncertain."""
        self.values, self.second_order = values, second_order
        self.jets = {name: _exact(value) for name, value in values.items()}
        for row, (name, uncertain) in zip(np.eye(len(variables)), variables.items(), strict=True):
            self.jets[name] = replace(self.jets[name], gradient=row, reaches=frozenset([name] if uncertain else []))

    def through(self, stages: Sequence[Stage]) -> dict[str, Jet]:
        with np.errstate(all="ignore"):
            for stage in stages:
                if isinstance(stage, Cycle):
                    self._solve(stage)
                else:
                    self._assign([stage])
        return self.jets

    def _of(self, formula: Formula) -> Jet:
        found: dict[Node, Jet] = {}
        for node in formula.nodes:
            if isinstance(node, Call):
                found[node] = _applied(node, [found[argument] for argument in node.arguments], self.second_order)
            elif isinstance(node, Number):
                found[node] = _exact(node.value)
            elif isinstance(node, Name):
                found[node] = self.jets[node.name]
        return found[formula.tree]

    def _assign(self, equations: Sequence[Assignment]) -> None:
        for each in equations:
            self.jets[each.name] = self._of(each.formula)

    def _solve(self, cycle: Cycle) -> None:
        """The implicit function theorem: at the solution, each Newton step makes one more order of derivative exact."""
        solution = np.array([[self.values[name] for name in cycle.unknowns]])
        inverse = np.linalg.inv(cycle.state(self.values, solution)[1][0])
        for _ in range(2):
            self._assign(cycle.body)
            residuals = [self._of(residual) for residual in cycle.residuals]
            for name, row in zip(cycle.unknowns, inverse, strict=True):
                self.jets[name] = _weighted(self.values[name], [1.0, *(-row).tolist()], [self.jets[name], *residuals])
        self._assign(cycle.body)
