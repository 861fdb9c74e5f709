"""A procedure document as a tree of parts: its tests, their columns, its budgets, their inputs and so on.

The document may be faulty. `tidied` makes sure only that each part is a set of keys.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from engine.public.budgets import Part as Schema
from engine.public.budgets import Source
from engine.public.budgets import schema as budget
from engine.public.errors import DocumentError, Issue, quote
from engine.public.procedures import check_procedure_size, schema
from labunc.core.hashing import as_text

Raw = dict[str, Any]
Path = tuple[str, ...]


@dataclass(frozen=True)
class Sort:
    """What the parts under one key are. Those that are `listed` have a place in a list, and the others a name."""

    key: str
    noun: str
    schema: type[Schema]
    holds: tuple[str, ...] = ()
    listed: bool = False


_OF_A_PROCEDURE = ("tests", "budgets", "parameters", "conditions", "standards", "tables")
SORTS = {
    sort.key: sort
    for sort in (
        Sort("", "procedure", schema.Procedure, _OF_A_PROCEDURE),
        Sort("tests", "test", schema.Test, ("columns", "figures", "fits")),
        Sort("columns", "column", schema.Column),
        Sort("figures", "figure", schema.Column),
        Sort("fits", "fit", schema.Fit),
        Sort("parameters", "parameter", schema.Parameter),
        Sort("conditions", "condition", schema.Condition),
        Sort("standards", "role", schema.StandardRole),
        Sort("tables", "look-up table", schema.LookUpTable),
        Sort("budgets", "budget", budget.Document, ("inputs", "outputs", "intermediates", "correlations", "curves")),
        Sort("inputs", "input", budget.Input, ("sources",)),
        Sort("sources", "source", Source, listed=True),
        Sort("outputs", "measurand", budget.Output),
        Sort("intermediates", "intermediate", budget.Intermediate),
        Sort("correlations", "correlation", budget.Correlation, listed=True),
        Sort("curves", "curve", budget.Curve),
    )
}


@dataclass(frozen=True, eq=False)
class Part:
    """One part. `raw` lies within the document, so changing it changes the document."""

    raw: Raw
    sort: Sort = SORTS[""]
    # Its key, or its index if it is listed.
    name: str = ""
    parent: "Part | None" = None

    @property
    def path(self) -> Path:
        return (*self.parent.path, self.sort.key, self.name) if self.parent else ()

    @property
    def lineage(self) -> list["Part"]:
        """The parts from the whole procedure down to this one."""
        return [*(self.parent.lineage if self.parent else ()), self]

    @property
    def root(self) -> "Part":
        return self.lineage[0]

    @property
    def label(self) -> str:
        """What a person calls it."""
        if self.sort.listed:
            return str(self.raw.get("name") or (int(self.name) + 1 if self.name else ""))
        return str(self.raw.get("label") or self.raw.get("title") or self.name)

    @property
    def words(self) -> str:
        """Where it is, as in: Test “Eccentricity”, column “Load”."""
        words = ", ".join(f"{each.sort.noun} {quote(each.label)}" for each in self.lineage[1:])
        return words[:1].upper() + words[1:]

    def members(self, key: str) -> list["Part"]:
        held = self.raw.get(key) or {}
        entries = enumerate(held) if isinstance(held, list) else held.items()
        return [Part(raw, SORTS[key], str(name), self) for name, raw in entries]

    def walk(self) -> Iterator["Part"]:
        """Yields this part, and then all that lie within it."""
        yield self
        for key in self.sort.holds:
            for member in self.members(key):
                yield from member.walk()

    def find(self, path: Sequence[str]) -> "Part | None":
        if not path:
            return self
        if len(path) < 2 or path[0] not in self.sort.holds:
            return None
        member = next((each for each in self.members(path[0]) if each.name == path[1]), None)
        return member.find(path[2:]) if member else None

    def locate(self, dotted: str) -> tuple["Part", str]:
        """Returns the innermost part on the path of a fault, and the rest of the path. A name may hold dots."""
        key, _, rest = dotted.partition(".")
        members = self.members(key) if key in self.sort.holds else []
        fitting = [each for each in members if f"{rest}.".startswith(f"{each.name}.")]
        if not fitting:
            return self, dotted
        member = max(fitting, key=lambda each: len(each.name))
        return member.locate(rest[len(member.name) + 1 :])


def tidied(document: object) -> Raw:
    """Returns a copy in which every part is written out as a set of keys. Raises DocumentError if one cannot be."""
    if not isinstance(document, Mapping):
        raise DocumentError([Issue("", "A procedure is a set of keys, such as title and tests.")])
    check_procedure_size(document)
    try:
        copy: Raw = json.loads(as_text(document).encode())
    except (TypeError, ValueError):
        raise DocumentError([Issue("", "A procedure holds only text, finite numbers, lists and keys.")]) from None
    if errors := list(_tidy(Part(copy))):
        raise DocumentError(errors)
    return copy


def _tidy(part: Part) -> Iterator[Issue]:
    for key in part.sort.holds:
        held, path = part.raw.get(key), ".".join([*part.path, key])
        if held in (None, "", [], {}):
            part.raw.pop(key, None)
            continue
        if not isinstance(held, list if SORTS[key].listed else dict):
            shape = "a list" if SORTS[key].listed else "a set of names, each with its keys"
            yield Issue(path, f"This must be {shape}.")
            continue
        for name in range(len(held)) if isinstance(held, list) else list(held):
            held[name] = _written_out(key, held[name])
            if isinstance(held[name], dict):
                yield from _tidy(Part(held[name], SORTS[key], str(name), part))
            else:
                yield Issue(f"{path}.{name}", "This must be a set of keys.")


def _written_out(key: str, raw: Any) -> Any:
    """Undoes the short and the nested ways of writing a part."""
    if raw in (None, ""):
        return {}
    if key == "figures" and isinstance(raw, str):
        return {"formula": raw}
    if key == "budgets" and isinstance(raw, dict) and isinstance(raw.get("document"), dict):
        return raw["document"] | {name: held for name, held in raw.items() if name != "document"}
    return raw


def mapping(raw: object) -> Raw:
    """Returns what should be a set of keys, or an empty one if it is not."""
    return raw if isinstance(raw, dict) else {}
