"""Puts the workbook's sheets together, and says on the first what is live and what is not."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

import engine
from engine.public.budgets import Budget, Study
from labunc.exchange.workbook import givens
from labunc.exchange.workbook.gum import GumSheet
from labunc.exchange.workbook.kragten import write_kragten
from labunc.exchange.workbook.model import write_model
from labunc.exchange.workbook.sheet import Book, Sheet, Text
from labunc.exchange.workbook.steps import NEWTON_STEPS, Steps


def workbook(document: Mapping[str, Any], point: int | None = None) -> bytes:
    """The xlsx file for the inputs' own values, or for the point with this index. Raises `DocumentError`."""
    points = len(Study(document, gum_only=True).document.points)
    own = dict(document) if point is None else engine.at_point(document, point)
    budget = Study(own, gum_only=True).budget
    with np.errstate(all="ignore"):
        steps = Steps(budget)
        return _write(budget, steps, _exported(own), list(_remarks(budget, steps, points, point)))


def _exported(document: Mapping[str, Any]) -> Mapping[str, Any]:
    """The engine's own figures, to stand beside the formulas. Only the first point is kept, for the values it gives."""
    alone = {
        "methods": ["kragten"],
        "report": None,
        "range_formula": None,
        "points": (document.get("points") or [])[:1],
    }
    return dict(engine.evaluate({**document, **alone}, working=False).to_dict()["outputs"])


def _write(budget: Budget, steps: Steps, exported: Mapping[str, Any], remarks: list[str]) -> bytes:
    title = budget.document.title or "Uncertainty budget"
    book = Book(title)
    front = Sheet(book, "Budget", [20, 18, 12, 16, 16, 16, 16])
    source_sheet = Sheet(book, "Sources", [14, 36, 6, 16, 14, 12, 14, 12, 16, 8])
    gum_sheet = Sheet(book, "GUM", [14, 36, 16, 16, 12, 17, 14, 14, 9, 8, 7, 13])
    kragten_sheet = Sheet(book, "Kragten", [32, *[17] * (len(budget.terms) + 1)])
    model_sheet = Sheet(book, "Model", [34, 18, 90])

    front.add(Text(title, "title"))
    front.remarks(*budget.document.model)
    front.add()
    front.headings("Measurand", "Value", "Unit", "u, GUM", "u, Kragten", "k", "U")
    first_result = front.row
    front.row += len(budget.measurands) + 1
    readings = givens.write_readings(book, budget)
    inputs = givens.write_inputs(front, budget, readings)
    front.add()
    front.remarks(*remarks)

    sources = givens.write_sources(source_sheet, budget, readings)
    pairs = givens.write_correlations(book, budget, readings)
    by_kragten = {name: output["kragten"] for name, output in exported.items()}
    shifted = write_kragten(kragten_sheet, budget, steps, inputs, sources, pairs, by_kragten)
    gum_sheet.add(Text("Law of propagation of uncertainty", "title"))
    gum_sheet.remarks("u² is the sum of the variances. Correlated sources form one group, and count once in ν_eff.")
    gum = GumSheet(gum_sheet, budget, steps, write_model(model_sheet, steps, inputs), sources, pairs)
    front.row = first_result
    for output in budget.measurands:
        value, u, k, expanded = gum.add_output(output, exported[output.name]["gum"])
        unit = Text(output.unit, "unit")
        front.add(output.name, value.copy("value"), unit, u, shifted[output.name], k, expanded.copy("result"))
    return book.close()


def _remarks(budget: Budget, steps: Steps, points: int, point: int | None) -> Iterator[str]:
    document = budget.document
    yield "Blue cells are the budget's own figures: change one, here or on another sheet, and the results follow."
    yield "The results are unrounded. Monte Carlo and the other methods are not in this workbook."
    if point is not None:
        yield f"This is calibration point {point + 1} of {points}."
    elif points:
        yield f"This is the budget at the inputs' own values. Its {points} calibration points are not shown."
    if document.report.method != "gum":
        yield "The budget reports another method than the GUM's, so its reported U differs from the one here."
    if any(output.cmc for output in budget.measurands):
        yield "The reported U is never below the CMC. That floor is not applied here."
    if len(budget.measurands) > 1:
        yield "Each measurand is worked out by itself. Their correlations with each other are not shown."
    if budget.fits:
        yield "Curves were fitted by labunc: coefficients, slopes and their uncertainties are given numbers here."
    if any(step.correction for step in steps.model):
        yield (
            f"Implicit equations are solved by {NEWTON_STEPS} steps of Newton's method from labunc's solution. "
            "If a change is too large for that, results show #N/A."
        )
