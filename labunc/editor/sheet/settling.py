"""What follows from typing: rows for the equations' names, renaming, and the fields of a source's new kind."""

import re

from engine.public.budgets import limits
from engine.public.expressions import CONSTANTS, FUNCTIONS, NAME, rename
from engine.public.typed import rename_in_size
from labunc.editor import choices
from labunc.editor.sheet import equations, fields
from labunc.editor.sheet.rows import Kind, Row, Sheet

_PROSE = ("name", "note", "description", "text")


def settle(sheet: Sheet) -> None:
    if not sheet.all(Kind.EQUATION):
        sheet.add(Kind.EQUATION)
    for row in (*sheet.all(Kind.INPUT), *sheet.all(Kind.CURVE)):
        if row["name"].strip() != row.name and not name_fault(sheet, row):
            rename_everywhere(sheet, row, row["name"].strip())
    if sheet.budget["_listed"] and equations.is_identity(sheet):
        _name_the_result(sheet)
    _follow_equations(sheet)
    if not equations.is_identity(sheet):
        sheet.budget["_listed"] = ""
    for row in sheet.all(Kind.SOURCE):
        if row["kind"] != row["_kind"]:
            _change_kind(row)


def name_fault(sheet: Sheet, row: Row, key: str = "name") -> str:
    """Why the name that is typed in the row cannot be taken."""
    name = row[key].strip()
    if name == row.name:
        return ""
    if not NAME.fullmatch(name) or len(name) > limits.NAME_LENGTH:
        return f"Use letters, digits and _, starting with a letter. It is still called {row.name}."
    others = [other for kind in (Kind.INPUT, Kind.CURVE, Kind.EQUATION) for other in sheet.all(kind)]
    taken = {*CONSTANTS, *(FUNCTIONS if row.kind is Kind.CURVE else ()), *(other.name for other in others)}
    return f"The name {name} is taken. It is still called {row.name}." if name in taken else ""


def is_blank(sheet: Sheet, quantity: Row) -> bool:
    return set(quantity.filled) <= {"name"} and not sheet.sources(quantity) and not any(sheet.references_to(quantity))


def rename_everywhere(sheet: Sheet, row: Row, name: str) -> None:
    for equation in sheet.all(Kind.EQUATION):
        for key in ("text", "_settled"):
            equation[key] = rename(equation[key], row.name, name, is_curve=row.kind is Kind.CURVE)
    row["_former"] = ""
    rename_row(sheet, row, name)


def rename_row(sheet: Sheet, row: Row, name: str) -> None:
    """Give a row another name, also in the sizes that are taken of it."""
    old, row["_name"] = row.name, name
    if row["name"].strip() != name:
        row["name"] = name
    if row.kind is not Kind.INPUT:
        return
    for other in (*sheet.all(Kind.SOURCE), *sheet.all(Kind.EQUATION), *sheet.all(Kind.POINT)):
        for key in other.filled:
            if key == "at" and other[key].strip() == old:
                other[key] = name
            elif key not in _PROSE and old in other[key]:
                inside = re.sub(rf"(\sof\s+){re.escape(old)}(?=\.\w)", rf"\g<1>{name}", other[key])
                other[key] = rename_in_size(inside, old, name)


def _name_the_result(sheet: Sheet) -> None:
    equation, quantity = sheet.all(Kind.EQUATION)[0], sheet.all(Kind.INPUT)[0]
    symbol = equation["symbol"].strip()
    if symbol == quantity.name:
        rename_everywhere(sheet, quantity, f"{symbol}_0")
    if symbol != equation.name and not name_fault(sheet, equation, "symbol"):
        equation["text"] = f"{symbol} = {quantity.name}"


def _follow_equations(sheet: Sheet) -> None:
    rows = sheet.all(Kind.EQUATION)
    before, had = [row["_settled"] for row in rows], equations.wanted_inputs(sheet)
    for row in rows:
        if not row["text"].strip() or equations.parses(row["text"]):
            row["_settled"] = row["text"]
        row["_name"] = equations.left_side(row["text"]) or (row.name if row["text"].strip() else "")
    wanted, in_use = equations.wanted_inputs(sheet), equations.wanted_inputs(sheet, constants=True)
    for quantity in sheet.all(Kind.INPUT):
        if quantity.name not in in_use and is_blank(sheet, quantity):
            sheet.remove(quantity)
    for quantity in sheet.all(Kind.INPUT):
        _take_back_name(sheet, quantity, wanted)
    present = {row.name: row for row in sheet.all(Kind.INPUT)}
    gone = [name for name in had if name in present and name not in wanted]
    new = [name for name in wanted if name not in present]
    if len(gone) == len(new) == 1 and _differ_only_in(before, [row["_settled"] for row in rows], gone[0], new[0]):
        quantity = present[gone[0]]
        quantity["_former"] = quantity["_former"] or quantity.name
        rename_row(sheet, quantity, new[0])
    _add_inputs(sheet, wanted)


def _take_back_name(sheet: Sheet, quantity: Row, wanted: list[str]) -> None:
    """On the way from `L` to `x * L` the equation says `xL`, which looks like a new name until `L` is back."""
    former = quantity["_former"]
    if former in wanted and all(row.name != former for row in sheet.all(Kind.INPUT)):
        quantity["_former"] = ""
        if quantity.name not in wanted:
            rename_row(sheet, quantity, former)


def _differ_only_in(before: list[str], after: list[str], old: str, new: str) -> bool:
    return ["".join(rename(text, old, new).split()) for text in before] == ["".join(text.split()) for text in after]


def _add_inputs(sheet: Sheet, wanted: list[str]) -> None:
    present = {row.name: row for row in sheet.all(Kind.INPUT)}
    previous = sheet.budget
    for name in wanted:
        if name not in present and len(present) <= limits.INPUTS and len(name) <= limits.NAME_LENGTH:
            present[name] = sheet.add(Kind.INPUT, {"name": name, "_name": name})
            sheet.move(present[name], after=previous)
        previous = present.get(name, previous)


def _change_kind(row: Row) -> None:
    """As in a spreadsheet, the size stays when the distribution changes. Other figures wait for a change back."""
    old, new = fields.own_keys(row["_kind"]), fields.own_keys(row["kind"])
    sizes = [next((key for key in keys if key in choices.SIZES), None) for keys in (old, new)]
    if sizes[0] and sizes[1] and row[sizes[0]].strip():
        row[sizes[1]] = row[sizes[0]]
    kept = [key for key in (*row.shown, *row.filled) if key in fields.of_source(row["kind"])]
    row["_kind"], row["_shown"] = row["kind"], ""
    row.show(*choices.first_keys(row["kind"], [key for key in kept if row[key].strip()]), *kept)
