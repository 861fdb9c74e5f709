"""Conformity with a tolerance: the decision (ILAC G8, 4.2) and the probability of conformance (JCGM 106, 7.4)."""

import math

from scipy import special

from engine.methods.case import Case, finite_or_none
from engine.reporting.statement import Figures
from engine.result import Conformity, Decision
from engine.working import Step, percent, show, show_value


def decide(case: Case, figures: Figures, steps: list[Step]) -> Conformity:
    """On the unrounded figures. A tie gets the better verdict, and so does a miss by floating-point noise alone."""
    measurand, value = case.measurand, figures.value
    lower = -math.inf if measurand.lower is None else measurand.lower
    upper = math.inf if measurand.upper is None else measurand.upper
    expanded = max(figures.U, measurand.cmc)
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

    if figures.sampled:
        probability = figures.sampled.conforming / figures.sampled.valid
        formula, numbers = (
            "p_c is the share of trials in tolerance",
            f"{figures.sampled.conforming}/{figures.sampled.valid}",
        )
    elif figures.u:
        high, low = (upper - value) / figures.u, (lower - value) / figures.u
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
