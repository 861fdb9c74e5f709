"""What differs between two drafts, in words: for the audit trail, the comparison of revisions and edit conflicts."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

from labunc.budgets.drafts.shape import Draft

LABELS = {
    "U": "expanded uncertainty U",
    "u": "standard uncertainty u",
    "s": "standard deviation s",
    "n": "number of readings",
    "k": "coverage factor k",
    "p": "coverage probability p",
    "dof": "degrees of freedom",
    "values": "readings",
    "half_width": "half-width",
    "min": "lower limit",
    "max": "upper limit",
    "lower": "lower limit",
    "upper": "upper limit",
    "u_ref": "u of the reference",
    "u_x": "u(x)",
    "u_y": "u(y)",
    "x_unit": "unit of x",
    "y_unit": "unit of y",
    "cmc": "CMC",
    "uncorrected": "uncorrected effect",
    "from_budget": "sub-budget",
    "type_a": "Type A evaluation",
    "monte_carlo": "Monte Carlo",
}
NAMED = {
    "outputs": "Measurand",
    "intermediates": "Intermediate",
    "inputs": "Input",
    "curves": "Curve",
    "start": "Starting value of",
}
LISTED = {"model": "Equation", "correlations": "Correlation", "paired": "Paired readings", "points": "Point"}
LONG_LIST = 12


@dataclass(frozen=True)
class Change:
    """One difference. `subject` is what it belongs to and `field` its part; a side that lacks it is empty."""

    subject: str
    field: str
    before: str
    after: str

    @property
    def where(self) -> str:
        return f"{self.subject}: {self.field}" if self.field else self.subject

    @property
    def is_field(self) -> bool:
        """Whether it is the edit of one field, as against an entry that came or went."""
        return bool(self.field or (self.before and self.after))


def changes(before: Draft, after: Draft) -> list[Change]:
    """Every difference between two normalised drafts."""
    found: list[Change] = []
    for key in before | after:
        old, new = before.get(key), after.get(key)
        if old == new and (key not in NAMED or list(old or ()) == list(new or ())):
            continue
        if key in NAMED:
            found += _named(NAMED[key], old or {}, new or {})
        elif key in LISTED:
            for index, gone, come in _aligned(old or [], new or [], repr):
                found += _entry(f"{LISTED[key]} {index + 1}", gone, come, keys_are_names=key == "points")
        else:
            words = label(key)
            found += _fields(words[0].upper() + words[1:], "", old, new)
    return found


def sides(found: list[Change]) -> tuple[dict[str, str], dict[str, str]]:
    """What stood before and what stands after, by place, as the audit trail keeps them."""
    before: dict[str, str] = {}
    after: dict[str, str] = {}
    seen: Counter[str] = Counter()
    for change in found:
        seen[change.where] += 1
        where = change.where if seen[change.where] == 1 else f"{change.where} ({seen[change.where]})"
        before[where], after[where] = change.before, change.after
    return before, after


def describe(value: Any, keys_are_names: bool = False) -> str:
    """A part of a draft on one line."""
    if isinstance(value, dict):
        named = str if keys_are_names else label
        return ", ".join(f"{named(key)} {_nested(item)}" for key, item in value.items())
    if isinstance(value, list):
        return "; ".join(map(_nested, value)) or "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value)


def _nested(value: Any) -> str:
    return f"({describe(value)})" if isinstance(value, dict | list) else describe(value)


def label(key: str) -> str:
    return LABELS.get(key, key.replace("_", " "))


def _named(noun: str, old: Draft, new: Draft) -> Iterator[Change]:
    """Entries are matched by name. One that gives way to an equal one under another name is renamed."""
    gone = [name for name in old if name not in new]
    former = {name: name for name in new if name in old}
    for name in new:
        match = None if name in former else next((other for other in gone if old[other] == new[name]), None)
        if match is not None:
            gone.remove(match)
            former[name] = match
            yield Change(f"{noun} {name}", "name", match, name)
    for name in gone:
        yield from _entry(f"{noun} {name}", old[name], None)
    for name, entry in new.items():
        yield from _entry(f"{noun} {name}", old[former[name]] if name in former else None, entry)
    kept = [former[name] for name in new if name in former]
    if kept != [name for name in old if name not in gone]:
        yield Change(noun, "order", ", ".join(old), ", ".join(new))


def _entry(subject: str, old: Any, new: Any, keys_are_names: bool = False) -> Iterator[Change]:
    if old == new:
        return
    if old is None or new is None:
        sides = (_whole(side, keys_are_names) for side in (old, new))
        yield Change(subject, "", *sides)
    else:
        yield from _fields(subject, "", _own(old), _own(new), keys_are_names)
    for index, gone, come in _aligned(_sources(old), _sources(new), lambda source: source.get("name", "")):
        name = (gone if come is None else come).get("name")
        yield from _entry(f"{subject}, source " + (f"“{name}”" if name else str(index + 1)), gone, come)


def _has_sources(entry: Any) -> bool:
    sources = entry.get("sources") if isinstance(entry, dict) else None
    return isinstance(sources, list) and all(isinstance(source, dict) for source in sources)


def _sources(entry: Any) -> list[Draft]:
    return list(entry["sources"]) if _has_sources(entry) else []


def _own(entry: Any) -> Any:
    return {key: value for key, value in entry.items() if key != "sources"} if _has_sources(entry) else entry


def _whole(entry: Any, keys_are_names: bool) -> str:
    return "" if entry is None else describe(_own(entry), keys_are_names) or "(nothing entered)"


def _fields(subject: str, field: str, old: Any, new: Any, keys_are_names: bool = False) -> Iterator[Change]:
    if old == new:
        return
    is_whole_part = field and (old is None or new is None)
    if isinstance(old or {}, dict) and isinstance(new or {}, dict) and (old or new) and not is_whole_part:
        for key in (old or {}) | (new or {}):
            words = key if keys_are_names else label(key)
            inner = f"{field}, {words}" if field else words
            yield from _fields(subject, inner, (old or {}).get(key), (new or {}).get(key))
    elif isinstance(old, list) and isinstance(new, list) and min(len(old), len(new)) > LONG_LIST:
        yield _changed_stretch(subject, field, old, new)
    else:
        yield Change(subject, field, describe(old), describe(new))


def _changed_stretch(subject: str, field: str, old: list[Any], new: list[Any]) -> Change:
    """Of two long lists, only what lies between their common beginning and their common end."""
    shorter = min(len(old), len(new))
    start = next((at for at in range(shorter) if old[at] != new[at]), shorter)
    end = next((at for at in range(shorter - start) if old[-1 - at] != new[-1 - at]), shorter - start)
    gone, come = old[start : len(old) - end], new[start : len(new) - end]
    place = f"no. {start + 1}" if max(len(gone), len(come)) == 1 else f"from no. {start + 1}"
    return Change(subject, f"{field}, {place}", describe(gone or None), describe(come or None))


def _aligned(old: list[Any], new: list[Any], key: Callable[[Any], str]) -> Iterator[tuple[int, Any, Any]]:
    """Pairs the entries of two lists, so that an insertion does not show as a change to all that follow."""
    matcher = SequenceMatcher(None, list(map(key, old)), list(map(key, new)), autojunk=False)
    for _, old_from, old_to, new_from, new_to in matcher.get_opcodes():
        gone, come = old[old_from:old_to], new[new_from:new_to]
        for at in range(max(len(gone), len(come))):
            index = new_from + at if at < len(come) else old_from + at
            yield index, gone[at] if at < len(gone) else None, come[at] if at < len(come) else None
