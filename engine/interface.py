"""What the engine offers: evaluate, preview or check a document."""

import json
import secrets
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, cast

from engine.budget.study import Study
from engine.document import limits
from engine.errors import DocumentError, Findings, Issue, NotApplicable
from engine.evaluation import Options, evaluate_budget, is_finite
from engine.methods.case import Case
from engine.methods.monte_carlo.threads import usual_count
from engine.model.units import pretty_unit
from engine.reporting import description
from engine.reporting.advice import advise, advise_at_point
from engine.reporting.ranges import range_formula
from engine.result import Evaluated, Gum, PointResult, Remark, Reported, Result
from engine.working import points_named

# With more points times sources than this, a point's working is left to an evaluation of that point alone.
_MOST_WORKED_SOURCES = 10_000


def evaluate(
    document: Mapping[str, Any],
    *,
    progress: Callable[[float], None] | None = None,
    threads: int | None = None,
    working: bool = True,
) -> Result:
    """Evaluate a budget document by the methods that it asks for. Raises DocumentError, listing every fault.

    `progress` is told the fraction done, in the calling thread; an exception from it ends the run. The number of
    `threads` changes no result. Without `working`, the steps are left out.
    """
    return _run(Study(document), progress or (lambda _: None), threads or usual_count(), working)


def preview(document: Mapping[str, Any], *, points: bool = False) -> Result:
    """The GUM result alone, with no working: quick enough to follow typing."""
    return _run(Study(document, gum_only=True), lambda _: None, 1, working=False, points=points)


def check(document: Mapping[str, Any]) -> list[Issue]:
    """Raise DocumentError if the document or one of its points has a fault; else return the warnings so far."""
    study = Study(document, gum_only=True)
    return _merged(study.warnings, [warnings for _, warnings in study.at_points()])


class Estimate(NamedTuple):
    """`temperature` is point or difference, where the document settles which a temperature is."""

    value: float
    unit: str
    temperature: str | None


def estimates(document: Mapping[str, Any]) -> dict[str, Estimate]:
    """The value of every input and equation, which needs no method."""
    budget = Study(document, gum_only=True).budget
    units = {name: pretty_unit(each.entry.unit) for name, each in budget.quantities.items()} | budget.model.units
    return {
        name: Estimate(budget.values[name], unit, budget.model.temperatures.get(name)) for name, unit in units.items()
    }


def at_point(document: Mapping[str, Any], index: int) -> dict[str, Any]:
    """The document of one calibration point. With the same seed, it gives the same bits as that point."""
    return Study(document, gum_only=True).point(index).plain()


def _run(study: Study, progress: Callable[[float], None], threads: int, working: bool, points: bool = True) -> Result:
    document, budget = study.document, study.budget
    at_points = list(study.at_points()) if points else []
    seed = secrets.randbits(32) if document.monte_carlo.seed is None else document.monte_carlo.seed
    cap = min(
        limits.ADAPTIVE_TRIALS,
        limits.TRIALS_IN_ALL // max(len(at_points), 1),
        limits.VALUES_HELD // len(budget.measurands),
    )
    options = Options(seed, cap, threads, working)
    at_a_point = replace(options, working=working and len(at_points) * len(budget.rows) <= _MOST_WORKED_SOURCES)
    evaluated: list[Evaluated] = []
    warnings: list[list[Issue]] = []
    furthest = 0.0

    def advance(fraction: float) -> None:
        nonlocal furthest
        furthest = max(furthest, (len(evaluated) + fraction) / (1 + len(at_points)))
        progress(furthest)

    for each, known in [(budget, study.warnings), *at_points]:
        findings = Findings(warnings=list(known))
        evaluated.append(evaluate_budget(each, at_a_point if evaluated else options, findings, advance))
        warnings.append(findings.warnings)
        advance(0.0)
    own, *others = evaluated
    results: list[PointResult] = [
        {"at": _as_json(settings), **found} for settings, found in zip(document.points, others, strict=False)
    ]
    if document.range_formula and results:
        _add_range_formulas(study, own, results)
    curves = {name: description.curve(budget, name) for name in budget.fits}
    if overflowing := [name for name, curve in curves.items() if not is_finite(curve)]:
        raise DocumentError(
            Issue(f"curves.{name}", "The coefficients are too large to work with.") for name in overflowing
        )
    gums = [(Case(budget, each, Findings(), False), own["outputs"][each.name]["gum"]) for each in budget.measurands]
    advice = advise(budget, [(case, cast(Gum, gum)) for case, gum in gums if "u" in gum])
    for index, (each, _) in enumerate(at_points):
        advice += (replace(issue, path=f"points.{index}.{issue.path}") for issue in advise_at_point(budget, each))
    return Result(
        {
            "title": document.title,
            "description": document.description,
            "model": list(document.model),
            **own,
            "curves": curves,
            "points": results,
            "warnings": _remarks(_merged(warnings[0], warnings[1:])),
            "advice": _remarks(advice),
        }
    )


def _as_json(settings: Mapping[str, Any]) -> dict[str, Any]:
    """A copy in which infinite degrees of freedom are null."""
    return dict(json.loads(json.dumps(settings, default=float), parse_constant=lambda _: None))


def _add_range_formulas(study: Study, own: Evaluated, points: list[PointResult]) -> None:
    assert study.document.range_formula
    over = study.document.range_formula.over
    x = [entry["value"] for point in points for entry in point["inputs"] if entry["name"] == over]
    x_unit = pretty_unit(study.document.inputs[over].unit)
    for name, output in own["outputs"].items():
        try:
            reported = [point["outputs"][name]["reported"] for point in points]
            if any("reason" in each for each in reported):
                raise NotApplicable("Not every point has a result.")
            expanded = [cast(Reported, each)["unrounded"]["U"] for each in reported]
            output["range_formula"] = range_formula(over, x_unit, output["unit"], x, expanded)
        except NotApplicable as error:
            output["range_formula"] = {"applicable": False, "reason": str(error)}


def _merged(own: list[Issue], at_points: list[list[Issue]]) -> list[Issue]:
    """Each warning once. One that only points raise stands at the first of them, and names the others."""
    merged = dict.fromkeys(own)
    places: dict[tuple[str, str | None], tuple[Issue, list[int]]] = {}
    for index, warnings in enumerate(at_points):
        for warning in dict.fromkeys(warnings):
            if warning not in merged:
                places.setdefault((warning.path, warning.code), (warning, []))[1].append(index)
    for warning, (first, *others) in places.values():
        numbers = {index + 1 for index in others if index != first}
        also = f" Likewise at {points_named(numbers)}." if numbers else ""
        merged[replace(warning, path=f"points.{first}.{warning.path}", message=warning.message + also)] = None
    return list(merged)


def _remarks(issues: list[Issue]) -> list[Remark]:
    return [{"path": issue.path, "message": issue.message, "code": issue.code} for issue in issues]
