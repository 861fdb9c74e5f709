"""Warns of the budgets for which the kurtosis method and the propagation law stray from Monte Carlo."""

from engine.methods.case import Case
from engine.methods.second_order import Expansion


def warn_if_inaccurate(case: Case, method: str, found: Expansion, expanded: float) -> None:
    if method == "eupl" and found.variance_significant:
        case.warn(
            f"The propagation law leaves out the model's curvature, which adds much to the variance of {case.name}. "
            "Prefer Monte Carlo.",
            "inaccurate_eupl",
        )
