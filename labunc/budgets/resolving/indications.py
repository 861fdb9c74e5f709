"""The value at which a standard is used: an input's, before any correction, or one that is stated."""

from contextlib import suppress

from pydantic import ValidationError

from engine.budget.inputs import InputReader
from engine.document.numbers import split_number
from engine.document.points import Point
from engine.document.schema import Document
from engine.document.sizes import quantity
from engine.errors import DocumentError, Fault, Findings, quote, suggestion, under
from engine.model.parser import NAME
from labunc.budgets.drafts.shape import Draft, is_standard


def indication(document: Draft, point: Draft, at: object, usual_unit: str) -> tuple[float, str]:
    """The number and the unit that `at`, an input's name or a value, stands for at a point."""
    text, inputs = str(at).strip(), document["inputs"]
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


def _value(name: str, entry: Draft, point: Draft) -> float | None:
    """Where readings or limits give the value, the engine finds it, from a document of this one input."""
    stated = entry.get("value") if point.get(name) is None else point[name]
    if isinstance(stated, str):
        return quantity(stated, entry.get("unit", ""))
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
