import json

import pytest
from pydantic import ConfigDict, TypeAdapter

import engine
from engine.reference import load_cases, run_case
from engine.result import ResultDict

CASES = load_cases()


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case_holds(case):
    outcome = run_case(case)
    assert outcome.checks
    assert [check for check in outcome.checks if not check.holds] == []


def test_every_method_on_every_case_gives_the_described_shape_without_nan():
    shape = TypeAdapter(list[ResultDict], config=ConfigDict(extra="forbid", strict=True))
    for case in (case for case in CASES if not case.refused):
        document = {**case.budget, "methods": None, "monte_carlo": {"trials": 2000, "seed": 1}}
        found = engine.evaluate(document).to_dict()
        assert shape.validate_json(json.dumps([found], allow_nan=False)) == [found]
