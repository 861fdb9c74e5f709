"""The Monte Carlo histogram, with the GUM's curve and the coverage intervals drawn over it."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from labunc.reports.blocks import Symbol
from labunc.reports.content.subject import Subject
from labunc.reports.plots.canvas import ACCENT, CONTRAST, LIMIT, TINT, canvas

_NEARLY_NORMAL = 1e4
_HEADROOM = 2.5


def gum_density(x: NDArray[np.float64], value: float, u: float, dof: float | None) -> NDArray[np.float64]:
    """The distribution that the GUM assigns: Student's t, scaled by u (JCGM 100, G.4), or the normal."""
    z = (x - value) / u
    if dof is None or dof > _NEARLY_NORMAL:
        return np.asarray(np.exp(-z * z / 2) / (u * math.sqrt(2 * math.pi)))
    peak = math.exp(math.lgamma((dof + 1) / 2) - math.lgamma(dof / 2)) / math.sqrt(dof * math.pi)
    return np.asarray(peak * (1 + z * z / dof) ** (-(dof + 1) / 2) / u)


def _intervals(subject: Subject) -> list[tuple[Any, ...]]:
    """Label, ends, colour and line style. The GUM's is the one that was checked: at the same probability."""
    run = subject.output["monte_carlo"]
    found = [
        ("Shortest", *run["shortest"], ACCENT, ":"),
        ("Symmetric", *run["symmetric"], ACCENT, "-"),
    ]
    if (gum := subject.method("gum")) and (validation := subject.method("validation")):
        found.append(("GUM", gum["value"] - validation["U"], gum["value"] + validation["U"], CONTRAST, "--"))
    return found


def histogram(subject: Subject) -> str:
    run, gum, numbers = subject.output["monte_carlo"], subject.method("gum"), subject.numbers
    edges, density = run["histogram"]["edges"], run["histogram"]["density"]
    intervals = _intervals(subject)
    span = [*edges, *(end for _, low, high, _, _ in intervals for end in (low, high))]
    low, high, peak = min(span), max(span), max(density)
    with canvas(numbers, height=3.1) as sheet:
        axes = sheet.axes(left=0.85)
        scale = sheet.scale(axes.xaxis, span, Symbol(subject.name), subject.unit)
        axes.stairs(np.divide(density, peak), scale(edges), fill=True, color=TINT, label="Monte Carlo trials")
        top = 1.0
        if gum and gum["u"] > 0:
            near = gum["value"] + gum["u"] * np.linspace(-5, 5, 81)
            x = np.sort(np.append(np.linspace(low, high, 120), near[(near > low) & (near < high)]))
            y = gum_density(x, gum["value"], gum["u"], gum["dof"]) / peak
            axes.plot(scale(x), y, color=CONTRAST, label="GUM distribution")
            top = min(max(top, y.max()), _HEADROOM)
        levels = [-0.085 * top * place for place in range(1, len(intervals) + 1)]
        for level, (_, start, end, colour, style) in zip(levels, intervals, strict=True):
            axes.plot(scale([start, end]), [level] * 2, color=colour, marker="|", markersize=7, markeredgewidth=1.3)
            axes.vlines(scale([start, end]), level, top, colors=colour, linestyles=style, linewidth=0.6)
        conformity = subject.method("conformity") or {}
        limits = [conformity[key] for key in ("lower", "upper") if conformity.get(key) is not None]
        if visible := [limit for limit in limits if low <= limit <= high]:
            axes.vlines(scale(visible), 0, top, colors=LIMIT, label="Tolerance limit")
        axes.set_ylim(levels[-1] - 0.07 * top, 1.03 * top)
        axes.set_yticks(levels, [label for label, *_ in intervals])
        axes.tick_params(axis="y", length=0)
        axes.spines["left"].set_visible(False)
        axes.margins(x=0.02)
        sheet.legend()
        p = numbers.probability(run["p"])
        return sheet.svg(f"Histogram of {subject.name}. Its {p} interval is {subject.interval(*run['symmetric'])}.")
