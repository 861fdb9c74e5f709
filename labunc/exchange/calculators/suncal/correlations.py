"""Suncal correlates whole inputs, and a budget correlates sources."""

import math
from collections.abc import Mapping
from itertools import combinations, product
from statistics import correlation, fmean
from typing import Any

from engine.public.budgets import KINDS, SOURCES, Setting
from engine.public.errors import Fault
from engine.public.typed import Scale
from labunc.exchange.calculators import values
from labunc.exchange.errors import quoted

Pairs = dict[frozenset[str], float]


def declared(raw: object, inputs: Mapping[str, Any], notes: list[str]) -> Pairs:
    pairs = {}
    for entry in values.entries(raw, "correlations", 20_000):
        names = [values.text(entry.get(key)) for key in ("var1", "var2")]
        r = values.number(entry.get("cor"), "A correlation")
        if abs(r) > 1:
            raise Fault(f"The correlation of {quoted(names[0])} and {quoted(names[1])} is not between −1 and 1.")
        if names[0] != names[1] and all(name in inputs for name in names):
            pairs[frozenset(names)] = r
        elif r:
            notes.append(f"The correlation of {quoted(names[0])} and {quoted(names[1])} names no two inputs: left out.")
    return pairs


def taken_together(inputs: Mapping[str, Any], pairs: Pairs, notes: list[str]) -> list[list[str]]:
    """Groups of inputs with equally many readings. Where one has a declared correlation, `pairs` gains the rest."""
    by_count: dict[int, dict[str, list[float]]] = {}
    for name, entry in inputs.items():
        readings = [float(reading) for source in entry.get("sources", []) for reading in source.get("values", [])]
        if len(set(readings)) > 1:
            by_count.setdefault(len(readings), {})[name] = readings
    groups = []
    for group in (group for group in by_count.values() if len(group) > 1):
        if any(pair & group.keys() for pair in pairs):
            for a, b in combinations(group, 2):
                pairs.setdefault(frozenset((a, b)), values.tidy(correlation(group[a], group[b])))
            continue
        groups.append(list(group))
        if any(len(inputs[name]["sources"]) > 1 for name in group):
            notes.append(
                f"Only the readings of {', '.join(group)} are correlated. Suncal applies their coefficient to the "
                "Type B components too, so its u differs."
            )
    return groups


def between_sources(pairs: Pairs, inputs: Mapping[str, Any], notes: list[str]) -> list[dict[str, Any]]:
    """Sources i and j of inputs a and b get r·(u_i/u_a)·(u_j/u_b), which adds up to the same covariance."""
    correlated = {name for pair, r in pairs.items() if r for name in pair}
    weights = {name: _weights(name, entry) for name, entry in inputs.items() if name in correlated}
    correlations = []
    for a, b in combinations(weights, 2):
        if not (r := pairs.get(frozenset((a, b)))):
            continue
        if len(weights[a]) * len(weights[b]) > 1:
            notes.append(
                f"The correlation of {a} and {b} was shared out over their sources; the covariance is the same."
            )
        for (one, share), (other, part) in product(weights[a].items(), weights[b].items()):
            correlations.append({"between": [one, other], "r": values.tidy(r * share * part)})
        if len(correlations) > 20 * SOURCES:
            raise Fault(f"The correlations join more pairs of sources than the limit of {20 * SOURCES:,}.")
    return correlations


def _weights(name: str, entry: Mapping[str, Any]) -> dict[str, float]:
    sources = entry.get("sources", [])
    if len(sources) == 1:
        return {name: 1.0}
    value = float(entry["value"]) if "value" in entry else fmean(map(float, sources[0]["values"]))
    setting = Setting(Scale(entry.get("unit", ""), value, {}, lambda _: None), value, False, lambda *_: (0, 0))
    try:
        sizes = {f"{name}/{s['name']}": KINDS[s["kind"]].model_validate(s).assess(setting).u for s in sources}
    except ValueError as error:
        why = error.message if isinstance(error, Fault) else "A parameter is out of range."
        raise Fault(f"Input {name}: its correlation cannot be shared out over its sources. {why}") from None
    total = math.hypot(*sizes.values())
    return {source: u / total for source, u in sizes.items() if u}
