"""Second-order corrections to the value and the variance (JCGM 100, 5.1.2; Zakharov and Botsiura)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from engine.budget.parts import Term
from engine.distributions import Array
from engine.errors import NotApplicable, quote
from engine.methods.case import Case, finite_or_none
from engine.methods.gum import combination_step
from engine.methods.kragten import shifted_results
from engine.model.text import to_text
from engine.result import SecondDerivative, SecondOrder
from engine.working import Step, operand, series, show

CLAUSE = "Zakharov and Botsiura"
_MOST_DERIVATIVES = 40


def require_moment(terms: Iterable[Term], order: int) -> None:
    for term in terms:
        if (dof := term.distribution.moments) <= order:
            raise NotApplicable(
                f"{term.label} is Student's t with ν = {show(dof)}, which has no "
                f"{'variance' if order == 2 else 'kurtosis'}. This method needs ν above {order}, that is "
                f"{order + 2} readings or more."
            )


@dataclass(frozen=True)
class Expansion:
    """The Taylor series of an output to the second order, with the standard deviations of Monte Carlo's shapes."""

    sigmas: Array
    first_order: float
    # Of the variables.
    covariance: Array
    hessian: Array
    value_shift: float
    normal_part: float
    # What the sources' kurtosis adds to the variance. It leaves out the terms in `lacking`, which have none.
    kurtosis_part: float
    lacking: list[Term]

    @property
    def variance_shift(self) -> float:
        return max(self.normal_part + self.kurtosis_part, 0.0)

    @property
    def u(self) -> float:
        return math.sqrt(self.first_order**2 + self.variance_shift)

    @property
    def value_significant(self) -> bool:
        return abs(self.value_shift) >= self.u / 3 > 0

    @property
    def variance_significant(self) -> bool:
        return self.variance_shift >= self.first_order**2 / 9 and self.variance_shift > 0


def expand(case: Case) -> Expansion:
    budget, jet = case.budget, case.measurand.jet
    sensitivities = case.sensitivities
    if jet.cusp:
        raise NotApplicable(f"{quote(to_text(jet.cusp))} has no second derivative at the inputs' values.")
    require_moment((budget.terms[term] for term in case.reached), 2)
    sigmas = np.zeros(len(budget.terms))
    sigmas[case.reached] = [budget.terms[term].distribution.sigma for term in case.reached]
    covariance = np.zeros((len(budget.variables),) * 2)
    hessian = np.zeros_like(covariance) if jet.hessian is None else jet.hessian
    kurtosis_part, lacking = 0.0, []
    for group in budget.groups if jet.hessian is not None else ():
        columns = [budget.columns[term] for term in group.terms]
        block = np.outer(sigmas[group.terms], sigmas[group.terms]) * group.correlation
        np.add.at(covariance, np.ix_(columns, columns), block)
        terms, bends = [budget.terms[term] for term in group.terms], hessian[np.ix_(columns, columns)]
        if group.shares_data:
            # One multivariate t: its variance of a quadratic form, beyond the normal distribution's.
            bent = bends @ block
            weights = [(terms[0], (2 * np.sum(bent * bent.T) + np.trace(bent) ** 2) / 3)]
        else:
            weights = list(zip(terms, (np.diag(bends) * np.diag(block)) ** 2, strict=True))
        for term, weight in weights:
            if weight and math.isinf(term.distribution.kurtosis):
                lacking.append(term)
            elif weight:
                kurtosis_part += term.distribution.kurtosis * float(weight) / 4
    bent = hessian @ covariance
    first_order = budget.combined(sensitivities * sigmas)
    shifts = float(np.trace(bent)) / 2 + 0.0, float(np.sum(bent * bent.T)) / 2
    return Expansion(sigmas, first_order, covariance, hessian, *shifts, kurtosis_part, lacking)


def evaluate(case: Case, steps: list[Step]) -> SecondOrder:
    found = expand(case)
    require_moment(found.lacking, 4)
    pairs = _largest_pairs(found)
    derivatives = _derivatives(case, found, pairs, steps)
    if case.detailed:
        _write_down(case, found, pairs, steps)
    if found.value_significant:
        case.warn(
            f"The model's curvature shifts {case.name} by {case.size(found.value_shift, 2)}, a third of its "
            "uncertainty or more, so its distribution is skewed. Report Monte Carlo.",
            "skewed",
        )
    return {
        "value": case.value + found.value_shift,
        "u": found.u,
        "value_shift": found.value_shift,
        "variance_shift": found.variance_shift,
        "value_significant": found.value_significant,
        "variance_significant": found.variance_significant,
        "derivatives": derivatives,
    }


def _largest_pairs(found: Expansion) -> list[tuple[int, int]]:
    spreads = np.sqrt(np.maximum(np.diag(found.covariance), 0))
    sizes = np.triu(np.abs(found.hessian) * np.outer(spreads, spreads))
    largest = np.argsort(-sizes, axis=None, kind="stable")[:_MOST_DERIVATIVES]
    return sorted(divmod(int(place), len(sizes)) for place in largest if sizes.flat[place])


def _derivatives(
    case: Case, found: Expansion, pairs: list[tuple[int, int]], steps: list[Step]
) -> list[SecondDerivative]:
    """The exact second derivatives beside those from central increments of ±σ."""
    names, spreads = case.budget.variables, np.sqrt(np.maximum(np.diag(found.covariance), 0)).tolist()
    corners = ((1, 1), (1, -1), (-1, 1), (-1, -1))
    shifts = [
        {names[i]: (a + b) / 2 * spreads[i]} if i == j else {names[i]: a * spreads[i], names[j]: b * spreads[j]}
        for i, j in pairs
        for a, b in corners
    ]
    results = shifted_results(case, shifts).reshape(-1, 4).tolist() if pairs else []
    derivatives: list[SecondDerivative] = []
    for (i, j), (up, across, back, down) in zip(pairs, results, strict=True):
        difference = (up - across) - (back - down)
        exact, increments = float(found.hessian[i, j]), difference / spreads[i] / spreads[j] / (1 if i == j else 4)
        lost = abs(exact) * spreads[i] * spreads[j] < 30 * case.measurand.jet.noise
        by_increments = None if lost else finite_or_none(increments)
        derivatives.append({"first": names[i], "second": names[j], "exact": exact, "increments": by_increments})
        if i == j:
            title, formula = f"Second derivative by {names[i]}", "c_ii ≈ (f(x + σ) − 2f(x) + f(x − σ))/σ²"
            numbers = f"{operand(difference)}/{operand(spreads[i])}² = {show(increments)}"
        else:
            title = f"Second derivative by {names[i]} and {names[j]}"
            formula = "c_ij ≈ (f(+, +) − f(+, −) − f(−, +) + f(−, −))/(4σ_i·σ_j)"
            numbers = f"{operand(difference)}/(4 × {show(spreads[i])} × {show(spreads[j])}) = {show(increments)}"
        if by_increments is None:
            numbers = "The increments are lost in rounding." if lost else "The increments leave the model's domain."
        steps.append(Step(title, CLAUSE, formula, numbers, f"exactly {show(exact)}"))
    return derivatives


def _write_down(case: Case, found: Expansion, pairs: list[tuple[int, int]], steps: list[Step]) -> None:
    steps += sigma_steps(case, found.sigmas)
    formula = "u_1 = √(Σ(c_i·σ_i)² + 2ΣΣ c_i·σ_i·c_j·σ_j·r_ij)"
    steps.append(combination_step(case, CLAUSE, formula, case.sensitivities * found.sigmas, found.first_order, "u_1"))
    hessian, covariance = found.hessian, found.covariance
    shifts = series(
        f"{'½ × ' if i == j else ''}{operand(hessian[i, j])} × {operand(covariance[i, j])}"
        for i, j in pairs
        if covariance[i, j]
    )
    variances = series(
        f"{'½ × ' if i == j else ''}{operand(hessian[i, j])}² × {show(covariance[i, i])} × {show(covariance[j, j])}"
        for i, j in pairs
    )
    formula = "Δu² = ½Σ c_ii²·σ_i⁴ + ΣΣ c_ij²·σ_i²·σ_j² + ¼Σ c_ii²·η_i·σ_i⁴"
    if np.any(covariance != np.diag(np.diag(covariance))):
        formula, variances = "Δu² = ½ tr(HΣHΣ) + the part from kurtosis", show(found.normal_part)
    value = f"Δy = {case.size(found.value_shift)}, so {case.name} = {case.estimate(case.value + found.value_shift)}"
    variances += f" + {operand(found.kurtosis_part)}"
    root = f"√({operand(found.first_order)}² + {show(found.variance_shift)})"
    steps += [
        Step("Shift of the value", CLAUSE, "Δy = ½Σ c_ii·σ_i² + ΣΣ c_ij·r_ij·σ_i·σ_j", shifts, value),
        Step("Shift of the variance", "JCGM 100, 5.1.2", formula, variances, f"Δu² = {show(found.variance_shift)}"),
        Step("Standard uncertainty", CLAUSE, "u = √(u_1² + Δu²)", root, f"u = {case.size(found.u)}"),
    ]
    for what, test, shift, bound, significant in (
        ("value", "|Δy| ≥ u/3", abs(found.value_shift), found.u / 3, found.value_significant),
        ("variance", "Δu² ≥ u_1²/9", found.variance_shift, found.first_order**2 / 9, found.variance_significant),
    ):
        numbers, result = f"{show(shift)} against {show(bound)}", "significant" if significant else "negligible"
        steps.append(Step(f"Does the shift of the {what} matter?", CLAUSE, test, numbers, result))


def sigma_steps(case: Case, sigmas: Array) -> list[Step]:
    """Where a source's standard deviation is not its standard uncertainty."""
    return [
        Step(
            f"Standard deviation of {term.label}",
            "JCGM 101, 6.4.9.4",
            "σ = scale × √(ν/(ν − 2))",
            f"{show(term.distribution.scale)} × √({show(dof)}/{show(dof - 2)})",
            f"σ = {show(sigma)}",
        )
        for term, sigma in zip(case.budget.terms, sigmas.tolist(), strict=True)
        if sigma and math.isfinite(dof := term.distribution.moments)
    ]
