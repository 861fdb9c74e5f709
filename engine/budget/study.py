"""A whole document: its budget at the inputs' own values, and again at each calibration point."""

from collections.abc import Iterator, Mapping
from typing import Any

from engine.budget.assembly import assemble
from engine.budget.fits import fit_curves
from engine.budget.parts import Budget, Quantity
from engine.document import limits
from engine.document.points import Point
from engine.document.reading import read
from engine.document.schema import Document
from engine.errors import DocumentError, Findings, Issue, quote, suggestion
from engine.model.equations import read_equations

_MOST_FAULTS = 200


class Study:
    """Raises DocumentError with every fault of the document; those of its points come from `at_points`."""

    def __init__(self, raw: Mapping[str, Any], *, gum_only: bool = False) -> None:
        reading, findings = read(raw), Findings()
        self.raw, self.document = raw, reading.document
        self.equations = read_equations(self.document, findings)
        self.fits = fit_curves(self.document, findings)
        _check_whole(self.document, len(self.equations.outputs), findings)
        if gum_only:
            report = self.document.report.model_copy(update={"method": "gum"})
            self.document = self.document.model_copy(update={"methods": [], "report": report})
        try:
            own = self.document if reading.errors else self._with_values()
            self.budget = assemble(own, self.equations, self.fits, findings, {})
        except DocumentError as error:
            raise DocumentError([*reading.errors, *filter(reading.trusts, error.errors)]) from None
        if reading.errors:
            raise DocumentError(reading.errors)
        self.warnings = [warning for warning in findings.warnings if self._matters(warning)]

    def point(self, index: int) -> Point:
        return Point(self.raw, self.document, index, self.equations.outputs)

    def at_points(self) -> Iterator[tuple[Budget, list[Issue]]]:
        """Each sound point's budget and warnings. The faults of the others are raised together at the end."""
        errors: list[Issue] = []
        for index in range(len(self.document.points)):
            try:
                yield self._at(self.point(index))
            except DocumentError as error:
                errors += error.errors
            if len(errors) > _MOST_FAULTS:
                break
        if errors:
            raise DocumentError(errors)

    def _at(self, point: Point) -> tuple[Budget, list[Issue]]:
        document, findings = point.parsed(), Findings()
        changed = [name for name, entry in document.inputs.items() if entry is not self.budget.document.inputs[name]]
        unchanged = {name: each for name, each in self.budget.quantities.items() if _is_unaffected(each, changed)}
        try:
            budget = assemble(document, self.equations, self.fits, findings, unchanged)
        except DocumentError as error:
            raise DocumentError(map(point.located, error.errors)) from None
        return budget, [warning for warning in findings.warnings if self._matters(warning)]

    def _matters(self, warning: Issue) -> bool:
        """A size that is a part of the reading is rightly zero at the zero of a range."""
        if warning.code != "relative_to_zero":
            return True
        name = warning.path.split(".")[1]
        return all(settings.get(name) in (None, 0, "0") for settings in self.document.points)

    def _with_values(self) -> Document:
        """An input that only the points give a value has that of the first point."""
        inputs = self.document.inputs
        lacking = [
            name
            for name, entry in inputs.items()
            if entry.value is None
            and all(settings.get(name) is not None for settings in self.document.points)
            and not any(getattr(source, key, None) for source in entry.sources for key in ("values", "groups"))
        ]
        if not (lacking and self.document.points):
            return self.document
        first = self.point(0).parsed().inputs
        return self.document.model_copy(update={"inputs": inputs | {name: first[name] for name in lacking}})


def _is_unaffected(quantity: Quantity, changed: list[str]) -> bool:
    """Whether neither the input nor anything that one of its sizes might be a part of has changed."""
    texts = [
        text
        for assessed in quantity.sources
        for key, held in assessed.source
        for text in (held if key == "biases" else [held])
        if isinstance(text, str) and "of" in text.lower()
    ]
    return not any(name == quantity.name or any(name in text for text in texts) for name in changed)


def _check_whole(document: Document, outputs: int, findings: Findings) -> None:
    trials, points = document.monte_carlo.trials, len(document.points)
    if trials != "adaptive" and "monte_carlo" in (*document.methods, document.report.method):
        for count, what, limit in ((points, "points", limits.TRIALS_IN_ALL), (outputs, "outputs", limits.VALUES_HELD)):
            if trials * count > limit:
                findings.error(
                    "monte_carlo.trials", f"{trials:,} trials times {count} {what} is past the limit of {limit:,}."
                )
    if document.range_formula:
        over = document.range_formula.over
        if over not in document.inputs:
            findings.error("range_formula.over", f"There is no input {quote(over)}.{suggestion(over, document.inputs)}")
        elif points < 2:
            findings.error("range_formula", "A formula for the range needs at least two calibration points.")
