"""Reference cases: budgets with the figures that they must give, each with its origin."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from engine import DocumentError, evaluate

GROUPS = ("core", "methods", "edge")


@dataclass(frozen=True)
class Case:
    name: str
    group: str
    origin: str
    budget: dict[str, Any]
    # Whether the document must be refused.
    refused: bool
    expectations: list[dict[str, Any]]


@dataclass(frozen=True)
class Check:
    # A path in the result.
    at: str
    # "published" in the origin, "computed" with an independent tool or a closed form, or "specified" behaviour.
    source: str
    # "value" within the tolerance, "equals", or "mentions" for a text that must hold the expected words.
    relation: str
    expected: Any
    tolerance: float | None
    obtained: Any
    holds: bool


@dataclass(frozen=True)
class Outcome:
    case: Case
    checks: list[Check]

    @property
    def holds(self) -> bool:
        return all(check.holds for check in self.checks)


def load_cases() -> list[Case]:
    cases = []
    for group in GROUPS:
        for path in sorted(Path(__file__).with_name(group).glob("*.yaml")):
            raw = yaml.load(path.read_text("utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
            cases.append(Case(path.stem, group, raw["origin"], raw["budget"], raw.get("refused", False), raw["expect"]))
    return cases


def run_case(case: Case) -> Outcome:
    try:
        result = evaluate(case.budget, working=False).to_dict()
    except DocumentError as error:
        result = error.to_dict()
    return Outcome(case, [_check(expectation, result) for expectation in case.expectations])


def _check(expectation: dict[str, Any], result: Any) -> Check:
    relation = next(key for key in ("value", "equals", "mentions") if key in expectation)
    expected, tolerance = expectation[relation], None
    try:
        for key in expectation["at"].split("."):
            result = result[int(key) if isinstance(result, list) else key]
    except (LookupError, TypeError):
        result = "(missing)"
    if relation == "value":
        expected, tolerance = float(expected), float(expectation["within"])
        holds = type(result) in (int, float) and abs(result - expected) <= tolerance
    elif relation == "equals":
        holds = result == expected
    else:
        if isinstance(result, list):
            result = " ".join(f"{remark['path']}: {remark['message']}" for remark in result)
        holds = expected.lower() in json.dumps(result, ensure_ascii=False).lower()
    return Check(expectation["at"], expectation.get("from", "specified"), relation, expected, tolerance, result, holds)
