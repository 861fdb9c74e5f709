"""Reads what was typed for a parameter, a condition or a cell into the value that formulas take."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.errors import Fault, quote
from engine.model.units import pretty_unit
from engine.procedure import limits
from engine.procedure.formulas.values import Amount, Value, amount, tidy, unit_of
from engine.procedure.record import CHECKS
from engine.procedure.schema import Named
from engine.standards.pieces import split_marking
from engine.typed.entered import read_entered
from engine.typed.values import decimal_text

_PLUS = re.compile(r"(?<![0-9.,][eE])(?<!\^)\+")
_LIST_SEPARATOR = re.compile(r"[;\n]|, ")
_SPELLINGS = {"n/a": "not_applicable", "na": "not_applicable", "not applicable": "not_applicable"}


@dataclass(frozen=True)
class Specification:
    """A size as a data sheet gives it. What it comes to depends on the row in which it is used."""

    text: str
    unit: str


@dataclass(frozen=True)
class Entry:
    """`texts` are as they are printed: a number keeps its typed digits."""

    value: "Value | Specification"
    texts: list[str]


def temperature_of(named: Named) -> str | None:
    """Returns whether a typed value is a temperature or a difference. In °C or °F it is a temperature unless stated."""
    unit = unit_of(named.unit)
    if not unit.is_temperature:
        return None
    return named.temperature or ("point" if unit.thermometer in ("C", "F") else None)


def read_entry(kind: str, text: str, name: str, named: Named, mark: str) -> Entry:
    """Reads one text of a set column's or a parameter's type. Raises Fault."""
    if len(text := text.strip()) > limits.CELL_LENGTH and kind != "list":
        raise Fault(f"This is limited to {limits.CELL_LENGTH} characters.")
    match kind:
        case "number":
            return _number(text, name, named, mark)
        case "load":
            return _load(text, name, named, mark)
        case "list":
            return read_list(_LIST_SEPARATOR.split(text), name, named, mark)
        case "size":
            return Entry(Specification(text, named.unit), [text])
    return Entry(text, [text])


def read_list(texts: Sequence[str], name: str, named: Named, mark: str) -> Entry:
    if len(texts) > limits.ROWS:
        raise Fault(f"A list has at most {limits.ROWS} values.")
    typed = [text.strip() for text in texts if text.strip()]
    entries = [read_entry("number", text, name, named, mark) for text in typed]
    values: list[Value] = [
        replace(each.value, typed=f"{text} {pretty_unit(named.unit)}".strip() if text[-1].isdigit() else text)
        for each, text in zip(entries, typed, strict=True)
        if isinstance(each.value, Amount)
    ]
    return Entry(values, [each.texts[0] for each in entries])


def _number(text: str, name: str, named: Named, mark: str) -> Entry:
    read = read_entered(text, named.unit, mark=mark, kind=named.temperature)
    value = amount(read.number, unit_of(named.unit), name=name, temperature=temperature_of(named))
    return Entry(replace(value, digits=read.digits), [read.digits])


def _load(text: str, name: str, named: Named, mark: str) -> Entry:
    """A load of zero has no pieces. In `200 + 20 mg` the unit might belong to both pieces, so it is refused."""
    parts = [part.strip() for part in _PLUS.split(text)]
    if len(parts) > limits.PIECES or not all(parts):
        raise Fault(f"Give 1 to {limits.PIECES} pieces with + between them, as in 200 + 20 + 20*.")
    parts, markings = map(list, zip(*map(split_marking, parts), strict=True))
    entries = [_number(part, name, named, mark) for part in parts]
    values = [each.value for each in entries if isinstance(each.value, Amount)]
    pieces = [replace(value, marking=marking) for value, marking in zip(values, markings, strict=True)]
    is_bare = [part[-1].isdigit() for part in parts]
    converted = [_number(re.sub(r"[^0-9]+$", "", part), name, named, mark).texts for part in parts]
    if any(is_bare) and converted != [each.texts for each in entries]:
        raise Fault(f"Give every piece its unit, or give all in {pretty_unit(named.unit)}.")
    if any(piece.value < 0 for piece in pieces):
        raise Fault("A piece cannot be negative.")
    total = tidy(sum(piece.value for piece in pieces))
    load = amount(total, unit_of(named.unit), name=name)
    digits = entries[0].texts[0] if len(entries) == 1 else decimal_text(total)
    return Entry(replace(load, pieces=tuple(piece for piece in pieces if piece.value)), [digits])


def read_check(texts: Sequence[str]) -> list[str]:
    """Returns a check's verdict and its note, which may also follow a colon as in `fail: chipped`."""
    verdict, _, note = texts[0].partition(":")
    word = " ".join(verdict.lower().split())
    if (word := _SPELLINGS.get(word, word)) not in CHECKS:
        raise Fault(f"A check is pass, fail or not applicable, not {quote(verdict.strip())}.")
    note = " ".join(filter(None, (each.strip() for each in [note, *texts[1:]])))
    if len(note) > limits.CELL_LENGTH:
        raise Fault(f"A note is limited to {limits.CELL_LENGTH} characters.")
    return [word, note]
