"""The rows of a budget table as the budget `y = x`, checked against the table's own results."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from engine.public.errors import DocumentError, Issue
from labunc.exchange.budget_tables import units
from labunc.exchange.budget_tables.entries import Entry, read_entry
from labunc.exchange.budget_tables.figures import MARGIN, Figures
from labunc.exchange.budget_tables.layout import Table
from labunc.exchange.budget_tables.names import Name
from labunc.exchange.budget_tables.roles import ROLES, is_relative, name_and_unit
from labunc.exchange.budget_tables.scales import SCALED, apply_heading
from labunc.exchange.budget_tables.sorting import RESULTS, Arithmetic, coverage_factor, sort_rows
from labunc.exchange.budget_tables.sources import SIZES, Headings, Line
from labunc.exchange.errors import refusal
from labunc.exchange.imported import Imported, unique
from labunc.exchange.tables.cells import EMPTY
from labunc.exchange.tables.headings import factor_in
from labunc.exchange.tables.units import PARTS, is_unit, spelled

NUMERIC = ("value", "divisor", "sensitivity", "dof", "u", "u_b", "contribution")
LISTED = 12


class FaultyRows(DocumentError):
    """The table gives no budget as it stands. `entries` are its rows, so that others can be chosen."""

    def __init__(self, messages: list[str], entries: list[Entry]) -> None:
        super().__init__([Issue("", message) for message in messages])
        self.entries = entries


@dataclass
class Converted:
    """`doubts` are the places where the table's own figures differ from what its rows give, or a row's part is open."""

    entries: list[Entry]
    unit: str
    k: str
    notes: list[str]
    doubts: list[str]
    is_relative: bool = False

    @property
    def lines(self) -> list[Line]:
        return [entry.line for entry in self.entries if entry.line and not entry.left_out]

    def document(self, title: str, value: str, unit: str) -> dict[str, Any]:
        sources: dict[str, Any] = {}
        for line in self.lines:
            name = unique(line.name, sources)
            size, _ = units.sized(line, self.unit, unit)
            sources[name] = {"name": name, "kind": line.keys["kind"], **size, **line.keys}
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
        notes = [*self.doubts, *self.unit_doubts(unit), *self.unit_notes(unit), *self.notes, *self._left_out()]
        return Imported(self.document(title, value, unit), notes)

    def _left_out(self) -> list[str]:
        entries = [entry for entry in self.entries if entry.left_out and not entry.doubt]
        notes = [f"{entry.where} was left out. {entry.left_out}" for entry in entries[:LISTED]]
        return [*notes, f"{len(entries) - LISTED} more rows were left out."] if len(entries) > LISTED else notes

    def unit_doubts(self, unit: str) -> list[str]:
        doubts = [doubt for line in self.lines if (doubt := units.sized(line, self.unit, unit)[1])]
        if self.is_relative and self.unit in PARTS and not units.is_part_of_value(self.unit, unit):
            doubts.append(
                f"The table is relative, and its result is given in {unit or self.unit} whatever the measured value. "
                "For a part of that value, give the measurand's own unit, or add “of reading” to each size."
            )
        return doubts

    def unit_notes(self, unit: str) -> list[str]:
        """Return a note if the table's figures are converted to this unit, or are simply taken to be in it."""
        if unit and not self.unit and not any(line.unit for line in self.lines):
            return [f"The table names no unit, so its figures are taken to be in {unit}."]
        is_converted = units.factor(self.unit, unit) not in (None, 1) and not units.is_part_of_value(self.unit, unit)
        return [f"The table is in {self.unit}, and was converted to {unit}."] if is_converted else []


def convert(
    table: Table, roles: list[str], decimal: str | None, counted: Mapping[int, bool] | None = None
) -> Converted:
    """Return the table's sources. Raises `DocumentError`, with one issue for each faulty row.

    `roles` names what each column holds. `counted` says of some rows, by their line, whether they are sources.
    """
    entries, doubts = _entries(table, roles, decimal)
    likely = [entry.line for entry in entries if entry.line and entry.name not in (*RESULTS, Name.STATISTIC)]
    of_results = [unit for entry in entries if entry.name in RESULTS and (unit := _unit_of(entry))]
    unit = units.table_unit(likely, of_results) or table.unit
    arithmetic = Arithmetic(entries, unit)
    sort_rows(entries, arithmetic)
    _overrule(entries, counted or {})
    sources = [entry for entry in entries if not entry.left_out]
    if faults := [f"{entry.where}: {entry.fault}" for entry in sources if entry.fault]:
        raise FaultyRows(faults[:20], entries)
    if not sources:
        raise FaultyRows(["No row has a size in the chosen columns."], entries)
    results = [entry for entry in entries if entry.is_result]
    factors = [k for entry in results if entry.name is not Name.COMBINED and (k := coverage_factor(entry))]
    k = factors[-1] if factors else ""
    doubts += [f"{entry.where}: {doubt}" for entry in entries for doubt in _doubts_about(entry, unit)]
    doubts += _doubts_about_results(results, sources, arithmetic, k)
    notes = [f"The table's coverage factor, k = {k}, is kept as a fixed one."] if k else []
    relative = any(is_relative(text) for text, role in zip(table.headings, roles, strict=False) if role in SIZES)
    return Converted(entries, unit, k, [*table.grid.notes, *notes], doubts, relative)


def _entries(table: Table, roles: list[str], decimal: str | None) -> tuple[list[Entry], list[str]]:
    """Return each row as it reads by itself, and the doubts about the headings."""
    places = _places(roles)
    in_headings = {role: _unit_in(table.headings[column]) for role, column in places.items()}
    if units.factor(in_headings.get("u_b", ""), in_headings.get("u", "")) != 1:
        raise refusal("The columns for type A and type B are in different units. Give both in one unit.")
    rows = [(row, {role: row[places[role]] if role in places else EMPTY for role in ROLES}) for row in table.rows]
    doubts = []
    for role in filter(places.__contains__, SCALED):
        doubts += apply_heading(role, table.headings[places[role]], [cells for _, cells in rows])
    value_heading = table.headings[places["value"]] if "value" in places else ""
    figures = Figures((cells[role] for _, cells in rows for role in NUMERIC), table.grid, decimal)
    headings = Headings(in_headings, value_heading)
    place = table.grid.place
    return [read_entry(row, cells, place(row.line), headings, figures) for row, cells in rows if row.shape], doubts


def _places(roles: list[str]) -> dict[str, int]:
    if twice := [role for role, count in Counter(filter(None, roles)).items() if count > 1]:
        raise refusal(f"Two columns are marked as “{ROLES[twice[0]]}”. Keep one.")
    if "source" not in roles or not {"value", "u", "contribution"} & set(roles):
        raise refusal("Say which column names the source, and which holds its value or its standard uncertainty.")
    return {role: column for column, role in enumerate(roles) if role}


def _unit_in(heading: str) -> str:
    """Return the unit in a heading such as `Value ± µm`."""
    if factor := factor_in(heading):
        return factor.unit
    heading = heading.replace("±", " ")
    if unit := name_and_unit(heading)[1]:
        return unit
    *others, last = heading.split() or [""]
    return spelled(last) if others and is_unit(last) and last not in "ACd" else ""


def _unit_of(result: Entry) -> str:
    return next((figure.unit for figure in result.figures if figure.unit), "") or _unit_in(result.label)


def _overrule(entries: list[Entry], counted: Mapping[int, bool]) -> None:
    by_line = {entry.row.line: entry for entry in entries}
    for line, counts in counted.items():
        if line not in by_line:
            raise refusal(f"The table has no row at line {line}.", "include" if counts else "exclude")
        entry = by_line[line]
        if counts == bool(entry.left_out):
            entry.left_out, entry.doubt, entry.is_result = "" if counts else "It was taken out by hand.", "", False
            entry.is_overruled = True


def _doubts_about(entry: Entry, unit: str) -> list[str]:
    """Return the doubt whether a row is a source, and where a source's own figures disagree."""
    doubts = [entry.doubt] if entry.doubt else []
    if entry.left_out or not (line := entry.line):
        return doubts
    doubts += entry.remarks
    # Many tables give a standard uncertainty that already holds the sensitivity.
    for role, theirs, ours in (("u", line.stated_u, line.u), ("contribution", line.stated, line.contribution)):
        if theirs:
            converted = units.contribution_in(line, theirs.unit or unit)
            possible = ours, ours * (units.factor(line.unit, theirs.unit) or 1), line.contribution, converted
            if not any(theirs.could_be(each, MARGIN) for each in possible):
                shown = ours if role == "u" else converted
                doubts.append(f"the table's {ROLES[role].lower()} is {theirs.text}, but its row gives {shown:.4g}.")
    return doubts


def _doubts_about_results(results: list[Entry], sources: list[Entry], arithmetic: Arithmetic, k: str) -> list[str]:
    """Compare the table's last combined uncertainty, or else its expanded one, with what the sources give."""
    stating = [entry for name in reversed(RESULTS) for entry in results if entry.name is name and entry.figures]
    if not stating:
        return []
    total = arithmetic.total(sources)
    for entry in (entry for entry in stating if entry.name is stating[-1].name):
        above = arithmetic.total(source for source in sources if source.row.line < entry.row.line)
        if any(arithmetic.states(entry, each, arithmetic.factors_of(entry)) for each in (total, above)):
            return []
    stated = stating[-1].figures[0].text
    if stating[-1].name is Name.COMBINED:
        return [f"The table's combined standard uncertainty is {stated}, but its rows give {total:.4g}."]
    ours = total * float(k or 2)
    return [f"The table's expanded uncertainty is {stated}, but with k = {k or 2} its rows give {ours:.4g}."]
