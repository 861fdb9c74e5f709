"""The value at which a standard is used: an input's, before any correction, or one that is stated."""

from contextlib import suppress
from statistics import fmean

from pydantic import ValidationError

from engine.document.numbers import split_number
from engine.document.sizes import quantity
from engine.document.sources import KINDS, kind_of
from engine.errors import Fault, quote, suggestion
from engine.model.parser import NAME
from labunc.budgets.drafts.shape import Draft


def indication(document: Draft, point: Draft, at: object, usual_unit: str) -> tuple[float, str]:
    """The number and the unit that `at`, an input's name or a value, stands for at a point."""
    text, inputs = str(at).strip(), document["inputs"]
    if text in inputs:
        unit = inputs[text].get("unit", "")
        with suppress(Fault):
            return _value(text, inputs[text], point, unit), unit
        raise Fault(f"The standard is looked up at the value of {text}, so give {text} a valid value first.")
    if NAME.fullmatch(text):
        raise Fault(f"There is no input {quote(text)}.{suggestion(text, inputs)}", key="at")
    try:
        value, unit = split_number(text)
    except Fault as fault:
        raise Fault(fault.message, key="at") from None
    return value, unit or usual_unit


def _value(name: str, entry: Draft, point: Draft, unit: str) -> float:
    stated = entry.get("value") if point.get(name) is None else point[name]
    if isinstance(stated, list) and stated:
        return fmean(quantity(str(reading), unit) for reading in stated)
    if stated is not None:
        return quantity(str(stated), unit)
    for source in entry.get("sources", ()):
        setting = point.get(f"{name}/{source.get('name')}")
        keys = source | (setting if isinstance(setting, dict) else {})
        with suppress(Fault, ValidationError):
            kind = kind_of(keys.get("kind"))
            if "sensitivity" not in keys and (
                found := KINDS[kind].model_validate(keys | {"kind": kind}).estimate(unit)
            ):
                return found[0]
    raise Fault("No value.")
