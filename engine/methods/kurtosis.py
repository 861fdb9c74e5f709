"""The kurtosis method: a coverage factor from the fourth moments of the sources (Zakharov and Botsiura)."""

import math

import numpy as np

from engine.distributions import Array, student_factor
from engine.errors import NotApplicable
from engine.methods.accuracy import check_kurtosis_method
from engine.methods.case import Case, named
from engine.methods.gum import combination_step
from engine.methods.second_order import CLAUSE, Expansion, expand, require_moment, sigma_steps
from engine.result import Kurtosis, KurtosisRow
from engine.working import Step, operand, percent, series, show

# The cubic's leading coefficient and its value for a normal output, at each coverage probability.
_CUBICS = {0.95: (0.1085, 1.96), 0.9545: (0.12, 2.0)}
# The arcsine's. No mixture of independent sources goes below it.
_LEAST_KURTOSIS = -1.5


def symmetric_expansion(case: Case) -> Expansion:
    """Refuses what neither this method nor the propagation law can describe."""
    if case.p not in _CUBICS:
        raise NotApplicable(f"The method is published for 95 % and 95.45 % only, not {percent(case.p, 8)}.")
    for term in (case.budget.terms[index] for index in case.reached):
        if not term.distribution.symmetric:
            raise NotApplicable(
                f"{term.label} is skewed ({term.distribution.label}), and this needs symmetric sources."
            )
    found = expand(case)
    if found.value_significant:
        raise NotApplicable(
            "The model's curvature skews the distribution, so no symmetric interval fits: use Monte Carlo."
        )
    return found


def output_kurtosis(case: Case, parts: Array, u: float, steps: list[Step]) -> float:
    """η = Σ η_i (c_i σ_i)⁴/u⁴. Terms from the same data count as one."""
    budget = case.budget
    terms = [
        (budget.terms[members[0]].distribution.kurtosis, budget.joint(parts, members))
        for group in budget.groups
        for members in ([group.terms] if group.shares_data else [[term] for term in group.terms])
        if parts[members].any()
    ]
    with np.errstate(over="ignore", invalid="ignore"):
        result = float(sum(kurtosis * np.float64(part / u) ** 4 for kurtosis, part in terms)) if u else 0.0
    if not _LEAST_KURTOSIS - 1e-9 <= result < math.inf:
        raise NotApplicable("Correlated sources cancel so far that their kurtoses no longer add up: use Monte Carlo.")
    numbers = series(f"{operand(kurtosis)} × {operand(part)}⁴" for kurtosis, part in terms if kurtosis)
    formula = "η = Σ η_i·(c_i·σ_i)⁴/u⁴"
    steps.append(Step("Excess kurtosis", CLAUSE, formula, f"({numbers})/{operand(u)}⁴", f"η = {show(result)}"))
    return result


def coverage_factor(kurtosis: float, p: float, steps: list[Step]) -> float:
    if kurtosis < 0:
        cubic, normal = _CUBICS[p]
        k = cubic * kurtosis**3 + 0.1 * kurtosis + normal
        formula = f"k = {cubic}η³ + 0.1η + {show(normal)}"
        numbers = f"{cubic} × {operand(kurtosis)}³ + 0.1 × {operand(kurtosis)} + {show(normal)}"
    else:
        dof = 6 / kurtosis + 4 if kurtosis > 1e-300 else math.inf
        t = student_factor(p, dof)
        k = t * math.sqrt((3 + kurtosis) / (3 + 2 * kurtosis))
        formula = "k = t(p, 6/η + 4) × √((3 + η)/(3 + 2η))"
        numbers = f"t({percent(p)}, {show(dof)}) = {show(t)}, times √({show(3 + kurtosis)}/{show(3 + 2 * kurtosis)})"
    steps.append(Step("Coverage factor", CLAUSE, formula, numbers, f"k = {show(k)}"))
    return k


def budget_rows(case: Case, sigmas: Array) -> list[KurtosisRow]:
    """The rows whose terms have a standard deviation in `sigmas`."""
    rows: list[KurtosisRow] = []
    for row in case.budget.rows:
        if sigmas[list(row.terms)].any():
            size, sensitivity, contribution = case.row_figures(row, sigmas)
            shape = case.budget.terms[row.terms[0]].distribution
            rows.append(
                {
                    **named(row),
                    "distribution": shape.label,
                    "u": size,
                    "sensitivity": sensitivity,
                    "kurtosis": shape.kurtosis,
                    "contribution": contribution,
                }
            )
    return rows


def evaluate(case: Case, steps: list[Step]) -> Kurtosis:
    require_moment((case.budget.terms[term] for term in case.reached), 4)
    found = symmetric_expansion(case)
    parts, u = case.sensitivities * found.sigmas, found.first_order
    steps += sigma_steps(case, found.sigmas)
    steps.append(combination_step(case, CLAUSE, "u = √(Σ(c_i·σ_i)² + 2ΣΣ c_i·σ_i·c_j·σ_j·r_ij)", parts, u))
    if found.variance_significant:
        numbers, u = f"√({operand(u)}² + {show(found.variance_shift)})", found.u
        title = "With the second-order variance, which is significant"
        steps.append(Step(title, CLAUSE, "u = √(u_1² + Δu²)", numbers, f"u = {case.size(u)}"))
    kurtosis = output_kurtosis(case, parts, u, steps)
    k = coverage_factor(kurtosis, case.p, steps)
    expanded = k * u + case.measurand.uncorrected
    formula, numbers = case.expansion("U = k·u", f"{show(k)} × {show(u)}")
    steps.append(Step("Expanded uncertainty", CLAUSE, formula, numbers, f"U = {case.size(expanded)}"))
    check_kurtosis_method(case, found)
    rows = budget_rows(case, found.sigmas)
    return {"value": case.value, "u": u, "kurtosis": kurtosis, "k": k, "U": expanded, "budget": rows}
