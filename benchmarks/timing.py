"""Timing on a noisy machine, and the lines that a benchmark prints."""

import statistics
import time
from collections.abc import Callable, Mapping
from typing import NamedTuple


class Figure(NamedTuple):
    what: str
    measured: str
    target: str
    met: bool


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def interleaved(runs: Mapping[str, Callable[[], float]], rounds: int) -> dict[str, float]:
    """The median of what each run returns. They take turns, so that noise falls on all alike, after one unused turn."""
    times = [[run() for run in runs.values()] for _ in range(rounds + 1)][1:]
    return {name: statistics.median(column) for name, column in zip(runs, zip(*times, strict=True), strict=True)}


def duration(time_taken: float) -> str:
    return f"{time_taken:.2f} s" if time_taken >= 1 else f"{1000 * time_taken:.0f} ms"


def within(what: str, time_taken: float, limit: float) -> Figure:
    return Figure(what, duration(time_taken), duration(limit), time_taken <= limit)
