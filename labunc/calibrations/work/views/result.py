"""The page of one cell, which traces it to its formula, readings, standards and budget."""

from decimal import Decimal
from statistics import mean
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from engine.public.figures import METHOD_NAMES
from engine.public.procedures import RULE_NAMES, STAGE_NAMES, Result, first_result
from engine.public.units import on_one_side
from labunc.accounts.models import Lab, Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common.pages import calibration_or_404, heading, marks_scope, trace_url
from labunc.calibrations.content.format import Content
from labunc.calibrations.content.lone_cells import cell_text
from labunc.calibrations.content.printing import place_text, tolerance_text
from labunc.calibrations.content.shown import Shown
from labunc.calibrations.models import Calibration
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.work.describing import content_of
from labunc.calibrations.work.sheet import Sheet
from labunc.calibrations.work.tracing import Tracer, columns_behind
from labunc.equipment.models import StandardCertificate
from labunc.evaluations.models import Evaluation
from labunc.reports.content.budget import gum_budget, monte_carlo_budget
from labunc.reports.content.subject import Subject
from labunc.reports.content.summary import probability
from labunc.reports.numbers import Numbers


@allow(Role.VIEWER)
@require_safe
def result(request: Request, pk: int, stage: str, position: int | None = None) -> HttpResponse:
    """Shows where a cell comes from. Unless the address names a test and a column, it is the first result."""
    calibration = calibration_or_404(pk)
    content, numbers = content_of(calibration), Numbers(Lab.current().decimal_mark)
    shown = _cell_named(content, stage, position, request.GET.get("test"), request.GET.get("column"))
    table, row, cell = shown.table, shown.row, shown.cell
    tracer = Tracer(content, design_of(calibration.procedure), numbers)
    behind = [Shown(table, row, each) for each in columns_behind(table, shown.heading)] if row else [shown]
    certificates = {key for each in behind for key in each.cell.certificates}
    beside = [Shown(table, row, each) for each in (table.columns if row else table.figure_headings)]
    neighbours = {each.number - row.number: each for each in table.rows} if row else {}
    context = heading(request, calibration, "review") | {
        "shown": shown,
        "is_alone": len({each.test for each in content["tables"]}) == 1,
        "stage": STAGE_NAMES[table.stage],
        "place": place_text(table, row, numbers) if row else "",
        "value": cell_text(shown, numbers),
        "tolerance": tolerance_text(*shown.limits, numbers),
        "uses": [] if calibration.procedure.is_simple else tracer.uses(shown),
        "beside": [(each.heading, *tracer.linked(each)) for each in beside if _is_worth_listing(each, shown)],
        "readings": _readings(calibration, behind),
        "certificates": StandardCertificate.objects.filter(pk__in=certificates).select_related("standard"),
        "before": trace_url(pk, table, neighbours[-1], shown.heading) if -1 in neighbours else "",
        "after": trace_url(pk, table, neighbours[1], shown.heading) if 1 in neighbours else "",
    }
    if cell.result:
        context |= _of_result(calibration, shown, cell.result, numbers)
        context["marks_scope"] = marks_scope(calibration, content)
    return render(request, "calibrations/result.html", context)


def _cell_named(content: Content, stage: str, position: int | None, test: str | None, column: str | None) -> Shown:
    cells = [
        Shown(table, row, each)
        for table in content["tables"]
        if table.stage == stage and test in (None, table.test)
        for row, each, _ in table.cells()
        if (row and row.number) == position and column in (None, each.name)
    ]
    if not cells:
        raise Http404
    return next((each for each in cells if each.heading.kind == "result"), cells[0])


def _is_worth_listing(other: Shown, shown: Shown) -> bool:
    """Returns whether a cell of the same row says something that its place and its readings do not."""
    is_printed = other.heading.printed or other.heading.kind == "result"
    is_computed = other.heading.kind not in ("set", "read")
    return other.heading != shown.heading and is_printed and is_computed and other.cell.state == "done"


def _readings(calibration: Calibration, cells: list[Shown]) -> list[tuple[Shown, list[str], str]]:
    """Returns each read cell with its readings as they were typed, and their mean if there are several."""
    table, row = cells[0].table, cells[0].row
    point = calibration.points.filter(test=table.test, position=row.number).first() if row else None
    typed = point.readings(table.stage) if point else {}
    read = [each for each in cells if each.heading.kind == "read" and each.heading.name in typed]
    return [(each, typed[each.heading.name], _mean(each.cell.texts, each.heading.unit)) for each in read]


def _mean(texts: list[str], unit: str) -> str:
    """Returns the mean with two more places than the readings have, and nothing unless there are several."""
    if len(readings := list(map(Decimal, texts))) < 2:
        return ""
    places = max(0, *(-int(reading.as_tuple().exponent) for reading in readings))
    numbers = list(map(float, readings))
    if (moved := on_one_side(numbers, unit)) != numbers:
        readings = [Decimal(repr(number)) for number in moved]
    return f"{mean(readings):.{places + 2}f}"


def _of_result(calibration: Calibration, shown: Shown, found: Result, numbers: Numbers) -> dict[str, Any]:
    outcome = found.outcome
    evaluation = Evaluation.objects.get(pk=found.evaluation.id) if found.evaluation else None
    context: dict[str, Any] = {
        "outcome": outcome,
        "method": METHOD_NAMES[outcome.method],
        "probability": probability(outcome.probability, numbers),
        "rule": RULE_NAMES[shown.heading.rule] if shown.heading.rule else "",
        "evaluation": evaluation,
    }
    document = None if evaluation else Sheet(calibration).calibrated.documents.get(found.key)
    figures = evaluation.result if evaluation else first_result(document) if document else None
    if not figures:
        return context
    output = figures["outputs"][found.output]
    is_sampled = outcome.method == "monte_carlo" and output["monte_carlo"].get("budget")
    return context | {
        "notes": [(entry["name"], s) for entry in figures["inputs"] for s in entry["sources"] if s["note"]],
        "model": figures["model"],
        "budget": (monte_carlo_budget if is_sampled else gum_budget)(Subject(found.output, output, numbers)),
    }
