"""What differs between two versions of a procedure, in words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from labunc.calibrations.procedures.parts import SORTS, Part, Raw
from labunc.calibrations.procedures.slots import facts_of
from labunc.equipment.models import Standard


@dataclass(frozen=True)
class Version:
    """A draft or an approved procedure. The document is tidied, and `standards` has the standard of each role."""

    code: str
    document: Raw
    standards: Mapping[str, Standard]

    def facts(self, part: Part) -> dict[str, str]:
        """Returns what is said of one of its parts, in words by their labels."""
        if part.sort.key == "standards" and part.name in self.standards:
            return facts_of(part) | {"Standard": str(self.standards[part.name])}
        return facts_of(part) if part.parent else {"Code": self.code} | facts_of(part)


@dataclass(frozen=True)
class Change:
    """A side is empty if there was nothing, or only the default."""

    what: str
    before: str
    after: str


def changes_between(old: Version, new: Version) -> list[Change]:
    """Returns each value that differs, each part that was added or removed, and each change of order."""
    return list(_changes(old, Part(old.document), new, Part(new.document)))


def _changes(old: Version, before: Part, new: Version, after: Part) -> Iterator[Change]:
    def about(label: str) -> str:
        return f"{after.words}: {label}" if after.parent else label

    was, now = old.facts(before), new.facts(after)
    for label in was | now:
        if was.get(label) != now.get(label):
            yield Change(about(label), was.get(label, ""), now.get(label, ""))
    for key in after.sort.holds:
        later = _by_name(after, key)
        earlier = _under_new_names(_by_name(before, key), later)
        for name in earlier | later:
            if name not in later:
                yield from (Change(each.words, _summary(old, each), "Removed") for each in earlier[name].walk())
            elif name not in earlier:
                yield from (Change(each.words, "Not there", _summary(new, each)) for each in later[name].walk())
            else:
                if earlier[name].name != later[name].name and not SORTS[key].listed:
                    yield Change(f"{later[name].words}: Name", earlier[name].name, later[name].name)
                yield from _changes(old, earlier[name], new, later[name])
        if [name for name in earlier if name in later] != [name for name in later if name in earlier]:
            yield Change(about(f"Order of the {SORTS[key].noun}s"), ", ".join(earlier), ", ".join(later))


def _by_name(part: Part, key: str) -> dict[str, Part]:
    """Sources go by their names if those differ, so that removing one shifts no other."""
    members = part.members(key)
    by_label = {each.label: each for each in members}
    return by_label if SORTS[key].listed and len(by_label) == len(members) else {each.name: each for each in members}


def _under_new_names(earlier: dict[str, Part], later: dict[str, Part]) -> dict[str, Part]:
    """Returns the earlier parts. One that has kept its label, but not its name, goes by its new name."""
    added = {part.label: name for name, part in later.items() if name not in earlier}
    return {name if name in later else added.pop(part.label, name): part for name, part in earlier.items()}


def _summary(version: Version, part: Part) -> str:
    facts = version.facts(part) if part.sort.listed else {"Name": part.name} | version.facts(part)
    return "\n".join(f"{label}: {words}" for label, words in facts.items())
