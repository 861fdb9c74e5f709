"""The kurtosis method and the propagation law against Monte Carlo, over a grid of mixtures of sources.

Run `python -m benchmarks.accuracy`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations_with_replacement
from math import sqrt
from typing import Any

import engine

PUBLISHED = {"kurtosis": 0.025, "eupl": 0.045}
# Each has a standard uncertainty of one.
SHAPES: dict[str, dict[str, Any]] = {
    "normal": {"kind": "normal", "u": 1},
    "rectangular": {"kind": "rectangular", "half_width": sqrt(3)},
    "triangular": {"kind": "triangular", "half_width": sqrt(6)},
    "arcsine": {"kind": "arcsine", "half_width": sqrt(2)},
    **{f"{n} readings": {"kind": "readings", "s": sqrt(n), "n": n} for n in (4, 5, 6, 7, 10, 20)},
}
RATIOS = (0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.4, 2, 3, 5, 10)
Mixture = list[tuple[str, float]]


@dataclass(frozen=True)
class Finding:
    mixture: Mixture
    p: float
    method: str
    error: float
    warned: bool


def mixtures() -> Iterator[Mixture]:
    """Each shape alone, in equal numbers, and in pairs and triples at every ratio."""
    for shape in SHAPES:
        yield from ([(shape, 1.0)] * count for count in (1, 3, 5, 10))
    for first, second in combinations_with_replacement(SHAPES, 2):
        yield from ([(first, 1.0), (second, ratio)] for ratio in RATIOS)
    for first in ("rectangular", "arcsine"):
        for second in (shape for shape in SHAPES if "readings" in shape):
            yield from ([(first, 1.0), (first, 1.0), (second, ratio)] for ratio in RATIOS)
            yield from ([(first, 1.0), (second, ratio), (second, ratio)] for ratio in RATIOS)


def measure(mixture: Mixture, p: float, trials: int) -> Iterator[Finding]:
    sources = [{"name": str(n), **SHAPES[shape], "sensitivity": size} for n, (shape, size) in enumerate(mixture)]
    document = {
        "model": ["y = x"],
        "inputs": {"x": {"value": 0, "sources": sources}},
        "coverage": {"p": p},
        "methods": [*PUBLISHED, "monte_carlo"],
        "monte_carlo": {"trials": trials, "seed": 1, "budget": False},
    }
    result = engine.evaluate(document, working=False).to_dict()
    output, codes = result["outputs"]["y"], {warning["code"] for warning in result["warnings"]}
    for method in PUBLISHED:
        if "U" in output[method]:
            error = output[method]["U"] / output["monte_carlo"]["U"] - 1
            yield Finding(mixture, p, method, error, f"inaccurate_{method}" in codes)


def main() -> None:
    found = [each for mixture in mixtures() for p in (0.95, 0.9545) for each in measure(mixture, p, 10**6)]
    for method, published in PUBLISHED.items():
        own = [each for each in found if each.method == method]
        beyond = [each for each in own if abs(each.error) > published]
        print(f"{method}: {len(own)} budgets, {len(beyond)} beyond the published {published:.1%}")
        print(f"  warned: {sum(each.warned for each in own)}, of which beyond: {sum(each.warned for each in beyond)}")
        for title, part in (("all", own), ("without a warning", [each for each in own if not each.warned])):
            for worst in (min(part, key=lambda each: each.error), max(part, key=lambda each: each.error)):
                print(f"  {title}: {worst.error:+.1%} at p = {worst.p} for {worst.mixture}")


if __name__ == "__main__":
    main()
