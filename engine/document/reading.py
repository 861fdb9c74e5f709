"""Reads a plain mapping as a Document, with every fault located by its path."""

from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from engine.document.limits import check_size
from engine.document.schema import Document
from engine.document.sources import KINDS, MeasuredSensitivity
from engine.errors import DocumentError, Fault, Issue, quote, suggestion

Place = tuple[str | int, ...]
_MOST_FAULTS = 1000
_MESSAGES = {
    "missing": "This is needed.",
    "list_type": "This must be a list.",
    "dict_type": "This must be a set of names with their values.",
    "model_type": "This must be a set of keys with their values.",
    "bool_type": "This must be true or false.",
    "bool_parsing": "This must be true or false.",
    "invalid_key": "A key must be text.",
}


@dataclass
class Reading:
    """A document, less any faulty parts; `errors` are their faults."""

    document: Document
    errors: list[Issue] = field(default_factory=list)
    # Paths at which further faults might only follow from what was left out.
    unreliable: set[str] = field(default_factory=set)

    def trusts(self, issue: Issue) -> bool:
        return not any(f"{issue.path}.".startswith(f"{path}.") for path in self.unreliable)


def read(raw: object) -> Reading:
    """Raises DocumentError only if so little is sound that no further fault could be found."""
    if not isinstance(raw, Mapping):
        raise DocumentError([Issue("", "A budget is a set of keys, such as model and inputs.")])
    check_size(raw)
    try:
        return Reading(Document.model_validate(raw))
    except ValidationError as error:
        located = list(_located(error, Document))
    errors = [issue for _, issue in located]
    try:
        remains = deepcopy(dict(raw))
        unreliable = {path for place, _ in located for path in _leave_out(remains, place)}
        return Reading(Document.model_validate(remains), errors, unreliable)
    except (ValidationError, LookupError, TypeError, AttributeError):
        raise DocumentError(errors) from None


def issues_of(error: ValidationError, part: type[BaseModel]) -> list[Issue]:
    """The faults of a part of the document, with paths that start inside it."""
    return [issue for _, issue in _located(error, part)]


def _located(error: ValidationError, root: type[BaseModel]) -> Iterator[tuple[Place, Issue]]:
    for detail in error.errors(include_url=False)[:_MOST_FAULTS]:
        place, owner = _follow(detail["loc"], root)
        path, cause = ".".join(map(_printable, place)), detail.get("ctx", {}).get("error")
        if isinstance(cause, Fault):
            yield place, Issue(".".join(filter(None, (path, cause.key))), cause.message, cause.position, cause.code)
        else:
            yield place, Issue(path, _message(detail, owner))


def _printable(key: object) -> str:
    return "".join(sign if sign.isprintable() else "\ufffd" for sign in str(key)[:200])


def _parts_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and not get_args(annotation) and issubclass(annotation, BaseModel):
        yield annotation
    for inner in get_args(annotation):
        yield from _parts_in(inner)


def _follow(location: Sequence[str | int], part: type[BaseModel]) -> tuple[Place, type[BaseModel]]:
    """The location without pydantic's own markers, and the innermost part that it leads through."""
    place: list[str | int] = []
    is_member = False
    for key in location:
        if key in ("[key]", "<stated>", "<measured>"):
            part = MeasuredSensitivity if key == "<measured>" else part
        elif place[-2:-1] == ["sources"] and isinstance(place[-1], int) and part not in KINDS.values():
            part = KINDS[str(key)]
        else:
            place.append(key)
            known = None if is_member else part.model_fields.get(str(key))
            is_member = known is not None and getattr(known.annotation, "__origin__", None) in (dict, list)
            if known and key not in ("sources", "sensitivity"):
                part = next(_parts_in(known.annotation), part)
    return tuple(place), part


def _message(detail: ErrorDetails, owner: type[BaseModel]) -> str:
    if detail["type"] == "extra_forbidden":
        key, keys = detail["loc"][-1], list(owner.model_fields)
        return f"{quote(key)} is not a key here.{suggestion(key, keys) or ' The keys are ' + ', '.join(keys) + '.'}"
    if detail["type"] == "literal_error":
        choices = detail["ctx"]["expected"].replace("'", "")
        near = suggestion(detail["input"], choices.replace(" or ", ", ").split(", "))
        return f"This must be {choices}, not {quote(detail['input'])}.{near}"
    return _MESSAGES.get(detail["type"], f"{detail['msg']}.")


def _leave_out(raw: dict[Any, Any], place: Place) -> list[str]:
    """Remove the faulty part, and return the paths whose checks would need it."""
    elsewhere = ["correlations", "paired", "points", "range_formula"]
    match place:
        case ("inputs", name, "sources", int(index), *_):
            sources = raw["inputs"][name]["sources"]
            sources[index] = {"name": f"Source {index + 1}", "kind": "normal", "u": 0}
            return [f"inputs.{name}.value", f"inputs.{name}.sources.{index}", *elsewhere]
        case ("inputs" | "outputs" as section, name, key, *_):
            raw[section][name].pop(key, None)
            return [f"{section}.{name}", *elsewhere, *(["model", "inputs"] if key in ("unit", "temperature") else [])]
    raw.pop(place[0], None)
    if place[0] in ("inputs", "outputs", "intermediates", "units", "curves", "start"):
        return list(Document.model_fields)
    return [str(place[0]), "range_formula"]
