"""Small procedures, and the shortest way from a record to its answer."""

import pytest

from engine import DocumentError
from engine.procedure import check_procedure, read_procedure
from engine.procedure.files import answer_of, calibrate_record, read_record

VOLTS = {"ranges": [{"name": "V", "unit": "V", "low": "-100", "high": "100", "states": "none", "k": "2", "U": "0.002"}]}


def meter(columns=None, sources=(), **more):
    """A meter whose error has u = 0.001 V from its standard, and whatever further sources are given."""
    reference = [{"name": "Certificate", "kind": "standard", "standard": "source"}, *sources]
    own = {
        "nominal": {"set": "number", "unit": "V"},
        "x": {"read": 1, "unit": "V", "role": "indication"},
        "E": {"result": "E", "role": "error", "unit": "V"},
    }
    merged = own | {name: own.get(name, {}) | column for name, column in (columns or {}).items()}
    return {
        "standards": {"source": {}},
        "budgets": {"dc": {"model": ["E = x - nominal"], "inputs": {"nominal": {"sources": reference}}}},
        "tests": {"dc": {"columns": merged}},
    } | more


def calibrated(procedure, **record):
    record = read_record({"procedure": procedure, "standards": {"source": VOLTS}} | record)
    return calibrate_record(read_procedure(procedure), record)


def answer(procedure, **record):
    return answer_of(calibrated(procedure, **record))


def refusals(procedure, **record):
    with pytest.raises(DocumentError) as refusal:
        calibrated(procedure, **record)
    return {error.path: error.message for error in refusal.value.errors}


def faults(procedure):
    with pytest.raises(DocumentError) as refusal:
        check_procedure(procedure)
    return {error.path: error.message for error in refusal.value.errors}
