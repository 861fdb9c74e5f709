"""The expanded uncertainty at each calibration point, under the line that covers them."""

from labunc.reports.blocks import Symbol
from labunc.reports.content.subject import Subject, unit_of
from labunc.reports.plots.canvas import ACCENT, CONTRAST, canvas


def range_formula(subject: Subject) -> str:
    formula = subject.output["range_formula"]
    ends = [min(formula["x"]), max(formula["x"])]
    line = [formula["a"] + formula["b"] * x for x in ends]
    with canvas(subject.numbers, height=2.6) as sheet:
        axes = sheet.axes()
        x = sheet.scale(axes.xaxis, ends, Symbol(formula["over"]), unit_of(formula, "x_unit"))
        y = sheet.scale(axes.yaxis, [0, *line], Symbol("U"), subject.unit)
        axes.plot(x(ends), y(line), color=CONTRAST, label="Formula")
        axes.plot(
            x(formula["x"]),
            y(formula["U"]),
            "o",
            color=ACCENT,
            markersize=4 if len(formula["x"]) < 50 else 1.5,
            label="Calibration points",
        )
        axes.set_ylim(0, 1.12 * max(y(line)) or 1)
        axes.grid(axis="y")
        sheet.legend()
        return sheet.svg(f"The expanded uncertainty of {subject.name} over {formula['over']}: {formula['statement']}")
