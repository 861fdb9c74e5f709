"""The step from a budget document to the text that is stored, and from that text to a result."""

import json
import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import engine
from engine.public.budgets import Document
from labunc.core.errors import Refused
from labunc.core.hashing import as_text

# About three seconds of work. A point costs at least the second figure, whatever its trials, for its other methods.
SHORT_DRAWS = 10**8
LEAST_DRAWS_A_SOURCE = 10**5
# How many ordinary trials one of an implicit model, or with the Wichmann–Hill generator, counts for.
SLOW_TRIAL = 10


@dataclass(frozen=True)
class Frozen:
    text: str
    title: str
    seed: int
    is_long: bool


def freeze(document: Mapping[str, Any]) -> Frozen:
    """Refuse a faulty document, and give a sound one a seed, so that every attempt at it yields the same bits."""
    try:
        engine.check(document)
    except engine.DocumentError as error:
        raise Refused(error.errors) from error
    parsed = Document.model_validate(document)
    seed = parsed.monte_carlo.seed
    if seed is None:
        seed = secrets.randbits(32)
        document = {**document, "monte_carlo": {**(document.get("monte_carlo") or {}), "seed": seed}}
    # YAML can say that degrees of freedom are infinite with a number; JSON needs the word.
    text = as_text(json.loads(json.dumps(document), parse_constant=lambda _: "inf"))
    return Frozen(text, parsed.title, seed, _is_long(parsed))


def is_long(document: Mapping[str, Any]) -> bool:
    return _is_long(Document.model_validate(document))


def compute(text: str, progress: Callable[[float], None] | None = None) -> dict[str, Any]:
    try:
        return dict(engine.evaluate(json.loads(text), progress=progress).to_dict())
    except engine.DocumentError as error:
        raise Refused(error.errors) from error


def _is_long(document: Document) -> bool:
    samples = "monte_carlo" in document.methods or document.report.method == "monte_carlo"
    trials = document.monte_carlo.trials if samples else 0
    if trials == "adaptive":
        return True
    sources = sum(len(entry.sources) for entry in document.inputs.values())
    if document.start or document.monte_carlo.generator == "wichmann_hill":
        trials *= SLOW_TRIAL
    return max(trials, LEAST_DRAWS_A_SOURCE) * max(sources, 1) * (1 + len(document.points)) > SHORT_DRAWS
