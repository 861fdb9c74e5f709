"""JSON in and JSON out."""

import json
import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import IO, Any

from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer

from engine.public.errors import Fault, quote
from engine.public.typed import exact_float
from labunc.core.errors import Refused

DEEPEST = 40
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class AnyAccept(DefaultContentNegotiation):
    """Each route has one form of answer, so the Accept header decides nothing."""

    def select_renderer(
        self, request: Any, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type


class StrictJSONParser(BaseParser):
    """Refuses what plain JSON parsing would settle silently or a database could not hold."""

    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> dict[str, Any]:
        try:
            data = json.loads(stream.read(), object_pairs_hook=_without_repeats, parse_float=_float)
        except RecursionError:
            raise ParseError(f"The body is nested more than {DEEPEST} deep.") from None
        except UnicodeDecodeError:
            raise ParseError("The body must be encoded as UTF-8.") from None
        except ValueError as error:
            raise ParseError(f"The body is not valid JSON: {error}.") from None
        if not isinstance(data, dict):
            raise ParseError("The body must be a JSON object.")
        _check(data, ())
        return data


def _float(text: str) -> float:
    """A number too small to hold, such as 1e-400, is refused rather than taken as 0."""
    try:
        return float(text) or exact_float(text)
    except Fault:
        raise ParseError(f"The number {quote(text)} is too small to hold.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if any(map(_UNSTORABLE.search, found)):
        raise ParseError("A key holds a NUL or a lone surrogate.")
    if len(found) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise ParseError(f"The key {quote(key)} is given twice in one object.")
    return found


def _check(value: Any, path: tuple[str | int, ...]) -> None:
    fault = None
    if len(path) > DEEPEST:
        fault = f"This is nested more than {DEEPEST} deep."
    elif isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            _check(item, (*path, key))
    elif isinstance(value, float) and not math.isfinite(value):
        fault = "This must be a finite number."
    elif isinstance(value, str) and _UNSTORABLE.search(value):
        fault = "This text holds a NUL or a lone surrogate."
    if fault:
        raise Refused.at(".".join(map(str, path)), fault)
