"""Exact order statistics of trials that are sorted only within their blocks.

A block is sorted while it is still in the cache. Of the whole, only the ranks that are asked for are ever merged.
"""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.distributions import Array
from engine.methods.monte_carlo.threads import Threads

# No more than this share of the trials is merged at a time. It holds every end of a 95 % interval.
_TAIL = 1 / 16


class Ordered:
    """One output's trials that have a value. Ranks count from zero."""

    def __init__(self, blocks: Iterable[Array]) -> None:
        """Each of the `blocks` is sorted, with NaN last."""
        valued = (block[: block.searchsorted(np.nan)] if math.isnan(block[-1]) else block for block in blocks)
        self.blocks = [block for block in valued if len(block)]
        self.count = sum(map(len, self.blocks))
        self.tail = math.ceil(self.count * _TAIL)
        self.merged: dict[int, Array] = {0: self.blocks[0]} if len(self.blocks) == 1 else {}

    def merge_tails(self, threads: Threads) -> None:
        """Nearly every rank that is asked for lies in one of them."""
        if len(self.blocks) > 1:
            starts = (0, self.count - self.tail)
            tails = threads.in_order(lambda start: self.between(start, start + self.tail), starts)
            self.merged = dict(zip(starts, tails, strict=True))

    def at(self, rank: int) -> float:
        return float(self.between(rank, rank + 1)[0])

    def below(self, values: ArrayLike) -> NDArray[np.intp]:
        """How many trials are less than each of the `values`."""
        values = np.asarray(values)
        return np.asarray(np.sum([block.searchsorted(values) for block in self.blocks], axis=0))

    def between(self, start: int, stop: int) -> Array:
        """The sorted trials from rank `start` up to, but without, rank `stop`."""
        for first, merged in self.merged.items():
            if first <= start and stop <= first + len(merged):
                return merged[start - first : stop - first]
        # No block has more than its share of `start` trials below `low`, or less than its share of `stop` up to `high`.
        low = min(block.item(start * len(block) // self.count) for block in self.blocks)
        high = max(block.item((stop * len(block) - 1) // self.count) for block in self.blocks)
        # Trials that equal either bound are counted and not copied, since that may be all of them.
        inside = np.array([math.nextafter(low, math.inf), high])
        cuts = [block.searchsorted(inside).tolist() for block in self.blocks]
        pieces = [block[first:last] for block, (first, last) in zip(self.blocks, cuts, strict=True)]
        up_to_low = sum(first for first, _ in cuts)
        lows = max(min(up_to_low, stop) - start, 0)
        highs = max(stop - max(up_to_low + sum(map(len, pieces)), start), 0)
        merged = np.concatenate([np.full(lows, low), *pieces, np.full(highs, high)])
        merged.sort()
        return merged[min(max(start - up_to_low, 0), len(merged) - (stop - start)) :][: stop - start]
