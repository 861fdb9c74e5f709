"""Warns of the budgets for which the kurtosis method and the propagation law miss their published accuracy.

The regions come from `benchmarks/accuracy.py`, which measures both methods against Monte Carlo.
"""

import math

from engine.methods.case import Case, share
from engine.methods.second_order import Expansion

_ADVICE = "Prefer Monte Carlo."
_CORRELATED = "kurtoses are added as for independent sources, but flat sources are correlated here"


def _make_up(case: Case, found: Expansion) -> tuple[float, float, float]:
    """What the flat sources take from the output's kurtosis, what the t-shaped add, and the latter's share."""
    flatness = tails = student = 0.0
    for index in case.reached:
        shape = case.budget.terms[index].distribution
        fraction = share(float(case.sensitivities[index] * found.sigmas[index]), found.first_order)
        if shape.kurtosis < 0:
            flatness -= shape.kurtosis * fraction**2
        elif shape.kurtosis > 0 and fraction:
            tails, student = tails + shape.kurtosis * fraction**2, student + fraction
    return flatness, tails, student


def _joins_flat_sources(case: Case, found: Expansion) -> bool:
    """Whether declared correlations between flat sources make up a tenth of the variance or more."""
    budget, parts = case.budget, case.sensitivities * found.sigmas
    return any(
        abs(budget.joint(parts, flat) ** 2 - parts[flat] @ parts[flat]) > 0.1 * found.first_order**2
        for group in budget.groups
        if len(flat := [term for term in group.terms if budget.terms[term].distribution.kurtosis < 0]) > 1
    )


def check_kurtosis_method(case: Case, found: Expansion) -> None:
    flatness, tails, _ = _make_up(case, found)
    arcsines = [term for term in case.reached if case.budget.terms[term].distribution.shape == "arcsine"]
    if flatness * tails**0.5 > 0.07:
        cause = "a flat source and a few readings both count, and their kurtoses cancel though their shapes do not"
    elif _joins_flat_sources(case, found):
        cause = _CORRELATED
    elif len(arcsines) > 1 and math.hypot(*(case.sensitivities * found.sigmas)[arcsines]) > 0.9 * found.first_order:
        cause = "several arcsine sources dominate"
    else:
        return
    case.warn(
        f"The kurtosis method's U for {case.name} may be off by more than its published 2.5 %: {cause}. {_ADVICE}",
        "inaccurate_kurtosis",
    )


def check_propagation_law(case: Case, found: Expansion) -> None:
    flatness, _, student = _make_up(case, found)
    if found.variance_significant:
        cause = "the law leaves out the model's curvature, which adds much to the variance"
    elif _joins_flat_sources(case, found):
        cause = _CORRELATED
    elif flatness * student > 0.05:
        cause = "one flat source dominates its part, and is combined with readings"
    else:
        return
    case.warn(
        f"The propagation law's U for {case.name} may be off by more than its published 4.5 %: {cause}. {_ADVICE}",
        "inaccurate_eupl",
    )
