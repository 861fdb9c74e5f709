"""Whether Monte Carlo confirms the GUM's coverage interval (JCGM 101, clause 8), and what to do if not."""

import math
from dataclasses import dataclass

from engine.coverage import factor_at_p
from engine.distributions import student_factor
from engine.errors import quote
from engine.methods.case import Case
from engine.methods.monte_carlo import Sampled
from engine.result import Gum, Validation, Verdict
from engine.rounding import tolerance_of
from engine.working import Step, percent, series, show, show_value


@dataclass(frozen=True)
class Judgement:
    result: Validation
    recommended: str
    # Why, as the first half of a sentence.
    reason: str


def judge(case: Case, gum: Gum, sampled: Sampled, steps: list[Step]) -> Judgement:
    budget, (low, high) = case.budget, sampled.result["symmetric"]
    digits = budget.document.monte_carlo.digits
    delta = tolerance_of(gum["u"], digits)
    formula, numbers = f"δ is half a unit in the last of {digits} digits of u", f"u = {show(gum['u'])}"
    steps.append(Step("Numerical tolerance", "JCGM 101, 7.9.2", formula, numbers, f"δ = {case.size(delta)}"))
    expanded = factor_at_p(budget, case.sensitivities * budget.u, gum["dof"] or math.inf, steps) * gum["u"]
    gaps = [abs(case.value - expanded - low), abs(case.value + expanded - high)]
    for name, sign, end, gap, error in zip(("low", "high"), "−+", (low, high), gaps, sampled.errors, strict=True):
        formula = f"d_{name} = |y {sign} U − y_{name}|, with U = k·u"
        numbers = f"|{show_value(case.value)} {sign} {show(expanded)} − ({show_value(end)})|"
        result = f"d_{name} = {case.size(gap)}, with a standard error of {show(error, digits=2)}"
        steps.append(Step(f"Gap at the {name} end", "JCGM 101, 8.2", formula, numbers, result))
    verdict = _verdict(gaps, sampled, delta + 2 * case.measurand.jet.noise)
    formula = "Valid if both gaps are within δ; undecided if two standard errors could change that"
    numbers = f"{show(gaps[0])} and {show(gaps[1])} against {show(delta)}"
    steps.append(Step("Verdict", "JCGM 101, 8.2", formula, numbers, verdict.replace("_", " ")))

    recommended, reason, advice = _diagnosis(case, gum, sampled, expanded, delta, verdict)
    lead = {
        "valid": "Monte Carlo confirms the GUM result.",
        "not_valid": "Monte Carlo does not confirm the GUM result.",
        "undecided": "Monte Carlo can neither confirm nor reject the GUM result.",
    }[verdict]
    message = f"{lead} {reason}. {advice}".strip()
    found: Validation = {
        "delta": delta,
        "d_low": gaps[0],
        "d_high": gaps[1],
        "U": expanded,
        "verdict": verdict,
        "message": message,
    }
    return Judgement(found, recommended, reason)


def _verdict(gaps: list[float], sampled: Sampled, delta: float) -> Verdict:
    pairs = list(zip(gaps, sampled.errors, strict=True))
    if any(gap - 2 * error > delta for gap, error in pairs):
        return "not_valid"
    return "valid" if all(gap + 2 * error <= delta for gap, error in pairs) else "undecided"


def _diagnosis(
    case: Case, gum: Gum, sampled: Sampled, expanded: float, delta: float, verdict: Verdict
) -> tuple[str, str, str]:
    """The method to report, why, and what to do."""
    low, high = sampled.result["symmetric"]
    below, above = case.value - low, high - case.value
    if verdict == "valid":
        return "gum", f"The two {percent(case.p, 8)} intervals agree at both ends to within {case.size(delta)}", ""
    if verdict == "undecided":
        reason = f"The gap between the two intervals is too near the {case.size(delta)} allowed to tell at these trials"
        if sampled.result["adaptive"]:
            return "gum", reason, "The difference is slight; fewer digits for Monte Carlo may settle it."
        return "gum", reason, "The difference is slight; run ten times as many trials to settle it."
    report = "" if case.budget.document.report.method == "monte_carlo" else "Report the Monte Carlo result instead."
    if not expanded:
        return "monte_carlo", "The GUM sees no uncertainty here, since it follows first derivatives only", report
    if report:
        slightly = " slightly" * (max(abs(below - expanded), abs(above - expanded)) < 0.05 * expanded)
        way = f"errs{slightly} on the safe side" if max(below, above) <= expanded else f"understates U{slightly}"
        report = f"The GUM {way}. {report}"
    if few := _few_dof(case, gum, sampled, expanded, delta):
        return "gum", few, "Report the GUM result, or enter the readings themselves so that Monte Carlo allows for it."
    if abs(above - below) > max(2 * delta, 0.02 * (high - low), 4 * math.hypot(*sampled.errors)):
        reach, end = (above, "top") if abs(above - expanded) > abs(below - expanded) else (below, "bottom")
        if max(above, below) > expanded + delta:
            reach, end = (above, "top") if above > below else (below, "bottom")
        gap = _off(expanded, reach, "long") if reach > 0 else "misplaced"
        return "monte_carlo", f"The distribution is skewed, so the GUM interval is {gap} at the {end}", report
    gap = _off(expanded, (high - low) / 2, "wide")
    if case.budget.document.coverage.method in ("chebyshev", "gauss") and expanded > max(below, above):
        return "monte_carlo", f"The GUM's k is a bound for any shape, so its interval is {gap}", report
    return (
        "monte_carlo",
        f"{_cause(gum, sampled, too_wide=expanded > (high - low) / 2)}, so the GUM interval is {gap}",
        report,
    )


def _off(size: float, wanted: float, excess: str) -> str:
    if not wanted:
        return f"too {excess}"
    amount = show(float(f"{100 * abs(size / wanted - 1):.2g}"), "%")
    return f"{amount} too {excess if size > wanted else 'short'}"


def _cause(gum: Gum, sampled: Sampled, *, too_wide: bool) -> str:
    if abs(sampled.result["interaction"] or 0) > 0.05:
        return "The model is not linear across the inputs' spread"
    largest = max(gum["budget"], key=lambda row: row["share"])
    # A flat shape makes the GUM's interval too wide, and never too short.
    if too_wide and largest["share"] > 0.5 and largest["distribution"] not in ("normal", "Student's t"):
        return f"The source {quote(largest['source'])} of {largest['input']} dominates and is {largest['distribution']}"
    if any(row["distribution"] == "Student's t" for row in gum["budget"]):
        return "Few readings give the distribution long tails, which the effective degrees of freedom only approximate"
    return "The distribution is not quite normal"


def _few_dof(case: Case, gum: Gum, sampled: Sampled, expanded: float, delta: float) -> str | None:
    """Why Monte Carlo is the narrower, if that is because it drew sources with few degrees of freedom as normal."""
    low, high = sampled.result["symmetric"]
    terms = [case.budget.terms[term] for term in case.reached if case.sensitivities[term]]
    ignored = [term.label for term in terms if math.isfinite(term.dof) and math.isinf(term.distribution.moments)]
    if not ignored or case.budget.document.coverage.method != "student":
        return None
    allowance = expanded - student_factor(case.p, math.inf) * gum["u"]
    margin = delta + 2 * max(sampled.errors)
    reaches = (case.value - low, high - case.value)
    if max(reaches) > expanded + margin or allowance < (expanded - sum(reaches) / 2) / 2:
        return None
    only = all(abs(expanded - allowance - reach) <= margin for reach in reaches)
    return (
        f"Monte Carlo is the narrower {'only' if only else 'mainly'} because it draws {series(ignored, ', ')} as if "
        "exactly known, while the GUM allows for few degrees of freedom"
    )
