"""Kragten's spreadsheet method: shift one source at a time by its standard uncertainty (JCGM 100, 5.1.3, note 2)."""

from collections.abc import Mapping, Sequence

import numpy as np

from engine.distributions import Array
from engine.errors import NotApplicable
from engine.methods.case import Case, named, share
from engine.methods.gum import combination_step
from engine.model import stages
from engine.result import Kragten, KragtenRow
from engine.working import Step, show, show_value


def shifted_results(case: Case, shifts: Sequence[Mapping[str, float]]) -> Array:
    """The output for each set of shifts to the variables."""
    budget = case.budget
    columns = {name: np.full(len(shifts), budget.values[name]) for name in budget.variables}
    for place, shift in enumerate(shifts):
        for name, amount in shift.items():
            columns[name][place] += amount
    model = budget.continued.stages if case.name in budget.continued.outputs else budget.model.stages
    return np.broadcast_to(stages.run(model, budget.values | columns)[case.name], len(shifts))


def evaluate(case: Case, steps: list[Step]) -> Kragten:
    budget = case.budget
    shifts = [{term.variable: term.sign * term.u} for term in budget.terms]
    *shifted, unshifted = shifted_results(case, [*shifts, {}]).tolist()
    differences = np.array(shifted) - unshifted
    for term, shift, difference in zip(budget.terms, shifts, differences, strict=True):
        if not np.isfinite(difference):
            known = budget.values | {term.variable: budget.values[term.variable] + shift[term.variable]}
            reason = stages.breakdown(budget.model.stages, known, case.name)[1]
            raise NotApplicable(f"With {term.label} shifted by its standard uncertainty, {reason}.")
    parts = differences * [term.sign for term in budget.terms]
    u = budget.combined(parts)
    jet = case.measurand.jet
    is_lost = not u and not jet.kink and budget.combined(case.sensitivities * budget.u) > 0
    if is_lost or jet.noise > 1e-3 * u > 0:
        raise NotApplicable("The shifts are so small beside the values that rounding errors would swamp them.")
    rows: list[KragtenRow] = []
    for row in budget.rows:
        difference = float(differences[row.terms[0]]) if row.assessed else budget.joint(parts, row.terms)
        size = row.assessed.assessment.u if row.assessed else difference
        result = unshifted + difference
        rows.append(
            {**named(row), "u": size, "shifted": result, "difference": difference, "share": share(difference, u)}
        )
    for index in case.reached if case.detailed else ():
        term = budget.terms[index]
        steps.append(
            Step(
                f"Shift of {term.label}",
                "JCGM 100, 5.1.3",
                f"d_i = f({term.variable} + u_i) − f({term.variable})",
                f"{term.variable} shifted by {show(term.sign * term.u)}: "
                f"{show_value(shifted[index])} − {show_value(unshifted)}",
                f"d = {case.size(differences[index])}",
            )
        )
    steps.append(combination_step(case, "JCGM 100, 5.2.2", "u = √(Σ d_i² + 2ΣΣ d_i·d_j·r_ij)", parts, u))
    return {"value": case.value, "u": u, "budget": rows}
