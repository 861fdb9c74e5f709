"""Draws the plot that a report names."""

from labunc.reports import ishikawa
from labunc.reports.blocks import Plot
from labunc.reports.content.subject import Subject
from labunc.reports.numbers import Numbers
from labunc.reports.plots import convergence, curves, histogram, intervals, ranges

_OF_AN_OUTPUT = {
    "histogram": histogram.histogram,
    "intervals": intervals.intervals,
    "convergence": convergence.convergence,
    "range": ranges.range_formula,
}


def draw(plot: Plot, numbers: Numbers) -> str:
    if plot.kind == "causes":
        return ishikawa.diagram(plot.data)
    if plot.kind == "curve":
        return curves.curve(plot.name, plot.data, numbers)
    return _OF_AN_OUTPUT[plot.kind](Subject(plot.name, plot.data, numbers))
