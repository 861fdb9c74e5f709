"""Order statistics from sorted blocks, against NumPy's sort of all the trials."""

import numpy as np
import pytest

from engine.methods.monte_carlo import intervals
from engine.methods.monte_carlo.ordering import Ordered
from engine.methods.monte_carlo.threads import Threads


def ordered_and_sorted(blocks):
    ordered, whole = Ordered(map(np.sort, blocks)), np.concatenate(blocks)
    with Threads(2) as threads:
        ordered.merge_tails(threads)
    return ordered, np.sort(whole[~np.isnan(whole)])


def test_ranks_of_jcgm_101():
    assert intervals.symmetric_ranks(1000, 0.95) == (24, 974)


@pytest.mark.parametrize("levels", [1, 2, 5, 10**9])
def test_every_span_of_ranks_with_ties_gaps_and_unlike_blocks(levels):
    rng = np.random.default_rng(levels)
    for _ in range(12):
        blocks = [rng.integers(levels, size=size) * rng.choice([1.0, 1.0, -3.0]) for size in rng.integers(1, 12, 4)]
        blocks += [np.array([np.nan]), np.array([0.0, np.nan])]
        ordered, expected = ordered_and_sorted(blocks)
        assert ordered.count == len(expected)
        assert ordered.below(expected).tolist() == np.searchsorted(expected, expected).tolist()
        for start, stop in zip(*np.triu_indices(len(expected) + 1, 1), strict=True):
            assert ordered.between(start, stop).tolist() == expected[start:stop].tolist()


@pytest.mark.parametrize(("p", "q"), [(0.5, 99_901), (0.9, 179_821), (0.95, 189_811), (0.9999, 199_781)])
def test_the_median_and_the_shortest_interval(p, q):
    trials = np.random.default_rng(1).gamma(3, size=200_002)
    trials[::1000] = np.nan
    ordered, expected = ordered_and_sorted(np.array_split(trials, 7))
    low = int(np.argmin(expected[q:] - expected[:-q]))
    assert intervals.shortest_ranks(ordered, p) == (low, low + q)
    assert intervals.median(ordered) == np.median(expected)
