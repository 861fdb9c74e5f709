"""What ten times the trials, sources or points costs."""

from collections.abc import Iterator
from functools import partial

import engine
from benchmarks.budgets import Document, budget, everything, of_sources
from benchmarks.timing import Figure, duration, interleaved, seconds


def _with_points(count: int) -> Document:
    return everything(budget("cadmium"), 10**6) | {"points": [{"m": 10 + point} for point in range(count)]}


def measure() -> Iterator[Figure]:
    for what, small, large in (
        ("10⁶ to 10⁷ trials", everything(budget("cadmium"), 10**6), everything(budget("cadmium"), 10**7)),
        ("30 to 300 sources", everything(of_sources(30), 10**6), everything(of_sources(300), 10**6)),
        ("10 to 100 points", _with_points(10), _with_points(100)),
    ):
        runs = {"small": small, "large": large}
        times = interleaved({key: partial(seconds, partial(engine.evaluate, each)) for key, each in runs.items()}, 5)
        ratio = times["large"] / times["small"]
        measured = f"{ratio:.1f} times: {duration(times['small'])} to {duration(times['large'])}"
        yield Figure(f"From {what}, all methods", measured, "12 times", ratio <= 12)
