"""What the engine says of one point at once. Each answer is kept, so that typing a reading computes only its point."""

import json
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import engine
from labunc.calibrations.content.format import Caution, Outcome
from labunc.calibrations.outcomes import WRONG_BY_THE_GUM, outcome_of, reported_method

KEPT = 2048
# The engine's advice that points to a mistyped reading, or to an instrument that had not settled.
SLIPS = ("outlier", "drift")
SHORT_RUN = {"trials": 20_000, "seed": 1}


@dataclass(frozen=True)
class Preview:
    outcome: Outcome
    slips: dict[str, list[Caution]]


@lru_cache(maxsize=KEPT)
def point_document(text: str) -> str:
    """A document with one point, as the document of that point."""
    return json.dumps(engine.at_point(json.loads(text), 0))


@lru_cache(maxsize=KEPT)
def estimates(text: str) -> dict[str, engine.Estimate]:
    return engine.estimates(json.loads(text))


@lru_cache(maxsize=KEPT)
def preview(text: str, output: str) -> Preview:
    document = json.loads(text)
    result = first_result(document)
    advice = [remark for remark in result["advice"] if remark["code"] in SLIPS]
    slips = {
        name: [
            Caution(message=each["message"], code=each["code"])
            for each in advice
            if each["path"].startswith(f"inputs.{name}.")
        ]
        for name in document["inputs"]
    }
    return Preview(outcome_of(document, result, output), slips)


def first_result(document: dict[str, Any]) -> dict[str, Any]:
    """By the GUM; or by a short run of Monte Carlo, where that is the method to report and the GUM's fails."""
    result = engine.preview(document).to_dict()
    fails = any(warning["code"] in WRONG_BY_THE_GUM for warning in result["warnings"])
    if fails and reported_method(document) == "monte_carlo":
        short = document | {"methods": ["monte_carlo"], "monte_carlo": SHORT_RUN}
        result = engine.evaluate(short, threads=1, working=False).to_dict()
    return dict(result)
