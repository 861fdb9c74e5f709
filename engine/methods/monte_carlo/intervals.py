"""Exact order statistics of the trials: the median, the coverage intervals and the histogram (JCGM 101, 7.7)."""

import math

import numpy as np

from engine.distributions import Array
from engine.methods.monte_carlo.threads import Threads
from engine.result import Histogram

_BINS = 100
_AT_A_TIME = 2**18


def sort(trials: Array, threads: Threads) -> None:
    """In place, with NaN last. Each output's trials are split at their median until every thread has a piece."""
    pieces = list(trials)
    while len(pieces) < 2 * threads.count - 2 and len(pieces[0]) > _AT_A_TIME:
        pieces = [half for halves in threads.map(_split, pieces) for half in halves]
    list(threads.map(np.ndarray.sort, pieces))


def _split(piece: Array) -> tuple[Array, Array]:
    piece.partition(middle := len(piece) // 2)
    return piece[:middle], piece[middle:]


def covered(count: int, p: float) -> int:
    """q, the number of steps between the ends of an interval."""
    return min(math.floor(p * count + 0.5 + 1e-9), count - 1)


def symmetric_ranks(count: int, p: float) -> tuple[int, int]:
    """Counted from zero."""
    q = covered(count, p)
    low = (count - q + 1) // 2 - 1
    return low, low + q


def shortest_ranks(ordered: Array, p: float) -> tuple[int, int]:
    q = covered(len(ordered), p)
    narrowest = []
    for start in range(0, len(ordered) - q, _AT_A_TIME):
        highs = ordered[start + q : start + q + _AT_A_TIME]
        widths = highs - ordered[start : start + len(highs)]
        narrowest.append((float(widths[place := int(widths.argmin())]), start + place))
    low = min(narrowest)[1]
    return low, low + q


def median(ordered: Array) -> float:
    return float(ordered[(len(ordered) - 1) // 2] + ordered[len(ordered) // 2]) / 2


def standard_error(ordered: Array, rank: int) -> float:
    """Of an order statistic: its rank is binomial, and the neighbouring values say what that spread is worth."""
    spread = math.sqrt((rank + 1) * (1 - (rank + 1) / (len(ordered) + 1)))
    low, high = max(rank - math.ceil(3 * spread), 0), min(rank + math.ceil(3 * spread), len(ordered) - 1)
    return float(ordered[high] - ordered[low]) / (high - low) * spread


def histogram(ordered: Array, estimate: float, p: float, shortest: tuple[int, int]) -> Histogram:
    """Wide enough for both intervals and most of the tails. The density counts the trials outside it too."""
    count = len(ordered)
    low, high = (float(ordered[rank]) for rank in symmetric_ranks(count, p))
    inner = [float(ordered[rank]) for rank in shortest]
    far = [float(ordered[rank]) for rank in symmetric_ranks(count, max(p, 0.9995))]
    margin = (high - low) * max(0.6, 3 * (1 - p) / p)
    ends = min(max(far[0], low - margin), inner[0]), max(min(far[1], high + margin), inner[1])
    edges = np.unique(estimate + np.linspace(*ends, min(_BINS, math.isqrt(count)) + 1))
    if len(edges) < 2:
        return {"edges": [], "density": []}
    below = np.searchsorted(ordered, edges - estimate)
    below[-1] = np.searchsorted(ordered, edges[-1] - estimate, "right")
    return {"edges": edges.tolist(), "density": (np.diff(below) / count / np.diff(edges)).tolist()}
