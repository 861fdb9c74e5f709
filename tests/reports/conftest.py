from datetime import UTC, datetime

import pytest

import engine
from labunc.reports.record import Record


@pytest.fixture(scope="session")
def record_of():
    """`record_of(document)` evaluates it, with few trials, into what a report is made from."""

    def make(document, **fields):
        settings = {"seed": 1, **document.get("monte_carlo", {}), "trials": 20_000}
        document = {**document, "monte_carlo": settings}
        heading = {"number": "U-2026-00007", "lab": "Example Laboratory", "author": "Technician", "hash": "ab" * 32}
        return Record(
            document=document,
            result=engine.evaluate(document).to_dict(),
            time=datetime(2026, 3, 4, 5, 6, tzinfo=UTC),
            versions={"labunc": "0.1.0"},
            **heading | fields,
        )

    return make


@pytest.fixture(scope="session")
def case():
    """`case(name)` is the budget of a reference case."""
    from engine.reference import load_cases

    return {case.name: case.budget for case in load_cases()}.__getitem__
