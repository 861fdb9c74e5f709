"""What the engine says of one row's budget at once. Answers are kept, so typing a reading computes only its row."""

import json
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from engine import interface
from engine.document.sources import kind_of
from engine.errors import Issue
from engine.procedure.attached import reported_method
from engine.procedure.formulas.values import Part
from engine.procedure.outcomes import WRONG_BY_THE_GUM, outcome_of
from engine.procedure.tables import Outcome

_KEPT = 4096
# The engine's advice that points to a mistyped reading, or to an instrument that had not settled.
_SLIPS = ("outlier", "drift")
# Each row has a deviation of its own from sources of these kinds.
_INDEPENDENT = ("readings", "resolution")
SHORT_RUN = {"trials": 20_000, "seed": 1}


@dataclass(frozen=True)
class Preview:
    outcome: Outcome
    # By input.
    slips: dict[str, list[Issue]]
    # By input and source, and whether those add up to u in quadrature.
    parts: dict[tuple[str, str], Part]
    complete: bool


@lru_cache(maxsize=_KEPT)
def estimates(text: str) -> dict[str, interface.Estimate]:
    return interface.estimates(json.loads(text))


@lru_cache(maxsize=_KEPT)
def preview(text: str, output: str) -> Preview:
    document = json.loads(text)
    result = first_result(document)
    slips = {
        name: [
            Issue("", each["message"], code=each["code"])
            for each in result["advice"]
            if each["code"] in _SLIPS and each["path"].startswith(f"inputs.{name}.")
        ]
        for name in document["inputs"]
    }
    gum = result["outputs"][output]["gum"]
    kinds = {
        (name, source["name"]): kind_of(source["kind"])
        for name, entry in document["inputs"].items()
        for source in entry["sources"]
    }
    parts = {}
    for row in gum.get("budget", ()):
        key, dof = (row["input"], row["source"]), row["dof"] or math.inf
        parts[key] = Part(row["source"], row["sensitivity"] * row["u"], dof, kinds.get(key) in _INDEPENDENT)
    return Preview(outcome_of(document, result, output), slips, parts, abs(gum.get("correlation_share", 1)) < 1e-9)


def first_result(document: dict[str, Any]) -> dict[str, Any]:
    """Returns the GUM's result, or a short run of Monte Carlo where that is to be reported and the GUM fails."""
    result = interface.preview(document).to_dict()
    fails = any(warning["code"] in WRONG_BY_THE_GUM for warning in result["warnings"])
    if fails and reported_method(document) == "monte_carlo":
        short = document | {"methods": ["monte_carlo"], "monte_carlo": SHORT_RUN}
        result = interface.evaluate(short, threads=1, working=False).to_dict()
    return dict(result)
