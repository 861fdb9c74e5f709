"""Whether a re-run gave the stored result."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from statistics import NormalDist
from typing import Any, Literal

from labunc.evaluations.corrections import corrections_since
from labunc.evaluations.models import Evaluation

# With a few thousand figures in a large budget, five standard errors keep a false alarm below one in a thousand.
STANDARD_ERRORS = 5
ROUNDING = 1e-9
# Reports print a probability of conformance to 0.01 %.
PROBABILITY_STEP = 1e-4
Verdict = Literal["identical", "within_sampling_error", "different"]


@dataclass(frozen=True)
class Figure:
    label: str
    stored: float
    found: float | None
    tolerance: float

    @property
    def agrees(self) -> bool:
        return self.found is not None and abs(self.found - self.stored) <= self.tolerance


@dataclass(frozen=True)
class Reproduction:
    verdict: Verdict
    same_versions: bool
    intact: bool
    """Whether the stored document and result still give the stored hash."""
    figures: list[Figure]
    corrections: list[str] = field(default_factory=list)
    """Where the figures differ: the faults of the earlier release that explain it."""
    new_warnings: list[str] = field(default_factory=list)


def compare(original: Evaluation, again: Evaluation) -> Reproduction:
    """Both evaluations must be done."""
    figures = compare_results(original.result or {}, again.result or {})
    intact = original.is_intact
    same_versions = original.versions == again.versions
    if intact and original.result_text == again.result_text:
        return Reproduction("identical", same_versions, intact, figures)
    agree = intact and all(figure.agrees for figure in figures)
    known = {(each["path"], each.get("code")) for each in (original.result or {}).get("warnings", ())}
    warnings = (again.result or {}).get("warnings", ())
    new_warnings = [each["message"] for each in warnings if (each["path"], each.get("code")) not in known]
    corrections = corrections_since(original, again) if intact and not agree else []
    verdict: Verdict = "within_sampling_error" if agree else "different"
    return Reproduction(verdict, same_versions, intact, figures, corrections, new_warnings)


def compare_results(stored: Mapping[str, Any], found: Mapping[str, Any]) -> list[Figure]:
    found_values = {label: value for label, value, _ in _figures(found)}
    return [Figure(label, value, found_values.get(label), tolerance) for label, value, tolerance in _figures(stored)]


def _figures(result: Mapping[str, Any]) -> Iterator[tuple[str, float, float]]:
    """The label, value and tolerance of each figure that a report rests on."""
    places = [("", result), *((f"Point {n}, ", point) for n, point in enumerate(result.get("points") or [], 1))]
    for place, part in places:
        for name, output in part["outputs"].items():
            for key, label in (("gum", "GUM"), ("kurtosis", "kurtosis method"), ("eupl", "propagation law")):
                method = output.get(key, {})
                for figure in ("value", "u", "U"):
                    if (value := method.get(figure)) is not None:
                        tolerance = ROUNDING * method["U"] + 64 * math.ulp(value)
                        yield f"{place}{name}: {label}, {figure}", value, tolerance
            if "symmetric" in (run := output.get("monte_carlo", {})):
                for label, value, tolerance in _sampled(run):
                    yield f"{place}{name}: Monte Carlo, {label}", value, tolerance
            if (reported := output.get("reported", {})).get("U"):
                slack = 0.0
                if reported["method"] == "monte_carlo":
                    # Sampling may carry a figure across a rounding step.
                    step = 10.0 ** int(Decimal(reported["U"]).as_tuple().exponent)
                    slack = 1.5 * step + max(tolerance for _, _, tolerance in _sampled(run))
                for figure in ("value", "U"):
                    yield f"{place}{name}: reported {figure}", float(reported[figure]), slack
                if (probability := output.get("conformity", {}).get("probability")) is not None:
                    yield f"{place}{name}: probability of conformance", probability, _probability_slack(output)


def _probability_slack(output: Mapping[str, Any]) -> float:
    """Return how far it may move by rounding, or as a share of the trials, whose variance is at most 1/(4M)."""
    reported = output["reported"]
    if reported["method"] == "monte_carlo":
        return STANDARD_ERRORS * math.sqrt(2 / (4 * output["monte_carlo"]["trials"]))
    value, expanded = reported["unrounded"]["value"], reported["unrounded"]["U"]
    return PROBABILITY_STEP + (64 * math.ulp(value) / expanded if expanded else 0)


def _sampled(run: Mapping[str, Any]) -> Iterator[tuple[str, float, float]]:
    """Quantiles, which exist even where the mean does not. Their standard error is √(q(1−q)/M) over the density."""
    low, high = run["symmetric"]
    tail = (1 - run["p"]) / 2
    z = NormalDist().inv_cdf(1 - tail)
    scale = (high - low) / (2 * z)
    for label, value, q in (("median", run["median"], 0.5), ("low end", low, tail), ("high end", high, 1 - tail)):
        # The density is that of a normal curve of the same width, lowered fourfold to allow for long tails.
        density = NormalDist().pdf(NormalDist().inv_cdf(q)) / 4
        error_of_difference = scale * math.sqrt(2 * q * (1 - q) / run["trials"]) / density
        yield label, value, STANDARD_ERRORS * error_of_difference + 64 * math.ulp(value)
