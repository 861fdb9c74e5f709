"""Looks a figure up in a table of the procedure."""

import math
from collections.abc import Sequence
from functools import lru_cache

from engine.document.numbers import NUMBER, plain
from engine.errors import Fault, Findings, quote, suggestion
from engine.procedure.formulas.values import NUMBERS, Amount, amount, unit_of
from engine.procedure.schema import LookUpTable
from engine.typed import read_value
from engine.working import show_value

_NONE = ("", "-", "–", "—")


@lru_cache(maxsize=8192)
def _number(text: str, unit: str) -> float:
    return read_value(text, unit).number


def check_table(name: str, table: LookUpTable, findings: Findings) -> None:
    """Adds the faults of a table's rows."""
    width, keys = 1 + (len(table.columns) or 1), []
    for index, row in enumerate(table.rows):
        with findings.at(f"tables.{name}.rows.{index}"):
            if len(row) != width:
                raise Fault(f"A row has {width} entries here: its key, and a figure for each column.")
            for text in row[1:]:
                if text.strip() not in _NONE:
                    _number(text, table.unit)
            is_number = table.key_unit or table.match == "up_to" or NUMBER.fullmatch(plain(row[0]).strip())
            if (key := _number(row[0], table.key_unit) if is_number else row[0]) in keys:
                raise Fault(f"The key {quote(row[0])} is in the table twice.")
            keys.append(key)


def look_up(name: str, table: LookUpTable, arguments: Sequence[Amount | str | bool]) -> Amount:
    """Returns the figure for a key, and for a column if the table has several."""
    key, index = arguments[0], 1
    if table.columns:
        heading = arguments[1]
        text = show_value(heading.value) if isinstance(heading, Amount) else str(heading)
        if text not in table.columns:
            raise Fault(f"The table {name} has no column {quote(text)}.{suggestion(text, table.columns)}")
        index += table.columns.index(text)
    row = _row(table, key)
    if row is None or row[index].strip() in _NONE:
        shown = show_value(key.value, str(key.unit) if key.unit.symbols else "") if isinstance(key, Amount) else key
        under = f" under {table.columns[index - 1]}" if table.columns else ""
        raise Fault(f"The table {name} has no figure for {quote(shown)}{under}.", code=NUMBERS)
    unit = unit_of(table.unit)
    return amount(_number(row[index], table.unit), unit, temperature="difference" if unit.is_temperature else None)


def _row(table: LookUpTable, key: Amount | str | bool) -> Sequence[str] | None:
    if not isinstance(key, Amount):
        return next((row for row in table.rows if row[0] == key), None)
    wanted = key.to(unit_of(table.key_unit), lambda *_: None).value
    keyed = [(_number(row[0], table.key_unit), row) for row in table.rows]
    serving = [
        (own, row)
        for own, row in keyed
        if math.isclose(own, wanted, rel_tol=1e-12) or (table.match == "up_to" and wanted < own)
    ]
    return min(serving, key=lambda pair: pair[0])[1] if serving else None
