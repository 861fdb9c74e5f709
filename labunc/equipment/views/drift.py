from collections.abc import Callable
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.safestring import mark_safe
from django.views.decorators.http import require_safe

from engine.public.standards import marked
from engine.public.units import pretty_unit
from labunc.accounts.models import Lab, Role
from labunc.accounts.permissions import Request, allow
from labunc.equipment import validity
from labunc.equipment.drift import Track, tracks
from labunc.equipment.lookup import stored
from labunc.equipment.models import Range, Standard
from labunc.equipment.tables import aligned, alike, signed, small_unit
from labunc.reports.numbers import MISSING, Numbers


@allow(Role.VIEWER)
@require_safe
def drift(request: Request, pk: int) -> HttpResponse:
    standard = get_object_or_404(Standard, pk=pk)
    ranges = validity.ranges_in_force(standard)
    context: dict[str, Any] = {"standard": standard, "ranges": ranges}
    if ranges:
        range_ = context["range"] = next((r for r in ranges if r.name == request.GET.get("range")), ranges[0])
        known = [track for track in tracks(stored(range_)) if len(track.results) > 1]
        if known:
            numbered = {str(number): track for number, track in enumerate(known, 1)}
            chosen = numbered.get(request.GET.get("point", "")) or max(known, key=lambda track: track.half_width or 0)
            context |= _figures(range_, known, chosen, Numbers(Lab.current().decimal_mark))
    return render(request, "equipment/drift.html", context)


def _figures(range_: Range, known: list[Track], chosen: Track, numbers: Numbers) -> dict[str, Any]:
    from labunc.equipment.plots import drift_chart

    size, small = small_unit(range_)

    def plain(value: float | None) -> str:
        return numbers.plain(None if value is None else value / size, 6)

    def column(values: list[float | None], write: Callable[[list[float], Numbers], list[str]]) -> list[str]:
        texts = iter(write([float(f"{(value or 0) / size:.6g}") for value in values], numbers))
        return [MISSING if value is None else text for value, text in zip(values, texts, strict=True)]

    at = marked(f"{numbers.plain(chosen.at)} {pretty_unit(range_.unit)}".strip(), chosen.marking)
    points = aligned(
        [
            [marked(numbers.plain(track.at), track.marking) for track in known],
            column([track.largest_change for track in known], alike),
            column([track.half_width for track in known], alike),
        ]
    )
    adjusted = any(result.as_found is not None for result in chosen.results)
    results = aligned(
        [
            *([column([result.as_found for result in chosen.results], signed)] if adjusted else []),
            column([result.correction for result in chosen.results], signed),
            [plain(result.U) for result in chosen.results],
            column([result.change for result in chosen.results], signed),
        ]
    )
    description = f"The correction at {at} on {len(chosen.results)} certificates; the table below has the figures."
    return {
        "chosen": chosen,
        "at": at,
        "adjusted": adjusted,
        "small": small,
        "half_width": plain(chosen.half_width),
        "points": list(zip(known, points, strict=True)),
        "results": list(zip(chosen.results, results, strict=True)),
        "chart": mark_safe(drift_chart(chosen, size, small, numbers, description)),
    }
