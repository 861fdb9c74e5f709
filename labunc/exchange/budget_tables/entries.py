"""Each row of a budget table, read by itself."""

import math
from dataclasses import dataclass, field

from engine.public.errors import Fault
from labunc.exchange.budget_tables.figures import Figure, Figures, bare
from labunc.exchange.budget_tables.names import Name, judge_name
from labunc.exchange.budget_tables.sources import SIZES, Headings, Line, read_line
from labunc.exchange.budget_tables.units import factor
from labunc.exchange.errors import quoted
from labunc.exchange.tables import marks
from labunc.exchange.tables.cells import Cell, Kind, exact_cell, read_cell
from labunc.exchange.tables.grid import Row


@dataclass
class Entry:
    """A row, with the source that it would be (`line`), or the `fault` that keeps it from being one.

    `left_out` says why it does not count as a source, and is empty if it does. `remarks` are about its own figures,
    and matter only if it counts. `doubt` is about whether it should.
    """

    row: Row
    cells: dict[str, Cell]
    place: str
    label: str
    name: Name
    figures: list[Figure]
    line: Line | None = None
    fault: str = ""
    remarks: list[str] = field(default_factory=list)
    left_out: str = ""
    doubt: str = ""
    is_result: bool = False
    is_overruled: bool = False

    @property
    def counts_by_itself(self) -> bool:
        """Whether it would be a source if nobody had taken it in or out."""
        return bool(self.left_out) == self.is_overruled

    @property
    def where(self) -> str:
        return f"{self.place}, {quoted(self.label or self.row.text)}"

    @property
    def has_size(self) -> bool:
        return any(self.cells[role].kind is not Kind.EMPTY for role in SIZES)

    @property
    def has_own_size(self) -> bool:
        """Whether it has a value or a standard uncertainty, and not only a contribution."""
        return any(bare(self.cells[role]).is_reading for role in ("value", "u"))

    @property
    def is_described(self) -> bool:
        """Whether it has a size with a distribution, a divisor or a sensitivity, as a source has."""
        described = (self.cells[role].kind is not Kind.EMPTY for role in ("distribution", "divisor", "sensitivity"))
        return self.has_own_size and any(described)


def read_entry(row: Row, cells: dict[str, Cell], place: str, headings: Headings, figures: Figures) -> Entry:
    """Read a row whose `cells` are given by their roles."""
    texts = [cell.text for cell in row.cells if cell.kind is Kind.TEXT and bare(cell).kind is Kind.TEXT]
    label = cells["source"].text or next(iter(texts), "")
    name = judge_name(label)
    cells = _with_both_types(cells, figures)
    elsewhere = row.cells if name in (Name.COMBINED, Name.EXPANDED, Name.SUBTOTAL, Name.STATISTIC) else []
    entry = Entry(row, cells, place, label, name, _stated(cells, elsewhere, headings.units, figures))
    try:
        if not cells["source"].text:
            raise Fault("the source has no name.")
        entry.line = read_line(cells, headings, figures, entry.remarks.append)
    except Fault as fault:
        entry.fault = fault.message
    return entry


def _with_both_types(cells: dict[str, Cell], figures: Figures) -> dict[str, Cell]:
    """Return the cells with one standard uncertainty, where the table has a column for type A and one for type B."""
    one, other = cells["u"], cells["u_b"]
    if other.kind is Kind.EMPTY or one.kind not in (Kind.EMPTY, Kind.NUMBER):
        return cells
    if one.kind is Kind.EMPTY or other.kind is not Kind.NUMBER:
        return cells | {"u": other, "type": read_cell("B")}
    both = math.hypot(*(float(marks.plain(cell, figures.mark)) for cell in (one, other)))
    if factor(other.unit, one.unit) != 1:
        return cells | {"u": Cell(f"{one.text} and {other.text}", Kind.TEXT)}
    return cells | {"u": exact_cell(f"{both:.12g}", one.unit or other.unit)}


def _stated(cells: dict[str, Cell], elsewhere: list[Cell], units: dict[str, str], figures: Figures) -> list[Figure]:
    """Return the figures that could be a result: those among the sizes, or else those `elsewhere` in the row."""
    sizes = [(cells[role], units.get(role, "")) for role in reversed(SIZES) if bare(cells[role]).kind is Kind.NUMBER]
    found = []
    for cell, unit in sizes or [(cell, "") for cell in elsewhere if bare(cell).kind is Kind.NUMBER]:
        if figure := figures.read(cell, ""):
            found.append(figure._replace(unit=figure.unit or cells["unit"].text or unit))
    return found
