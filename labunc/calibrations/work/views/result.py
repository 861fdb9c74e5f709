"""The page of one result, which traces it to its readings, standards and working."""

from decimal import Decimal
from statistics import mean

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from engine.model.angles import on_one_side
from engine.procedure.previews import first_result
from engine.reporting.comparison import METHOD_NAMES
from labunc.accounts.models import Lab, Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common.pages import calibration_or_404, heading, marks_scope
from labunc.calibrations.models import Stage
from labunc.calibrations.work.describing import content_of
from labunc.calibrations.work.sheet import Sheet
from labunc.equipment.models import StandardCertificate
from labunc.evaluations.models import Evaluation
from labunc.reports.content.budget import gum_budget, monte_carlo_budget
from labunc.reports.content.subject import Subject
from labunc.reports.content.summary import probability
from labunc.reports.numbers import Numbers


@allow(Role.VIEWER)
@require_safe
def result(request: Request, pk: int, stage: str, position: int) -> HttpResponse:
    """Where one row of the certificate comes from."""
    calibration = calibration_or_404(pk)
    content = content_of(calibration)
    rows = [row for results in content["results"] if results["stage"] == stage for row in results["rows"]]
    index = next((index for index, row in enumerate(rows) if row["point"] == position), None)
    if index is None:
        raise Http404
    row, name = rows[index], content["quantity"]["output"]
    points = calibration.points.filter(position=position)
    evaluation = Evaluation.objects.get(pk=row["evaluation"]["id"]) if row["evaluation"] else None
    if evaluation:
        figures = evaluation.result or {}
    else:
        document = Sheet(calibration).lines(Stage(stage), points)[0].document
        if not document:
            raise Http404
        figures = first_result(document)
    inputs = {entry.name: entry for entry in calibration.procedure.inputs.all()}
    typed = points.get().readings(stage)
    numbers = Numbers(Lab.current().decimal_mark)
    is_sampled = row["method"] == "monte_carlo" and figures["outputs"][name]["monte_carlo"].get("budget")
    budget = monte_carlo_budget if is_sampled else gum_budget
    context = heading(request, calibration, "review") | {
        "row": row,
        "stage": Stage(stage),
        "quantity": content["quantity"],
        "method": METHOD_NAMES[row["method"]],
        "probability": probability(row["probability"], numbers),
        "marks_scope": marks_scope(calibration, content),
        "readings": [
            (inputs[key], typed[key], _mean(texts, inputs[key].unit)) for key, texts in row["readings"].items()
        ],
        "certificates": StandardCertificate.objects.filter(pk__in=row["certificates"]).select_related("standard"),
        "notes": [(entry["name"], s) for entry in figures["inputs"] for s in entry["sources"] if s["note"]],
        "evaluation": evaluation,
        "model": figures["model"],
        "budget": budget(Subject(name, figures["outputs"][name], numbers)),
        "before": rows[index - 1] if index else None,
        "after": rows[index + 1] if index + 1 < len(rows) else None,
    }
    return render(request, "calibrations/result.html", context)


def _mean(texts: list[str], unit: str) -> str:
    """With two more places than the readings have."""
    readings = list(map(Decimal, texts))
    places = max(-int(reading.as_tuple().exponent) for reading in readings)
    numbers = list(map(float, readings))
    if (moved := on_one_side(numbers, unit)) != numbers:
        readings = [Decimal(repr(number)) for number in moved]
    return f"{mean(readings):.{places + 2}f}"
