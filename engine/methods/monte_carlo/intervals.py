"""The median, the coverage intervals and the histogram of the trials (JCGM 101, 7.7)."""

import math

import numpy as np

from engine.methods.monte_carlo.ordering import Ordered
from engine.result import Histogram

_BINS = 100


def covered(count: int, p: float) -> int:
    """q, the number of steps between the ends of an interval."""
    return min(math.floor(p * count + 0.5 + 1e-9), count - 1)


def symmetric_ranks(count: int, p: float) -> tuple[int, int]:
    """Counted from zero."""
    q = covered(count, p)
    low = (count - q + 1) // 2 - 1
    return low, low + q


def shortest_ranks(ordered: Ordered, p: float) -> tuple[int, int]:
    q = covered(ordered.count, p)
    narrowest = []
    for start in range(0, ordered.count - q, ordered.tail):
        stop = min(start + ordered.tail, ordered.count - q)
        widths = ordered.between(start + q, stop + q) - ordered.between(start, stop)
        narrowest.append((float(widths[place := int(widths.argmin())]), start + place))
    low = min(narrowest)[1]
    return low, low + q


def median(ordered: Ordered) -> float:
    middle = ordered.between((ordered.count - 1) // 2, ordered.count // 2 + 1)
    return float(middle[0] + middle[-1]) / 2


def standard_error(ordered: Ordered, rank: int) -> float:
    """Of an order statistic: its rank is binomial, and the neighbouring values say what that spread is worth."""
    spread = math.sqrt((rank + 1) * (1 - (rank + 1) / (ordered.count + 1)))
    low, high = max(rank - math.ceil(3 * spread), 0), min(rank + math.ceil(3 * spread), ordered.count - 1)
    return (ordered.at(high) - ordered.at(low)) / (high - low) * spread


def histogram(ordered: Ordered, estimate: float, p: float, shortest: tuple[int, int]) -> Histogram:
    """Wide enough for both intervals and most of the tails. The density counts the trials outside it too."""
    count = ordered.count
    low, high = map(ordered.at, symmetric_ranks(count, p))
    inner = [ordered.at(rank) for rank in shortest]
    far = [ordered.at(rank) for rank in symmetric_ranks(count, max(p, 0.9995))]
    margin = (high - low) * max(0.6, 3 * (1 - p) / p)
    ends = min(max(far[0], low - margin), inner[0]), max(min(far[1], high + margin), inner[1])
    edges = np.unique(estimate + np.linspace(*ends, min(_BINS, math.isqrt(count)) + 1))
    if len(edges) < 2:
        return {"edges": [], "density": []}
    cuts = edges - estimate
    cuts[-1] = math.nextafter(cuts[-1], math.inf)
    return {"edges": edges.tolist(), "density": (np.diff(ordered.below(cuts)) / count / np.diff(edges)).tolist()}
