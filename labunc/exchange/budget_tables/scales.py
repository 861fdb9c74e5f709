"""Columns whose heading changes what their numbers are worth: relative uncertainties, and powers of ten."""

from labunc.exchange.budget_tables import units
from labunc.exchange.budget_tables.figures import bare
from labunc.exchange.budget_tables.roles import QUOTIENT, is_relative, name_and_unit
from labunc.exchange.errors import quoted
from labunc.exchange.tables.cells import Cell, Kind
from labunc.exchange.tables.headings import factor_in
from labunc.exchange.tables.units import scaled

SCALED = ("value", "u", "u_b", "contribution", "sensitivity")


def apply_heading(role: str, heading: str, rows: list[dict[str, Cell]]) -> list[str]:
    """Give the role's cells in each row the scale that their heading states, and return any doubt about it."""
    factor, doubt = factor_in(heading), ""
    if factor and (factor.unit or role == "sensitivity"):
        power, unit = factor.power, factor.unit
    elif factor and (is_relative(heading) or factor.text.startswith("part")):
        power, unit = factor.power + 6, "ppm"
    elif factor:
        power, unit = factor.power, ""
        doubt = (
            f"The figures under {quoted(heading)} were multiplied by 1e{power}. If they are parts of the measured "
            "value, put “Relative” in that heading."
        )
    elif is_relative(heading) and role != "sensitivity" and not name_and_unit(heading)[1] and "%" not in heading:
        power, unit = 2, "%"
        if not QUOTIENT.search(heading):
            doubt = f"{quoted(heading)} names no unit, so its figures are taken as fractions: 0.01 is 1 %."
    else:
        return []
    plain = [cells for cells in rows if _is_plain(bare(cells[role])) and (factor or not _is_ratio(cells["unit"].text))]
    for cells in plain:
        cell = bare(cells[role])
        point, comma = (text and scaled(text, power) for text in (cell.point, cell.comma))
        cells[role] = cell._replace(point=point, comma=comma, unit=unit)
    return [doubt] if doubt and plain else []


def _is_plain(cell: Cell) -> bool:
    return cell.kind is Kind.NUMBER and not cell.unit


def _is_ratio(unit: str) -> bool:
    return bool(unit) and units.factor(unit, "%") is not None
