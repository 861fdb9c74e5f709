"""The fields that each kind of row has. They follow from the engine's classes, so a new key needs no code here."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from engine.public.budgets import KINDS, Source, schema
from labunc.editor import wording

STANDARD = "standard"


class Form(StrEnum):
    TEXT = "text"
    LONG = "long"
    LIST = "list"
    GROUPS = "groups"
    CHOICE = "choice"
    CURVE = "curve"
    STANDARD = "standard"
    CHECK = "check"


MENUS = (Form.CHOICE, Form.CURVE, Form.STANDARD)


@dataclass(frozen=True)
class Field:
    """The key of a nested field has dots in it: `tolerance.lower`."""

    key: str
    label: str
    help: str = ""
    form: Form = Form.TEXT
    options: tuple[str, ...] = ()
    default: str = ""
    required: bool = False


Fields = dict[str, Field]


def _alternatives(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Annotated:
        return _alternatives(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        return [found for part in get_args(annotation) for found in _alternatives(part)]
    return [] if annotation is NoneType else [annotation]


def _form(key: str, types: list[Any]) -> tuple[Form, tuple[str, ...]]:
    if types == [bool]:
        return Form.CHOICE, ("true", "false")
    if all(get_origin(each) is Literal for each in types):
        return Form.CHOICE, tuple(word for each in types for word in get_args(each))
    if get_origin(types[0]) is list:
        return Form.GROUPS if get_origin(get_args(types[0])[0]) is list else Form.LIST, ()
    return {"curve": Form.CURVE, "description": Form.LONG, "note": Form.LONG}.get(key, Form.TEXT), ()


def _of_class(part: type[BaseModel], prefix: str = "", without: tuple[str, ...] = ()) -> Iterator[Field]:
    for key, info in part.model_fields.items():
        if key in without:
            continue
        types = _alternatives(info.annotation)
        nested = [each for each in types if get_origin(each) is None and issubclass(each, BaseModel)]
        if simple := [each for each in types if each not in nested]:
            label, help = wording.FIELDS.get(prefix + key, (info.title or key.capitalize(), info.description or ""))
            default = "" if info.is_required() or info.default is None else str(info.default).lower()
            required = info.is_required() and not prefix
            yield Field(prefix + key, label, help, *_form(key, simple), default.removesuffix(".0"), required)
        for inner in nested:
            yield from _of_class(inner, f"{prefix}{key}.")


def _keyed(*fields: Field) -> Fields:
    return {field.key: field for field in fields}


_OWN_ROWS = ("model", "outputs", "intermediates", "inputs", "correlations", "paired", "curves", "start", "points")
BUDGET = _keyed(*_of_class(schema.Document, without=(*_OWN_ROWS, "methods")))
OUTPUT = _keyed(*_of_class(schema.Output))
INTERMEDIATE = _keyed(*_of_class(schema.Intermediate))
INPUT = _keyed(*_of_class(schema.Input, without=("sources",)))
CURVE = _keyed(*_of_class(schema.Curve))
START = Field("start", *wording.FIELDS["start"])
_COMMON = _keyed(*_of_class(Source, without=("name", "kind")))


@cache
def of_source(kind: str) -> Fields:
    """The kind's own fields, and then those that every source has."""
    if kind == STANDARD:
        own = [Field(STANDARD, *wording.FIELDS[STANDARD], Form.STANDARD, required=True)]
        own += [Field(key, *wording.FIELDS[key]) for key in ("range", "at")]
        return _keyed(*own, *(_COMMON[key] for key in ("sensitivity", "unit", "note")))
    fields = _keyed(*_of_class(KINDS.get(kind, Source), without=("name", "kind")))
    if kind in KINDS:
        fields["type"] = replace(fields["type"], default=KINDS[kind].usual_type)
    return _keyed(*sorted(fields.values(), key=lambda field: field.key in _COMMON))


def own_keys(kind: str) -> list[str]:
    return [key for key, field in of_source(kind).items() if key not in _COMMON or field.required]
