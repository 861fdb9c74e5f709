"""The kinds of column, parameter and source: what they are called, and which keys each has."""

from contextlib import suppress
from typing import Any, get_args

from pydantic import Field

from engine.public.budgets import Part as Schema
from engine.public.budgets import Text, sources
from engine.public.errors import Fault
from engine.public.procedures import schema
from labunc.calibrations.procedures.parts import Part

_COLUMNS = {
    "set": "Set: planned beforehand",
    "read": "Read: typed at the bench",
    "formula": "Formula",
    "result": "Result: from a budget, with U",
    "estimate": "Estimate: from a budget, without U",
    "check": "Check: pass or fail",
}
KINDS: dict[str, dict[str, str]] = {
    "columns": _COLUMNS,
    "figures": {kind: _COLUMNS[kind] for kind in ("formula", "result", "estimate")},
    "parameters": {
        "number": "A number",
        "size": "A size, such as 0.1 % of reading",
        "tolerance": "A tolerance",
        "list": "A list of numbers",
        "text": "Text",
        "choice": "A choice",
        "unit": "A unit",
    },
    "sources": {"standard": "A reference standard"} | {kind: each.label for kind, each in sources.KINDS.items()},
}
# The key that says the kind. A column has none: it has a key named as its kind is.
KIND_KEYS = {"parameters": "type", "sources": "kind"}

_NUMERIC = ("number", "size", "list")
_NOT_A_UNIT = tuple(kind for kind in get_args(schema.ParameterType) if kind != "unit")
_OF_COLUMNS: dict[str, tuple[str, ...]] = {
    **schema.ONLY_FOR,
    **{kind: (kind,) for kind in schema.KINDS},
    **dict.fromkeys(("unit", "temperature", "role"), tuple(kind for kind in schema.KINDS if kind != "check")),
    "order": ("read", "check"),
}
_OF_PARAMETERS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("unit", "temperature", "positive"), _NUMERIC),
    **dict.fromkeys(("optional", "when"), _NOT_A_UNIT),
    "choices": ("choice",),
    "like": ("unit",),
}


class _DrawnSource(Schema):
    """The keys of a source that draws on a standard, besides those that any source has."""

    standard: Text = Field(title="Role of the standard")
    at: Text = Field("", title="Used at", description="Left out, at the value of the input.")
    range: Text = Field("", title="Range", description="Of its certificate. Left out, the one that covers the value.")


class _Applying(Schema):
    when: Text = Field("", title="Only when", description="A condition such as load > 0.")


def fields_of(part: Part) -> dict[str, tuple[Any, tuple[str, ...]]]:
    """Returns each key's field in the schema, with the kinds that have it. With no kinds named, all have it."""
    if part.sort.key != "sources":
        only = {"columns": _OF_COLUMNS, "figures": _OF_COLUMNS, "parameters": _OF_PARAMETERS}.get(part.sort.key, {})
        return {key: (field, only.get(key, ())) for key, field in part.sort.schema.model_fields.items()}
    common = sources.Source.model_fields | _Applying.model_fields
    found: dict[str, tuple[Any, tuple[str, ...]]] = {"name": (common["name"], ())}
    schemas: dict[str, type[Schema]] = {"standard": _DrawnSource, **sources.KINDS}
    for kind, own in schemas.items():
        for key, field in own.model_fields.items():
            if key not in common:
                first, kinds = found.get(key, (field, ()))
                found[key] = first, (*kinds, kind)
    stated = tuple(sources.KINDS)
    return found | {key: (field, stated if key in ("dof", "correction") else ()) for key, field in common.items()}


def kind_of(part: Part) -> str:
    """Returns the part's kind, or nothing if it has no known one."""
    raw, kind = part.raw, ""
    if part.sort.key in ("columns", "figures"):
        given = [key for key in schema.KINDS if raw.get(key) is not None and (key != "check" or is_on(raw[key]))]
        kind = given[0] if given else ""
    elif part.sort.key == "parameters":
        kind = as_word(raw.get("type") or ("choice" if raw.get("choices") else "unit" if raw.get("like") else "number"))
    elif part.sort.key == "sources":
        kind = as_word(raw.get("kind"))
        with suppress(Fault):
            kind = sources.kind_of(kind)
    return kind if kind in KINDS.get(part.sort.key, ()) else ""


def set_kind(part: Part, kind: str) -> None:
    """Gives the part another kind, and takes out the keys that this kind does not have."""
    for key, (_, kinds) in fields_of(part).items():
        if kinds and kind not in kinds:
            part.raw.pop(key, None)
    if part.sort.key in KIND_KEYS:
        part.raw[KIND_KEYS[part.sort.key]] = kind
    else:
        part.raw[kind] = part.raw.get(kind) or {"set": "number", "read": "1", "check": True}.get(kind, "")


def as_word(raw: object) -> str:
    """Returns a keyword in the spelling of the schema, which takes it in any case."""
    return "_".join(str(raw).lower().replace("-", " ").split())


def is_on(raw: object) -> bool:
    return str(raw).lower() in ("true", "yes", "on", "1", "t", "y")
