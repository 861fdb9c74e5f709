"""The law of propagation of uncertainty (JCGM 100, clause 5)."""

from collections.abc import Iterator

from engine.budget.parts import Budget, Row
from engine.coverage import dof_used, effective_dof, factor_at_p, probability_of
from engine.distributions import Array
from engine.methods.case import Case, finite_or_none, named, share
from engine.methods.sensitivities import sensitivity_steps
from engine.result import Gum, GumRow
from engine.working import Step, operand, percent, series, show


def evaluate(case: Case, steps: list[Step]) -> Gum:
    budget = case.budget
    parts = case.sensitivities * budget.u
    u = budget.combined(parts)
    rows = [_row(case, row, u) for row in budget.rows]
    if case.detailed:
        steps += sensitivity_steps(case)
        steps += [
            _contribution_step(case, *both) for both in zip(budget.rows, rows, strict=True) if both[1]["contribution"]
        ]
    formula = "u = √(Σ(c_i·u_i)² + 2ΣΣ c_i·u_i·c_j·u_j·r_ij)"
    steps.append(combination_step(case, "JCGM 100, 5.2.2", formula, parts, u))
    dof = effective_dof(budget, parts, u, steps)
    k = budget.document.coverage.k or factor_at_p(budget, parts, dof, steps)
    expanded = k * u + case.measurand.uncorrected
    formula, numbers = case.expansion("U = k·u", f"{show(k)} × {show(u)}")
    steps.append(Step("Expanded uncertainty", "JCGM 100, 6.2.1", formula, numbers, f"U = {case.size(expanded)}"))
    _warn(case, parts, u, k, dof)
    correlated = u > 0 and len(budget.groups) < len(budget.terms)
    return {
        "value": case.value,
        "u": u,
        "dof": finite_or_none(dof),
        "k": k,
        "p": case.p,
        "U": expanded,
        "correlation_share": 1 - sum(row["share"] for row in rows) if correlated else 0.0,
        "budget": rows,
    }


def _row(case: Case, row: Row, u: float) -> GumRow:
    size, sensitivity, contribution = case.row_figures(row, case.budget.u)
    term, assessed = case.budget.terms[row.terms[0]], row.assessed
    return {
        **named(row),
        "type": assessed.type if assessed else "B" if finite_or_none(term.dof) is None else "A",
        "distribution": term.distribution.label,
        "divisor": assessed.assessment.divisor if assessed else None,
        "u": assessed.assessment.u if assessed else size,
        "unit": assessed.unit if assessed else case.measurand.unit,
        "dof": finite_or_none(term.dof),
        "sensitivity": sensitivity,
        "contribution": contribution,
        "share": share(contribution, u),
    }


def _contribution_step(case: Case, source: Row, row: GumRow) -> Step:
    formula, numbers = "|c_i|·u_i", f"|{show(row['sensitivity'])}| × {show(row['u'])}"
    if not source.assessed:
        parts = case.sensitivities * case.budget.u
        formula = "√(ΣΣ c_i·u_i·c_j·u_j·r_ij) over the curve's coefficients"
        numbers = f"√({series(_products(case.budget, parts, set(source.terms)))})"
    title = f"Contribution of {row['input']}: {row['source']}"
    return Step(title, "JCGM 100, 5.1.3", formula, numbers, case.size(row["contribution"]))


def _products(budget: Budget, parts: Array, among: set[int] | None = None) -> Iterator[str]:
    """The squares and the cross products of a variance."""
    counted = {term for term, part in enumerate(parts) if part and (among is None or term in among)}
    yield from (f"{operand(parts[term])}²" for term in sorted(counted))
    for group in budget.groups:
        members = [(place, term) for place, term in enumerate(group.terms) if term in counted]
        for index, (i, first) in enumerate(members):
            for j, second in members[index + 1 :]:
                if abs(r := group.correlation[i, j]) > 1e-12:
                    yield f"2 × {operand(parts[first])} × {operand(parts[second])} × {operand(r)}"


def combination_step(
    case: Case,
    clause: str,
    formula: str,
    parts: Array,
    u: float,
    symbol: str = "u",
    title: str = "Combined standard uncertainty",
) -> Step:
    """`formula` has the form `u = √(squares + cross products)`; the products are left out if there are none."""
    if len(case.budget.groups) == len(case.budget.terms):
        formula, clause = formula.partition(" + 2ΣΣ")[0] + ")", clause.replace("5.2.2", "5.1.2")
    numbers = f"√({series(_products(case.budget, parts))})"
    return Step(title, clause, formula, numbers, f"{symbol} = {case.size(u)}")


def _warn(case: Case, parts: Array, u: float, k: float, dof: float) -> None:
    if case.reached and not parts.any():
        case.warn(
            f"The GUM gives {case.name} no uncertainty at all, because every derivative is zero at these values, "
            "though its inputs are uncertain. Do not report this result: use Monte Carlo.",
            "vanishing_derivative",
        )
    elif not case.reached:
        case.warn(f"No source of uncertainty bears on {case.name} yet, so its uncertainty is zero.", "no_uncertainty")
    if case.measurand.jet.noise > u / 3 > 0:
        case.warn(
            f"The uncertainty of {case.name} is near the last of the 16 digits that its value is computed to, so "
            "rounding errors may matter. Write the model for the deviations from the nominal values.",
            "precision",
        )
    fixed = case.budget.document.coverage.k
    if fixed and (covered := probability_of(k, dof_used(case.budget, dof))) < probability_of(k, float("inf")) - 0.01:
        case.warn(
            f"With ν_eff = {show(dof, digits=3)}, the fixed k = {show(k)} covers only about {percent(covered, 2)}. "
            "Let k follow from the degrees of freedom, or take more readings.",
            "low_coverage",
        )
