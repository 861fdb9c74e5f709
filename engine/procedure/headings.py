"""What a table says of its columns, and what makes a row the same as another."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress

from engine.errors import Fault
from engine.model.units import pretty_unit
from engine.procedure.formulas.values import unit_of
from engine.procedure.results import rule_of
from engine.procedure.schema import ROLES_BY_NAME, Column
from engine.procedure.sheet import Place
from engine.procedure.tables import Cell, Heading
from engine.typed.values import decimal_text


def heading_of(place: Place, name: str, column: Column, cells: Sequence[Cell], read_from: Mapping[str, str]) -> Heading:
    test = place.sheet.test
    role = column.role or next((each for each in ROLES_BY_NAME if test.column_with(each) == name), None)
    is_text = column.kind == "formula" and any(cell.texts and not cell.values for cell in cells)
    is_difference = column.temperature == "difference" or role in ("error", "correction")
    rule, band = None, ""
    with suppress(Fault):
        if column.result:
            rule, band = rule_of(place, column)
    return Heading(
        name,
        column.label or name,
        column.kind,
        role or ("value" if column.result else None),
        pretty_unit(column.unit),
        column.set or ("text" if is_text else "number"),
        difference=is_difference and unit_of(column.unit).is_temperature,
        readings=column.read or 0,
        reverse=column.order == "reverse",
        printed=column.printed,
        tur=column.tur,
        digits=column.digits,
        rule=rule,
        guard_band="0" if rule == "simple" else band,
        scope=column.scope,
        formula=(column.formula or column.result or column.estimate or "").strip().removeprefix("=").strip(),
        read_from=read_from.get(name, ""),
        uses=list(place.givens.structure.uses[place.sheet.name, name]),
    )


def identifies(role: str | None, kind: str | None) -> bool:
    """Returns whether a set column of this role and type says where a row is measured, and not how it is judged."""
    return kind in ("number", "load", "text") and role not in ("resolution", "tolerance", "budget_point")


def row_keys(headings: Sequence[Heading], rows: Sequence[Mapping[str, Cell]]) -> list[str]:
    """Returns each row's key: where it is measured, and which repeat it is there. `10.0` and `10` are one place."""
    named = [each for each in headings if each.kind == "set" and identifies(each.role, each.type)]
    named.sort(key=lambda heading: heading.role or heading.name)
    seen: Counter[str] = Counter()
    keys = []
    for cells in rows:
        parts = (
            f"{each.role or each.name}={decimal_text(cell.values[0]) if cell.values else ' '.join(cell.text.split())}"
            for each in named
            if (cell := cells[each.name]).texts
        )
        seen[place := "; ".join(parts)] += 1
        keys.append(f"{place} #{seen[place]}")
    return keys
