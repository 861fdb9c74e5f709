"""The words by which the audit trail names a procedure's tests, columns, parameters and conditions."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from labunc.calibrations.models import Procedure, Stages
from labunc.calibrations.models.calibration import NOT_DONE
from labunc.calibrations.procedures.documents import design_of

# What a calibration may report of a test.
REPORTED = {
    Stages.AS_FOUND.value: "As found",
    Stages.BOTH.value: "As found and as left",
    Stages.AS_LEFT.value: "As left",
    NOT_DONE: "Not done",
}


class Labels:
    """Each mapping gives the labels by name. A simple procedure's inputs and conditions keep their names."""

    def __init__(self, procedure: Procedure) -> None:
        design = design_of(procedure)

        def labels(parts: Mapping[str, Any]) -> dict[str, str]:
            return _distinct({name: "" if procedure.is_simple else part.label for name, part in parts.items()})

        self.tests = _distinct({name: test.title for name, test in design.tests.items()})
        self.columns = {name: labels(test.columns) for name, test in design.tests.items()}
        self.parameters = labels(design.parameters)
        self.conditions = labels(design.conditions)
        self.standards = labels(design.standards)

    def within(self, test: str, place: str) -> str:
        """Returns a place in a test, after the test's title if the procedure has several."""
        return f"{self.tests[test]}: {place}" if len(self.tests) > 1 else place


def labelled(values: Mapping[str, Any], labels: Mapping[str, str]) -> dict[str, Any]:
    """Returns the values under their labels in place of their names."""
    return {labels.get(name, name): value for name, value in values.items()}


def _distinct(labels: Mapping[str, str]) -> dict[str, str]:
    """Adds the name to a label that several share, so that no entry hides another."""
    shown = {name: label or name for name, label in labels.items()}
    counts = Counter(shown.values())
    return {name: label if counts[label] == 1 else f"{label} ({name})" for name, label in shown.items()}
