"""The value at which a standard is used: an input's, before any correction, or one that is stated."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from pydantic import ValidationError

from engine.budget.inputs import InputReader
from engine.document.numbers import split_number
from engine.document.points import Point
from engine.document.schema import Document
from engine.errors import DocumentError, Fault, Findings, quote, suggestion, under
from engine.model.parser import NAME
from engine.typed.values import quantity

Raw = dict[str, Any]


def is_standard(source: Mapping[str, Any]) -> bool:
    """Returns whether a source is drawn from a reference standard."""
    return str(source.get("kind", "")).strip().lower() == "standard"


def indication(document: Raw, point: Raw, text: str, usual_unit: str) -> tuple[float, str]:
    """The number and the unit that `text`, an input's name or a value, stands for at a point."""
    inputs = document["inputs"]
    if text in inputs:
        with suppress(Fault, DocumentError, ValidationError):
            if (value := _value(text, inputs[text], point)) is not None:
                return value, inputs[text].get("unit", "")
        raise Fault(f"The standard is looked up at the value of {text}, so complete {text} first.")
    if NAME.fullmatch(text):
        raise Fault(f"There is no input {quote(text)}.{suggestion(text, inputs)}", key="at")
    with under("at"):
        value, unit = split_number(text)
    return value, unit or usual_unit


def takes_first_point(document: Raw, name: str) -> bool:
    """Whether only the points give this input a value, so that the engine lends it the first one's."""
    entry, points = document["inputs"].get(name), document.get("points")
    if entry is None or not points or "value" in entry or any(point.get(name) is None for point in points):
        return False
    return not any(key in source for source in entry.get("sources", ()) for key in ("values", "groups"))


def _value(name: str, entry: Raw, point: Raw) -> float | None:
    """Where readings or limits give the value, the engine finds it, from a document of this one input."""
    stated = entry.get("value") if point.get(name) is None else point[name]
    if isinstance(stated, str | float | int):
        return quantity(stated, entry.get("unit", ""), kind=str(entry.get("temperature", "")).strip().lower())
    sources = [source for source in entry.get("sources", ()) if not is_standard(source)]
    own = {name, *(f"{name}/{source.get('name', '').strip()}" for source in sources)}
    settings = {target: setting for target, setting in point.items() if tidy_target(target) in own}
    alone = {"model": [f"_ = {name}"], "inputs": {name: entry | {"sources": sources}}, "points": [settings]}
    reader = InputReader(Point(alone, Document.model_validate(alone), 0, []).parsed(), {}, Findings())
    found = reader.read({}).get(name)
    return found.estimate if found else None


def tidy_target(target: str) -> str:
    """`input/Source name` without the spaces that may stand round the source's name."""
    name, slash, source = target.partition("/")
    return name + slash + source.strip()
