"""Runs the trials: a fixed number, or batches until the results are stable (JCGM 101, 7.9)."""

import math
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import reduce

import numpy as np

from engine.distributions import Array
from engine.methods.monte_carlo.intervals import median, symmetric_ranks
from engine.methods.monte_carlo.ordering import Ordered
from engine.methods.monte_carlo.simulation import Simulation, Sums, mean_and_deviation
from engine.methods.monte_carlo.streams import BLOCK
from engine.methods.monte_carlo.threads import Threads
from engine.rounding import tolerance_of

Progress = Callable[[float], None]
# What the validation will test for one output: the GUM's U at the coverage probability, and δ.
Claim = tuple[float, float]
# JCGM 101 stops after two batches that happen to agree; so few say little about their spread.
_LEAST_BATCHES = 10
DOMAIN_LIMIT = 0.001


@dataclass(frozen=True)
class Run:
    count: int
    # Deviations from the estimates, by output.
    trials: list[Ordered]
    sums: Sums
    # Adaptive only: each batch's centre, u and two ends, by batch and output.
    batches: Array | None = None
    # Adaptive only: twice the largest standard deviation of those figures' averages, and δ, by output.
    stability: Sequence[tuple[float, float]] = ()


def _blocks(trials: Array) -> list[Array]:
    """Of about one size, so that the threads finish together. Whole pairs of trials suit the normal draws."""
    count = trials.shape[1]
    size = 2 * math.ceil(count / math.ceil(count / BLOCK) / 2)
    return [trials[:, start : start + size] for start in range(0, count, size)]


def _by_output(blocks: Sequence[Array]) -> list[Ordered]:
    return [Ordered(rows) for rows in zip(*blocks, strict=True)]


def fixed(simulation: Simulation, count: int, threads: Threads, progress: Progress) -> Run:
    blocks = _blocks(np.empty((len(simulation.estimates), count)))
    # Seeding is several times slower once a block's trials have pushed its code out of the cache.
    streams = [simulation.stream(block) for block in range(len(blocks))]

    def run(block: int) -> Sums:
        return simulation.run(streams[block], blocks[block])

    with closing(threads.in_order(run, range(len(blocks)))) as results:
        sums = next(results)
        for done, later in enumerate(results, 2):
            sums = sums.add(later)
            progress(done / len(blocks))
    return Run(count, _by_output(blocks), sums)


def adaptive(
    simulation: Simulation,
    cap: int,
    has_variance: Sequence[bool],
    claims: Sequence[Claim | None],
    threads: Threads,
    progress: Progress,
) -> Run:
    """Without a variance, the median stands for the mean and δ comes from the interval's width.

    Once the results are stable, the run goes on while the verdict on one of the `claims` is open.
    """
    p, digits = simulation.budget.document.coverage.p, simulation.settings.digits
    size = min(max(math.ceil(100 / (1 - p) - 1e-6), 10**4), cap // _LEAST_BATCHES)
    trials = np.empty((len(has_variance), cap // size * size))
    batches = np.empty((cap // size, len(has_variance), 4))

    def blocks_of(batch: int) -> list[Array]:
        return _blocks(trials[:, batch * size : (batch + 1) * size])

    def run(batch: int) -> Sums:
        own = blocks_of(batch)
        streams = map(simulation.stream, range(batch * len(own), (batch + 1) * len(own)))
        sums = reduce(Sums.add, map(simulation.run, streams, own))
        batches[batch] = [_figures(*each, p) for each in zip(_by_output(own), sums.whole, has_variance, strict=True)]
        return sums

    with closing(threads.in_order(run, range(len(batches)))) as results:
        sums = next(results)
        for done, later in enumerate(results, 2):
            sums = sums.add(later)
            if done < _LEAST_BATCHES:
                continue
            stability = [
                _stability(batches[:done, output], whole, exists, done * size, digits)
                for output, (whole, exists) in enumerate(zip(sums.whole, has_variance, strict=True))
            ]
            worst = max((spread / delta if delta else 0.0 for spread, delta in stability), default=0.0)
            if worst <= 1 and not any(_is_open(claim, batches[:done, place]) for place, claim in enumerate(claims)):
                break
            progress(max(done / len(batches), 0.5 / max(worst, 1) ** 2))
    blocks = [block for batch in range(done) for block in blocks_of(batch)]
    return Run(done * size, _by_output(blocks), sums, batches[:done], stability)


def _is_open(claim: Claim | None, batches: Array) -> bool:
    """Whether more trials could settle the validation. It asks for no more than stability to δ/5 (JCGM 101, 8.2)."""
    if claim is None:
        return False
    (expanded, delta), ends = claim, batches[:, 2:]
    with np.errstate(all="ignore"):
        excess = np.abs(ends.mean(axis=0) - [-expanded, expanded]) - delta
        errors = ends.std(axis=0, ddof=1) / math.sqrt(len(ends))
    # Three standard errors, so that the verdict's own two hold when it is drawn from all trials together.
    is_decided = np.any(excess > 3 * errors) or np.all(excess <= -3 * errors)
    return bool(not is_decided and 2 * errors.max() > delta / 5)


def _figures(ordered: Ordered, sums: Array, has_variance: bool, p: float) -> list[float]:
    if ordered.count < 2:
        return [math.nan] * 4
    moments = mean_and_deviation(sums) if has_variance else (median(ordered), 0.0)
    return [*moments, *map(ordered.at, symmetric_ranks(ordered.count, p))]


def _stability(batches: Array, sums: Array, has_variance: bool, trials: int, digits: int) -> tuple[float, float]:
    with np.errstate(all="ignore"):
        spread = 2 * float(batches.std(axis=0, ddof=1).max()) / math.sqrt(len(batches))
        u = mean_and_deviation(sums)[1] if has_variance else float(np.mean(batches[:, 3] - batches[:, 2])) / 4
    if sums[0] < (1 - DOMAIN_LIMIT) * trials or not math.isfinite(spread + u):
        return 0.0, 0.0
    return spread, tolerance_of(u, digits)
