"""Takes a calibration from its readings to its verdicts."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from engine.document.numbers import settle_commas, split_number
from engine.errors import Fault, Findings, Issue, quote, suggestion
from engine.model.units import parse_unit, pretty_unit
from engine.procedure import limits
from engine.procedure.cells import CellMaker
from engine.procedure.consistency import checked
from engine.procedure.departures import departures
from engine.procedure.fits import Curve, Sample
from engine.procedure.formulas.values import Amount, NoValue, one_amount
from engine.procedure.givens import Givens
from engine.procedure.headings import heading_of, row_keys
from engine.procedure.planning import planned_rows
from engine.procedure.record import STAGES, Record, RecordedRow, Stage
from engine.procedure.rounding import rounded
from engine.procedure.schema import Procedure, Test
from engine.procedure.sheet import Place, Sheet, Work
from engine.procedure.tables import Calibrated, Cell, Row, Table
from engine.scope import ScopeLine
from engine.standards import Standard
from engine.typed import read_size


def calibrate(
    procedure: Procedure,
    record: Record,
    standards: Mapping[str, Standard],
    scope: Sequence[ScopeLine] = (),
    *,
    software: str = "",
) -> Calibrated:
    """Returns every test's table, by the GUM, however much of the record is still missing or faulty.

    `standards` has the standard of each role under the role's name, and those of single rows under their own keys.
    `software` enters each result's key. Raises DocumentError only if the procedure is faulty or a limit is passed.
    """
    return Run(procedure, record, standards, scope, software).result()


class Run:
    def __init__(
        self,
        procedure: Procedure,
        record: Record,
        standards: Mapping[str, Standard],
        scope: Sequence[ScopeLine],
        software: str,
    ) -> None:
        check_size(procedure, record)
        self.findings = Findings()
        self.givens = Givens(procedure, record, self.findings)
        self.work = Work(self.givens, standards, scope, software)
        # The faults that the cells brought out, at their places in the procedure.
        self.faults_of_cells: list[Issue] = []

    def result(self) -> Calibrated:
        givens, findings = self.givens, self.findings
        self._check_record()
        tables = []
        for name, test in givens.procedure.tests.items():
            with findings.at(f"tests.{name}"):
                tables += self._tables(name, test) if givens.holds(test.when) else []
        if not any(table.done for table in tables if givens.procedure.tests[table.test].needs_readings):
            findings.errors.append(Issue("tests", "No test has readings.", code="waiting"))
        departed = departures(self.work, tables)
        errors, warnings = (list(dict.fromkeys(issues)) for issues in (findings.errors, findings.warnings))
        return Calibrated(tables, givens.parameters, givens.conditions, errors, warnings, departed, self.work.documents)

    def _check_record(self) -> None:
        """Nothing that was typed is dropped in silence."""
        procedure = self.givens.procedure
        for stage in STAGES:
            for name, rows in self.givens.record.rows(stage).items():
                path = f"{'tests' if stage == 'as_found' else stage}.{name}"
                if (test := procedure.tests.get(name)) is None:
                    hint = suggestion(name, procedure.tests)
                    self.findings.error(path, f"The procedure has no test {quote(name)}.{hint}")
                    continue
                typed = {key for row in rows for key, texts in row.readings.items() if any(map(str.strip, texts))}
                for key in sorted(typed | {key for row in rows for key in row.settings}):
                    if (column := test.columns.get(key)) is None or not (column.is_entered or column.set):
                        hint = suggestion(key, test.columns)
                        self.findings.error(path, f"The test has no column {quote(key)} to fill in.{hint}")
                    elif key in typed and not (self.givens.holds(test.when) and self.givens.holds(column.when)):
                        message = f"The readings of {quote(column.label or key)} are not used with these parameters."
                        self.findings.warn(path, message, "unreported_readings")

    def _tables(self, name: str, test: Test) -> list[Table]:
        record = self.givens.record
        recorded = {stage: rows for stage in STAGES if (rows := record.rows(stage).get(name))}
        if not test.needs_readings and name not in record.left_out:
            recorded = self._derived(name, test, next(iter(recorded.values()), None))
        tables = [self._table(Sheet(self.work, name, stage, rows)) for stage, rows in recorded.items()]
        return tables or [Table(name, test.title or name, done=False, optional=test.optional)]

    def _derived(self, name: str, test: Test, rows: Sequence[RecordedRow] | None) -> dict[Stage, Sequence[RecordedRow]]:
        """A test with no readings is worked out once, for the item as it leaves, if a test that it uses was done."""
        procedure, uses = self.givens.procedure, self.givens.structure.uses
        used = {owner for (key, _), places in uses.items() if key == name for owner, _ in places} - {name}
        applying = [key for key in used & procedure.tests.keys() if self.givens.holds(procedure.tests[key].when)]
        sheets = [self.work.sheet_of(key, "as_left") for key in applying]
        if sheets and not any(sheets):
            return {}
        if rows is None:
            try:
                rows = [RecordedRow(settings) for settings in planned_rows(self.givens, test)]
            except NoValue:
                return {}
        return {"as_left" if any(sheet and sheet.stage == "as_left" for sheet in sheets) else "as_found": rows}

    def _table(self, sheet: Sheet) -> Table:
        test, maker = sheet.test, CellMaker()
        columns = {name: column for name, column in test.columns.items() if self.givens.holds(column.when)}
        figures = {name: figure for name, figure in test.figures.items() if self.givens.holds(figure.when)}
        cells: dict[str, list[Cell]] = {}
        for name in self.givens.structure.order[sheet.name]:
            if name in columns:
                made = [maker.make(Place(sheet, index), name, columns[name]) for index in range(len(sheet.rows))]
                sheet.columns[name], cells[name] = [known for known, _ in made], [cell for _, cell in made]
            elif name in figures:
                sheet.figures[name], cell = maker.make(Place(sheet, None), name, figures[name])
                cells[name] = [cell]
            elif name in test.fits:
                self._fit(sheet, name)
        self.work.sheets[sheet.name, sheet.stage] = sheet
        self.faults_of_cells += maker.faults

        place = Place(sheet, None)
        headings = [heading_of(place, name, each, cells[name], maker.read_from) for name, each in columns.items()]
        by_row = [{name: cells[name][index] for name in columns} for index in range(len(sheet.rows))]
        rows = [
            Row(index + 1, key, own, _range_unit(Place(sheet, index)), self._own_standards(sheet.rows[index]))
            for index, (key, own) in enumerate(zip(row_keys(headings, by_row), by_row, strict=True))
        ]
        table = Table(
            sheet.name,
            test.title or sheet.name,
            sheet.stage,
            optional=test.optional,
            note=test.note,
            plot=test.plot if test.plot in columns else "",
            by_column=test.order == "columns",
            columns=headings,
            rows=rows,
            figure_headings=[heading_of(place, name, each, cells[name], {}) for name, each in figures.items()],
            figures={name: cells[name][0] for name in figures},
        )
        return rounded(checked(table, {name for name, column in columns.items() if column.at}))

    def _own_standards(self, row: RecordedRow) -> dict[str, str]:
        standards = self.work.standards
        return {role: standards[key].code for role, key in row.standards.items() if key in standards}

    def _fit(self, sheet: Sheet, name: str) -> None:
        fit = sheet.test.fits[name]
        found: Curve | NoValue = NoValue("waiting")
        path = f"tests.{sheet.name}.fits.{name}"
        try:
            found = _curve(sheet, name)
        except NoValue as lack:
            found = lack
        except Fault as fault:
            self.findings.errors.append(Issue(path, fault.message, code=fault.code))
        sheet.curves[name] = found
        for coefficient in fit.terms:
            sheet.figures[coefficient] = found if isinstance(found, NoValue) else found.coefficient(coefficient)


def _curve(sheet: Sheet, name: str) -> Curve:
    fit, samples = sheet.test.fits[name], []
    for index in range(len(sheet.rows)):
        x, y = (_one_value(Place(sheet, index), column) for column in (fit.x, fit.y))
        if x and y:
            samples.append(Sample(x, y))

    def terms(x: Amount) -> list[Amount | None]:
        values = (Place(sheet, None, local={fit.x: x}).evaluate(term) for term in fit.terms.values())
        return [None if value is None else one_amount(value, "A term") for value in values]

    unit, mark = sheet.test.columns[fit.x].unit, sheet.work.givens.record.mark
    return Curve(name, fit, samples, terms, read_size(fit.margin, unit, mark=mark).number if fit.margin else 0.0)


def _one_value(place: Place, column: str) -> Amount | None:
    """Returns a cell's value, which is the mean of its readings if it has several."""
    value = place.value(None, column)
    if isinstance(value, list):
        value = place.evaluate(f"mean(`{column}`)")
    return None if value is None else one_amount(value, "A fit")


def _range_unit(place: Place) -> str:
    """Returns the unit in which the row's range was typed, such as the mV of `100 mV`."""
    name = place.sheet.test.column_with("range")
    with suppress(Fault):
        if name and place.index is not None and (text := place.sheet.rows[place.index].settings.get(name)):
            unit = split_number(settle_commas(text, place.givens.record.mark))[1]
            return pretty_unit(unit) if parse_unit(unit).symbols else ""
    return ""


def check_size(procedure: Procedure, record: Record) -> None:
    """Raises DocumentError if the record is past a limit."""
    tables = [(name, rows) for stage in STAGES for name, rows in record.rows(stage).items()]
    results = sum(
        len(rows) * sum(bool(column.result) for column in test.columns.values())
        for name, rows in tables
        if (test := procedure.tests.get(name))
    )
    limits.refuse_excess(
        [
            *((f"tests.{name}", "rows in this test", len(rows), limits.ROWS) for name, rows in tables),
            ("tests", "rows in all", sum(len(rows) for _, rows in tables), limits.ROWS_IN_ALL),
            ("tests", "results with a budget", results, limits.RESULTS),
        ]
    )
