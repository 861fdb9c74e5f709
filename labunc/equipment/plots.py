"""The drift chart."""

from typing import Any

from matplotlib.dates import AutoDateLocator, DateFormatter, date2num

from labunc.equipment.drift import Track
from labunc.reports.numbers import Numbers
from labunc.reports.plots.canvas import ACCENT, CONTRAST, TINT, canvas


def drift_chart(track: Track, size: float, unit: str, numbers: Numbers, description: str) -> str:
    """Each certificate's correction with its U, in a unit of that `size`, and the suggested drift limits."""
    results, last = track.results, track.results[-1]
    as_number: Any = date2num
    days = [as_number(result.certificate.calibrated_on) for result in results]
    due, half_width = as_number(last.certificate.due_on), track.half_width or 0
    limits = [last.correction - half_width, last.correction + half_width]
    found = [(day, result.as_found) for day, result in zip(days, results, strict=True) if result.as_found is not None]
    bars = [(result.correction - result.U, result.correction + result.U) for result in results]
    everything = [*limits, *(value for _, value in found), *(end for bar in bars for end in bar)]
    with canvas(numbers, height=2.9) as sheet:
        axes = sheet.axes(bottom=0.3)
        scale = sheet.scale(axes.yaxis, [value / size for value in everything], "Correction", unit)

        def y(*values: float) -> list[float]:
            return scale(value / size for value in values)

        if half_width:
            low, high = y(*limits)
            axes.fill_between([days[-1], due], low, high, color=TINT, linewidth=0, label="Suggested drift limits")
        for index, result in enumerate(results):
            axes.plot([days[index]] * 2, y(*bars[index]), "_-", color=ACCENT, linewidth=0.9, markersize=6)
            if result.change is not None:
                before = results[index - 1].correction
                axes.plot(days[index - 1 : index + 1], y(before, before + result.change), color=ACCENT, linewidth=0.9)
        axes.plot(days, y(*(result.correction for result in results)), "o", color=ACCENT, label="Certificate, ± U")
        if found:
            axes.plot([day for day, _ in found], y(*(v for _, v in found)), "s", color=CONTRAST, label="As found")
        pad = max(0.04 * (due - days[0]), 5)
        axes.set_xlim(days[0] - pad, due + pad)
        locator: Any = AutoDateLocator
        formatter: Any = DateFormatter
        axes.xaxis.set_major_locator(locator(minticks=3, maxticks=7))
        axes.xaxis.set_major_formatter(formatter("%Y-%m-%d"))
        axes.grid(axis="y")
        sheet.legend()
        return sheet.svg(description)
