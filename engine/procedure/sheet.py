"""One test at one stage while it is worked out, and what a formula sees from a place in it."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from engine.errors import Fault, Issue, quote
from engine.model.parser import CONSTANTS
from engine.procedure.entries import Specification
from engine.procedure.fits import Curve
from engine.procedure.formulas.evaluation import evaluate
from engine.procedure.formulas.values import NUMBERS, Amount, NoValue, Value, amount, unit_of
from engine.procedure.givens import Givens, Known
from engine.procedure.record import RecordedRow, Stage
from engine.procedure.schema import Role, Test
from engine.procedure.structure import CONDITIONS, PARAMETERS
from engine.scope import ScopeLine
from engine.standards import Lookup, Piece, Settings, Standard
from engine.typed import At, Doubt, read_value


@dataclass
class Work:
    """What all tests of one calibration share."""

    givens: Givens
    standards: Mapping[str, Standard]
    scope: Sequence[ScopeLine]
    software: str
    sheets: dict[tuple[str, Stage], "Sheet"] = field(default_factory=dict)
    documents: dict[str, dict[str, Any]] = field(default_factory=dict)

    def sheet_of(self, test: str, stage: Stage) -> "Sheet | None":
        """Returns an earlier test at the same stage, or else at the only stage at which it was done."""
        other: Stage = "as_left" if stage == "as_found" else "as_found"
        return self.sheets.get((test, stage)) or self.sheets.get((test, other))


@dataclass
class Sheet:
    work: Work
    name: str
    stage: Stage
    rows: Sequence[RecordedRow]
    # What is known so far of each column that applies, row by row, and of each figure and coefficient.
    columns: dict[str, list[Known]] = field(default_factory=dict)
    figures: dict[str, Known] = field(default_factory=dict)
    curves: dict[str, Curve | NoValue] = field(default_factory=dict)
    # The largest nominal value of each range, once it has been asked for.
    largest: dict[object, float] = field(default_factory=dict)

    @property
    def test(self) -> Test:
        return self.work.givens.procedure.tests[self.name]


@dataclass
class Place:
    """A row of a sheet, or its figures if `index` is None. It gathers what a cell's formulas drew on and doubted."""

    sheet: Sheet
    index: int | None
    doubts: list[Issue] = field(default_factory=list)
    certificates: list[int] = field(default_factory=list)
    blocks: list[Issue] = field(default_factory=list)
    # Values that stand in for columns, as x does in the terms of a fit.
    local: Mapping[str, Amount] = field(default_factory=dict)
    # While a budget's source is worked out: the value and the unit of its input.
    of_input: tuple[float, str] | None = None

    @property
    def givens(self) -> Givens:
        return self.sheet.work.givens

    def evaluate(self, formula: str) -> Value:
        return evaluate(formula, self, self.givens.effort)

    def knows(self, name: str) -> bool:
        return self.givens.structure.find(self.sheet.name, None, name) is not None

    def warn(self, message: str, code: str) -> None:
        if (issue := Issue("", message, code=code)) not in self.doubts:
            self.doubts.append(issue)

    def doubt(self, what: str, doubts: Iterable[Doubt]) -> None:
        """Warns of what is doubtful in how something is written. A part of zero is usual at a zero point."""
        for each in doubts:
            if each.code != "relative_to_zero":
                self.warn(f"{what}: {each.message}", each.code)

    def value(self, owner: str | None, name: str) -> Value:
        if (found := self.givens.structure.find(self.sheet.name, owner, name)) is None:
            return amount(CONSTANTS[name])
        if found[0] in (PARAMETERS, CONDITIONS):
            return self._resolved(self.givens.known[found])
        if name in self.local:
            return self.local[name]
        if (sheet := self._sheet_of(found[0])) is None:
            return None
        if name not in sheet.columns:
            return self._resolved(sheet.figures.get(name))
        if owner is None and self.index is not None:
            return self._resolved(sheet.columns[name][self.index])
        self.givens.effort.spend(len(sheet.rows) // 10)
        return [Place(sheet, index)._resolved(known) for index, known in enumerate(sheet.columns[name])]

    def previous(self, column: str) -> Value:
        if self.index is None:
            raise Fault("A figure has no row before it. Use diff(…) for the steps between rows.")
        return Place(self.sheet, self.index - 1).value(None, column) if self.index else None

    def called(self, name: str, arguments: Sequence[Amount | str | bool]) -> Value:
        if name in self.givens.procedure.tables:
            return self.givens.called(name, arguments)
        if not isinstance(x := arguments[0], Amount):
            raise Fault(f"The fit {name} takes a number.")
        curve = self._curve(name)
        return curve.at(x.to(curve.x.unit, self.warn)) if curve else None

    def slope(self, fit: str, x: Amount) -> Amount | None:
        curve = self._curve(fit)
        return curve.slope(x.to(curve.x.unit, self.warn)) if curve else None

    def certified(self, role: str, at: Amount) -> tuple[Amount, Amount]:
        unit, standard = str(at.unit) if at.unit.symbols else "", self.standard(role)
        load, place = at.among or ((at,) if at.pieces is None else at.pieces, None)
        pieces = [Piece(each.value, each.marking) for each in load]
        if place is None:
            lookup = standard.of_pieces(pieces, unit, settings=self.settings())
        else:
            lookup = standard.each_piece(pieces, unit, settings=self.settings())[place]
        if lookup.figures is None:
            raise Fault(lookup.blockers[-1].message, code=lookup.blockers[-1].code)
        self.drew_on(lookup)
        kind = "difference" if at.unit.is_temperature else None
        correction, expanded = lookup.figures.correction, lookup.figures.U
        return amount(correction, at.unit, temperature=kind), amount(expanded, at.unit, temperature=kind)

    def standard(self, role: str) -> Standard:
        """Returns the standard that plays a role here. A row may have one of its own."""
        own = {} if self.index is None else self.sheet.rows[self.index].standards
        if (standard := self.sheet.work.standards.get(own.get(role, role))) is None:
            label = self.givens.procedure.standards[role].label or role
            raise NoValue("waiting", f"Choose the standard for {quote(label)}.")
        return standard

    def drew_on(self, lookup: Lookup) -> None:
        self.certificates += (each for each in lookup.certificates if each not in self.certificates)
        self.blocks += (each for each in lookup.blockers if each not in self.blocks)

    def settings(self) -> Settings:
        """Returns the row's set columns, on which a standard's range or a line of the scope may depend."""
        found: dict[str, tuple[float, str] | str] = {}
        for name, column in self.sheet.test.columns.items():
            known = self._own(name) if column.set else None
            if isinstance(known, Amount | str):
                found[name] = known if isinstance(known, str) else (known.value, column.unit)
        return found

    def with_role(self, role: Role) -> Known:
        """Returns what is known of the row's column with a role, or else of the parameter with it."""
        column, parameter = self.sheet.test.column_with(role), self.givens.procedure.parameter_with(role)
        if column and self.index is not None and column in self.sheet.columns:
            return self._own(column)
        return self.givens.known[PARAMETERS, parameter] if parameter else None

    def largest_nominal(self) -> float:
        """Returns the size of the largest nominal value in the row's range."""
        largest = self.sheet.largest
        for place in () if largest else (Place(self.sheet, index) for index in range(len(self.sheet.rows))):
            if isinstance(nominal := place.with_role("nominal"), Amount):
                largest[place._range()] = max(largest.get(place._range(), 0.0), abs(nominal.value))
        return largest.get(self._range(), 0.0)

    def _range(self) -> object:
        known = self.with_role("range")
        return known.value if isinstance(known, Amount) else known if isinstance(known, str) else None

    def at(self, where: tuple[float, str] | None = None) -> At:
        """Returns what a size may be a part of: the nominal value or `where`, the range, the span and a digit."""
        others = {**self.givens.numbers(), **{k: v for k, v in self.settings().items() if not isinstance(v, str)}}
        nominal = self.with_role("nominal")
        if where is None and isinstance(nominal, Amount):
            where = nominal.value, self.sheet.test.columns[str(self.sheet.test.column_with("nominal"))].unit
        if where is None:
            return At(others=others)
        at = At(*where, others=others)
        span = self.sheet.figures.get("span") or self.givens.known.get((PARAMETERS, "span"))
        full_scale, span_size, digit = (
            self._size(each, at) for each in (self.with_role("range"), span, self.with_role("resolution"))
        )
        return replace(at, full_scale=full_scale, span=span_size, digit=digit)

    def _size(self, known: Known, at: At) -> float | None:
        """Returns a range or a resolution in the unit of the scale, if it is a quantity of that kind."""
        with suppress(Fault):
            if isinstance(known, str):
                return read_value(known, at.unit or "", mark=self.givens.record.mark, kind="difference").number
            if isinstance(known, Amount | Specification) and isinstance(
                size := self.givens.resolved(known, at), Amount
            ):
                return size.size_in(unit_of(at.unit or ""))
        return None

    def _own(self, name: str) -> Known:
        known = self.sheet.columns.get(name)
        return known[self.index] if known and self.index is not None else None

    def _resolved(self, known: Known) -> Value:
        if isinstance(known, Specification):
            at = self.at()
            if self.of_input and (
                at.value is None or unit_of(at.unit or "").dimension != unit_of(known.unit).dimension
            ):
                is_alike = unit_of(self.of_input[1]).dimension == unit_of(known.unit).dimension
                at = self.at(self.of_input) if is_alike else at
            return self.givens.resolved(known, at, self.warn)
        return known if isinstance(known, Amount) else self.givens.resolved(known, At())

    def _sheet_of(self, test: str) -> Sheet | None:
        """Returns None for a test that does not apply."""
        if test == self.sheet.name:
            return self.sheet
        other = self.givens.procedure.tests[test]
        if (sheet := self.sheet.work.sheet_of(test, self.sheet.stage)) is None and self.givens.holds(other.when):
            raise NoValue("not_done", f"This needs the test {quote(other.title or test)}, which was not done.")
        return sheet

    def _curve(self, name: str) -> Curve | None:
        owner = self.givens.structure.fit_named(name)
        if owner is None or (sheet := self._sheet_of(owner[0])) is None:
            return None
        if isinstance(curve := sheet.curves.get(name), NoValue):
            raise NoValue(curve.state, curve.reason)
        if curve is None:
            raise Fault(f"The fit {name} has no rows.", code=NUMBERS)
        return curve
