"""Faults, gaps, warnings and advice, each put at the field that it is about."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from engine import Issue
from engine.public.errors import Fault, quote
from engine.public.expressions import parse_equation
from engine.public.units import conversion, parse_unit
from labunc.budgets.drafts.places import places_of
from labunc.editor import wording
from labunc.editor.forms import SheetForm
from labunc.editor.sheet import fields, lists, settling
from labunc.editor.sheet.fields import Form
from labunc.editor.sheet.rows import Kind, Row
from labunc.editor.sheet.writing import Written
from labunc.reports.blocks import Text

Level = Literal["missing", "error", "warning", "info"]
_NEEDED = {
    Kind.EQUATION: ("text",),
    Kind.INPUT: ("value",),
    Kind.CORRELATION: ("first", "second", "r"),
    Kind.CURVE: ("x", "y"),
}


@dataclass(frozen=True)
class Remark:
    """`target` is the id of the field, and `where` names its place for a reader."""

    level: Level
    message: str
    row: str = ""
    target: str = ""
    where: Text = ""
    position: int | None = None
    code: str | None = None


def _has_no_unit(quantity: Row) -> bool:
    return not (quantity["unit"].strip() or quantity["from_budget.revision"])


class Remarks:
    def __init__(self, form: SheetForm, written: Written) -> None:
        self.form, self.sheet, self.written = form, form.sheet, written
        self.places = replace(places_of(written.draft), listed=form.listed)
        self.paths = {row: path for path, (row, key) in reversed(written.places.items()) if path != row.field_id(key)}
        self.found: dict[Remark, None] = {}
        self.add("error", written.faults)
        self.found |= dict.fromkeys(
            [*self._names(), *self._syntax(), *self._gaps(), *self._lists(), *self._unconverted()]
        )

    def of(self, *levels: Level) -> list[Remark]:
        return [remark for remark in self.found if remark.level in levels]

    def add(self, level: Level, issues: Iterable[Issue]) -> None:
        for issue in issues:
            row, key = self.written.place_of(issue.path) or (None, "")
            if issue.code == "units" and issue.path.startswith(("model", "outputs")) and self._awaits_inputs():
                continue
            if row is None:
                self.found[Remark(level, wording.of_the_page(issue.message))] = None
            elif level == "error" and key == "unit" and self._lacks_sensitivity(row):
                self.found[self._at("missing", row, "sensitivity", "Sensitivity")] = None
            elif level == "error" and issue.code == "units" and (bare := self._without_unit(row, key, issue)):
                self.found |= dict.fromkeys(bare)
            elif level == "error" and not row[key].strip() and (gaps := list(self._gaps_of(row))):
                self.found |= dict.fromkeys(gaps)
            elif not (level == "warning" and row in self.form.unused and key == "name"):
                remark = self._at(level, row, key, wording.of_the_page(issue.message), issue.position, issue.code)
                self.found[replace(remark, where=self.places.name(issue.path) or remark.where)] = None
            if level == "error" and issue.code == "temperature":
                self.found |= dict.fromkeys(self._temperatures())

    def _awaits_inputs(self) -> bool:
        """An input that has not been touched has no unit yet, so the dimensions cannot agree."""
        return any(set(row.filled) <= {"name"} and not sources for row, sources in self.sheet.inputs())

    def _without_unit(self, row: Row, key: str, issue: Issue) -> list[Remark]:
        """Where a unit meets a plain number, the usual cause is a Unit field that was left empty."""
        if row.kind is Kind.EQUATION and key == "text":
            if not (bare := [each.name for each in self.sheet.all(Kind.INPUT) if _has_no_unit(each)]):
                return []
            message = f"{wording.of_the_page(issue.message)} The Unit field is empty for {', '.join(bare)}."
            return [self._at("error", row, key, message, issue.position, issue.code)]
        quantity = self.sheet.rows.get(row["_of"], row)
        if quantity.kind is not Kind.INPUT or not _has_no_unit(quantity) or row["unit"].strip() or key == "unit":
            return []
        message = f"{quote(row[key].strip())} has a unit, but the input has none. Enter its unit in the Unit field."
        return [self._at("error", quantity, "unit", message)]

    def _lacks_sensitivity(self, row: Row) -> bool:
        """An influence of another kind than its input is named, and the field for its effect is on view and empty."""
        if row.kind is not Kind.SOURCE or row["sensitivity"].strip() or self._factor(row):
            return False
        return row.field_id("sensitivity") in self.form.controls and not row["sensitivity.curve"]

    def _factor(self, source: Row) -> float | None:
        """From the source's own unit to its input's, if they are of one kind."""
        try:
            return conversion(parse_unit(source["unit"]), parse_unit(self.sheet.rows[source["_of"]]["unit"]))
        except Fault:
            return None

    def _temperatures(self) -> Iterator[Remark]:
        for row in self.sheet.all(Kind.INPUT):
            if not row["temperature"] and (control := self.form.controls.get(row.field_id("temperature"))):
                yield self._at("missing", row, "temperature", control.label)

    def _unconverted(self) -> Iterator[Remark]:
        """In a spreadsheet, 5 µm with a sensitivity of 1 is 5 µm. Here it would be 5 of the input's unit."""
        for row in self.sheet.all(Kind.SOURCE):
            if row["sensitivity"].strip(" +-−") == "1" and row["unit"].strip() and self._factor(row) not in (None, 1):
                own, wanted = row["unit"].strip(), self.sheet.rows[row["_of"]]["unit"].strip() or "of the input"
                message = (
                    f"A sensitivity of 1 counts 1 {own} as 1 {wanted}. To have it converted, empty the unit and the "
                    f"sensitivity, and write {own} after the size."
                )
                yield self._at("warning", row, "sensitivity", message)

    def _at(
        self, level: Level, row: Row, key: str, message: str, position: int | None = None, code: str | None = None
    ) -> Remark:
        target = row.field_id(key)
        if target not in self.form.controls:
            target = row.field_id("more") if row.kind in (Kind.SOURCE, Kind.EQUATION) else row.id
        where = self.places.name(self.paths.get(row, ""))
        if not where and level != "missing" and (control := self.form.controls.get(row.field_id(key))):
            where = control.label
        return Remark(level, message, row.id, target, where, position, code)

    def _names(self) -> Iterator[Remark]:
        named = [(row, "name") for row in (*self.sheet.all(Kind.INPUT), *self.sheet.all(Kind.CURVE))]
        if self.form.listed:
            named.append((self.sheet.all(Kind.EQUATION)[0], "symbol"))
        for row, key in named:
            if message := settling.name_fault(self.sheet, row, key):
                yield self._at("error", row, key, message)

    def _syntax(self) -> Iterator[Remark]:
        """The engine reads the equations only once the rest is sound, and these faults should not wait for that."""
        for row in self.sheet.all(Kind.EQUATION):
            try:
                if row["text"].strip():
                    parse_equation(row["text"])
            except Fault as fault:
                yield self._at("error", row, "text", fault.message, fault.position, fault.code)

    def _gaps(self) -> Iterator[Remark]:
        """An input with no source needs a value. One with sources may get it from them, which the engine decides."""
        for row, sources in self.sheet.inputs():
            if not sources:
                yield from self._gaps_of(row)

    def _gaps_of(self, row: Row) -> Iterator[Remark]:
        """The empty fields that keep a row from counting."""
        keys: Iterable[str] = _NEEDED.get(row.kind, ())
        if row.kind is Kind.SOURCE:
            needed = [key for key in fields.own_keys(row["kind"]) if key in row.shown and key not in ("at", "range")]
            keys = ["name", *needed]
        elif row.kind is Kind.INPUT and row["from_budget.revision"]:
            keys = ()
        for key in keys:
            if not row[key].strip() and (control := self.form.controls.get(row.field_id(key))):
                yield self._at("missing", row, key, control.label)

    def _lists(self) -> Iterator[Remark]:
        for row in (*self.sheet.all(Kind.SOURCE), *self.sheet.all(Kind.CURVE)):
            for key in row.filled:
                control = self.form.controls.get(row.field_id(key))
                if control and control.form in (Form.LIST, Form.GROUPS):
                    for item in [*filter(lists.has_grouped_digits, lists.split(row[key]))][:1]:
                        advice = "is taken as one number, with spaces between its digits. If it is several, put"
                        yield self._at("warning", row, key, f"{quote(item)} {advice} semicolons between them.")
