"""What the editor's buttons do to a sheet. Each returns the id of the element that should take the focus."""

from collections.abc import Callable, Iterable
from itertools import count, zip_longest

from pydantic import BaseModel, Field

from engine.public.budgets import limits
from labunc.editor import choices
from labunc.editor.sheet import settling
from labunc.editor.sheet.fields import of_source
from labunc.editor.sheet.rows import Kind, Row, Sheet


class Column(BaseModel):
    name: str
    unit: str
    texts: list[str] = Field(max_length=limits.READINGS)


class Details(BaseModel):
    """What a button says about its action."""

    row: str = ""
    choice: str = ""
    output: str = ""
    name: str = ""
    size: str = ""
    note: str = ""
    columns: list[Column] = []


def unused_name(stem: str, taken: Iterable[str], joint: str = " ") -> str:
    """Return `stem`, with the first number after it that makes it differ from the names that are taken."""
    names = set(taken)
    return next(name for n in count(1) if (name := f"{stem}{joint}{n}" if n > 1 else stem) not in names)


def _add_equation(sheet: Sheet, row: Row, details: Details) -> str:
    return sheet.add(Kind.EQUATION).field_id("text")


def _list_sources(sheet: Sheet, row: Row, details: Details) -> str:
    equation = sheet.all(Kind.EQUATION)[0]
    if equation["text"].strip() or sheet.all(Kind.INPUT):
        return ""
    equation.values |= {"text": "y = x", "symbol": "y"}
    settling.settle(sheet)
    sheet.budget["_listed"] = "on"
    return equation.field_id("symbol")


def _use_equation(sheet: Sheet, row: Row, details: Details) -> str:
    sheet.budget["_listed"] = ""
    return sheet.all(Kind.EQUATION)[0].field_id("text")


def add_source(sheet: Sheet, row: Row, details: Details) -> str:
    if row.kind is not Kind.INPUT or not (choice := choices.BY_KEY.get(details.choice)):
        return ""
    name = unused_name(details.name or choice.name, (source.name for source in sheet.sources(row)))
    source = sheet.add(Kind.SOURCE, {"name": name, "kind": choice.kind, "_kind": choice.kind, "_of": row.id})
    source.show(*choice.keys)
    first = next((key for key in of_source(choice.kind) if key in choice.keys), "name")
    source.values |= {first: details.size, "unit": choice.unit, "note": details.note}
    return source.field_id("name" if sheet.budget["_listed"] else first)


def _toggle(sheet: Sheet, row: Row, details: Details) -> str:
    row["_open"] = "" if row["_open"] else "on"
    return ""


def _remove(sheet: Sheet, row: Row, details: Details) -> str:
    if row.kind is Kind.BUDGET:
        return ""
    sheet.remove(row)
    if row.kind is Kind.POINT and not sheet.all(Kind.POINT):
        sheet.budget["range_formula.over"] = ""
    return f"{row['_of']}-add" if row.kind is Kind.SOURCE else _ADD_BUTTONS[row.kind]


def _move(sheet: Sheet, row: Row, details: Details) -> str:
    """An input or a source changes places with its neighbour, "up" or "down"."""
    if row.kind not in (Kind.INPUT, Kind.SOURCE):
        return ""
    peers = [other for other in sheet.all(row.kind) if other["_of"] == row["_of"]]
    first = peers.index(row) - (details.choice == "up")
    if 0 <= first < len(peers) - 1:
        sheet.move(peers[first], after=peers[first + 1])
    return ""


def _hand_over(sheet: Sheet, row: Row, details: Details) -> str:
    """An input that has left the equations takes the place of one that has nothing in it yet."""
    heir = sheet.rows.get(details.choice)
    if not heir or heir is row or not heir.kind == row.kind == Kind.INPUT or not settling.is_blank(sheet, heir):
        return ""
    sheet.move(row, after=heir)
    sheet.remove(heir)
    settling.rename_row(sheet, row, heir.name)
    return row.field_id("name")


def _link(sheet: Sheet, row: Row, details: Details) -> str:
    if row.kind is not Kind.INPUT:
        return ""
    for source in sheet.sources(row):
        sheet.remove(source)
    row.values |= {"value": "", "from_budget.revision": details.choice, "from_budget.output": details.output}
    return row.field_id("link")


def _unlink(sheet: Sheet, row: Row, details: Details) -> str:
    row.values |= {"from_budget.revision": "", "from_budget.output": ""}
    return row.field_id("value")


def _add_correlation(sheet: Sheet, row: Row, details: Details) -> str:
    return sheet.add(Kind.CORRELATION).field_id("first")


def _add_pairing(sheet: Sheet, row: Row, details: Details) -> str:
    return sheet.add(Kind.PAIRING).id


def _add_curve(sheet: Sheet, row: Row, details: Details) -> str:
    taken = [other.name for kind in (Kind.CURVE, Kind.INPUT, Kind.EQUATION) for other in sheet.all(kind)]
    name = unused_name(details.choice or "cal", taken, "_")
    return sheet.add(Kind.CURVE, {"name": name, "_name": name}).field_id("x")


def _paste_curve(sheet: Sheet, row: Row, details: Details) -> str:
    """The first column is x and the second y. Each brings its unit, if it has one. An empty cell shows as `?`."""
    if row.kind is not Kind.CURVE:
        return ""
    pairs = [pair for pair in zip_longest(*(column.texts for column in details.columns)) if any(pair)]
    for index, (axis, column) in enumerate(zip("xy", details.columns, strict=True)):
        row[axis] = "; ".join(pair[index] or "?" for pair in pairs)
        row[f"{axis}_unit"] = column.unit or row[f"{axis}_unit"]
    return row.field_id("y")


def _add_point(sheet: Sheet, row: Row, details: Details) -> str:
    point = sheet.add(Kind.POINT)
    if columns := sheet.all(Kind.COLUMN):
        return point.field_id(columns[0].id)
    inputs = sheet.all(Kind.INPUT)
    column = sheet.add(Kind.COLUMN, {"sets": f"{inputs[0].id}|" if len(inputs) == 1 else ""})
    return point.field_id(column.id) if column["sets"] else column.field_id("sets")


def _add_column(sheet: Sheet, row: Row, details: Details) -> str:
    return sheet.add(Kind.COLUMN).field_id("sets")


def _paste_points(sheet: Sheet, row: Row, details: Details) -> str:
    """Pasted columns go beside those that hold something. One that is headed by an input's name sets that input."""
    points = sheet.all(Kind.POINT)
    for column in sheet.all(Kind.COLUMN):
        if not any(point[column.id].strip() for point in points):
            sheet.remove(column)
    free = {quantity.name: f"{quantity.id}|" for quantity in sheet.all(Kind.INPUT)}
    taken = {column["sets"] for column in sheet.all(Kind.COLUMN)}
    rows = list(zip_longest(*(pasted.texts for pasted in details.columns)))
    if len(details.columns) > 1 and not sheet.all(Kind.COLUMN):
        rows = list(filter(any, rows))
    added = []
    for place, pasted in enumerate(details.columns):
        sets = free.pop(pasted.name, "")
        added.append(sheet.add(Kind.COLUMN, {"sets": "" if sets in taken else sets, "_heading": pasted.name}))
        # One past the limit, so that the engine names it.
        for index, texts in enumerate(rows[: limits.POINTS + 1]):
            if index == len(points):
                points.append(sheet.add(Kind.POINT))
            points[index][added[-1].id] = f"{texts[place]} {pasted.unit}".strip() if texts[place] else ""
    return next((column.field_id("sets") for column in added if not column["sets"]), "")


_ADD_BUTTONS = {
    Kind.EQUATION: "add-equation",
    Kind.INPUT: "add-equation",
    Kind.CORRELATION: "add-correlation",
    Kind.PAIRING: "add-pairing",
    Kind.CURVE: "add-curve",
    Kind.POINT: "add-point",
    Kind.COLUMN: "add-point",
}
ACTIONS: dict[str, Callable[[Sheet, Row, Details], str]] = {
    "add-equation": _add_equation,
    "list-sources": _list_sources,
    "use-equation": _use_equation,
    "add-source": add_source,
    "toggle": _toggle,
    "remove": _remove,
    "move": _move,
    "hand-over": _hand_over,
    "link": _link,
    "unlink": _unlink,
    "add-correlation": _add_correlation,
    "add-pairing": _add_pairing,
    "add-curve": _add_curve,
    "paste-curve": _paste_curve,
    "add-point": _add_point,
    "add-column": _add_column,
    "paste-points": _paste_points,
}


def apply(sheet: Sheet, name: str, details: Details) -> str:
    """Settle what was typed, then do the action. One on a row that is gone, as after a double click, does nothing."""
    # A page that cannot reach the server marks the rows that are to go.
    while marked := next((row for row in sheet.rows.values() if row["_removed"]), None):
        marked["_removed"] = ""
        _remove(sheet, marked, details)
    settling.settle(sheet)
    row = sheet.rows.get(details.row or sheet.budget.id)
    if name not in ACTIONS or row is None:
        return ""
    focus = ACTIONS[name](sheet, row, details)
    settling.settle(sheet)
    return focus
