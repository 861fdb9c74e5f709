"""The keys that a draft may hold, and the one form in which it is stored, compared and handed out.

In that form every number is text, keys come in a fixed order, and a key with nothing in it is left out.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from pydantic import TypeAdapter

from engine import DocumentError, Issue
from engine.public.budgets import check_size
from engine.public.errors import suggestion
from labunc.budgets.models.parts import NAME_LENGTH

Draft = dict[str, Any]
Path = tuple[str | int, ...]

DEEPEST = 10
_FLAG = TypeAdapter(bool)
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


@dataclass(frozen=True)
class Each:
    """A list."""

    item: "Shape"
    keep_empty: bool = False


@dataclass(frozen=True)
class Named:
    """A mapping from the user's own names."""

    item: "Shape"


@dataclass(frozen=True)
class Record:
    """A mapping with known keys. An open one keeps other keys too, for the engine to judge."""

    keys: dict[str, "Shape"]
    open: bool = False


Shape = Each | Named | Record | str
TEXT, FLAG, ID, FREE = "text", "flag", "id", "free"


def _texts(keys: str) -> dict[str, Shape]:
    return dict.fromkeys(keys.split(), TEXT)


SLOPE = Record(_texts("curve at"))
SOURCE = Record(
    _texts("name kind")
    | {"standard": ID, "range": TEXT, "at": TEXT, "values": FREE, "groups": FREE, "biases": FREE}
    | _texts("bias u U k p shape s curve n half_width min max step beta d scale replicates u_ref")
    | _texts("dof type correction unit sensitivity note"),
    open=True,
)
INPUT = Record(
    _texts("value unit description temperature")
    | {"from_budget": Record({"revision": ID, "output": TEXT}), "sources": Each(SOURCE)}
)
OUTPUT = Record(
    _texts("unit description uncorrected") | {"tolerance": Record(_texts("lower upper rule r")), "cmc": TEXT}
)
INTERMEDIATE = Record(_texts("unit description temperature"))
CURVE = Record(
    {"x": FREE, "y": FREE}
    | {"degree": TEXT, "through_origin": FLAG}
    | _texts("x_unit y_unit")
    | {"u_x": FREE, "u_y": FREE}
)
CORRELATION = Record({"between": Each(TEXT), "r": TEXT})
DRAFT = Record(
    _texts("format title description units")
    | {
        "model": Each(TEXT),
        "outputs": Named(OUTPUT),
        "intermediates": Named(INTERMEDIATE),
        "inputs": Named(INPUT),
        "correlations": Each(CORRELATION),
        "paired": Each(Each(TEXT)),
        "curves": Named(CURVE),
        "start": Named(TEXT),
        "points": Each(Named(FREE)),
        "range_formula": Record(_texts("over")),
        "coverage": Record(_texts("p k method dof")),
        "type_a": TEXT,
        "methods": Each(TEXT, keep_empty=True),
        "monte_carlo": Record(_texts("trials digits seed generator") | {"budget": FLAG, "paired": TEXT}),
        "report": Record(_texts("method digits rounding interval")),
    }
)


def is_empty(value: object) -> bool:
    return value is None or (isinstance(value, str | list | dict) and not value)


def normalise(draft: object) -> Draft:
    """The draft in its stored form. Raises DocumentError only past a limit, or for what no row could hold."""
    if isinstance(draft, Mapping):
        check_size(draft)
    reader = _Reader()
    normal = reader.record(draft, DRAFT, ())
    if reader.faults:
        raise DocumentError(reader.faults)
    return normal


def from_document(document: object) -> Draft:
    """As `normalise`, but a measurand's empty unit asks for a plain number; in a form it is only a blank field."""
    draft = normalise(document)
    for name, output in (document.get("outputs") or {}).items() if isinstance(document, Mapping) else ():
        if output and output.get("unit") == "" and name in draft["outputs"]:
            draft["outputs"][name] = {"unit": "1"} | draft["outputs"][name]
    return draft


class _Reader:
    def __init__(self) -> None:
        self.faults: list[Issue] = []

    def fault(self, path: Path, message: str) -> None:
        where = UNSTORABLE.sub("\ufffd", ".".join(map(str, path)))
        self.faults.append(Issue(where, message))

    def read(self, value: Any, shape: Shape, path: Path) -> Any:
        if isinstance(shape, Record):
            return self.record(value, shape, path)
        if isinstance(shape, Named):
            return self.named(value, shape.item, path)
        if isinstance(shape, Each):
            return self.each(value, shape.item, path)
        return {TEXT: self.text, FLAG: self.flag, ID: self.identifier, FREE: self.free}[shape](value, path)

    def mapping(self, value: object, path: Path) -> Mapping[Any, Any]:
        if isinstance(value, Mapping):
            return value
        if value is not None:
            self.fault(path, "Expected keys with their values here.")
        return {}

    def record(self, value: object, shape: Record, path: Path) -> Draft:
        given = self.mapping(value, path)
        found: Draft = {}
        for key, inner in shape.keys.items():
            if given.get(key) is None:
                continue
            if key == "sensitivity" and isinstance(given[key], Mapping):
                inner = SLOPE
            item = self.read(given[key], inner, (*path, key))
            if not is_empty(item) or (isinstance(inner, Each) and inner.keep_empty):
                found[key] = item
        if shape is CORRELATION and "between" in found:
            found["between"] = self.pair(found["between"], (*path, "between"))
        for key in sorted(given.keys() - shape.keys.keys(), key=str):
            if shape.open:
                found[self.text(key, path)] = self.free(given[key], (*path, key))
            else:
                self.fault((*path, key), f"Unknown key.{suggestion(key, shape.keys)}")
        return {key: item for key, item in found.items() if not is_empty(item) or key == "methods"}

    def pair(self, names: list[str], path: Path) -> list[str]:
        if len(names) > 2:
            self.fault(path, "A correlation is between two quantities.")
        return [*names, ""][:2] if any(names) else []

    def named(self, value: object, shape: Shape, path: Path) -> Draft:
        found: Draft = {}
        for key, item in self.mapping(value, path).items():
            name = self.text(key, path)
            if len(name) > NAME_LENGTH and shape != FREE:
                self.fault((*path, name[:20] + "…"), f"A name has at most {NAME_LENGTH} characters.")
            elif name in found:
                self.fault((*path, name), "This name is given twice.")
            else:
                found[name] = self.read(item, shape, (*path, name))
        return found

    def each(self, value: object, shape: Shape, path: Path) -> list[Any]:
        if isinstance(value, list | tuple):
            return [self.read(item, shape, (*path, index)) for index, item in enumerate(value)]
        if isinstance(value, str) and shape == TEXT:
            return [self.text(value, path)] if value else []
        if value is not None:
            self.fault(path, "Expected a list here.")
        return []

    def text(self, value: object, path: Path) -> str:
        if isinstance(value, str):
            if UNSTORABLE.search(value):
                self.fault(path, "This text holds a character that cannot be stored. Type it again.")
            return value
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, int) and value.bit_length() > 4000:
            self.fault(path, "This number is too large.")
        elif isinstance(value, int | float | date):
            return str(value)
        elif value is not None:
            self.fault(path, "Expected a number or a text here.")
        return ""

    def flag(self, value: object, path: Path) -> bool | None:
        word = self.text(value, path).strip().lower()
        try:
            return _FLAG.validate_python(word) if word else None
        except ValueError:
            self.fault(path, "Expected true or false here.")
            return None

    def identifier(self, value: object, path: Path) -> str:
        digits = self.text(value, path).strip()
        if re.fullmatch("[0-9]{1,18}", digits):
            return str(int(digits))
        if digits:
            self.fault(path, "Expected the id of a record here, which is a whole number.")
        return ""

    def free(self, value: object, path: Path) -> Any:
        if len(path) > DEEPEST:
            self.fault(path, "This is nested too deeply.")
            return ""
        if isinstance(value, Mapping):
            return dict(sorted(self.named(value, FREE, path).items()))
        if isinstance(value, list | tuple):
            return self.each(value, FREE, path)
        return None if value is None else self.text(value, path)
