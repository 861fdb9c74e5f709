"""Every method's coverage interval, side by side."""

from engine.public.figures import METHOD_NAMES
from labunc.reports.blocks import Symbol
from labunc.reports.content.subject import Subject
from labunc.reports.plots.canvas import ACCENT, INK, MUTED, WASH, canvas

_SHORT_NAMES = {**METHOD_NAMES, "kurtosis": "Kurtosis", "eupl": "Propagation law"}


def intervals(subject: Subject) -> str:
    compared = subject.output["comparison"]
    rows = [row for row in compared["rows"] if row["applicable"]]
    spans = [[row[key] for key in ("low", "high") if row[key] is not None] for row in rows]
    values = [[] if row["value"] is None else [row["value"]] for row in rows]
    with canvas(subject.numbers, height=0.65 + 0.24 * len(rows)) as sheet:
        axes = sheet.axes(left=1.15, top=0.05)
        scale = sheet.scale(
            axes.xaxis, [x for part in spans + values for x in part], Symbol(subject.name), subject.unit, 5
        )
        for place, (row, span, value) in enumerate(zip(rows, spans, values, strict=True)):
            recommended = row["method"] == compared["recommended"]
            if recommended and len(span) == 2:
                axes.axvspan(*scale(span), color=WASH, linewidth=0, zorder=0)
            colour = ACCENT if recommended else MUTED
            axes.plot(scale(span), [place] * len(span), color=colour, marker="|", markersize=7, markeredgewidth=1.3)
            axes.plot(scale(value), [place] * len(value), "o", color=colour)
        axes.set_yticks(range(len(rows)), [_SHORT_NAMES.get(row["method"], row["label"]) for row in rows], color=INK)
        axes.set_ylim(len(rows) - 0.4, -0.6)
        axes.tick_params(axis="y", length=0)
        axes.spines["left"].set_visible(False)
        return sheet.svg(f"The value and coverage interval of {subject.name} by each method.")
