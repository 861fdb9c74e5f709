"""A test's plotted column with its uncertainty bars, between its tolerance limits."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.utils.safestring import SafeString, mark_safe
from matplotlib.ticker import MaxNLocator

from engine.public.errors import Fault
from engine.public.procedures import STAGE_NAMES, Heading, Row
from engine.public.typed import convert
from labunc.calibrations.content.shown import Shown
from labunc.reports.numbers import Numbers
from labunc.reports.plots.canvas import ACCENT, CONTRAST, LIMIT, MUTED, PAPER, canvas
from labunc.reports.svg import shortened

MOST_PANELS = 6
FEWEST_IN_A_PANEL = 3
CROWDED = 40
_OF_THE_TOLERANCE = "At each point, 0 % is the middle of its tolerance and ±100 % are the limits."


@dataclass(frozen=True)
class Plot:
    svg: SafeString
    is_small: bool
    note: str

    @property
    def printed_width(self) -> int:
        """In millimetres."""
        return 85 if self.is_small else 170


@dataclass(frozen=True)
class Axis:
    name: str
    unit: str


@dataclass(frozen=True)
class Point:
    """One plotted value at `x`. `low` and `high` end its bar, and a figure that it lacks is NaN."""

    stage: str
    number: int
    x: str
    value: float
    low: float
    high: float
    lower: float
    upper: float

    def rescaled(self, origin: float, step: float = 1.0) -> "Point":
        value, low, high, lower, upper = (
            (each - origin) / step for each in (self.value, self.low, self.high, self.lower, self.upper)
        )
        return Point(self.stage, self.number, self.x, value, low, high, lower, upper)


def plots_of(cells: Sequence[Shown], numbers: Numbers) -> list[Plot]:
    """Returns a plot over the nominal value for each of a few ranges. Many short ranges share one, over the point's
    number. `cells` are those of the plotted column that have a value, at every stage."""
    table, ranges = cells[0].table, _by_range(cells)
    sizes = [len({_row(each).number for each in found}) for found in ranges.values()]
    if len(ranges) > 1 and (len(ranges) > MOST_PANELS or min(sizes) < FEWEST_IN_A_PANEL):
        return [_over_numbers(cells, numbers)]
    scales = (table.column_with("nominal"), table.column_with("reference"))
    scale = next((each for each in scales if each and all(_row(c).cells[each.name].values for c in cells)), None)
    if scale is None:
        return [_over_numbers(cells, numbers)]
    plots = []
    for name, found in ranges.items():
        points, ordinate = _points(found, scale)
        abscissa = Axis(scale.label, _units(found, scale))
        plots.append(_plot(points, abscissa, ordinate, (name or "No range") if len(ranges) > 1 else "", numbers))
    return plots


def _row(shown: Shown) -> Row:
    assert shown.row
    return shown.row


def _by_range(cells: Sequence[Shown]) -> dict[str, list[Shown]]:
    ranges: dict[str, list[Shown]] = {}
    for each in cells:
        heading = each.table.column_with("range")
        ranges.setdefault(_row(each).cells[heading.name].text if heading else "", []).append(each)
    return ranges


def _units(cells: Sequence[Shown], heading: Heading) -> str:
    """Returns the unit in which all these rows show a column, or else the column's own."""
    units = {replace(each, heading=heading).unit for each in cells}
    return units.pop() if len(units) == 1 else heading.unit


def _over_numbers(cells: Sequence[Shown], numbers: Numbers) -> Plot:
    points, ordinate = _points(cells, None)
    if not all(each.upper > each.lower for each in points):
        return _plot(points, None, ordinate, "", numbers)
    points = [each.rescaled((each.upper + each.lower) / 2, (each.upper - each.lower) / 200) for each in points]
    return replace(_plot(points, None, Axis("Deviation", "% of the tolerance"), "", numbers), note=_OF_THE_TOLERANCE)


def _points(cells: Sequence[Shown], scale: Heading | None) -> tuple[list[Point], Axis]:
    """Returns the points and what they show. A measured value is plotted as its deviation from the nominal one."""
    heading, nominal = cells[0].heading, cells[0].table.column_with("nominal")
    if len({each.unit for each in cells}) > 1:
        cells = [replace(each, row=replace(_row(each), range_unit="")) for each in cells]
    unit, origins = cells[0].unit, [0.0] * len(cells)
    name = heading.label
    if heading.role == "value" and nominal and all(_row(each).cells[nominal.name].values for each in cells):
        try:
            origins = [convert(_row(each).cells[nominal.name].values[0], nominal.unit, unit) for each in cells]
            name = "Deviation from nominal"
        except Fault:
            pass
    pairs = zip(cells, origins, strict=True)
    return [point.rescaled(origin) for shown, origin in pairs for point in _of_cell(shown, scale)], Axis(name, unit)


def _of_cell(shown: Shown, scale: Heading | None) -> Iterator[Point]:
    number = _row(shown).number
    x = replace(shown, heading=scale).mean if scale else str(number)
    ends = shown.ends if shown.cell.result else (None, None)
    low, high, lower, upper = (math.nan if each is None else float(each) for each in (*ends, *shown.limits))
    for value in shown.values:
        yield Point(STAGE_NAMES[shown.table.stage], number, x, float(value), low, high, lower, upper)


def _plot(points: Sequence[Point], abscissa: Axis | None, ordinate: Axis, title: str, numbers: Numbers) -> Plot:
    """With a title it is one of several, at half the width. With no `abscissa` it runs over the point's number."""
    stages = list(dict.fromkeys(each.stage for each in points))
    points = sorted(points, key=lambda each: float(each.x))
    places = [float(each.x) for each in points]
    limits = [[each.lower for each in points], [each.upper for each in points]]
    heights = [*(end for each in points for end in (each.low, each.value, each.high)), *limits[0], *limits[1]]
    with canvas(numbers, height=2.3 if title else 2.7, width=3.4 if title else 6.8) as sheet:
        axes, across = sheet.axes(top=0.45 if title else 0.3, right=0.15), abscissa or Axis("Point", "")
        x = sheet.scale(axes.xaxis, places, across.name, across.unit, ticks=4 if title else 10)
        y = sheet.scale(axes.yaxis, filter(math.isfinite, heights), ordinate.name, ordinate.unit)
        span = x(places)[-1] - x(places)[0]
        if abscissa is None:
            axes.xaxis.set_major_locator(MaxNLocator(15, integer=True, steps=[1, 2, 5, 10]))
        elif not span:
            axes.set_xticks(x(places[:1]), [numbers.text(points[0].x)])
            axes.set_xlabel(f"{across.name} in {across.unit}" if across.unit else across.name)
            axes.set_xlim(x(places)[0] - 1, x(places)[0] + 1)
        _draw_limits(axes, x(places), [y(side) for side in limits if any(map(math.isfinite, side))])
        for index, stage in enumerate(stages):
            found = [each for each in points if each.stage == stage]
            # The two stages of a point stand side by side.
            shift = (index - (len(stages) - 1) / 2) * (span or 2) * min(0.012, 0.4 / len(points))
            _draw_results(
                axes,
                [at + shift for at in x(float(each.x) for each in found)],
                (y(each.low for each in found), y(each.value for each in found), y(each.high for each in found)),
                stage if len(stages) > 1 else "Result",
                is_final=index == len(stages) - 1,
            )
        if not y.offset and axes.get_ylim()[0] < 0 < axes.get_ylim()[1]:
            axes.axhline(0, color=MUTED, linewidth=0.5, zorder=1)
        axes.grid(axis="y")
        axes.set_title(shortened(title, 40), loc="left", fontsize=9.5, pad=3)
        sheet.legend()
        svg = sheet.svg(f"{ordinate.name} at each point, with its uncertainty. {title}".rstrip())
    return Plot(mark_safe(svg), is_small=bool(title), note="")


def _draw_limits(axes: Any, places: list[float], sides: list[list[float]]) -> None:
    """Each limit has a dash of its own, so that one without neighbours is seen."""
    size = 0 if len(places) > CROWDED else 9
    for index, side in enumerate(sides):
        label = "" if index else "Tolerance"
        axes.plot(places, side, "--", color=LIMIT, linewidth=0.8, marker="_", markersize=size, label=label, zorder=3)


def _draw_results(axes: Any, places: list[float], bars: Sequence[list[float]], label: str, *, is_final: bool) -> None:
    (lows, values, highs), colour, crowded = bars, ACCENT if is_final else CONTRAST, len(places) > CROWDED
    axes.vlines(places, lows, highs, color=colour, linewidth=0.5 if crowded else 0.9)
    if not crowded:
        axes.plot(places * 2, lows + highs, "_", color=colour, markersize=4, markeredgewidth=0.9)
    face = colour if is_final else PAPER
    axes.plot(places, values, "o", color=colour, markerfacecolor=face, markersize=1.8 if crowded else 3.6, label=label)
