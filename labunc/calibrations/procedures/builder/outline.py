"""A procedure's parts as its page shows them, with links to their forms if it is a draft."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from engine.public.errors import Fault
from engine.public.expressions import NAME, parse_equation
from engine.public.procedures import RULE_NAMES
from labunc.calibrations.models import ProcedureDraft
from labunc.calibrations.procedures import kinds
from labunc.calibrations.procedures.builder.editing import names_in_model
from labunc.calibrations.procedures.builder.faults import Finding, part_url
from labunc.calibrations.procedures.builder.names import place_of, tests_of
from labunc.calibrations.procedures.changes import Version
from labunc.calibrations.procedures.parts import SORTS, Part, mapping
from labunc.calibrations.procedures.slots import Slot, slots_of
from labunc.core.hashing import sha256

# What the page says of a part in its heading, or in a table of its own.
_APART = {"label", "title", "name", "rows", "model", "settings"}


@dataclass(frozen=True)
class Adding:
    """The link that adds a part, or one for each kind of it."""

    noun: str
    url: str
    kinds: dict[str, str]


@dataclass(frozen=True)
class Outline:
    """One part. `draft` is given if the page may change it."""

    version: Version
    part: Part
    draft: ProcedureDraft | None = None
    faults: Sequence[Finding] = ()

    def of(self, part: Part) -> "Outline":
        return Outline(self.version, part, self.draft, self.faults)

    @property
    def url(self) -> str:
        return part_url(self.draft, self.part.path) if self.draft else ""

    @property
    def anchor(self) -> str:
        return anchor_of(self.part)

    @property
    def is_faulty(self) -> bool:
        return any(fault.part.path == self.part.path for fault in self.faults)

    @cached_property
    def members(self) -> dict[str, list["Outline"]]:
        return {key: [self.of(each) for each in self.part.members(key)] for key in self.part.sort.holds}

    @cached_property
    def adding(self) -> dict[str, Adding]:
        if not (draft := self.draft):
            return {}
        found = {}
        for key in self.part.sort.holds:
            path, offered = (*self.part.path, key), kinds.KINDS[key] if key in ("columns", "figures") else {}
            by_kind = {words: part_url(draft, path, kind=kind) for kind, words in offered.items()}
            found[key] = Adding(SORTS[key].noun, part_url(draft, path), by_kind)
        return found

    @cached_property
    def _slots(self) -> list[Slot]:
        return slots_of(self.part)

    @cached_property
    def facts(self) -> dict[str, str]:
        """What is said of it, less what the page shows apart."""
        depth = len(self.part.path)
        apart = {slot.label for slot in self._slots if slot.path[depth] in _APART and slot.shape != "yaml"}
        facts = {label: words for label, words in self.version.facts(self.part).items() if label not in apart}
        if not self.part.parent and "Decision rule" not in facts:
            guard_band = facts.pop("Guard band", "1")
            facts |= {"Decision rule": RULE_NAMES["simple"]} | ({} if guard_band == "1" else {"Guard band": guard_band})
        if "Formula" in facts:
            facts = {"Formula": self.content} | {k: words for k, words in facts.items() if k not in ("Kind", "Formula")}
        return facts | self._feeds()

    def _feeds(self) -> dict[str, str]:
        """Returns what an input or a source takes from the row without saying so itself."""
        part = self.part
        if part.sort.key not in ("inputs", "sources"):
            return {}
        budget, name = part.lineage[1], part.lineage[2].name
        settings = mapping(budget.raw.get("settings"))
        if part.sort.key == "sources":
            labels = {slot.path[-1]: slot.label for slot in self._slots}
            own = mapping(settings.get(f"{name}/{part.raw.get('name')}"))
            fed = {f"{labels.get(key, key)}, from the row": str(held) for key, held in own.items()}
            is_read = isinstance(part.raw.get("values"), list) and _is_read(budget, settings.get(name))
            return fed | ({labels["values"]: "those of the row"} if is_read else {})
        if name in settings:
            return {"Value": re.sub(rf"`({NAME.pattern})`", r"\1", str(settings[name]))}
        has_own = "value" in part.raw or any(
            s.raw.keys() & {"values", "groups", "min"} for s in part.members("sources")
        )
        is_known = any(place_of(part.root, test, None, name) for test in tests_of(budget))
        return {"Value": f"={name}"} if is_known and not has_own else {}

    @property
    def kind(self) -> str:
        return kinds.kind_of(self.part)

    @property
    def unit(self) -> str:
        """Its unit, with the usual one in place of a parameter's."""
        unit = str(self.part.raw.get("unit") or "")
        parameter = self.part.root.find(("parameters", unit[1:])) if unit.startswith("$") else None
        return str(parameter.raw.get("default") or unit) if parameter else unit

    @property
    def is_printed(self) -> bool:
        return kinds.is_on(self.part.raw.get("printed", True))

    @property
    def content(self) -> str:
        """What a column's cells will hold."""
        held = self.part.raw.get(self.kind, "")
        if self.kind == "read":
            return f"{held} reading{'' if str(held) == '1' else 's'}"
        words = {"formula": f"={str(held).lstrip('= ')}", "result": f"{held} ± U", "check": "pass or fail"}
        return words.get(self.kind, str(held))

    @property
    def limits(self) -> str:
        raw = self.part.raw
        ends = (
            f"{sign} {raw[key]}" for key, sign in (("lower", "≥"), ("upper", "≤")) if raw.get(key) not in (None, "")
        )
        return str(raw.get("limits") or ", ".join(ends))

    @cached_property
    def grid(self) -> Slot | None:
        """A test's planned rows, or the rows of a look-up table."""
        return next((slot for slot in self._slots if slot.shape == "grid" and slot.path[-1] == "rows"), None)

    @property
    def planned(self) -> list[list[tuple["Outline", str]]]:
        """A test's planned rows with the text in each column, or one empty row."""
        grid = self.grid
        rows = [dict(zip(grid.columns, row, strict=True)) for row in grid.rows] if grid else []
        return [[(each, row.get(each.part.name, "")) for each in self.members["columns"]] for row in rows or [{}]]

    @property
    def equations(self) -> list[tuple[str, bool]]:
        """A budget's equations, each with whether it can be typeset."""
        model = self.part.raw.get("model") or []
        return [(str(text), _is_equation(str(text))) for text in (model if isinstance(model, list) else [model])]

    @property
    def implied(self) -> list[str]:
        """The names in a budget's equations that are not listed as inputs, and so come from the row."""
        return [name for name in names_in_model(self.part)[1] if name not in self.part.raw.get("inputs", ())]


def anchor_of(part: Part) -> str:
    """Returns the id of the card that shows a part."""
    if part.path[:1] in (("tests",), ("budgets",)) and len(part.path) > 1:
        return f"{part.path[0]}-{sha256(part.path[1])[:8]}"
    return part.path[0] if part.path else "general"


def _is_read(budget: Part, setting: object) -> bool:
    """Returns whether a setting is just a read column, whose readings then take the place of the budget's own."""
    name = str(setting).lstrip("=").strip("` ")
    columns = (budget.root.find(("tests", test, "columns", name)) for test in tests_of(budget))
    return any(column and kinds.kind_of(column) == "read" for column in columns)


def _is_equation(text: str) -> bool:
    try:
        parse_equation(text)
    except Fault:
        return False
    return True
