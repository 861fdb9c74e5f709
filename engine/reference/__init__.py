"""Reference cases: budgets and calibrations with the figures that they must give, each with its origin."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from engine import DocumentError, evaluate, library
from engine.procedure import read_procedure
from engine.procedure.files import answer_of, calibrate_record, read_record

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

    @property
    def title(self) -> str:
        return str(self.budget.get("title", ""))

    def answer(self) -> Any:
        return evaluate(self.budget, working=False).to_dict()


@dataclass(frozen=True)
class CalibrationCase:
    """A record, and the library's procedure that it follows."""

    name: str
    group: str
    origin: str
    procedure: dict[str, Any]
    record: dict[str, Any]
    expectations: list[dict[str, Any]]

    @property
    def title(self) -> str:
        return str(self.procedure["title"])

    def answer(self) -> Any:
        return answer_of(calibrate_record(read_procedure(self.procedure), read_record(self.record)))


@dataclass(frozen=True)
class Check:
    # A path in the result.
    at: str
    # "published" in the origin, "recalled" from the origin and confirmed by computation, "computed" with an independent
    # tool or a closed form, or "specified" behaviour.
    source: str
    # "value" within the tolerance, "equals", or "mentions" for a text that must hold the expected words.
    relation: str
    expected: Any
    tolerance: float | None
    obtained: Any
    holds: bool


@dataclass(frozen=True)
class Outcome:
    case: Case | CalibrationCase
    checks: list[Check]

    @property
    def holds(self) -> bool:
        return all(check.holds for check in self.checks)


def load_cases() -> list[Case]:
    cases = []
    for group in GROUPS:
        for path in sorted(Path(__file__).with_name(group).glob("*.yaml")):
            raw = _read(path)
            cases.append(Case(path.stem, group, raw["origin"], raw["budget"], raw.get("refused", False), raw["expect"]))
    return cases


def load_calibrations() -> list[CalibrationCase]:
    """Returns the cases of the library's procedures, and then each procedure's example."""
    cases = []
    for group, folder in (("procedures", Path(__file__).with_name("procedures")), ("examples", library.EXAMPLES)):
        for path in sorted(folder.glob("*.yaml")):
            raw, name = _read(path), path.stem + "-example" * (group == "examples")
            procedure = library.document(raw["record"]["procedure"])
            cases.append(CalibrationCase(name, group, raw["origin"], procedure, raw["record"], raw["expect"]))
    return cases


def _read(path: Path) -> Any:
    return yaml.load(path.read_text("utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def run_case(case: Case | CalibrationCase) -> Outcome:
    try:
        result = case.answer()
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
