"""What a certificate takes from the engine's result for one budget document."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from engine.errors import Fault, Issue
from engine.procedure.attached import reported_method
from engine.procedure.tables import Evaluated, Interval, Outcome, Unrounded
from engine.reporting.comparison import ABOUT_A_METHOD
from engine.rounding import round_value

# The engine's warnings that mean a first-order uncertainty is wrong, and not merely doubtful.
WRONG_BY_THE_GUM = ("vanishing_derivative", "no_derivative")
# Rounding alone may lower U by this much (EA-4/02, 6.3).
SLIGHT = 0.05
_MOST_EXTRA_DIGITS = 12


def outcome_of(document: Mapping[str, Any], result: Mapping[str, Any], name: str) -> Outcome:
    """Returns the outcome of one measurand. Raises Fault if the result cannot stand on a certificate."""
    method, output = reported_method(document), result["outputs"][name]
    reported, conformity = output["reported"], output.get("conformity") or {}
    _require_a_result(result, reported, conformity, method)
    remarks = [*result["warnings"], *(each for each in result["advice"] if each["code"] == "repeatability_twice")]
    warnings = [
        Issue("", each["message"], code=each["code"])
        for each in remarks
        if ABOUT_A_METHOD.get(each["code"], method) == method
    ]
    shortfall = _shortfall(output, uncorrected=bool(document["outputs"][name].get("uncorrected")))
    if shortfall is not None and shortfall > SLIGHT:
        message = (
            f"Monte Carlo finds that U should be {100 * shortfall:.0f} % larger. The point's evaluation says why. "
            "Take more readings, or let the procedure's budget report Monte Carlo."
        )
        warnings.append(Issue("", message, code="understated"))
    if finer := unrounded(reported, conformity):
        message = (
            f"The printed figures would give another verdict, so the certificate also states the result as "
            f"{finer.value} with U = {finer.U}."
        )
        warnings.append(Issue("", message, code="rounded_verdict"))
    own = output[reported["method"]]
    return Outcome(
        method=reported["method"],
        value=reported["value"],
        U=reported["U"],
        k=reported["k"],
        p=reported["p"],
        u=own["u"],
        interval=reported["interval"] and Interval(**reported["interval"]),
        cmc_applied=reported["cmc_applied"],
        decision=conformity.get("decision"),
        unrounded=finer,
        acceptance=conformity.get("acceptance"),
        probability=conformity.get("probability"),
        tur=conformity.get("tur"),
        validation=(output.get("validation") or {}).get("verdict"),
        shortfall=shortfall,
        warnings=warnings,
        evaluated=Evaluated(reported["unrounded"]["value"], own["U"], own.get("k"), own.get("dof")),
    )


def _require_a_result(
    result: Mapping[str, Any], reported: Mapping[str, Any], conformity: Mapping[str, Any], method: str
) -> None:
    for part in (reported, conformity):
        if not part.get("applicable", True):
            raise Fault(part["reason"], code="numbers")
    for warning in result["warnings"]:
        if warning["code"] == "no_uncertainty" or (warning["code"] in WRONG_BY_THE_GUM and method != "monte_carlo"):
            raise Fault(warning["message"], code="numbers")
    if not float(reported["U"]):
        raise Fault("The uncertainty comes to zero, which no certificate may state.", code="numbers")


def _shortfall(output: Mapping[str, Any], *, uncorrected: bool) -> float | None:
    """Compares with U as it is printed, or with the GUM's own where an uncorrected effect is added to U."""
    reported, sampled = output["reported"], output.get("monte_carlo") or {}
    if reported["method"] == "monte_carlo" or "symmetric" not in sampled:
        return None
    value, (low, high) = reported["unrounded"]["value"], sampled["symmetric"]
    stated = output["gum"].get("U") if uncorrected else float(reported["U"])
    return round(float(max(value - low, high - value) / stated - 1), 4) if stated else None


def unrounded(reported: Mapping[str, Any], conformity: Mapping[str, Any]) -> Unrounded | None:
    """Returns the figures with as few more digits as give the verdict, or None if the printed ones give it."""
    value, expanded = Decimal(reported["value"]), Decimal(reported["U"])
    if not conformity or _by_hand(value, expanded, conformity) == conformity["decision"]:
        return None
    last = int(expanded.as_tuple().exponent)
    for extra in range(1, _MOST_EXTRA_DIGITS + 1):
        place = Decimal(1).scaleb(last - extra)
        value, expanded = (round_value(reported["unrounded"][key], place) for key in ("value", "U"))
        if _by_hand(value, expanded, conformity) == conformity["decision"]:
            break
    return Unrounded(f"{value:f}", f"{expanded:f}")


def _by_hand(value: Decimal, expanded: Decimal, conformity: Mapping[str, Any]) -> str:
    """The rule as the certificate words it, in decimal arithmetic (ILAC G8, 4.2)."""
    lower, upper, r = (
        None if conformity[key] is None else Decimal(str(conformity[key])) for key in ("lower", "upper", "r")
    )
    excess = max(side * (value - limit) for side, limit in ((-1, lower), (1, upper)) if limit is not None)
    band = expanded * (r or 0)
    if excess <= -band:
        return "pass"
    if conformity["rule"] != "non_binary" or excess > band:
        return "fail"
    return "conditional_pass" if excess <= 0 else "conditional_fail"
