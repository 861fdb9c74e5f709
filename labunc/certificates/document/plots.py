"""The results with their uncertainty bars, between their tolerance limits."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.safestring import SafeString, mark_safe
from matplotlib.ticker import MaxNLocator

from engine.errors import Fault
from engine.typed.entered import convert
from labunc.calibrations.content.format import Content, Row, all_rows
from labunc.certificates.document.tables import ends
from labunc.reports.numbers import Numbers
from labunc.reports.plots.canvas import ACCENT, CONTRAST, LIMIT, MUTED, PAPER, canvas
from labunc.reports.svg import shortened

MOST_PANELS = 6
FEWEST_IN_A_PANEL = 3
CROWDED = 40

Stages = Sequence[tuple[str, Sequence[Row]]]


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
class Ordinate:
    """What is plotted: a figure of a row, less `origin`, in steps of `step`."""

    name: str
    unit: str
    origin: Callable[[Row], float] = lambda row: 0.0
    step: Callable[[Row], float] = lambda row: 1.0
    note: str = ""

    def of(self, row: Row, figure: float | str | None) -> float:
        return math.nan if figure is None else (float(figure) - self.origin(row)) / self.step(row)


def error_plots(content: Content, numbers: Numbers) -> list[Plot]:
    """A plot over the nominal value for each of a few ranges. Many short ranges share one, over the point's number."""
    stages = [(results["label"], results["rows"]) for results in content["results"] if results["rows"]]
    rows, ordinate = all_rows(content), _ordinate(content)
    points = {row["range"]: {other["point"] for other in rows if other["range"] == row["range"]} for row in rows}
    if len(points) > 1 and (len(points) > MOST_PANELS or min(map(len, points.values())) < FEWEST_IN_A_PANEL):
        if all(row["lower"] and row["upper"] for row in rows):
            note = "At each point, 0 % is the middle of its tolerance and ±100 % are the limits."
            ordinate = Ordinate("Deviation", "% of the tolerance", _centre, _percent_of_tolerance, note)
        return [_plot(stages, ordinate, None, "", numbers)]
    return [
        _plot(
            [(label, [row for row in found if row["range"] == name]) for label, found in stages],
            ordinate,
            content["quantity"]["nominal_unit"],
            (name or "No range") if len(points) > 1 else "",
            numbers,
        )
        for name in points
    ]


def _ordinate(content: Content) -> Ordinate:
    quantity = content["quantity"]
    if quantity["kind"] == "value":
        try:
            convert(1, quantity["nominal_unit"], quantity["unit"])
        except Fault:
            pass
        else:
            return Ordinate(
                "Deviation from nominal",
                quantity["unit"],
                lambda row: convert(float(row["nominal"]), quantity["nominal_unit"], quantity["unit"]),
            )
    return Ordinate(quantity["label"], quantity["unit"])


def _centre(row: Row) -> float:
    return (float(row["upper"] or 0) + float(row["lower"] or 0)) / 2


def _percent_of_tolerance(row: Row) -> float:
    return (float(row["upper"] or 0) - _centre(row)) / 100


def _plot(stages: Stages, ordinate: Ordinate, nominal_unit: str | None, title: str, numbers: Numbers) -> Plot:
    """With a title it is one of several, at half the width. With no `nominal_unit` it runs over the point's number."""

    def place(row: Row) -> float:
        return row["point"] if nominal_unit is None else float(row["nominal"])

    rows = sorted((row for _, found in stages for row in found), key=place)
    places = [place(row) for row in rows]
    limits = [[ordinate.of(row, row["lower"]) for row in rows], [ordinate.of(row, row["upper"]) for row in rows]]
    heights = [*(ordinate.of(row, end) for row in rows for end in ends(row)), *limits[0], *limits[1]]
    with canvas(numbers, height=2.3 if title else 2.7, width=3.4 if title else 6.8) as sheet:
        axes = sheet.axes(top=0.45 if title else 0.3, right=0.15)
        abscissa = ("Point", "") if nominal_unit is None else ("Nominal value", nominal_unit)
        x = sheet.scale(axes.xaxis, places, *abscissa, ticks=4 if title else 10)
        y = sheet.scale(axes.yaxis, filter(math.isfinite, heights), ordinate.name, ordinate.unit)
        span = x(places)[-1] - x(places)[0]
        if nominal_unit is None:
            axes.xaxis.set_major_locator(MaxNLocator(15, integer=True, steps=[1, 2, 5, 10]))
        elif not span:
            axes.set_xticks(x(places[:1]), [numbers.text(rows[0]["nominal"])])
            axes.set_xlabel(f"Nominal value in {nominal_unit}" if nominal_unit else "Nominal value")
            axes.set_xlim(x(places)[0] - 1, x(places)[0] + 1)
        _draw_limits(axes, x(places), [y(side) for side in limits if any(map(math.isfinite, side))])
        for index, (label, found) in enumerate(stages):
            # The two stages of a point stand side by side.
            shift = (index - (len(stages) - 1) / 2) * (span or 2) * min(0.012, 0.4 / len(rows))
            values = y(ordinate.of(row, row["value"]) for row in found)
            lows, highs = (y(ordinate.of(row, ends(row)[side]) for row in found) for side in (0, 1))
            _draw_results(
                axes,
                [at + shift for at in x(map(place, found))],
                (lows, values, highs),
                label if len(stages) > 1 else "Result",
                is_final=index == len(stages) - 1,
            )
        if not y.offset and axes.get_ylim()[0] < 0 < axes.get_ylim()[1]:
            axes.axhline(0, color=MUTED, linewidth=0.5, zorder=1)
        axes.grid(axis="y")
        axes.set_title(shortened(title, 40), loc="left", fontsize=9.5, pad=3)
        sheet.legend()
        svg = sheet.svg(f"{ordinate.name} at each point, with its uncertainty. {title}".rstrip())
    return Plot(mark_safe(svg), is_small=bool(title), note=ordinate.note)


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
