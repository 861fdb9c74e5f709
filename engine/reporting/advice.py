"""What a metrologist would point out about a budget. Nothing here changes a result."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy import special

from engine.budget.parts import Assessed, Budget, Quantity
from engine.coverage import effective_dof, factor_at_p
from engine.distributions import Array, student_factor
from engine.document.sources import Readings
from engine.document.sources.statistical import centred
from engine.errors import Issue, quote
from engine.methods.case import Case
from engine.model.units import pretty_unit
from engine.result import Gum
from engine.working import percent, show, show_value

_ENOUGH_READINGS = 6
_RESOLUTION_WORDS = ("resolution", "readab", "digit", "rounding", "quantis", "quantiz")
_REPEATABILITY = re.compile(
    r"repeat|r[eé]p[eé]t[aei]|ripetib|wiederhol|herhaal|^(?:type? a|scatter)$|(?:scatter|deviation) of (?:the )?"
    r"(?:mean|readings|indications)"
)
_OF_THE_REFERENCE = re.compile(r"(?<![a-z])(?:r[eé]f|std(?![ .]*dev)|standard(?! ?(?:dev|unc|abw))|master|calibrator)")


def advise(budget: Budget, results: Sequence[tuple[Case, Gum]]) -> list[Issue]:
    advice = [*_missing_sources(budget), *_repeatability_twice(budget)]
    for quantity in budget.quantities.values():
        for assessed in quantity.sources:
            if isinstance(assessed.source, Readings):
                advice += (replace(issue, path=assessed.path) for issue in _on_readings(quantity, assessed))
    for case, gum in results:
        advice += _first_to_improve(case, gum)
    return advice


def advise_at_point(own: Budget, budget: Budget) -> list[Issue]:
    """Possible slips among the readings that a point has in place of the budget's own."""
    return [
        replace(issue, path=assessed.path)
        for name, quantity in budget.quantities.items()
        for assessed in quantity.sources
        if isinstance(assessed.source, Readings) and assessed.source not in own.quantities[name].entry.sources
        for issue in _on_readings(quantity, assessed)
        if issue.code in ("value_not_mean", "outlier", "drift")
    ]


def _missing_sources(budget: Budget) -> Iterator[Issue]:
    sources = [assessed for quantity in budget.quantities.values() for assessed in quantity.sources]
    if not sources:
        return
    names = " ".join(f"{assessed.source.kind} {assessed.source.name}" for assessed in sources).lower()
    if not any(assessed.type == "A" for assessed in sources) and "repeat" not in names and not budget.fits:
        message = "No source stands for repeatability. Add repeated readings, or a pooled s from earlier work."
        yield Issue("inputs", message, code="no_repeatability")
    if not any(word in names for word in _RESOLUTION_WORDS):
        message = "No source stands for resolution. If a display or scale is read, add its smallest step."
        yield Issue("inputs", message, code="no_resolution")


def _repeatability_twice(budget: Budget) -> Iterator[Issue]:
    """Find a source named for repeatability beside readings, on their input or on a term of zero that has none."""
    read = {
        name: assessed
        for name, quantity in budget.quantities.items()
        for assessed in quantity.sources
        if isinstance(assessed.source, Readings) and len(assessed.source.values or ()) > 1
        if assessed.source.sensitivity is None
    }
    for name, quantity in budget.quantities.items():
        is_term = not quantity.estimate and not _OF_THE_REFERENCE.search(f"{name} {quantity.entry.description}".lower())
        owner = name if name in read else next(iter(read), None) if is_term else None
        for assessed in quantity.sources:
            words = assessed.source.name.strip().lower()
            if owner is None or assessed is read[owner] or not assessed.assessment.u:
                continue
            if _REPEATABILITY.search(words) and not _OF_THE_REFERENCE.search(words):
                yield Issue(
                    assessed.path,
                    f"Repeatability may be counted twice: in the readings of {owner}, and in the source "
                    f"{quote(assessed.source.name)} of {name}. If both stand for the same scatter, remove that source "
                    "from the budget.",
                    code="repeatability_twice",
                )


def _on_readings(quantity: Quantity, assessed: Assessed) -> Iterator[Issue]:
    source = assessed.source
    assert isinstance(source, Readings)
    if source.dof is None and source.count < _ENOUGH_READINGS:
        yield Issue(
            "",
            f"{source.count} readings say little about their spread: alone they need a k of "
            f"{student_factor(0.9545, source.count - 1):.1f}. Take {_ENOUGH_READINGS} or more, or use a pooled s.",
            code="few_readings",
        )
    if not source.values or len(source.values) < 2:
        return
    values = source.numbers(source.unit or quantity.entry.unit)
    mean, deviations = centred(values)
    if source.sensitivity is None and quantity.estimate and abs(quantity.estimate - mean) > assessed.assessment.u:
        unit = pretty_unit(quantity.entry.unit)
        yield Issue(
            "",
            f"The stated value of {quantity.name}, {show_value(quantity.estimate, unit)}, is used, not the mean of "
            f"these readings, {show(mean, unit, 10)}. Leave the value out to use the mean.",
            code="value_not_mean",
        )
    if not deviations.any():
        message = "These readings are all the same, so they show no spread. Make sure the resolution is a source."
        yield Issue("", message, code="identical_readings")
        return
    scaled = deviations / math.hypot(*deviations)
    if (place := _outlier(scaled)) is not None:
        yield Issue(
            "",
            f"Reading {place + 1} ({show_value(values[place], assessed.unit)}) stands apart from the others (Grubbs's "
            "test at 5 %). It is still used: check it for a slip.",
            code="outlier",
        )
    if trend := _trend(scaled):
        yield Issue(
            "",
            f"These readings {'rise' if trend > 0 else 'fall'} steadily (a trend at the 1 % level), so s/√n "
            "understates their uncertainty. Let the instrument settle, or add a source for the drift.",
            code="drift",
        )


def _outlier(scaled: Array) -> int | None:
    """Grubbs's two-sided test, on deviations scaled to a unit sum of squares."""
    count, place = len(scaled), int(np.argmax(np.abs(scaled)))
    # With only two different values, one step of the display would pass for an outlier.
    if count < 4 or (len(np.unique(scaled)) < 3 and count < 10):
        return None
    t = float(special.stdtrit(count - 2, 0.025 / count))
    return place if scaled[place] ** 2 > (count - 1) / count * t**2 / (count - 2 + t**2) else None


def _trend(scaled: Array) -> float:
    """The readings' correlation with their order if it is significant, else zero."""
    if len(scaled) < 5:
        return 0.0
    order = np.arange(len(scaled)) - (len(scaled) - 1) / 2
    r, t = float(scaled @ order) / math.hypot(*order), student_factor(0.99, len(scaled) - 2)
    return r if r**2 > t**2 / (len(scaled) - 2 + t**2) else 0.0


def _first_to_improve(case: Case, gum: Gum) -> Iterator[Issue]:
    budget = case.budget
    if sum(bool(row["contribution"]) for row in gum["budget"]) < 2 or not gum["u"]:
        return
    row, figures = max(zip(budget.rows, gum["budget"], strict=True), key=lambda pair: pair[1]["contribution"])
    parts = case.sensitivities * budget.u
    parts[list(row.terms)] /= 2
    u = budget.combined(parts)
    k = budget.document.coverage.k or factor_at_p(budget, parts, effective_dof(budget, parts, u, []), [])
    expanded = k * u + case.measurand.uncorrected
    if expanded < 0.99 * gum["U"]:
        yield Issue(
            row.assessed.path if row.assessed else f"curves.{row.input}",
            f"Improve this first: it is the largest contribution to {case.name}. Halving its "
            f"{case.size(figures['contribution'], 2)} would bring U from {case.size(gum['U'], 2)} to "
            f"{case.size(expanded, 2)}, a fall of {percent(1 - expanded / gum['U'], 2)}.",
            code="improve_first",
        )
