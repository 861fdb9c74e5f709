"""Fills in the form for a standard's certificate from a DCC. Nothing is stored."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from engine.public.errors import DocumentError, Fault
from engine.public.units import pretty_unit
from labunc.core.errors import Refused
from labunc.core.hashing import sha256
from labunc.equipment import validity
from labunc.equipment.arrivals.choosing import Choice, suggest, with_indications
from labunc.equipment.arrivals.ranges import Typed, ranges_of
from labunc.equipment.models import Between, Range, Standard
from labunc.exchange.dcc.reading import read_dcc
from labunc.exchange.dcc.received import Note, Received, Table
from labunc.exchange.dcc.units import are_alike
from labunc.exchange.errors import quoted

_LISTED = 6


@dataclass
class Offered:
    """A table of the DCC, the columns that were taken from it, and the ranges that came of them."""

    table: Table
    choice: Choice
    notes: list[Note]
    ranges: list[Typed] = field(default_factory=list)

    @property
    def has_question(self) -> bool:
        return any(note.is_question for note in self.notes)


@dataclass(frozen=True)
class Filled:
    """`fields` and `ranges` are as `certificates.add` takes them. What the DCC leaves open is empty."""

    fields: dict[str, Any]
    tables: list[Offered]
    notes: list[Note]

    @property
    def ranges(self) -> list[Typed]:
        return [range_ for offered in self.tables for range_ in offered.ranges]


def fill_from_dcc(data: bytes, standard: Standard | None = None, choices: Mapping[int, Choice] | None = None) -> Filled:
    """Raises Refused for a file that is no DCC. `choices` overrule the reader's own, by the place of the table."""
    present = validity.ranges_in_force(standard) if standard else []
    try:
        received = read_dcc(data, {pretty_unit(range_.unit) for range_ in present})
    except DocumentError as error:
        raise Refused.at("file", error.errors[0].message) from error
    tables = [with_indications(_as_in_register(table, present)) for table in received.tables if _can_serve(table)]
    earlier = {place: _before(table, tables) for place, table in enumerate(tables) if not table.is_before}
    paired = [before for before in earlier.values() if before]
    kept = [place for place, table in enumerate(tables) if not any(table is before for before in paired)]
    if unknown := set(choices or ()) - set(range(len(kept))):
        raise Refused.at("choices", f"The DCC has no table {min(unknown)}. They are counted from 0.")
    offered = [
        _offered(tables[place], earlier.get(place), (choices or {}).get(number)) for number, place in enumerate(kept)
    ]
    filled = Filled(_fields(received, data), offered, [*_about_heading(received, standard), *received.notes])
    _name_ranges(filled.ranges, present)
    if unused := [each.name for table in received.tables if not _can_serve(table) for each in table.columns]:
        names = list(dict.fromkeys(filter(None, unused)))
        listed = ", ".join(map(quoted, names[:_LISTED])) + (" and others" if names[_LISTED:] else "")
        filled.notes.append(Note(f"The register has no place for {listed or 'its single figures'}."))
    if not filled.ranges:
        advice = "Choose a table's columns, or type the figures." if offered else "It has no table of numbers."
        filled.notes.append(Note(f"No range is filled in. {advice}", is_question=True))
    return filled


def _can_serve(table: Table) -> bool:
    """A lone column makes no range, and neither do figures such as a curve's coefficients."""
    return len(table.columns) > 1 and (len(table) > 1 or any(each.role or each.U for each in table.columns))


def _fields(received: Received, data: bytes) -> dict[str, Any]:
    return {
        "issuer": received.issuer,
        "number": received.number,
        "calibrated_on": received.calibrated_on,
        "due_on": received.due_on,
        "traceability": received.accreditation,
        "adjusted": received.adjusted,
        "notes": f"Filled in from a DCC. The SHA-256 of the file is {sha256(data)}.",
    }


def _about_heading(received: Received, standard: Standard | None) -> list[Note]:
    def plain(text: str) -> str:
        return re.sub(r"[\W_]", "", text).casefold()

    notes = []
    if standard and standard.serial_number:
        own = {plain(standard.serial_number), plain(standard.code)}
        if own.isdisjoint(map(plain, received.identifiers)):
            named = ", ".join(map(quoted, received.identifiers[:4])) or "no number"
            text = f"{standard.code} has the serial number {quoted(standard.serial_number)}, but the DCC names {named}."
            notes.append(Note(f"{text} Check that it is for this standard.", is_question=True))
    if not received.due_on:
        notes.append(Note("It has no due date. Set one by your own calibration interval.", is_question=True))
    return notes


def _as_in_register(table: Table, present: Sequence[Range]) -> Table:
    """A table of nominal values is one of pieces if the standard is in the register as a set of that quantity."""
    units = [table.columns[place].unit for place in table.having("nominal")]
    alike = [range_ for range_ in present if units and are_alike(range_.unit, units[0])]
    is_set = bool(alike) and all(range_.between == Between.NEVER for range_ in alike)
    return replace(table, of_pieces=True) if is_set and not table.having("indication", "reference") else table


def _before(table: Table, tables: Sequence[Table]) -> Table | None:
    """Returns the table with the same results from before an adjustment: one of its name, or the only one like it."""

    def is_like(other: Table) -> bool:
        mine, theirs = ([each for each in t.columns if each.role not in ("", "marking")] for t in (table, other))
        return len(mine) == len(theirs) and all(
            a.role == b.role and are_alike(a.unit, b.unit) for a, b in zip(mine, theirs, strict=True)
        )

    alike = [other for other in tables if is_like(other)]
    found = [other for other in alike if other.is_before and (other.name == table.name or len(alike) == 2)]
    return found[0] if len(found) == 1 else None


def _offered(table: Table, before: Table | None, choice: Choice | None) -> Offered:
    suggested, notes = suggest(table)
    if table.is_before and suggested.at is not None:
        text = "It is from before an adjustment. Choose its columns only if the adjustment left this range as it was."
        suggested, notes = Choice(), [Note(text, is_question=True)]
    offered = (
        Offered(table, suggested, notes) if choice in (None, suggested) else Offered(table, choice or suggested, [])
    )
    choice = offered.choice
    numeric = [None, *(place for place, column in enumerate(table.columns) if not column.texts)]
    if any(place not in numeric for place in (choice.at, choice.deviation, choice.U)):
        raise Refused.at("choices", f"The table {quoted(table.name)} has no such column of numbers.")
    if choice.at is not None:
        try:
            offered.ranges, more = ranges_of(table, choice, before)
        except Fault as fault:
            more = [Note(f"Left out. {fault.message}", is_question=True)]
        offered.notes += more
    return offered


def _name_ranges(ranges: Sequence[Typed], present: Sequence[Range]) -> None:
    """Gives each range a name of its own. The only one of its quantity takes over from the only one in the register."""
    seen: Counter[str] = Counter()
    for range_ in ranges:
        earlier = [each for each in present if are_alike(each.unit, range_["unit"]) and each.when == range_["when"]]
        rivals = [each for each in ranges if are_alike(each["unit"], range_["unit"]) and each["when"] == range_["when"]]
        if len(earlier) == len(rivals) == 1:
            range_["name"] = earlier[0].name
        range_["name"] = name = range_["name"] or "Range"
        seen[name] += 1
        if seen[name] > 1:
            range_["name"] = f"{name} ({seen[name]})"
