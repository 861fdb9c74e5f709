"""The expanded uncertainty propagation law: U = √(U_A² + U_B²) (Zakharov and Botsiura)."""

import math

import numpy as np

from engine.distributions import Array, student_factor
from engine.errors import NotApplicable
from engine.methods.accuracy import check_propagation_law
from engine.methods.case import Case, named
from engine.methods.gum import combination_step
from engine.methods.kurtosis import budget_rows, coverage_factor, output_kurtosis, symmetric_expansion
from engine.methods.second_order import CLAUSE, sigma_steps
from engine.result import Eupl, StudentRow
from engine.working import Step, operand, percent, show


def evaluate(case: Case, steps: list[Step]) -> Eupl:
    budget, found = case.budget, symmetric_expansion(case)
    scales, factors = np.zeros((2, len(budget.terms)))
    for term in case.reached:
        if math.isfinite(dof := (shape := budget.terms[term].distribution).moments):
            scales[term], factors[term] = shape.scale, student_factor(case.p, dof)
    other_sigmas = np.where(scales > 0, 0.0, found.sigmas)
    student, other = case.sensitivities * scales * factors, case.sensitivities * other_sigmas
    for group in budget.groups:
        if group.kind == "declared" and student[group.terms].any() and other[group.terms].any():
            raise NotApplicable(f"The law takes its two parts to be independent, but they share the {group.label}.")

    rows = _student_rows(case, scales, factors, steps)
    part_a = budget.combined(student)
    formula = "U_A = √(Σ U_i² + 2ΣΣ U_i·U_j·r_ij)"
    steps.append(combination_step(case, CLAUSE, formula, student, part_a, "U_A", "The t-shaped sources together"))
    u_b = budget.combined(other)
    formula = "u_B = √(Σ(c_i·σ_i)² + 2ΣΣ c_i·σ_i·c_j·σ_j·r_ij)"
    steps.append(combination_step(case, CLAUSE, formula, other, u_b, "u_B", "The other sources together"))
    k_b = coverage_factor(output_kurtosis(case, other, u_b, steps), case.p, steps)
    part_b = k_b * u_b
    numbers = f"{show(k_b)} × {show(u_b)}"
    steps.append(Step("The other sources, expanded", CLAUSE, "U_B = k·u_B", numbers, f"U_B = {case.size(part_b)}"))
    expanded = math.hypot(part_a, part_b) + case.measurand.uncorrected
    formula, numbers = case.expansion("U = √(U_A² + U_B²)", f"√({operand(part_a)}² + {operand(part_b)}²)")
    steps.append(Step("Expanded uncertainty", CLAUSE, formula, numbers, f"U = {case.size(expanded)}"))
    steps += sigma_steps(case, found.sigmas)
    formula = "u = √(Σ(c_i·σ_i)² + 2ΣΣ c_i·σ_i·c_j·σ_j·r_ij)"
    steps.append(combination_step(case, CLAUSE, formula, case.sensitivities * found.sigmas, found.first_order))
    check_propagation_law(case, found)
    return {
        "value": case.value,
        "u": found.first_order,
        "U_A": part_a,
        "U_B": part_b,
        "U": expanded,
        "type_a": rows,
        "type_b": budget_rows(case, other_sigmas),
    }


def _student_rows(case: Case, scales: Array, factors: Array, steps: list[Step]) -> list[StudentRow]:
    rows: list[StudentRow] = []
    for row in case.budget.rows:
        if t := float(factors[row.terms[0]]):
            scale, _, part = case.row_figures(row, scales)
            dof = case.budget.terms[row.terms[0]].distribution.moments
            rows.append({**named(row), "scale": scale, "dof": dof, "t": t, "contribution": part, "expanded": t * part})
            numbers = f"t({percent(case.p)}, {show(dof)}) = {show(t)}, times {show(part)}"
            title, result = f"Expanded contribution of {row.input}: {row.source}", f"U_i = {case.size(t * part)}"
            steps.append(Step(title, CLAUSE, "U_i = t(p, ν_i)·|c_i|·scale_i", numbers, result))
    return rows
