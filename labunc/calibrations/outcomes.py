"""What a certificate takes from the engine's result for one point."""

from collections.abc import Iterable, Mapping
from typing import Any

from engine.document.schema import Report
from engine.errors import Fault
from labunc.calibrations.content import Outcome

DECISIONS = ("pass", "conditional_pass", "conditional_fail", "fail")
# The engine's warnings that mean a first-order uncertainty is wrong, and not merely doubtful.
WRONG_BY_THE_GUM = ("vanishing_derivative", "no_derivative")


def outcome_of(document: Mapping[str, Any], result: Mapping[str, Any], name: str) -> Outcome:
    """Raises Fault if the result cannot stand on a certificate. A preview is by the GUM whatever the document asks."""
    method = Report.model_validate(document["report"]).method
    output = result["outputs"][name]
    reported, conformity = output["reported"], output.get("conformity") or {}
    for part in (reported, conformity):
        if not part.get("applicable", True):
            raise Fault(part["reason"])
    for warning in result["warnings"]:
        if warning["code"] == "no_uncertainty" or (warning["code"] in WRONG_BY_THE_GUM and method != "monte_carlo"):
            raise Fault(warning["message"])
    if not float(reported["U"]) and reported["method"] == method:
        raise Fault("The uncertainty comes to zero, which no certificate may state.")
    validation = output.get("validation") or {}
    warnings = [warning["message"] for warning in result["warnings"]]
    if validation.get("verdict") == "not_valid" and reported["method"] == "gum":
        warnings.append("Monte Carlo does not confirm the GUM interval. The point's evaluation says by how much.")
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
        "acceptance": conformity.get("acceptance"),
        "probability": conformity.get("probability"),
        "tur": conformity.get("tur"),
        "validation": validation.get("verdict"),
        "warnings": warnings,
    }


def worst(decisions: Iterable[str | None]) -> str | None:
    return max(filter(None, decisions), key=DECISIONS.index, default=None)
