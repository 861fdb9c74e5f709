"""The largest document that is accepted. Past a limit, the refusal is quick and names it."""

from collections.abc import Mapping
from typing import Any

from engine.errors import DocumentError, Issue

INPUTS = 200
SOURCES = 1_000
POINTS = 500
READINGS = 100_000
EQUATIONS = 500
OUTPUTS = 100
CURVES = 50
CURVE_DEGREE = 8
EXPRESSION_LENGTH = 10_000
EXPRESSION_DEPTH = 100
MODEL_LENGTH = 100_000
NAME_LENGTH = 100
TRIALS = 10**8
TRIALS_IN_ALL = 10**9
VALUES_HELD = 3 * 10**8
ADAPTIVE_TRIALS = 10**7
DOCUMENT_BYTES = 10_000_000
DOCUMENT_DEPTH = 20
DOCUMENT_ITEMS = 400_000
MAGNITUDE = 1e100


def check_size(raw: Mapping[Any, Any]) -> None:
    """Refuse an oversized document by counting alone, before any of it is interpreted."""
    inputs = [entry for entry in members(raw.get("inputs")) if isinstance(entry, Mapping)]
    sources = [source for entry in inputs for source in members(entry.get("sources"))]
    counts = [
        ("inputs", "inputs", len(members(raw.get("inputs"))), INPUTS),
        ("inputs", "sources", len(sources), SOURCES),
        ("points", "points", len(members(raw.get("points"))), POINTS),
        ("model", "equations", len(members(raw.get("model"))), EQUATIONS),
        (
            "model",
            "characters in its model",
            sum(len(e) for e in members(raw.get("model")) if isinstance(e, str)),
            MODEL_LENGTH,
        ),
        ("outputs", "outputs", len(members(raw.get("outputs"))), OUTPUTS),
        ("curves", "curves", len(members(raw.get("curves"))), CURVES),
    ]
    _refuse_excess(counts)
    _refuse_excess([("inputs", "readings", _count_readings(raw, sources), READINGS)])
    check_bulk(raw)


def _refuse_excess(counts: list[tuple[str, str, int, int]]) -> None:
    errors = [
        Issue(path, f"The budget has {count:,} {what}; the limit is {limit:,}.")
        for path, what, count, limit in counts
        if count > limit
    ]
    if errors:
        raise DocumentError(errors)


def members(container: object) -> list[Any]:
    if isinstance(container, Mapping):
        return list(container.values())
    return list(container) if isinstance(container, list | tuple) else []


def _length(series: object) -> int:
    return len(series) if isinstance(series, list | tuple) else 0


def _count_readings(raw: Mapping[Any, Any], sources: list[Any]) -> int:
    settings = [setting for point in members(raw.get("points")) for setting in members(point)[: INPUTS + SOURCES]]
    count = sum(map(_length, settings))
    for holder in (*sources, *settings, *members(raw.get("curves"))):
        if isinstance(holder, Mapping) and count <= READINGS:
            count += sum(_length(holder.get(key)) for key in ("values", "biases", "x"))
            count += sum(map(_length, members(holder.get("groups"))))
    return count


def check_bulk(raw: object) -> None:
    """Walk level by level, so that a structure that refers to itself or repeats itself is stopped early."""
    level, items, characters = [raw], 0, 0
    for _ in range(DOCUMENT_DEPTH):
        below: list[Any] = []
        for item in level:
            if isinstance(item, str):
                characters += len(item)
            elif isinstance(item, dict):
                below += [*item, *item.values()]
            elif isinstance(item, list | tuple):
                below += item
            if items + len(below) > DOCUMENT_ITEMS:
                raise DocumentError(
                    [Issue("", f"The document is past the limit of {DOCUMENT_ITEMS:,} keys and values.")]
                )
        if characters > DOCUMENT_BYTES:
            raise DocumentError([Issue("", f"The document is past the limit of {DOCUMENT_BYTES // 10**6} MB.")])
        if not below:
            return
        level, items = below, items + len(below)
    raise DocumentError([Issue("", f"The document is nested past the limit of {DOCUMENT_DEPTH} levels.")])
