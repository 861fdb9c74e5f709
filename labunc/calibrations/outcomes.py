"""What a certificate takes from the engine's result for one point."""

from collections.abc import Mapping
from typing import Any

from engine.document.schema import Report
from engine.errors import Fault
from engine.reporting.comparison import ABOUT_A_METHOD
from labunc.calibrations.content.format import Caution, Outcome
from labunc.calibrations.verdicts import unrounded

# The engine's warnings that mean a first-order uncertainty is wrong, and not merely doubtful.
WRONG_BY_THE_GUM = ("vanishing_derivative", "no_derivative")
# Rounding alone may lower U by this much (EA-4/02, 6.3).
SLIGHT = 0.05


def reported_method(document: Mapping[str, Any]) -> str:
    return Report.model_validate(document["report"]).method


def outcome_of(document: Mapping[str, Any], result: Mapping[str, Any], name: str) -> Outcome:
    """Raises Fault if the result cannot stand on a certificate. A preview is by the GUM whatever the document asks."""
    method = reported_method(document)
    output = result["outputs"][name]
    reported, conformity = output["reported"], output.get("conformity") or {}
    for part in (reported, conformity):
        if not part.get("applicable", True):
            raise Fault(part["reason"])
    for warning in result["warnings"]:
        if warning["code"] == "no_uncertainty" or (warning["code"] in WRONG_BY_THE_GUM and method != "monte_carlo"):
            raise Fault(warning["message"])
    if not float(reported["U"]):
        raise Fault("The uncertainty comes to zero, which no certificate may state.")
    validation = output.get("validation") or {}
    warnings = [
        Caution(message=each["message"], code=each["code"])
        for each in [*result["warnings"], *(each for each in result["advice"] if each["code"] == "repeatability_twice")]
        if ABOUT_A_METHOD.get(each["code"], method) == method
    ]
    shortfall = _shortfall(output, uncorrected=bool(document["outputs"][name].get("uncorrected")))
    if shortfall is not None and shortfall > SLIGHT:
        message = (
            f"Monte Carlo finds that U should be {100 * shortfall:.0f} % larger. The point's evaluation says why. "
            "Take more readings, or let the procedure's budget report Monte Carlo."
        )
        warnings.append(Caution(message=message, code="understated"))
    if finer := unrounded(reported, conformity):
        message = (
            f"The printed figures would give another verdict, so the certificate also states the result as "
            f"{finer['value']} with U = {finer['U']}."
        )
        warnings.append(Caution(message=message, code="rounded_verdict"))
    return {
        "method": reported["method"],
        "value": reported["value"],
        "U": reported["U"],
        "k": reported["k"],
        "p": reported["p"],
        "u": output[reported["method"]]["u"],
        "interval": reported["interval"],
        "cmc_applied": reported["cmc_applied"],
        "decision": conformity.get("decision"),
        "unrounded": finer,
        "acceptance": conformity.get("acceptance"),
        "probability": conformity.get("probability"),
        "tur": conformity.get("tur"),
        "validation": validation.get("verdict"),
        "shortfall": shortfall,
        "warnings": warnings,
    }


def _shortfall(output: Mapping[str, Any], *, uncorrected: bool) -> float | None:
    """Against U as printed, so after the CMC; but against the GUM's own where an uncorrected effect is added to U."""
    reported, sampled = output["reported"], output.get("monte_carlo") or {}
    if reported["method"] == "monte_carlo" or "symmetric" not in sampled:
        return None
    value, (low, high) = reported["unrounded"]["value"], sampled["symmetric"]
    stated = output["gum"].get("U") if uncorrected else float(reported["U"])
    return round(float(max(value - low, high - value) / stated - 1), 4) if stated else None
