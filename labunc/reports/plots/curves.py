"""A calibration curve: the data and the fit above, the residuals below, each with the fit's uncertainty band."""

import numpy as np

from labunc.reports.blocks import Data, Symbol
from labunc.reports.content.subject import unit_of
from labunc.reports.numbers import Numbers
from labunc.reports.plots.canvas import ACCENT, CONTRAST, TINT, canvas

_MOST_MARKS = 2000


def curve(name: str, fit: Data, numbers: Numbers) -> str:
    band, unit = fit["band"], unit_of(fit, "y_unit")
    fitted, spread = np.array(band["y"]), 2 * np.array(band["u"])
    shown = _shown(fit["residuals"])
    data_x, data_y, residuals = (np.array(fit[key])[shown] for key in ("x", "y", "residuals"))
    bars = np.broadcast_to(fit["u_y"] or 0.0, len(fit["y"]))[shown]
    label = "Data" if len(shown) == len(fit["x"]) else f"{len(shown)} of {len(fit['x'])} points"
    with canvas(numbers, height=4.0) as sheet:
        above, below = sheet.axes(left=0.85, bottom=1.75), sheet.axes(left=0.85, top=2.4)
        x = sheet.scale(below.xaxis, [*data_x, *band["x"]], Symbol("x"), unit_of(fit, "x_unit"))
        y = sheet.scale(above.yaxis, [*data_y, *fitted], Symbol("y"), unit, 5)
        gap = sheet.scale(below.yaxis, [*(residuals + bars), *spread, *-spread], "Residual", unit, 4)
        above.sharex(below)
        above.tick_params(labelbottom=False)
        above.plot(x(data_x), y(data_y), "o", color=ACCENT, label=label, zorder=3)
        above.plot(x(band["x"]), y(fitted), color=CONTRAST, label="Fit")
        lower, upper = y(fitted - spread), y(fitted + spread)
        above.fill_between(x(band["x"]), lower, upper, color=TINT, linewidth=0, label="Fit ± 2 u")
        below.fill_between(x(band["x"]), gap(-spread), gap(spread), color=TINT, linewidth=0)
        below.axhline(0, color=CONTRAST, linewidth=0.8)
        below.plot(x(data_x), gap(residuals), "o", color=ACCENT)
        if bars.any():
            lower, upper = gap(residuals - bars), gap(residuals + bars)
            below.vlines(x(data_x), lower, upper, colors=ACCENT, linewidth=0.8, label="Data ± u")
        sheet.figure.align_ylabels([above, below])
        sheet.legend()
        return sheet.svg(f"The calibration curve {name}, with its data, its uncertainty band and its residuals.")


def _shown(residuals: list[float]) -> list[int]:
    """Every point, or of very many an even sample and the worst fitted."""
    step = -(-len(residuals) // _MOST_MARKS)
    worst = np.argsort(np.abs(residuals))[-50:]
    return sorted({*range(0, len(residuals), step), *map(int, worst)})
