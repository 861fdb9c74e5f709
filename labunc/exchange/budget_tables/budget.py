"""The rows of a budget table as the budget `y = x`, checked against the table's own results."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from engine.errors import DocumentError, Fault, Issue
from labunc.exchange.budget_tables.figures import Figure, Figures, bare
from labunc.exchange.budget_tables.layout import Table
from labunc.exchange.budget_tables.roles import ROLES
from labunc.exchange.budget_tables.sources import Line, read_line
from labunc.exchange.errors import quoted, refusal
from labunc.exchange.imported import Imported, unique
from labunc.exchange.readings.words import simplified
from labunc.exchange.tables.cells import EMPTY, Cell, Kind
from labunc.exchange.tables.grid import Row
from labunc.exchange.tables.headings import split_heading
from labunc.exchange.tables.units import is_unit, spelled

NUMERIC = ("value", "divisor", "sensitivity", "dof", "u", "contribution")
COMBINED = re.compile(
    r"combined|kombiniert|incertitude (?:type )?composee|incertidumbre combinada|u ?c\b|rss\b|root sum"
)
COVERAGE = re.compile(r"coverage factor|erweiterungsfaktor|facteur d elargissement|factor de cobertura|k$")
RESULT = re.compile(
    rf"{COMBINED.pattern}|{COVERAGE.pattern}|expanded|erweitert|incertitude elargie|incertidumbre expandida|"
    r"effective deg|effektive|[νv] ?eff|(?:total|reported) (?:\w+ )?unc|sum of|confidence|coverage|u(?: 95)?$"
)
TOTALS = {"total", "totals", "sum", "summe", "gesamt", "result", "ergebnis"}
# Tables multiply by rounded divisors and sensitivities.
MARGIN = 0.01


@dataclass
class Converted:
    """`doubts` are the places where the table's own figures differ from what its rows give."""

    lines: list[Line] = field(default_factory=list)
    unit: str = ""
    k: str = ""
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def document(self, title: str, value: str, unit: str) -> dict[str, Any]:
        sources: dict[str, Any] = {}
        for line in self.lines:
            name = unique(line.name, sources)
            sources[name] = {"name": name, "kind": line.keys["kind"], **_sized(line, unit), **line.keys}
        return {
            "format": 1,
            "title": title,
            "model": ["y = x"],
            "outputs": {"y": {"unit": unit} if unit else {}},
            "inputs": {"x": {"value": value or 0, **({"unit": unit} if unit else {}), "sources": [*sources.values()]}},
            **({"coverage": {"k": self.k}} if self.k else {}),
        }

    def imported(self, title: str, value: str, unit: str) -> Imported:
        """The document, in the table's own unit if none is given, with the doubts ahead of the notes."""
        unit = unit or self.unit
        return Imported(self.document(title, value, unit), [*self.doubts, *self.unit_doubts(unit), *self.notes])

    def unit_doubts(self, unit: str) -> list[str]:
        return [doubt for line in self.lines if (doubt := _unit_doubt(line, unit))]


def _unit_doubt(line: Line, unit: str) -> str | None:
    """A sensitivity is multiplied as a plain number, whatever the units around it say."""
    if not line.sensitivity:
        return None
    name, (number, own, _) = quoted(line.name), line.sensitivity
    if own:
        above, slash, below = own.partition("/")
        if _agree(above, unit) and (not slash or _agree(line.unit, below)):
            return None
        return f"{name} has a sensitivity of {number} {own}, which counts as the plain number {number}."
    if abs(line.sensitivity.value) == 1 and unit and not _agree(line.unit, unit):
        return f"{name} is in {line.unit} with a sensitivity of 1, so its number counts as {unit}."
    return None


def _agree(one: str, other: str) -> bool:
    return not one or spelled(one) == spelled(other) or {one, other} == {"K", "°C"}


def _sized(line: Line, unit: str) -> dict[str, str]:
    """With a sensitivity the numbers are multiplied as the spreadsheet did; without one, units are converted."""
    if line.sensitivity and not (line.sensitivity.value == 1 and _agree(line.unit, unit)):
        label = {"unit": line.unit} if line.unit else {}
        return {line.size_key: line.size, "sensitivity": line.sensitivity.text, **label}
    return {line.size_key: line.size if _agree(line.unit, unit) else f"{line.size} {line.unit}"}


def convert(table: Table, roles: list[str], decimal: str | None) -> Converted:
    """`roles` names what each column holds. Raises `DocumentError`, with one issue for each faulty row."""
    places = _places(roles)
    units = {role: _unit_in(table.headings[column]) for role, column in places.items()}
    rows = [(row, {role: row[places[role]] if role in places else EMPTY for role in ROLES}) for row in table.rows]
    figures = Figures((cells[role] for _, cells in rows for role in NUMERIC), table.grid, decimal)
    result, faults, footer = Converted(notes=list(table.grid.notes)), [], []
    for row, cells in rows:
        where = f"{table.grid.place(row.line)}, {quoted(cells['source'].text or row.text)}"
        if _is_result(row, cells) or _is_their_sum(cells, result.lines, figures):
            footer.append(row)
        elif not _has_size(cells, after_results=bool(footer)):
            is_source = not footer and any(cells[role].text for role in ("distribution", "divisor"))
            (result.doubts if is_source else result.notes).append(f"{where} has no size and was left out.")
        else:
            try:
                _add(result, cells, units, figures, where)
            except Fault as fault:
                faults.append(Issue("", f"{where}: {fault.message}"))
    if faults or not result.lines:
        raise DocumentError(faults[:20]) if faults else refusal("No row has a size in the chosen columns.")
    direct = Counter(line.unit for line in result.lines if not line.sensitivity or abs(line.sensitivity.value) == 1)
    stated = [units.get("contribution"), *(cells["contribution"].unit for _, cells in rows)]
    result.unit = next(filter(None, [*stated, *(unit for unit, _ in direct.most_common())]), "")
    _read_results(result, footer, figures)
    return result


def _places(roles: list[str]) -> dict[str, int]:
    if twice := [role for role, count in Counter(filter(None, roles)).items() if count > 1]:
        raise refusal(f"Two columns are marked as “{ROLES[twice[0]]}”. Keep one.")
    if "source" not in roles or not {"value", "u"} & set(roles):
        raise refusal("Say which column names the source, and which holds its value or its standard uncertainty.")
    return {role: column for column, role in enumerate(roles) if role}


def _unit_in(heading: str) -> str:
    last = heading.replace("±", " ").split()[-1:]
    if unit := split_heading(heading.replace("±", ""))[1]:
        return unit
    return spelled(last[0]) if len(heading.split()) > 1 and last and is_unit(last[0]) and last[0] not in "AC" else ""


def _label(row: Row) -> str:
    return " ".join(cell.text for cell in row.cells if cell.kind is Kind.TEXT)


def _is_result(row: Row, cells: dict[str, Cell]) -> bool:
    """`Expanded uncertainty of the standard` with a value and a divisor is a source, and not the table's result."""
    has_own_size = bare(cells["value"]).is_reading or bare(cells["u"]).is_reading
    is_described = any(cells[role].kind is not Kind.EMPTY for role in ("distribution", "divisor", "sensitivity"))
    labels = (simplified(cells["source"].text), simplified(_label(row)))
    return labels[0] in TOTALS or (any(map(RESULT.match, labels)) and not (has_own_size and is_described))


def _is_their_sum(cells: dict[str, Cell], lines: list[Line], figures: Figures) -> bool:
    """EA-4/02 ends a table with the measurand's symbol and its u, under the contributions."""
    if cells["value"].text or cells["u"].text or cells["contribution"].kind is not Kind.NUMBER or len(lines) < 2:
        return False
    stated = figures.read(cells["contribution"], "contribution")
    return bool(stated and stated.could_be(math.hypot(*(line.contribution for line in lines)), MARGIN))


def _has_size(cells: dict[str, Cell], *, after_results: bool) -> bool:
    """Words in place of a size are a fault within the table, and a signature line or a remark below it."""
    sizes = [bare(cells[role]) for role in ("value", "u")]
    if after_results:
        return any(cell.kind is Kind.NUMBER for cell in sizes) and bool(cells["source"].text)
    return any(cell.kind is not Kind.EMPTY for cell in (*sizes, cells["contribution"]))


def _add(result: Converted, cells: dict[str, Cell], units: dict[str, str], figures: Figures, where: str) -> None:
    if not cells["source"].text:
        raise Fault("the source has no name.")
    sized_by = "u" if cells["value"].kind is Kind.EMPTY else "value"
    line = read_line(cells, units.get(sized_by, ""), figures, lambda text: result.doubts.append(f"{where}: {text}"))
    result.lines.append(line)
    for role, ours in (("u", line.u), ("contribution", line.contribution)):
        theirs = figures.read(cells[role], role) if bare(cells[role]).kind is Kind.NUMBER else None
        # Many tables give a standard uncertainty that already holds the sensitivity.
        if theirs and not any(theirs.could_be(each, MARGIN) for each in (ours, line.contribution)):
            result.doubts.append(
                f"{where}: the table's {ROLES[role].lower()} is {theirs.text}, but its row gives {ours:.4g}."
            )


def _read_results(result: Converted, footer: list[Row], figures: Figures) -> None:
    combined = math.hypot(*(line.contribution for line in result.lines))
    in_one_unit = all(line.sensitivity or _agree(line.unit, result.unit) for line in result.lines)
    for row in footer:
        label = simplified(_label(row))
        numbers = [figures.read(cell, "") for cell in row.cells if bare(cell).kind is Kind.NUMBER]
        stated: list[Figure] = [number for number in numbers if number]
        if COMBINED.match(label) and stated and in_one_unit and not any(n.could_be(combined, MARGIN) for n in stated):
            result.doubts.append(
                f"The table's combined standard uncertainty is {stated[0].text}, but its rows give {combined:.4g}."
            )
        if found := re.search(r"\bk ?= ?([1-9]\d?(?:[.,]\d+)?)", " ".join(cell.text for cell in row.cells)):
            result.k = found[1].replace(",", ".")
        elif COVERAGE.match(label) and len(stated) == 1 and 1 <= stated[0].value < 20:
            result.k = stated[0].text
    if footer:
        result.notes.append(f"Left out as results, not sources: {', '.join(quoted(row.text) for row in footer[:8])}.")
    if result.k:
        result.notes.append(f"The table's coverage factor, k = {result.k}, is kept as a fixed one.")
