"""How Monte Carlo's figures settled as the trials were added."""

from matplotlib.ticker import FuncFormatter, MaxNLocator

from labunc.reports.content.subject import Subject
from labunc.reports.plots.canvas import ACCENT, CONTRAST, INK, MUTED, WASH, canvas

_FIGURES = (
    ("mean", "Mean", INK, "-"),
    ("u", "Standard uncertainty", CONTRAST, "-"),
    ("low", "Lower end", ACCENT, "--"),
    ("high", "Upper end", ACCENT, "-"),
)


def convergence(subject: Subject) -> str:
    stages = subject.output["monte_carlo"]["convergence"]
    numbers, last, validation = subject.numbers, stages[-1], subject.method("validation")
    lines = []
    for key, label, colour, style in _FIGURES:
        if last[key] is not None:
            known = [stage for stage in stages if stage[key] is not None]
            gaps = [stage[key] - last[key] for stage in known]
            lines.append(([stage["trials"] for stage in known], gaps, label, colour, style))
    tolerance = [-validation["delta"], validation["delta"]] if validation else []
    with canvas(numbers, height=2.3) as sheet:
        axes = sheet.axes(right=0.4)
        scale = sheet.scale(axes.yaxis, [*tolerance, *(gap for line in lines for gap in line[1])], "Gap", subject.unit)
        for trials, gaps, label, colour, style in lines:
            axes.plot(trials, scale(gaps), style, color=colour, linewidth=1, label=label)
        if tolerance:
            axes.axhspan(*scale(tolerance), color=WASH, linewidth=0, zorder=0, label="±δ")
        axes.axhline(0, color=MUTED, linewidth=0.4)
        axes.set_xlim(0, last["trials"])
        axes.set_xlabel("Trials")
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda trials, _: numbers.count(round(trials))))
        sheet.legend(5)
        return sheet.svg(f"Convergence of Monte Carlo's figures for {subject.name} over {last['trials']} trials.")
