"""What went in: the input quantities and their sources, correlations, and calibration curves."""

from collections.abc import Callable, Sequence
from functools import partial

from engine.public.figures import METHOD_NAMES
from labunc.reports.blocks import (
    Aside,
    Beside,
    Block,
    Column,
    Data,
    Facts,
    Paragraph,
    Plot,
    Section,
    Symbol,
    Table,
    Text,
    notation,
)
from labunc.reports.content.subject import prose, unit_of, with_unit
from labunc.reports.numbers import Numbers, superscript

_DATA_LISTED = 100
_FITS = {
    "ordinary": "Ordinary least squares",
    "weighted": "Weighted least squares",
    "both_axes": "Generalised distance, with uncertainty on both axes",
}


def estimate(entry: Data, numbers: Numbers) -> str:
    """An input's value in full, unless it is a mean with more digits than its uncertainty can bear."""
    full = numbers.plain(entry["value"], 15)
    largest = max((source["u"] for source in entry["sources"] if source["unit"] == entry["unit"]), default=0)
    return numbers.like(entry["value"], largest, 4) if largest and len(full) > 14 else full


def inputs(entries: Sequence[Data], numbers: Numbers, *, named: bool) -> list[Block]:
    columns = [
        Column("Input", "name" if any(entry["description"] for entry in entries) else "text"),
        Column("Value", "num"),
        Column("", "unit"),
        Column("Source", "name"),
        Column("Stated as", "name"),
        Column("Standard uncertainty", "num"),
        Column("", "unit"),
    ]
    rows: list[list[Text]] = []
    for entry in entries:
        lead: list[Text] = [
            (Symbol(entry["name"]), Aside(entry["description"])) if named else entry["description"],
            estimate(entry, numbers),
            unit_of(entry),
        ]
        if not entry["sources"]:
            rows.append([*lead, "Exact constant", "", "", ""])
        for index, source in enumerate(entry["sources"]):
            stated = [prose(source["size"], numbers), numbers.figure(source["u"]), unit_of(source)]
            rows.append([*(lead if index == 0 else [""] * 3), (source["name"], Aside(source["note"])), *stated])
    return [Table(columns, rows).without_empty_columns()] if rows else []


def _matrix(names: Sequence[str], rows: Sequence[Sequence[float | None]], caption: str, numbers: Numbers) -> Table:
    columns = [Column("With"), *(Column(Symbol(name), "num") for name in names)]
    cells = [[Symbol(name), *(numbers.fixed(r, 3) for r in row)] for name, row in zip(names, rows, strict=True)]
    return Table(columns, cells, caption=caption)


def input_correlations(document: Data, numbers: Numbers, *, named: bool) -> list[Block]:
    blocks: list[Block] = []
    if declared := document.get("correlations"):
        columns = [Column("Between"), Column("and"), Column(Symbol("r"), "num")]
        rows = [
            [*(_member(name, named) for name in pair["between"]), numbers.text(str(pair["r"]))] for pair in declared
        ]
        blocks.append(Table(columns, rows, caption="Declared correlations"))
    for group in document.get("paired") or []:
        names = tuple(part for name in group for part in (", ", Symbol(name)))[1:]
        blocks.append(Paragraph(("The readings of ", names, " were taken together, which gives their correlations.")))
    return blocks


def _member(name: str, named: bool) -> Text:
    quantity, _, source = name.partition("/")
    return (Symbol(quantity), f", {source}" if source else "") if named else source


def output_correlations(result: Data, numbers: Numbers) -> list[Block]:
    names = list(result["outputs"])
    tables = [
        _matrix(
            names,
            [[1 if row == column else found.get(row, {}).get(column) for column in names] for row in names],
            METHOD_NAMES[method],
            numbers,
        )
        for method, found in (result.get("output_correlations") or {}).items()
        if found and len(names) > 1
    ]
    return [Beside(tables[:1], tables[1:])] if len(tables) > 1 else [*tables]


def curves(result: Data, numbers: Numbers) -> list[Section]:
    return [
        Section(f"curve-{index}", f"Calibration curve {name}", _curve(name, curve, numbers))
        for index, (name, curve) in enumerate((result.get("curves") or {}).items(), 1)
    ]


def _curve(name: str, curve: Data, numbers: Numbers) -> list[Block]:
    first = 1 if curve.get("through_origin") else 0
    terms = [f"a_{power}" for power in range(first, curve["degree"] + 1)]
    polynomial: list[Text] = [Symbol("y")]
    for power, term in enumerate(terms, first):
        polynomial += [" = " if power == first else " + ", Symbol(term)]
        polynomial += [" ", Symbol("x"), superscript(power) if power > 1 else ""] if power else []
    span = f"{numbers.plain(min(curve['x']))} to {with_unit(numbers.plain(max(curve['x'])), unit_of(curve, 'x_unit'))}"
    items: list[tuple[Text, Text]] = [
        ("Curve", tuple(polynomial)),
        ("Fit", _FITS[curve["fit"]] + (", through the origin" if first else "")),
        ("Data", f"{len(curve['x'])} points, from {span}"),
        ("Degrees of freedom", numbers.dof(curve["dof"])),
    ]
    if curve["s"] is not None:
        items.append(("Residual standard deviation", with_unit(numbers.figure(curve["s"]), unit_of(curve, "y_unit"))))
    columns = [Column("Coefficient"), Column("Value", "num"), Column(Symbol("u"), "num")]
    columns += [Column((Symbol("r"), " with ", Symbol(term)), "num") for term in terms]
    rows = [
        [Symbol(term), numbers.like(value, u), numbers.figure(u), *(numbers.fixed(r, 3) for r in correlations[first:])]
        for term, value, u, correlations in zip(
            terms, curve["coefficients"][first:], curve["u"][first:], curve["correlation"][first:], strict=True
        )
    ]
    return [Beside([Plot("curve", name, curve)], [Facts(items), Table(columns, rows)]), _data(curve, numbers)]


def _data(curve: Data, numbers: Numbers) -> Table:
    count, x_unit, y_unit = len(curve["x"]), unit_of(curve, "x_unit"), unit_of(curve, "y_unit")
    offered: list[tuple[Column, list[float] | None, Callable[[float], str]]] = [
        (Column(Symbol("x"), "num", x_unit), curve["x"], partial(numbers.plain, digits=15)),
        (Column(notation("$u$($x$)"), "num", x_unit), curve["u_x"], numbers.figure),
        (Column(Symbol("y"), "num", y_unit), curve["y"], partial(numbers.plain, digits=15)),
        (Column(notation("$u$($y$)"), "num", y_unit), curve["u_y"], numbers.figure),
        (Column("Residual", "num", y_unit), curve["residuals"], numbers.figure),
    ]
    shown = [(column, [show(value) for value in values[:_DATA_LISTED]]) for column, values, show in offered if values]
    caption = "Data" if count <= _DATA_LISTED else f"Data: the first {_DATA_LISTED} of {count} points"
    return Table(
        [column for column, _ in shown], list(zip(*(cells for _, cells in shown), strict=True)), caption=caption
    )
