"""The table of one stage's results."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from engine.reporting.cmc import is_about_95
from labunc.calibrations.content.format import Content, Results, Row, all_rows
from labunc.reports.blocks import Column, Symbol, Table, Text, notation
from labunc.reports.content.summary import DECISIONS
from labunc.reports.numbers import MISSING, Numbers, paddings

NOT_ACCREDITED, AT_CMC, UNROUNDED = "*", "†", "‡"
# In digits: the width of a heading, and what a line holds in normal and in dense type.
_HEADING = 8
_CHARACTERS = (95, 130)


def ends(row: Row) -> tuple[str, str]:
    """Of the row's coverage interval."""
    if interval := row["interval"]:
        return interval["low"], interval["high"]
    value, expanded = Decimal(row["value"]), Decimal(row["U"])
    return str(value - expanded), str(value + expanded)


def names_accreditation(content: Content) -> bool:
    return bool(content["lab"]["accreditation_body"] or content["lab"]["accreditation_number"])


def common_coverage(rows: Sequence[Row]) -> float | None:
    """The coverage probability that holds, approximately, for all rows; None if each must state its own."""
    found = {0.95 if is_about_95(row["p"] or 0) else row["p"] for row in rows}
    return found.pop() if len(found) == 1 else None


def _style(rows: Sequence[Sequence[Text]]) -> str:
    """Smaller type for a table whose figures, which cannot be broken, would run off the page."""
    words = (
        [word for cell in cells if isinstance(cell, str) for word in cell.split(" ")]
        for cells in zip(*rows, strict=True)
    )
    width = sum(max([_HEADING, *map(len, column)]) + 1 for column in words)
    return "results" + " dense" * (width > _CHARACTERS[0]) + " tiny" * (width > _CHARACTERS[1])


def _verdict(row: Row) -> Text:
    verdict = DECISIONS.get(row["decision"] or "", MISSING)
    return (verdict, f"\u00a0{UNROUNDED}") if row["unrounded"] else verdict


@dataclass(frozen=True)
class Cell:
    """For a page: `pad` lines a figure up on its decimal mark."""

    text: Text
    kind: str
    pad: int


@dataclass(frozen=True)
class ResultsTable:
    content: Content
    results: Results
    numbers: Numbers

    @cached_property
    def table(self) -> Table:
        columns = self._columns()
        rows = [[cell(row) for _, cell in columns] for row in self.results["rows"]]
        return Table([column for column, _ in columns], rows, style=_style(rows))

    @property
    def title(self) -> str:
        """Results need a stage's name only if the item was adjusted or repaired."""
        return self.results["label"] if self.content["results"][-1]["stage"] == "as_left" else ""

    @property
    def lines(self) -> list[tuple[Row, list[Cell]]]:
        columns = []
        for index, column in enumerate(self.table.columns):
            texts = [row[index] for row in self.table.rows]
            pads = paddings([text if column.kind == "num" and isinstance(text, str) else "" for text in texts])
            columns.append([Cell(text, column.kind, pad) for text, pad in zip(texts, pads, strict=True)])
        return [(row, cells) for row, *cells in zip(self.results["rows"], *columns, strict=True)]

    def _columns(self) -> list[tuple[Column, Callable[[Row], Text]]]:
        """The same for every stage. A column with nothing to say is left out."""
        quantity, rows, show = self.content["quantity"], all_rows(self.content), self._figure
        unit, spans = quantity["unit"], any(" to " in self._tolerance(row) for row in rows)

        def figures(head: Text, unit: str | None) -> Column:
            return Column(head, "num", unit or "")

        offered: list[tuple[object, Column, Callable[[Row], Text]]] = [
            (True, Column("No."), lambda row: f"{row['point']}{self._marks(row)}"),
            (any(row["range"] for row in rows), Column("Range"), lambda row: row["range"]),
            (
                not self._repeats_nominal(rows),
                figures("Nominal value", quantity["nominal_unit"]),
                lambda row: show(row["nominal"]),
            ),
            (
                quantity["reference_unit"] is not None,
                figures("Reference value", quantity["reference_unit"]),
                lambda row: show(row["reference"]),
            ),
            (
                quantity["indication_unit"] is not None,
                figures("Indication", quantity["indication_unit"]),
                lambda row: show(row["indication"]),
            ),
            (True, figures(quantity["label"], unit), lambda row: show(row["value"])),
            (True, figures(notation("Uncertainty $U$"), unit), lambda row: show(row["U"])),
            (True, figures(Symbol("k"), ""), lambda row: show(row["k"])),
            (common_coverage(rows) is None, figures(Symbol("p"), ""), lambda row: self._probability(row)),
            (any(row["interval"] for row in rows), Column("Coverage interval", "value", unit), self._interval),
            (self.content["decision_rule"], Column("Tolerance", "value" if spans else "num", unit), self._tolerance),
            (self.content["decision_rule"], Column("Verdict"), _verdict),
        ]
        return [(column, cell) for wanted, column, cell in offered if wanted]

    def _repeats_nominal(self, rows: Sequence[Row]) -> bool:
        quantity = self.content["quantity"]
        return quantity["reference_unit"] == quantity["nominal_unit"] and all(
            row["reference"] and Decimal(row["reference"]) == Decimal(row["nominal"]) for row in rows
        )

    def _marks(self, row: Row) -> str:
        outside = names_accreditation(self.content) and not row["accredited"]
        marks = NOT_ACCREDITED * outside + AT_CMC * row["cmc_applied"]
        return f"\u00a0{marks}" if marks else ""

    def _figure(self, text: str | None) -> str:
        return MISSING if text is None else self.numbers.text(text)

    def _probability(self, row: Row) -> str:
        return MISSING if row["p"] is None else self.numbers.probability(row["p"])

    def _interval(self, row: Row) -> str:
        interval = row["interval"]
        return f"{self._figure(interval['low'])} to {self._figure(interval['high'])}" if interval else MISSING

    def _tolerance(self, row: Row) -> str:
        lower, upper = row["lower"], row["upper"]
        if lower is None:
            return MISSING if upper is None else f"≤\u00a0{self._figure(upper)}"
        if upper is None:
            return f"≥\u00a0{self._figure(lower)}"
        if Decimal(lower) == -Decimal(upper):
            return f"±{self._figure(upper)}"
        return f"{self._figure(lower)} to {self._figure(upper)}"
