"""Draws the deviations of one group of terms."""

import math

import numpy as np

from engine.budget.parts import Budget, Group
from engine.distributions import Array, Stream, draw_normal, widen_to_student
from engine.errors import Findings
from engine.methods.monte_carlo.copula import square_root, tune
from engine.working import show


class Sampler:
    def __init__(self, budget: Budget, group: Group, findings: Findings) -> None:
        self.group = group
        places = [place for place, term in enumerate(group.terms) if budget.terms[term].u]
        self.terms = [budget.terms[group.terms[place]] for place in places]
        self.shapes = [term.distribution for term in self.terms]
        self.variables = tuple(term.variable for term in self.terms)
        # Only moments of a lower order than this exist, for each term.
        self.moments = [shape.moments for shape in self.shapes]
        if group.kind == "single":
            return
        correlation = group.correlation[np.ix_(places, places)]
        if group.shares_data:
            scales = np.array([shape.scale for shape in self.shapes])
            if group.kind == "paired" and budget.document.monte_carlo.paired == "jcgm102":
                dof = self.moments[0] + 1 - len(group.terms)
                scales, self.moments = scales * math.sqrt(self.moments[0] / dof), [dof] * len(places)
            self.mixing = square_root(correlation) * scales[:, None]
            return
        self.mixing, achieved = tune(self.shapes, correlation)
        i, j = np.unravel_index(np.argmax(np.abs(achieved - correlation)), correlation.shape)
        if abs(achieved[i, j] - correlation[i, j]) > 0.005:
            sign = self.terms[i].sign * self.terms[j].sign
            findings.warn(
                "correlations",
                f"With their shapes, Monte Carlo cannot give {self.terms[i].label} and {self.terms[j].label} a "
                f"correlation of {show(sign * correlation[i, j])}; it uses {show(sign * achieved[i, j], digits=3)}.",
                "unreachable_correlation",
            )

    def draw(self, stream: Stream, out: Array, spare: Array) -> None:
        """Fill one row of `out` for each term. `spare` is scratch space of the same shape."""
        if self.group.kind == "single":
            self.shapes[0].sample(stream, out[0], spare[0])
            return
        for row in spare:
            draw_normal(stream, row, out[0])
        # Not a matrix product, whose last bits may depend on how many threads BLAS uses.
        np.einsum("ij,jk->ik", self.mixing, spare, out=out)
        if not self.group.shares_data:
            for shape, row in zip(self.shapes, out, strict=True):
                row[:] = shape.from_normal(row)
        elif math.isfinite(self.moments[0]):
            widen_to_student(stream, self.moments[0], spare[0])
            out *= spare[0]

    @property
    def description(self) -> str:
        if self.group.kind == "declared":
            return "their own shapes, joined by a Gaussian copula"
        dof = self.moments[0]
        if self.group.shares_data:
            return f"one multivariate t, ν = {show(dof)}" if math.isfinite(dof) else "one multivariate normal"
        label = self.shapes[0].label + (f", ν = {show(dof)}" if math.isfinite(dof) else "")
        return f"{label}, scaled by {show(self.shapes[0].scale)}"
