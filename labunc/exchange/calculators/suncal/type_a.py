"""An input's readings as its estimate and a source with the same standard uncertainty."""

import math
from statistics import fmean, stdev
from typing import Any

import numpy as np

from engine.public.budgets import limits
from engine.public.errors import Fault
from labunc.exchange.calculators import values
from labunc.exchange.calculators.suncal.type_b import Remark, Source

GAPS = ("nan", ".nan", "")
FEWEST_FOR_AUTOCORRELATION = 51
# Suncal leaves the variance of the mean alone unless autocorrelation multiplies it by more than this.
NOTABLE_FACTOR = 1.3


def type_a(entry: dict[str, Any], remark: Remark) -> tuple[float | None, Source | None]:
    """The mean of the readings, if there are any, and the source, if there is one."""
    groups = _groups(entry.get("typea"))
    readings = [values.number(raw, "A reading") for group in groups for raw in group]
    mean = values.tidy(fmean(readings)) if readings else None
    if len(readings) < 2:
        stated = entry.get("typea_uncert")
        if not values.text(stated) or not values.number(stated, "typea_uncert"):
            return mean, None
        return mean, {"kind": "normal", "type": "A", "u": values.kept(stated, "typea_uncert")}
    count, s, how = len(readings), stdev(readings), ""
    if len(groups) > 1 and (means := _distinct_means(groups, readings)):
        count, s, how = len(means), stdev(means), "The groups differ, so s is the standard deviation of their means."
    elif len(groups) == 1 and entry.get("autocorrelate") is not False and (factor := _autocorrelation(readings)) > 1:
        s, how = s * math.sqrt(factor), f"s includes a factor of {math.sqrt(factor):.4g} for autocorrelation."
    n = int(values.number(entry["numnewmeas"], "numnewmeas")) if entry.get("numnewmeas") else count
    if n == len(readings) and not how:
        return mean, {"kind": "readings", "values": [values.kept(raw, "") for group in groups for raw in group]}
    how = f"From {len(readings)} readings. {how}".strip()
    remark(f"the readings were carried over as their mean and s only, with n = {n}. {how}")
    return mean, {"kind": "readings", "s": values.tidy(s), "n": n, "dof": len(readings) - 1, "note": how}


def _groups(raw: object) -> list[list[object]]:
    items = raw if isinstance(raw, list) else [raw]
    rows: list[Any] = items if items and all(isinstance(item, list) for item in items) else [items]
    if sum(map(len, rows)) > limits.READINGS:
        raise Fault(f"There are more readings than the limit of {limits.READINGS:,}.")
    kept = [[item for item in row if item is not None and str(item).lower() not in GAPS] for row in rows]
    return [row for row in kept if row]


def _distinct_means(groups: list[list[object]], readings: list[float]) -> list[float]:
    """The groups' means, if they differ by the F-test at 95 % (JCGM 100, H.5.2)."""
    from scipy.special import fdtri

    parts = np.split(np.array(readings) - fmean(readings), np.cumsum([len(group) for group in groups])[:-1])
    between_dof, within_dof = len(parts) - 1, len(readings) - len(parts)
    between = sum(len(part) * part.mean() ** 2 for part in parts) / between_dof
    within = sum(((part - part.mean()) ** 2).sum() for part in parts) / max(within_dof, 1)
    differ = within_dof > 0 and between > within * fdtri(between_dof, within_dof, 0.95)
    return [float(part.mean()) for part in parts] if differ else []


def _autocorrelation(readings: list[float]) -> float:
    """The factor on the variance of the mean, summed up to the last lag that is significant (Zhang's method)."""
    n = len(readings)
    deviations = np.array(readings) - fmean(readings)
    if n < FEWEST_FOR_AUTOCORRELATION or not deviations.any():
        return 1
    covariances = np.fft.irfft(np.abs(np.fft.rfft(deviations, 2 * n)) ** 2)[:n]
    rho = covariances[1:] / covariances[0]
    errors = np.sqrt((1 + 2 * (np.cumsum(rho**2) - rho**2)) / n)
    significant = np.flatnonzero(np.abs(rho) > 1.96 * errors)
    lags = np.arange(1, min(significant[-1] + 1 if significant.size else 0, n // 4) + 1)
    factor = 1 + 2 / n * float((n - lags) @ rho[: len(lags)])
    return factor if factor > NOTABLE_FACTOR else 1
