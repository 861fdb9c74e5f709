"""The bench: the grids of readings, and the checklist beside them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from pydantic import TypeAdapter, ValidationError

from engine.public.procedures import limits
from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common.pages import calibration_or_404, heading
from labunc.calibrations.content.lone_cells import CHECK_NAMES
from labunc.calibrations.content.warnings import all_warnings
from labunc.calibrations.work.bench.grids import Mark
from labunc.calibrations.work.bench.parts import BenchTest, bench_tests
from labunc.calibrations.work.checklist import checklist
from labunc.calibrations.work.describing import describe
from labunc.calibrations.work.forms.details import missing_parameters
from labunc.calibrations.work.second_look import with_present_warnings
from labunc.calibrations.work.services.readings import LONGEST_READING, Cell, type_cells
from labunc.calibrations.work.sheet import Sheet
from labunc.calibrations.work.views.review import progress_of, review_page
from labunc.core.errors import Conflict, Refused


@dataclass(frozen=True)
class Typed:
    """The cells to save, and the digests of the parts that the page shows."""

    cells: list[Cell]
    shown: set[str]


_POSTED: TypeAdapter[Typed | list[Cell]] = TypeAdapter(Typed | list[Cell])


@allow(Role.VIEWER)
@require_safe
@never_cache
def detail(request: Request, pk: int) -> HttpResponse:
    """Shows the grids to those who can work on them, and the review to everyone else."""
    calibration = calibration_or_404(pk)
    context = heading(request, calibration, "readings")
    if not context["may_edit"]:
        return review_page(request, calibration)
    sheet, more, test = Sheet(calibration), request.GET.get("more", ""), request.GET.get("test")
    extra = int(more) if more in map(str, range(limits.READINGS)) else 0
    tests = bench_tests(sheet, {name: extra for name in sheet.points if test in (None, name)})
    context |= _sidebar(sheet) | {
        "tests": tests,
        "is_alone": len(sheet.points) == 1,
        "has_notes": any(group.is_check for each in tests for stage in each.stages for group in stage.grid.groups),
        "missing": missing_parameters(sheet),
        "refusals": [] if sheet.calibrated.tables else sheet.calibrated.faults,
        "check_names": CHECK_NAMES,
        "longest": {"reading": LONGEST_READING, "note": limits.CELL_LENGTH},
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
    """Saves the cells that were typed, and answers with every part of the page that is out of date.

    A bare list of cells is answered with the lines of those cells.
    """
    calibration = calibration_or_404(pk)
    try:
        posted = _POSTED.validate_json(request.body)
        typed = posted if isinstance(posted, Typed) else Typed(posted, set())
        clashes = type_cells(request.user, calibration, typed.cells)
    except ValidationError:
        return JsonResponse({"error": "The readings did not arrive whole."}, status=400)
    except (Refused, Conflict) as error:
        message = error.errors[0].message if isinstance(error, Refused) else str(error)
        return JsonResponse({"error": message}, status=409)
    sheet = Sheet(calibration)
    tests = bench_tests(sheet)
    lines = _lines(tests, typed.shown)
    if typed is not posted:
        touched = {(cell.point, cell.stage) for cell in typed.cells}
        lines = [line for line in lines if (line["point"], line["stage"]) in touched]
    parts = [
        {"id": part.id, "digest": part.digest, "html": part.html}
        for test in tests
        for part in test.parts()
        if part.digest not in typed.shown
    ]
    theirs = [{**vars(cell), "was": text} for cell, text in clashes.items()]
    beside = render_to_string("calibrations/checklist.html", {"calibration": calibration} | _sidebar(sheet), request)
    return JsonResponse({"lines": lines, "parts": parts, "checklist": beside, "clashes": theirs})


def _lines(tests: Sequence[BenchTest], shown: Collection[str]) -> list[dict[str, Any]]:
    """Returns the rows whose computed side the page does not show as it is now."""

    def listed(marks: list[Mark], *, faults: bool) -> list[dict[str, Any]]:
        return [{"input": m.input, "index": m.index, "text": m.text} for m in marks if m.is_fault == faults]

    return [
        {"point": row.point.pk, "stage": stage.grid.table.stage, "digest": part.digest, "html": part.html}
        | {"faults": listed(row.marks, faults=True), "outside": listed(row.marks, faults=False)}
        for test in tests
        for stage in test.stages
        for row, part in stage.lines
        if part.digest not in shown
    ]


def _sidebar(sheet: Sheet) -> dict[str, Any]:
    checks, content = checklist(sheet), describe(sheet)
    return {
        "checks": checks,
        "is_ready": not any(check.problems for check in checks),
        "content": content,
        "warnings": all_warnings(with_present_warnings(sheet.calibration, content)),
        "progress": progress_of(sheet.calibration, content),
    }
