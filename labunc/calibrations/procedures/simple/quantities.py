"""What a budget revision offers a procedure: its inputs, its equations and its results."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import engine
from engine.public.expressions import parse_equation
from engine.public.typed import parse_number
from labunc.budgets.models import Revision
from labunc.budgets.resolving import resolve
from labunc.core.errors import Refused


@dataclass(frozen=True)
class Input:
    """`name` is as the budget's own points give it, so an input of a sub-budget is `p_ref.h`."""

    name: str
    unit: str
    description: str
    value: float
    sources: list[Mapping[str, Any]]

    @property
    def readings(self) -> int:
        """How many readings the budget itself reckons with."""
        found = (source for source in self.sources if source["kind"] == "readings")
        return next((len(source.get("values", ())) or int(parse_number(source["n"])) for source in found), 0)


class Quantities:
    def __init__(self, revision: Revision) -> None:
        try:
            resolved = resolve({**revision.draft, "points": [], "range_formula": None})
            result = engine.preview(resolved.document).to_dict()
        except engine.DocumentError as error:
            raise Refused.at("revision", f"This revision cannot be evaluated today. {error}") from error
        self.document, self.names = resolved.document, resolved.names
        self.outputs: dict[str, Any] = dict(result["outputs"])
        self.points: list[dict[str, Any]] = revision.draft.get("points", [])
        as_drafted = {inner: name for name, inner in resolved.names.items()}
        self.inputs = {}
        for entry in result["inputs"]:
            name = as_drafted.get(entry["name"], entry["name"])
            stated = self.document["inputs"][entry["name"]].get("sources", [])
            sources = [source | {"kind": found["kind"]} for source, found in zip(stated, entry["sources"], strict=True)]
            self.inputs[name] = Input(name, entry["unit"], entry["description"], entry["value"], sources)
        equations = (parse_equation(text).name for text in self.document["model"])
        self.equations = [as_drafted.get(name, name) for name in equations]
        self.estimates = {as_drafted.get(name, name): each for name, each in engine.estimates(self.document).items()}

    @property
    def resolution_sources(self) -> list[str]:
        return [
            f"{entry.name}/{source['name']}"
            for entry in self.inputs.values()
            for source in entry.sources
            if source["kind"] == "resolution"
        ]

    def sensitivity(self, output: str, name: str) -> float | None:
        """Of a result to an input, if that input has a source that enters as it stands."""
        entry = self.inputs.get(name)
        plain = {source["name"] for source in entry.sources if "sensitivity" not in source} if entry else set()
        rows = self.outputs[output]["gum"].get("budget", [])
        inner = self.names.get(name, name)
        return next((row["sensitivity"] for row in rows if row["input"] == inner and row["source"] in plain), None)
