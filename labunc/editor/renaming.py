"""Give two people's drafts the same names for the same things, so that they can be merged by name.

What one of them renamed takes its new name in all three drafts. Different things that got the same name are told apart.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from labunc.budgets.drafts.shape import Draft, normalise
from labunc.editor.sheet import equations, settling
from labunc.editor.sheet.actions import unused_name
from labunc.editor.sheet.loading import load
from labunc.editor.sheet.rows import Kind, Sheet
from labunc.editor.sheet.writing import write

# What each thing holds, by its name.
Entries = dict[str, Draft]
Names = dict[str, str]
# Picks one name from the original, mine and theirs.
Choose = Callable[[str, str, str], Any]


@dataclass
class Renames:
    """The new names in one draft, by the old ones. A source is found under the old name of its input."""

    symbols: Names = field(default_factory=dict)
    sources: dict[str, Names] = field(default_factory=dict)

    def apply_to_sheet(self, sheet: Sheet) -> None:
        for quantity, sources in sheet.inputs():
            for source in sources:
                source["name"] = self.sources.get(quantity.name, {}).get(source.name, source.name)
        rows = {row.name: row for kind in (Kind.EQUATION, Kind.CURVE, Kind.INPUT) for row in sheet.all(kind)}
        for old, new in self.symbols.items():
            settling.rename_everywhere(sheet, rows[old], new)

    def applied_to(self, draft: Draft) -> Draft:
        if not (self.symbols or any(self.sources.values())):
            return draft
        sheet = load(draft)
        self.apply_to_sheet(sheet)
        return normalise(write(sheet).draft)


def common_names(base: Draft, mine: Draft, theirs: Draft, choose: Choose) -> list[Renames]:
    """Return what must be renamed in each of the three drafts, in the order of the arguments."""
    drafts, found = (base, mine, theirs), [Renames(), Renames(), Renames()]
    for entries_of in (_equations, _curves, _inputs):
        agreed = _agree([entries_of(draft) for draft in drafts], choose, "_", are_distinct=entries_of is _curves)
        for renames, names in zip(found, agreed, strict=True):
            renames.symbols |= names
    owners = [
        {renames.symbols.get(name, name): name for name in _inputs(draft)}
        for draft, renames in zip(drafts, found, strict=True)
    ]
    for name in owners[1].keys() & owners[2].keys():
        own = [owner.get(name, "") for owner in owners]
        sources = [_sources(draft, quantity) for draft, quantity in zip(drafts, own, strict=True)]
        for renames, quantity, names in zip(found, own, _agree(sources, choose, " ", are_distinct=True), strict=True):
            renames.sources[quantity] = names
    return found


def _equations(draft: Draft) -> Entries:
    named = ((equations.left_side(text), text.partition("=")[2].strip()) for text in draft.get("model", ()))
    return {name: {"kind": "equation", "right": right} for name, right in named if name}


def _curves(draft: Draft) -> Entries:
    return dict(draft.get("curves", {}))


def _inputs(draft: Draft) -> Entries:
    return dict(draft.get("inputs", {}))


def _sources(draft: Draft, quantity: str) -> Entries:
    sources = _inputs(draft).get(quantity, {}).get("sources", ())
    return {each["name"]: {key: each[key] for key in each if key != "name"} for each in sources if "name" in each}


def _agree(sides: list[Entries], choose: Choose, joint: str, *, are_distinct: bool) -> list[Names]:
    """Return the new names on each side. With `are_distinct`, two things that were added under one name stay two."""
    base, mine, theirs = sides
    successors = [{name: name for name in base}, _successors(base, mine), _successors(base, theirs)]
    final: Names = {}
    for name in base:
        final[name] = unused_name(choose(*(side.get(name, name) for side in successors)), final.values(), joint)
    taken = {*base, *mine, *theirs, *final.values()}
    found: list[Names] = [{}, {}, {}]
    added = [[name for name in side if name not in kept.values()] for side, kept in zip(sides, successors, strict=True)]
    for side in (1, 2):
        for name in added[side]:
            is_twin = are_distinct and side == 1 and name in added[2] and not _are_one(mine[name], theirs[name])
            if is_twin or name in final.values():
                found[side][name] = unused_name(name, taken, joint)
                taken.add(found[side][name])
    for names, kept in zip(found, successors, strict=True):
        names |= {name: final[original] for original, name in kept.items() if name != final[original]}
    return found


def _are_one(mine: Draft, theirs: Draft) -> bool:
    """The same figures under the same name are one thing, which must not count twice. Two empty rows are two."""
    return mine == theirs and bool(mine.keys() - {"kind", "unit"})


def _successors(base: Entries, side: Entries) -> Names:
    """Return the name on this side of each thing in the base that is still there.

    A thing with a new name is an old one if it holds the same, or else if it stands in its place and shares a part.
    """
    found = {name: name for name in base if name in side}
    places = dict(zip(base, side, strict=False))
    tests: list[Callable[[str, str], bool]] = [
        lambda old, new: base[old] == side[new],
        lambda old, new: places.get(old) == new and any(side[new].get(key) == base[old][key] for key in base[old]),
    ]
    for is_same in tests:
        for old in [name for name in base if name not in found]:
            fresh = (name for name in side if name not in base and name not in found.values())
            if (new := next((name for name in fresh if is_same(old, name)), None)) is not None:
                found[old] = new
    return found
