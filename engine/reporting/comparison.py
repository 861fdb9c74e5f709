"""All methods side by side, and one sentence on which to report."""

import math
from collections.abc import Mapping
from typing import Any

from engine.distributions import student_factor
from engine.methods.case import Case
from engine.methods.validation import Judgement
from engine.result import Comparison, ComparisonRow

# The warnings that matter only where their method is the one reported, by their codes.
ABOUT_A_METHOD = {"inaccurate_kurtosis": "kurtosis", "inaccurate_eupl": "eupl"}
METHOD_NAMES = {
    "gum": "GUM",
    "kragten": "Kragten",
    "second_order": "Second order",
    "kurtosis": "Kurtosis method",
    "eupl": "Expanded uncertainty propagation",
    "monte_carlo": "Monte Carlo",
}
_IN_A_SENTENCE = {"gum": "the GUM result", "monte_carlo": "Monte Carlo"}
Results = Mapping[str, Mapping[str, Any]]


def compare(case: Case, results: Results, judgement: Judgement | None) -> Comparison:
    rows = [_row(case, method, results) for method in METHOD_NAMES if method in results]
    recommended, reason = (judgement.recommended, judgement.reason) if judgement else _unchecked(case, results)
    sentence = f"{reason}: report {_IN_A_SENTENCE[recommended]}." if recommended else f"{reason}."
    return {"rows": rows, "recommended": recommended, "sentence": sentence}


def _row(case: Case, method: str, results: Results) -> ComparisonRow:
    """Kragten and the second order give no interval of their own: theirs take the GUM's k, and the normal k."""
    found, extra = results[method], case.measurand.uncorrected
    value = u = k = expanded = low = high = None
    if method == "monte_carlo" and "reason" not in found:
        value, u, expanded = found["median"] if found["mean"] is None else found["mean"], found["u"], found["U"]
        low, high = found["symmetric"][0] - extra, found["symmetric"][1] + extra
    elif "reason" not in found:
        value, u, normal = found["value"], found["u"], student_factor(case.p, math.inf)
        k = found.get("k", {"kragten": results["gum"].get("k", normal), "second_order": normal}.get(method))
        expanded = found["U"] if "U" in found else k * u + extra
        low, high = value - expanded, value + expanded
    if k is None and u and expanded is not None:
        k = (expanded - extra) / u
    return {
        "method": method,
        "label": METHOD_NAMES[method],
        "applicable": "reason" not in found,
        "reason": found.get("reason"),
        "value": value,
        "u": u,
        "k": k,
        "U": expanded,
        "low": low,
        "high": high,
    }


def _unchecked(case: Case, results: Results) -> tuple[str | None, str]:
    """When the GUM and Monte Carlo could not be set against each other."""
    gum, trials, second = results["gum"], results.get("monte_carlo"), results.get("second_order", {})
    if trials is not None and "reason" not in trials:
        return "monte_carlo", "The GUM's method does not apply to this model at these values"
    if trials is not None:
        return None, "The inputs' spread reaches outside the model's domain, so no method can be relied on as it stands"
    if "reason" in gum or (case.reached and not gum["u"]):
        return None, "The GUM's method cannot follow this model at these values: run Monte Carlo"
    if second.get("value_significant") or second.get("variance_significant"):
        return None, "The model is too curved for the GUM's first order: run Monte Carlo"
    return "gum", "Nothing speaks against the GUM's approximations, though Monte Carlo has not checked them"
