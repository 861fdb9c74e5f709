"""The grid of readings, and the checklist beside it."""

from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import get_template
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from pydantic import TypeAdapter, ValidationError

from engine.procedure.limits import READINGS as MOST_READINGS
from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common.pages import calibration_or_404, heading
from labunc.calibrations.content.warnings import all_warnings
from labunc.calibrations.models import Stage
from labunc.calibrations.work.checklist import checklist
from labunc.calibrations.work.describing import describe
from labunc.calibrations.work.second_look import with_present_warnings
from labunc.calibrations.work.services.readings import Cell, type_cells
from labunc.calibrations.work.sheet import Sheet
from labunc.calibrations.work.views.review import progress_of, review_page
from labunc.core.errors import Conflict, Refused

_CELLS = TypeAdapter(list[Cell])


@allow(Role.VIEWER)
@require_safe
@never_cache
def detail(request: Request, pk: int) -> HttpResponse:
    """The grid for those who can work on it, and the review for everyone else."""
    calibration = calibration_or_404(pk)
    context = heading(request, calibration, "readings")
    if not context["may_edit"]:
        return review_page(request, calibration)
    sheet, more = Sheet(calibration), request.GET.get("more", "")
    extra = int(more) if more in map(str, range(MOST_READINGS)) else 0
    context |= _sidebar(sheet) | _columns(sheet)
    context |= {
        "grids": [_grid(sheet, stage, lines, extra) for stage, lines in sheet.stages.items()],
        "more": extra + 1,
    }
    return render(request, "calibrations/readings.html", context)


@allow(Role.VIEWER)
@require_safe
def sidebar(request: Request, pk: int) -> HttpResponse:
    calibration = calibration_or_404(pk)
    if not calibration.is_open:
        return HttpResponse(status=204)
    context = heading(request, calibration, "readings") | _sidebar(Sheet(calibration))
    return render(request, "calibrations/checklist.html", context)


@allow(Role.TECHNICIAN)
@require_POST
def save(request: Request, pk: int) -> HttpResponse:
    """Store the cells that were typed, and answer with the results of their lines."""
    calibration = calibration_or_404(pk)
    try:
        cells = _CELLS.validate_json(request.body)
        clashes = type_cells(request.user, calibration, cells)
    except ValidationError:
        return JsonResponse({"error": "The readings did not arrive whole."}, status=400)
    except (Refused, Conflict) as error:
        message = error.errors[0].message if isinstance(error, Refused) else str(error)
        return JsonResponse({"error": message}, status=409)
    sheet, template = Sheet(calibration), get_template("calibrations/line_results.html")
    context, lines = {"calibration": calibration, "lab": sheet.lab} | _columns(sheet), []
    for stage in Stage:
        touched = {cell.point for cell in cells if cell.stage == stage}
        for line in sheet.lines(stage, [point for point in sheet.points if point.pk in touched]):
            faults = [{"input": name, "index": index, "text": text} for (name, index), text in line.cell_faults.items()]
            html = template.render(context | {"line": line})
            lines.append({"point": line.point.pk, "stage": stage, "html": html, "faults": faults})
    theirs = [{**vars(cell), "was": text} for cell, text in clashes.items()]
    return JsonResponse({"lines": lines, "clashes": theirs})


def _columns(sheet: Sheet) -> dict[str, Any]:
    return {
        "has_ranges": any(point.range for point in sheet.points),
        "marks_scope": bool(sheet.procedure.scope or sheet.lab.accreditation_body or sheet.lab.accreditation_number),
    }


def _sidebar(sheet: Sheet) -> dict[str, Any]:
    checks, content = checklist(sheet), describe(sheet)
    return {
        "checks": checks,
        "is_ready": not any(check.problems for check in checks),
        "content": content,
        "warnings": all_warnings(with_present_warnings(sheet.calibration, content)),
        "progress": progress_of(sheet.calibration, content),
    }


def _grid(sheet: Sheet, stage: Stage, lines: list[Any], extra: int) -> dict[str, Any]:
    """Each input has as many columns as the procedure asks for, or as are in use, and `extra` more."""
    groups = []
    for entry in sheet.measured:
        longest = max(len(line.point.readings(stage).get(entry.name, [])) for line in lines)
        groups.append((entry, range(min(max(entry.readings + extra, longest), MOST_READINGS))))
    rows = []
    for line in lines:
        cells = []
        for entry, indices in groups:
            texts = line.point.readings(stage).get(entry.name, []) + [""] * len(indices)
            cells += [(entry, index, texts[index], line.cell_faults.get((entry.name, index))) for index in indices]
        rows.append((line, cells))
    return {"stage": stage, "groups": groups, "rows": rows}
