"""The values of a procedure's parts as a person reads and types them. Labels and help come from the schema."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from engine.public.errors import DocumentError, Fault
from engine.public.procedures import RULE_NAMES
from labunc.calibrations.procedures import kinds
from labunc.calibrations.procedures.parts import Part, Path, Raw
from labunc.exchange.documents import to_yaml
from labunc.exchange.documents.yaml_reader import read_yaml

# `lines` is a list with an entry on each line, and `yaml` anything that has no simpler shape.
Shape = Literal["text", "lines", "flag", "choice", "grid", "yaml"]

_WORDS: dict[str, dict[str, str]] = {
    "rule": dict(RULE_NAMES.items()),
    "set": kinds.KINDS["parameters"] | {"load": "A load of pieces, such as 200 + 20"},
    "role": {
        "nominal": "Nominal value",
        "range": "The item's range",
        "resolution": "The item's resolution",
        "budget_point": "Number of the budget's own point",
        "reference": "Reference value",
        "error": "Error: indication − reference value",
        "correction": "Correction: reference value − indication",
        "value": "Measured value",
    },
    "temperature": {"point": "A temperature", "difference": "A difference of temperatures"},
    "order": {
        "forward": "From the first row down",
        "reverse": "From the last row up",
        "rows": "Row after row",
        "columns": "Column after column",
    },
    "match": {"exact": "Only its key", "up_to": "Up to its key"},
    "method": {"gum": "GUM", "monte_carlo": "Monte Carlo", "eupl": "EUPL", "student": "Student's t"},
}
_LABELS = {"monte_carlo": "Monte Carlo", "type_a": "Type A", "model": "Equations"}
_GRIDS = {("tests", "rows"), ("tables", "rows"), ("fits", "terms")}
_UNSEEN = ("format", "settings", "check")


@dataclass(frozen=True)
class Slot:
    """One value of a document. `path` leads to it from the top, and `kinds` are those of its part that have it."""

    document: Raw
    path: Path
    label: str
    help: str = ""
    shape: Shape = "text"
    default: Any = None
    choices: Mapping[str, str] = field(default_factory=dict)
    kinds: tuple[str, ...] = ()
    # For a grid, the key and the heading of each column.
    columns: Mapping[str, str] = field(default_factory=dict)

    @property
    def value(self) -> Any:
        held: Any = self.document
        for key in self.path:
            held = held[int(key)] if isinstance(held, list) else held.get(key) if isinstance(held, dict) else None
        return held

    @property
    def text(self) -> str:
        """The value as its field holds it."""
        value = self.value
        if self.shape == "flag":
            return "yes" if kinds.is_on(self.default if value is None else value) else ""
        if self.shape == "choice":
            text = str(self.default or "") if value is None else str(value)
            return kinds.as_word(text) if kinds.as_word(text) in self.choices else text
        if value is None:
            return ""
        if self.shape == "grid":
            return grid_text(self.rows)
        if self.shape == "yaml":
            return to_yaml(value).strip() if isinstance(value, dict) else _yaml_of(value)
        return ("\n" if self.shape == "lines" else "; ").join(map(str, value if isinstance(value, list) else [value]))

    @property
    def words(self) -> str:
        """The value as a page shows it, or nothing if it is left at its default."""
        text = self.text
        if text == replace(self, document={}).text:
            return ""
        if self.shape == "flag":
            return text or "no"
        if self.shape == "lines":
            return text.replace(".\n", ". ").replace("\n", "; ")
        return self.choices.get(text, text)

    @property
    def rows(self) -> list[list[str]]:
        """The cells of a grid."""
        value = self.value or []
        rows = value.items() if isinstance(value, dict) else value
        cells = ([row.get(key) for key in self.columns] if isinstance(row, dict) else row for row in rows)
        return [["" if cell is None else str(cell) for cell in row] for row in cells]

    def put(self, text: str) -> None:
        """Writes what was typed into the document. An empty text takes the key out. Raises Fault."""
        value = self._read(text) if text or self.shape == "flag" else None
        holders: list[Any] = [self.document]
        for key in self.path[:-1]:
            if isinstance(holder := holders[-1], dict) and not isinstance(holder.get(key), dict | list):
                holder[key] = {}
            holders.append(holder[int(key) if isinstance(holder, list) else key])
        if value is None or (self.shape in ("flag", "choice") and value == self.default):
            holders[-1].pop(self.path[-1], None)
        else:
            holders[-1][self.path[-1]] = value

    def _read(self, text: str) -> Any:
        if self.shape == "flag":
            return bool(text)
        if self.shape == "lines" and not text.startswith("="):
            return [line.strip() for line in text.splitlines() if line.strip()]
        if self.shape == "yaml":
            try:
                return next(iter(read_yaml(text)[0]), None)
            except DocumentError as error:
                raise Fault(str(error)) from error
        return self._grid(grid_rows(text)) if self.shape == "grid" else text

    def _grid(self, rows: list[list[str]]) -> Any:
        if self.path[0] == "tables":
            return rows
        if self.path[-1] == "rows":
            return [{key: cell for key, cell in zip(self.columns, row, strict=False) if cell} for row in rows]
        if len(terms := {row[0]: "".join(row[1:]) for row in rows}) < len(rows):
            raise Fault("Give each coefficient a name of its own.")
        return terms


def grid_text(rows: Sequence[Sequence[str]]) -> str:
    """Returns rows of cells as lines with semicolons, without empty rows and the empty cells that end a row."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";", lineterminator="\n")
    for row in rows:
        cells = [" ".join(cell.splitlines()).strip() for cell in row]
        if filled := [index for index, cell in enumerate(cells) if cell]:
            writer.writerow(cells[: filled[-1] + 1])
    return text.getvalue().strip()


def grid_rows(text: str) -> list[list[str]]:
    try:
        return list(csv.reader(io.StringIO(text), delimiter=";"))
    except csv.Error as error:
        raise Fault("A cell is too long.") from error


def slots_of(part: Part) -> list[Slot]:
    """Returns a slot for each key that the part can have, and for each that it has but should not."""
    document, fields = part.root.raw, kinds.fields_of(part)
    skipped = {*part.sort.holds, *_UNSEEN, kinds.KIND_KEYS.get(part.sort.key)}
    own_kind = kinds.kind_of(part)
    slots: list[Slot] = []
    for key, (info, only) in fields.items():
        if key in skipped:
            continue
        # A key that this kind should not have stays in sight, so that it can be emptied.
        having = (*only, own_kind) if only and own_kind not in only and key in part.raw else only
        slots += (replace(slot, kinds=having) for slot in _slots(part, (*part.path, key), info))
    if part.sort.key == "budgets":
        slots += _settings(part)
    known = {*fields, *(["settings"] if part.sort.key == "budgets" else ())}
    slots += (_stray(document, (*part.path, key)) for key in part.raw if key not in known)
    if "format" in fields and str(part.raw.get("format", 1)) != "1":
        slots.append(Slot(document, (*part.path, "format"), "Format"))
    return [_fitted(slot) for slot in slots]


def facts_of(part: Part) -> dict[str, str]:
    """Returns the part's kind and all its values that are not at their defaults, in words by their labels."""
    kind = kinds.KINDS.get(part.sort.key, {}).get(kinds.kind_of(part))
    if not kind and part.sort.key in kinds.KIND_KEYS:
        kind = str(part.raw.get(kinds.KIND_KEYS[part.sort.key]) or "")
    return ({"Kind": kind} if kind else {}) | {slot.label: slot.words for slot in slots_of(part) if slot.words}


def _slots(part: Part, path: Path, info: FieldInfo, lead: str = "") -> Iterator[Slot]:
    key, annotation = path[-1], _plain(info.annotation)
    label = info.title or _LABELS.get(key) or key.replace("_", " ").capitalize()
    label = f"{lead}: {label}" if lead and not label.startswith(lead) else label
    default = None if info.is_required() or info.default_factory else info.default
    slot = Slot(part.root.raw, path, label, info.description or "", default=default)
    if (part.sort.key, key) in _GRIDS:
        yield replace(slot, shape="grid", columns=_grid_columns(part, slot.value))
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel) and isinstance(slot.value, dict | None):
        for inner, each in annotation.model_fields.items():
            yield from _slots(part, (*path, inner), each, label)
        yield from (_stray(slot.document, (*path, k)) for k in slot.value or () if k not in annotation.model_fields)
    elif annotation is bool:
        yield replace(slot, shape="flag")
    elif get_origin(annotation) is Literal:
        words = _WORDS.get(key, {})
        choices = {each: words.get(each, each.replace("_", " ").capitalize()) for each in get_args(annotation)}
        yield replace(slot, shape="choice", choices=choices)
    elif get_origin(annotation) is list and get_origin(_plain(get_args(annotation)[0])) not in (list, dict):
        yield replace(slot, shape="lines", help=f"{slot.help} One on each line.".strip())
    else:
        yield replace(slot, shape="yaml") if get_origin(annotation) in (list, dict) else slot


def _plain(annotation: Any) -> Any:
    """Returns a type without its validators, and without None as an alternative."""
    if get_origin(annotation) is Annotated:
        return _plain(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        alternatives = [each for each in get_args(annotation) if each is not NoneType]
        return _plain(alternatives[0]) if len(alternatives) == 1 else str
    return annotation


def _stray(document: Raw, path: Path) -> Slot:
    return Slot(document, path, path[-1], "There is no such key here. Empty the field to take it out.", "yaml")


def _settings(budget: Part) -> Iterator[Slot]:
    """Yields a slot for each thing that a row sets in the budget."""
    whole = Slot(budget.root.raw, (*budget.path, "settings"), "Set by each row")
    if not isinstance(whole.value, dict | None):
        yield replace(whole, shape="yaml")
        return
    for target, held in (whole.value or {}).items():
        for keys in [(key,) for key in held] if isinstance(held, dict) else [()]:
            yield replace(whole, path=(*whole.path, target, *keys), label=f"{', '.join([target, *keys])} in each row")


def _grid_columns(part: Part, value: Any) -> dict[str, str]:
    rows = value if isinstance(value, list) else []
    if part.sort.key == "fits":
        return {"name": "Coefficient", "term": "Multiplies"}
    if part.sort.key == "tests":
        columns = {each.name: each.label for each in part.members("columns") if kinds.kind_of(each) == "set"}
        return columns | {key: key for row in rows if isinstance(row, dict) for key in row if key not in columns}
    headings = part.raw.get("columns")
    labels = ["Key", *map(str, headings if headings and isinstance(headings, list) else ["Figure"])]
    longest = max((len(row) for row in rows if isinstance(row, list)), default=0)
    labels += (f"Column {index}" for index in range(len(labels), longest))
    return {str(index): label for index, label in enumerate(labels)}


def _fitted(slot: Slot) -> Slot:
    """A value that has not its slot's shape is shown as YAML, so that nothing of it is hidden."""
    value = slot.value
    if slot.shape == "grid" and value:
        is_terms, row_type = slot.path[-1] == "terms", list if slot.path[0] == "tables" else dict
        rows = [value] if is_terms else value
        fits = isinstance(rows, list) and all(isinstance(row, row_type) and _is_flat(row) for row in rows)
    elif isinstance(value, list):
        fits = slot.shape in ("text", "lines", "grid") and _is_flat(value)
    elif slot.shape == "flag" and value is not None:
        fits = kinds.is_on(value) or str(value).lower() in ("false", "no", "off", "0", "f", "n")
    else:
        fits = not isinstance(value, dict)
    return slot if fits else replace(slot, shape="yaml")


def _is_flat(held: Any) -> bool:
    return not any(isinstance(each, dict | list) for each in (held.values() if isinstance(held, dict) else held))


def _yaml_of(value: Any) -> str:
    return to_yaml({"_": value}).removeprefix("_:").strip()
