"""The effective degrees of freedom and the coverage factor of a first-order result."""

import math

import numpy as np
from scipy import special

from engine.budget.parts import Budget
from engine.distributions import Array, student_factor, trapezoid_factor
from engine.working import Step, operand, percent, series, show

# The rest may be this much of the dominant contributions (EA-4/02, S9.14).
_DOMINANCE = 0.3


def effective_dof(budget: Budget, parts: Array, u: float, steps: list[Step]) -> float:
    """Welch–Satterthwaite (JCGM 100, G.4.1). A group of terms counts once, with its smallest ν."""
    finite = []
    for group in budget.groups:
        dof = min((budget.terms[term].dof for term in group.terms if parts[term]), default=math.inf)
        if math.isfinite(dof) and (contribution := budget.joint(parts, group.terms)):
            finite.append((contribution, dof))
    total = sum((contribution / u) ** 4 / dof for contribution, dof in finite)
    result = 1 / total if total > 1e-300 else math.inf
    if math.isfinite(result) and math.isclose(result, round(result), rel_tol=1e-9):
        result = float(round(result))
    below = series(f"{operand(contribution)}⁴/{show(dof)}" for contribution, dof in finite)
    steps.append(
        Step(
            "Effective degrees of freedom",
            "JCGM 100, G.4.1",
            "ν_eff = u⁴/Σ((c_i·u_i)⁴/ν_i), where correlated sources are one term",
            f"{operand(u)}⁴/({below})" if finite else "Every contribution has infinite degrees of freedom.",
            f"ν_eff = {show(result)}",
        )
    )
    return result


def dof_used(budget: Budget, dof: float) -> float:
    truncates = budget.document.coverage.dof == "truncate" and 1 <= dof < math.inf
    return float(math.floor(dof)) if truncates else dof


def probability_of(k: float, dof: float) -> float:
    """The coverage probability that a fixed k gives a t-distributed result."""
    return float(2 * (special.ndtr(k) if math.isinf(dof) else special.stdtr(dof, k)) - 1)


def factor_at_p(budget: Budget, parts: Array, dof: float, steps: list[Step]) -> float:
    """The coverage factor by the document's method, whatever k it fixes."""
    coverage = budget.document.coverage
    p = coverage.p
    dominant = _dominant(budget, parts, p) if coverage.method == "dominant" else None
    if dominant:
        k, clause, formula, numbers = dominant
    elif coverage.method == "chebyshev":
        k, clause = 1 / math.sqrt(1 - p), "Chebyshev's inequality"
        formula, numbers = "k = 1/√(1 − p)", f"1/√(1 − {p})"
    elif coverage.method == "gauss":
        k, clause = 2 / (3 * math.sqrt(1 - p)), "Gauss's inequality"
        formula, numbers = "k = 2/(3√(1 − p))", f"2/(3√(1 − {p}))"
    else:
        used = dof_used(budget, dof)
        k, clause = student_factor(p, used), "JCGM 100, G.4.1"
        formula, numbers = f"k = t(p, {'ν_eff' if used == dof else '⌊ν_eff⌋'})", f"t({percent(p, 8)}, {show(used)})"
        if coverage.method == "dominant":
            formula += ", since no one or two rectangles dominate"
    steps.append(Step("Coverage factor", clause, formula, numbers, f"k = {show(k)}"))
    return k


def _dominant(budget: Budget, parts: Array, p: float) -> tuple[float, str, str, str] | None:
    largest = np.argsort(-np.abs(parts), kind="stable")[:2].tolist()
    rest, leading = parts.copy(), []
    for term in largest:
        if budget.terms[term].distribution.shape != "rectangular" or budget.group_of[term].kind != "single":
            return None
        leading.append(abs(float(parts[term])))
        rest[term] = 0
        others, lead = budget.combined(rest), math.hypot(*leading)
        if not lead or others > _DOMINANCE * lead * (1 + 1e-12):
            continue
        test = f"the rest over the dominant is {show(others)}/{show(lead)} ≤ {_DOMINANCE}"
        if len(leading) == 1:
            return p * math.sqrt(3), "EA-4/02, S9.14", "k = p√3 for one dominant rectangle", f"{test}; {p} × √3"
        beta = (leading[0] - leading[1]) / sum(leading)
        top = "p(1 + β)/2" if beta > p / (2 - p) else "(1 − √((1 − p)(1 − β²)))"
        formula = f"k = {top}/√((1 + β²)/6) for two dominant rectangles, with β = |a_1 − a_2|/(a_1 + a_2)"
        return trapezoid_factor(p, beta), "EA-4/02, S10.13", formula, f"{test}; β = {show(beta)}, p = {p}"
    return None
