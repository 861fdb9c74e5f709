"""Conformity with a tolerance: the decision (ILAC G8, 4.2) and the probability of conformance (JCGM 106, 7.4)."""

import math

from scipy import special

from engine.methods.case import Case, finite_or_none
from engine.reporting.cmc import normal_factor
from engine.reporting.statement import Figures
from engine.result import Conformity, Decision
from engine.working import Step, percent, show, show_value


def decide(case: Case, figures: Figures, steps: list[Step]) -> Conformity:
    """On the unrounded figures. A tie gets the better verdict, and so does a miss by floating-point noise alone."""
    measurand, value = case.measurand, figures.value
    lower = -math.inf if measurand.lower is None else measurand.lower
    upper = math.inf if measurand.upper is None else measurand.upper
    expanded = figures.stated
    band = measurand.guard_factor * expanded
    noise = 2 * measurand.jet.noise + 1e-13 * abs(band)
    zones: list[tuple[Decision, float]] = [("pass", -band)]
    if measurand.rule == "non_binary":
        zones += [("conditional_pass", 0.0), ("conditional_fail", band)]
    excess = max(lower - value, value - upper)
    decision: Decision = next((name for name, allowed in zones if excess <= allowed + noise), "fail")

    limits = f"{show_value(lower + band)} to {case.estimate(upper - band)}"
    if lower + band > upper - band + noise:
        limits = "no acceptance interval, since the guard bands overlap"
    if measurand.rule != "simple":
        formula = "w = r·U; accept from T_L + w to T_U − w"
        numbers = f"w = {show(measurand.guard_factor)} × {show(expanded)}; "
        numbers += f"T_L = {show_value(lower)}, T_U = {show_value(upper)}"
        steps.append(Step("Acceptance limits", "ILAC G8, 4.2.2", formula, numbers, limits))
    rule = "Pass within the acceptance limits; otherwise fail"
    if measurand.rule == "non_binary":
        rule = "Pass within the acceptance limits; conditional pass in tolerance; conditional fail up to w beyond it"
    steps.append(
        Step("Verdict", "ILAC G8, 4.2", rule, f"{show_value(value)} against {limits}", decision.replace("_", " "))
    )

    _warn_of_a_small_tolerance(case, expanded)
    u = _raised_u(case, figures, steps) if figures.is_raised else figures.u
    if figures.sampled and not figures.is_raised:
        probability = figures.sampled.conforming / figures.sampled.valid
        formula, numbers = (
            "p_c is the share of trials in tolerance",
            f"{figures.sampled.conforming}/{figures.sampled.valid}",
        )
    elif u:
        high, low = (upper - value) / u, (lower - value) / u
        probability = float(special.ndtr(high) - special.ndtr(low))
        formula, numbers = "p_c = Φ((T_U − y)/u) − Φ((T_L − y)/u)", f"Φ({show(high)}) − Φ({show(low)})"
    else:
        probability, formula, numbers = float(excess <= noise), "With no uncertainty, p_c is 0 or 1", ""
    steps.append(
        Step(
            "Probability of conformance",
            "JCGM 106, 7.4",
            formula,
            numbers,
            "p_c > 99.99 %" if probability > 0.9999 else f"p_c = {percent(probability)}",
        )
    )
    tur = finite_or_none((upper - lower) / (2 * expanded)) if expanded else None
    if tur is not None:
        numbers = f"{show(upper - lower)}/(2 × {show(expanded)})"
        steps.append(Step("Test uncertainty ratio", "ILAC G8", "TUR = (T_U − T_L)/(2U)", numbers, show(tur)))
    return {
        "decision": decision,
        "probability": probability,
        "acceptance": [finite_or_none(lower + band), finite_or_none(upper - band)],
        "tur": tur,
        "rule": measurand.rule or "simple",
        "r": measurand.guard_factor,
        "lower": measurand.lower,
        "upper": measurand.upper,
        "guard_band": band,
    }


def _raised_u(case: Case, figures: Figures, steps: list[Step]) -> float:
    """Return the standard uncertainty that a U raised to the CMC stands for."""
    k, extra = figures.k or normal_factor(figures.p), case.measurand.uncorrected
    u = (figures.floor - extra) / k
    formula, numbers = "u = U/k", f"{show(figures.floor)}/{show(k)}"
    if extra:
        formula, numbers = "u = (U − uncorrected)/k", f"({show(figures.floor)} − {show(extra)})/{show(k)}"
    steps.append(Step("Standard uncertainty at the CMC", "ILAC P14, 5.5", formula, numbers, f"u = {case.size(u)}"))
    return u


def _warn_of_a_small_tolerance(case: Case, expanded: float) -> None:
    """Such a tolerance has often been typed in another unit than the result's."""
    lower, upper = case.measurand.lower, case.measurand.upper
    if lower is not None and upper is not None:
        size = (upper - lower) / 2
        tolerance = f"±{case.size(size)}" if lower == -upper else f"{show_value(lower)} to {case.estimate(upper)}"
        compared = "is" if lower == -upper else f"has a half-width of {case.size(size)}, which is"
    elif limit := lower or upper:
        size, tolerance = abs(limit), f"{'≤' if lower is None else '≥'} {case.estimate(limit)}"
        compared = "has a limit whose size is"
    else:
        return
    if size < expanded * (1 - 1e-9):
        case.warn(
            f"The tolerance of {case.name}, {tolerance}, {compared} smaller than U = {case.size(expanded, 3)}, so the "
            "verdict says little. Check the tolerance and its unit.",
            "tolerance_below_uncertainty",
        )
