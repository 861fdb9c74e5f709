"""The content as the text that is stored and hashed. An earlier format is upgraded in memory, and never rewritten."""

import json
from collections.abc import Callable
from functools import cache

from pydantic import TypeAdapter

from engine.public.procedures import Outcome
from labunc.calibrations.content import first_format
from labunc.calibrations.content.format import FORMAT, Content
from labunc.core.errors import Conflict
from labunc.core.hashing import as_text


@cache
def _content() -> TypeAdapter[Content]:
    return TypeAdapter(Content)


@cache
def _outcome() -> TypeAdapter[Outcome]:
    return TypeAdapter(Outcome)


def content_text(content: Content) -> str:
    """Returns the text to store. A key that has its default is left out, so defaults must never change."""
    return as_text(_content().dump_python({**content, "format": FORMAT}, mode="json", exclude_defaults=True))


def read_content(text: str, scope: Callable[[], str]) -> Content:
    """`scope` gives the procedure's quantity in the scope, which the first format did not hold."""
    raw = json.loads(text)
    if raw["format"] > FORMAT:
        raise Conflict(f"This content is in format {raw['format']}, which needs a later version of labunc.")
    return _content().validate_python(first_format.upgraded(raw, scope()) if raw["format"] == 1 else raw)


def outcome_text(outcome: Outcome) -> str:
    return as_text(_outcome().dump_python(outcome, mode="json", exclude_defaults=True))


def read_outcome(text: str) -> Outcome:
    return _outcome().validate_python(first_format.outcome(json.loads(text)))
