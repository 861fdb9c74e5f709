"""Turns the engine's tables into what is shown. Pages, the PDF and the terminal all take their tables from here."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_FLOOR, Decimal
from functools import cached_property
from typing import Literal

from engine.public.figures import is_about_95
from engine.public.procedures import STAGE_NAMES, Given, Heading, Result, Row, Table
from labunc.calibrations.content.format import Content, names_accreditation
from labunc.calibrations.content.shown import Shown
from labunc.reports import blocks
from labunc.reports.blocks import Column, Symbol, Text, notation
from labunc.reports.content.summary import DECISIONS
from labunc.reports.numbers import MISSING, Numbers, paddings, power_of_ten

NOT_ACCREDITED, AT_CMC, AT_FLOOR, UNROUNDED, OUTSIDE = "*", "†", "§", "‡", "!"
NOT_INCLUDED = "not included"
# A figure below this power of ten is written with its exponent.
_SMALLEST_PLAIN = -4

# What a printed column says of its heading. `single` is one of a cell's several values, and `unit` follows a column
# whose rows are in different units.
Part = Literal[
    "number", "label", "value", "single", "pieces", "U", "k", "p", "interval", "tolerance", "tur", "verdict", "note",
    "standards", "unit",
]  # fmt: skip


@dataclass(frozen=True)
class PrintedCell:
    """`row` and `heading` say where it comes from: a figure has no row, and a row's number has no heading.

    `kind` is its column's class, and `pad` lines a figure up on its decimal mark.
    """

    text: Text
    row: Row | None
    heading: Heading | None
    part: Part
    kind: str
    pad: int


@dataclass(frozen=True)
class PrintedColumn:
    """`index` says which of a cell's values a `single` is, from 0."""

    column: Column
    heading: Heading | None
    part: Part
    texts: list[Text]
    index: int = 0


@dataclass(frozen=True)
class Grid:
    """A test's rows, or its figures. `sources` has the Row or the figure's Heading of each line."""

    columns: list[PrintedColumn]
    sources: Sequence[Row | Heading]

    def __bool__(self) -> bool:
        return bool(self.columns and self.sources)

    @cached_property
    def block(self) -> blocks.Table:
        rows = [[column.texts[index] for column in self.columns] for index in range(len(self.sources))]
        return blocks.Table([each.column for each in self.columns], rows, style="results")

    @cached_property
    def lines(self) -> list[tuple[Row | Heading, list[PrintedCell]]]:
        """Each line's source, with a cell for each of the block's columns."""
        columns = [self._cells(column) for column in self.columns]
        return [(source, [cells[index] for cells in columns]) for index, source in enumerate(self.sources)]

    def _cells(self, column: PrintedColumn) -> list[PrintedCell]:
        kind = column.column.kind
        pads = paddings([text if kind == "num" and isinstance(text, str) else "" for text in column.texts])
        places = [(each, column.heading) if isinstance(each, Row) else (None, each) for each in self.sources]
        return [
            PrintedCell(text, row, heading, column.part, kind, pad)
            for text, (row, heading), pad in zip(column.texts, places, pads, strict=True)
        ]


@dataclass(frozen=True)
class PrintedTable:
    """One test at one stage. `stage` is the stage's name, which is given only if the item was adjusted or repaired."""

    table: Table
    stage: str
    rows: Grid
    figures: Grid

    @cached_property
    def shown(self) -> list[Shown]:
        """The cells and the figures that are printed."""
        names = {each.heading.name for each in self.rows.columns if each.heading}
        return [
            Shown(self.table, row, heading)
            for row, heading, _ in self.table.cells()
            if (heading.name in names if row else heading in self.figures.sources)
        ]


def printed_content(content: Content, *, unprinted: bool = False) -> list[PrintedTable]:
    """Returns the content's tables as its certificate prints them, or with the `unprinted` columns as well."""
    mark, marks_scope = content["lab"]["decimal_mark"], names_accreditation(content)
    return printed_tables(content["tables"], mark, marks_scope=marks_scope, unprinted=unprinted)


def printed_tables(
    tables: Sequence[Table], mark: str = ".", *, marks_scope: bool = False, unprinted: bool = False
) -> list[PrintedTable]:
    """Returns one for each table, in their order. With `marks_scope`, results outside the lab's scope are marked."""
    printer = _Printer(Numbers(mark), marks_scope, unprinted, states_p=False)
    printed = printer.tables(tables)
    if (results := printed_results(printed)) and common_coverage(results) is None:
        return replace(printer, states_p=True).tables(tables)
    return printed


def printed_results(printed: Iterable[PrintedTable]) -> list[Result]:
    return [each.cell.result for table in printed for each in table.shown if each.cell.result]


def common_coverage(results: Iterable[Result]) -> float | None:
    """Returns the coverage probability that holds, approximately, for all results; None if each must state its own."""
    found = {0.95 if is_about_95(each.outcome.p or 0) else each.outcome.p for each in results}
    return found.pop() if len(found) == 1 else None


def tolerance_text(lower: str | None, upper: str | None, numbers: Numbers) -> str:
    """Returns limits as ±0.02, ≤ 0.3 or 9.9 to 10.2, and nothing if there are none."""
    if lower is None:
        return "" if upper is None else f"≤\u00a0{numbers.text(upper)}"
    if upper is None:
        return f"≥\u00a0{numbers.text(lower)}"
    if Decimal(lower) == -Decimal(upper):
        return f"±{numbers.text(upper)}"
    return f"{numbers.text(lower)} to {numbers.text(upper)}"


def value_texts(shown: Shown, numbers: Numbers) -> list[str]:
    """Returns each of a cell's values. A test's figure that is small, and has no U or limits, gets a power of ten."""
    cell, values = shown.cell, shown.values
    if shown.row is None and len(values) == 1 and not (cell.result or cell.decisions):
        number = Decimal(values[0])
        if number and number.adjusted() < _SMALLEST_PLAIN:
            digits = numbers.text(f"{number.scaleb(-number.adjusted()):f}")
            return [f"{digits}\u00a0×\u00a0{power_of_ten(number.adjusted())}"]
    return [numbers.text(each) for each in values]


def given_text(given: Given, numbers: Numbers) -> str:
    """Returns a parameter's or a condition's value with its unit, such as (23.1 ± 0.4) °C."""
    text = numbers.text(given.text) if given.is_number else numbers.prose(given.text) if given.unit else given.text
    if given.spread:
        text = f"({text} ± {numbers.text(given.spread)})"
    # A size may have been typed with a unit of its own.
    return f"{text} {given.unit}".rstrip() if given.is_number or given.text[-1:].isdigit() else text


def in_a_sentence(label: str) -> str:
    """Returns a label without its capital, unless it begins with a symbol or an abbreviation."""
    first = label.partition(" ")[0]
    return (
        label[0].lower() + label[1:]
        if len(first) > 2 and first.replace("-", "").isalpha() and first[1:].islower()
        else label
    )


def place_text(table: Table, row: Row, numbers: Numbers) -> str:
    """Returns where a row is measured, such as 10 V, 1 kHz, 100 V range; nothing if only its number says so."""
    settings = [each for each in table.columns if each.kind == "set" and each.type in ("number", "load", "text")]
    named = [each for each in settings if each.role == "nominal" or (each.printed and each.role in (None, "range"))]
    texts = []
    for heading in sorted(named, key=lambda each: (each.role != "nominal", each.role == "range")):
        shown = Shown(table, row, heading)
        texts.append(f"{numbers.text(shown.mean)} {shown.unit}".rstrip() if shown.cell.values else shown.cell.text)
    return ", ".join(filter(None, texts))


@dataclass(frozen=True)
class _Printer:
    numbers: Numbers
    marks_scope: bool
    unprinted: bool
    states_p: bool

    def tables(self, tables: Sequence[Table]) -> list[PrintedTable]:
        is_adjusted, printed = any(table.stage == "as_left" for table in tables), []
        for table in tables:
            stages = [each for each in tables if each.test == table.test]
            stage = STAGE_NAMES[table.stage] if is_adjusted and table.done else ""
            printed.append(PrintedTable(table, stage, self.rows(table, stages), self.figures(table, stages)))
        return printed

    def rows(self, table: Table, stages: Sequence[Table]) -> Grid:
        """Every stage of a test gets the same columns."""
        everywhere = {
            heading.name: [
                Shown(each, row, heading) for each in stages for row in each.rows if heading.name in row.cells
            ]
            for heading in table.columns
        }
        headings = [each for each in table.columns if self._is_wanted(each, everywhere[each.name])]
        results = [each for each in headings if each.kind == "result"]
        repeated = _repeated_nominal(headings, everywhere)
        numbers: list[Text] = [
            _marked(str(row.number), self._marks(Shown(table, row, results[0])) if len(results) == 1 else "")
            for row in table.rows
        ]
        columns = [PrintedColumn(Column("No."), None, "number", numbers)]
        for heading in headings:
            own, every = [Shown(table, row, heading) for row in table.rows], everywhere[heading.name]
            if heading is not repeated:
                columns += self._values(heading, own, every, has_marks=len(results) > 1)
            columns += self._details(heading, own, every, is_brief=len(results) > 1)
        if any(row.standards for each in stages for row in each.rows):
            codes: list[Text] = [", ".join(row.standards.values()) for row in table.rows]
            columns.append(PrintedColumn(Column("Standard"), None, "standards", codes))
        return Grid(columns, table.rows if len(columns) > 1 else [])

    def figures(self, table: Table, stages: Sequence[Table]) -> Grid:
        def at_every_stage(heading: Heading) -> list[Shown]:
            return [Shown(each, None, heading) for each in stages if heading.name in each.figures]

        headings = [each for each in table.figure_headings if self._is_wanted(each, at_every_stage(each))]
        own = [Shown(table, None, each) for each in headings]
        labels: list[Text] = [_marked(each.heading.label, self._marks(each)) for each in own]
        columns = [
            PrintedColumn(Column("Quantity", "name"), None, "label", labels),
            PrintedColumn(Column("Value", "value"), None, "value", [self._figure(each) for each in own]),
            PrintedColumn(Column("", "unit"), None, "unit", [_unit_of(each) for each in own]),
            *self._details(None, own, own),
        ]
        return Grid(columns, headings)

    def _is_wanted(self, heading: Heading, every: Sequence[Shown]) -> bool:
        """A column with nothing to say is left out. One that does not pass is printed, whatever the procedure says."""
        cells = [each.cell for each in every]
        if all(cell.state in ("absent", "not_included") for cell in cells):
            return heading.kind != "set" and heading.printed and any(cell.state == "not_included" for cell in cells)
        return heading.printed or self.unprinted or any(cell.decision not in (None, "pass") for cell in cells)

    def _values(
        self, heading: Heading, own: Sequence[Shown], every: Sequence[Shown], *, has_marks: bool
    ) -> Iterator[PrintedColumn]:
        most = max(len(each.cell.values) for each in every)
        if not most and (heading.kind == "check" or heading.type not in ("number", "load")):
            yield PrintedColumn(Column(heading.label), heading, "value", [self._words(each) for each in own])
            return
        for index in range(most if most > 1 else 0):
            texts: list[Text] = [self._single(each, index) for each in own]
            single = PrintedColumn(Column(f"{heading.label} {index + 1}", "num"), heading, "single", texts, index)
            yield from _with_units(single, own)
        # A reader needs the mean of several indications to follow the error.
        if most <= 1 or heading.role in ("reference", "indication"):
            head = f"{heading.label}, mean" if most > 1 else heading.label
            texts = [_marked(self._value(each), self._marks(each) if has_marks else "") for each in own]
            yield from _with_units(PrintedColumn(Column(head, "num"), heading, "value", texts), own)

    def _details(
        self, heading: Heading | None, own: Sequence[Shown], every: Sequence[Shown], *, is_brief: bool = False
    ) -> Iterator[PrintedColumn]:
        """Yields the columns that follow a value, each only if some cell has something to say in it."""
        spans = any(" to " in self._tolerance(each) for each in every)
        offered: list[tuple[Part, Column, Callable[[Shown], Text]]] = [
            ("pieces", Column("Pieces", "value"), lambda each: " + ".join(map(self.numbers.text, each.pieces))),
            (
                "U",
                Column(Symbol("U") if is_brief else notation("Uncertainty $U$"), "num"),
                self._of_result(self._expanded),
            ),
            ("k", Column(Symbol("k"), "num"), self._of_result(self._factor)),
            ("p", Column(Symbol("p"), "num"), self._of_result(self._probability)),
            ("interval", Column("Coverage interval", "value"), self._of_result(self._interval)),
            ("tolerance", Column("Tolerance", "value" if spans else "num"), self._tolerance),
            ("tur", Column("TUR", "num"), self._of_result(self._ratio)),
            ("verdict", Column("Verdict"), _verdict),
            ("note", Column("Note", "name"), _note),
        ]
        for part, column, text_of in offered:
            if any(map(text_of, every)):
                empty = "" if part in ("pieces", "note") else MISSING
                printed = PrintedColumn(column, heading, part, [text_of(each) or empty for each in own])
                yield from _with_units(printed, own) if part in ("pieces", "U", "interval", "tolerance") else [printed]

    def _value(self, shown: Shown) -> str:
        return self.numbers.text(shown.mean) if shown.cell.values else _lacking(shown)

    def _single(self, shown: Shown, index: int) -> str:
        values, decisions = shown.values, shown.cell.decisions
        if index >= len(values):
            return "" if index else _lacking(shown)
        return _marked(self.numbers.text(values[index]), OUTSIDE if decisions and decisions[index] != "pass" else "")

    def _figure(self, shown: Shown) -> str:
        cell = shown.cell
        if not cell.values:
            return "; ".join(cell.texts) or _lacking(shown)
        if len(cell.values) > 1:
            return "; ".join(self._single(shown, index) for index in range(len(cell.values)))
        return value_texts(shown, self.numbers)[0]

    def _words(self, shown: Shown) -> Text:
        cell, heading = shown.cell, shown.heading
        if not cell.texts:
            return "" if heading.kind == "set" else _lacking(shown)
        if heading.kind == "check":
            return DECISIONS[cell.decision] if cell.decision else "Not applicable"
        if heading.type in ("size", "tolerance"):
            return given_text(Given(heading.name, heading.label, cell.text, heading.unit, False), self.numbers)
        # A short setting, such as 100 mV, is not broken over two lines.
        return (
            cell.text.replace(" ", "\u00a0")
            if heading.role == "range" and len(cell.text) < 10
            else "; ".join(cell.texts)
        )

    def _marks(self, shown: Shown) -> str:
        if not (result := shown.cell.result):
            return ""
        raised = {"cmc": AT_CMC, "floor": AT_FLOOR, None: ""}[result.raised_to]
        return NOT_ACCREDITED * (self.marks_scope and not result.scope_line) + raised

    @staticmethod
    def _of_result(text_of: Callable[[Shown, Result], str]) -> Callable[[Shown], str]:
        return lambda shown: text_of(shown, shown.cell.result) if shown.cell.result else ""

    def _expanded(self, shown: Shown, result: Result) -> str:
        return self.numbers.text(shown.moved(result.outcome.U))

    def _factor(self, shown: Shown, result: Result) -> str:
        return MISSING if result.outcome.k is None else self.numbers.text(result.outcome.k)

    def _probability(self, shown: Shown, result: Result) -> str:
        if not self.states_p:
            return ""
        return MISSING if result.outcome.p is None else self.numbers.probability(result.outcome.p)

    def _interval(self, shown: Shown, result: Result) -> str:
        return " to ".join(map(self.numbers.text, shown.ends)) if result.outcome.interval else ""

    def _tolerance(self, shown: Shown) -> str:
        return tolerance_text(*shown.limits, self.numbers)

    def _ratio(self, shown: Shown, result: Result) -> str:
        return self.numbers.text(tur_text(result.outcome.tur)) if shown.heading.tur and result.outcome.tur else ""


def tur_text(tur: float) -> str:
    """Returns a test uncertainty ratio in ASCII. It is rounded down, so that 3.96 does not pass for 4."""
    place = Decimal("1" if tur >= 10 else "0.1" if tur >= 1 else "0.01")
    return f"{Decimal(f'{min(tur, 1e15):.12g}').quantize(place, ROUND_FLOOR):f}"


def _with_units(printed: PrintedColumn, own: Sequence[Shown]) -> Iterator[PrintedColumn]:
    """Yields a column with its unit in its head; or, if its rows are in different units, followed by theirs."""
    units = {each.unit for each in own if each.cell.values} or {each.unit for each in own}
    if len(units) <= 1:
        yield replace(printed, column=replace(printed.column, unit="".join(units)))
        return
    # Figures in different units have no decimal mark to line up on, and stand next to their units.
    yield replace(printed, column=replace(printed.column, kind="value"))
    texts: list[Text] = [
        "" if text in ("", MISSING) else _unit_of(each) for each, text in zip(own, printed.texts, strict=True)
    ]
    yield replace(printed, column=Column("", "unit"), part="unit", texts=texts)


def _repeated_nominal(headings: Sequence[Heading], everywhere: dict[str, list[Shown]]) -> Heading | None:
    """Returns the column of nominal values, if the reference values only repeat it."""
    nominal, reference = (next((h for h in headings if h.role == role), None) for role in ("nominal", "reference"))
    if not (nominal and reference and nominal.unit == reference.unit):
        return None
    pairs = zip(everywhere[nominal.name], everywhere[reference.name], strict=True)
    is_same = all(a.values and b.values and not a.pieces and Decimal(a.mean) == Decimal(b.mean) for a, b in pairs)
    return nominal if is_same else None


def _unit_of(shown: Shown) -> str:
    return shown.unit if shown.cell.values else ""


def _lacking(shown: Shown) -> str:
    return NOT_INCLUDED if shown.cell.state == "not_included" and shown.heading.kind != "set" else MISSING


def _marked(text: str, marks: str) -> str:
    return f"{text}\u00a0{marks}" if marks else text


def _verdict(shown: Shown) -> Text:
    cell = shown.cell
    if shown.heading.kind == "check" or not cell.decision:
        return ""
    verdict = DECISIONS[cell.decision]
    return (verdict, f"\u00a0{UNROUNDED}") if cell.result and cell.result.outcome.unrounded else verdict


def _note(shown: Shown) -> str:
    return shown.cell.texts[1] if shown.heading.kind == "check" and shown.cell.texts else ""
