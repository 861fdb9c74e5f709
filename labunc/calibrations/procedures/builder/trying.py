"""Tries a draft on its sample readings."""

from dataclasses import replace
from functools import cached_property

from django import forms
from django.http import QueryDict

from engine.public.errors import DocumentError, Issue
from engine.public.procedures import (
    Calibrated,
    Column,
    Named,
    Record,
    Test,
    calibrate,
    plan,
    procedure_for,
    read_procedure,
    row_of,
)
from labunc.accounts.models import Lab
from labunc.calibrations.content.draft import draft_content
from labunc.calibrations.content.format import Content
from labunc.calibrations.models import Procedure, ProcedureDraft, ScopeLine
from labunc.calibrations.procedures import drafting
from labunc.calibrations.procedures.builder.fields import GridWidget
from labunc.calibrations.procedures.parts import Raw
from labunc.calibrations.procedures.slots import grid_rows, grid_text
from labunc.calibrations.work.describing import lab_facts, standard_facts
from labunc.core.stale import RecordForm
from labunc.equipment.lookup import StandardOnDay

# A column of the grid: a set or a check column's name, or that of a read column with the index of a reading.
GridColumn = tuple[str, int | None]


class Trial:
    """The draft worked through with today's standards and scope. Raises DocumentError if the document is faulty."""

    def __init__(self, draft: ProcedureDraft) -> None:
        self.draft, self.lab, self.procedure = draft, Lab.current(), read_procedure(draft.document)
        given = {
            key: {
                name: text for name, text in draft.sample.get(key, {}).items() if name in getattr(self.procedure, key)
            }
            for key in ("parameters", "conditions")
        }
        self.givens = Record(given["parameters"], given["conditions"], decimal_mark=self.lab.decimal_mark)
        self.design = procedure_for(self.procedure, self.givens)
        self.planned = plan(self.procedure, self.givens)

    def typed_rows(self, test: str) -> list[Raw]:
        """Returns the sample's rows of a test, less what no longer fits its columns."""
        columns = self.design.tests[test].columns
        return [
            {
                name: held
                for name, held in row.items()
                if name in columns and (columns[name].read if isinstance(held, list) else _takes_text(columns[name]))
            }
            for row in self.draft.sample.get("tests", {}).get(test, ())
        ]

    @cached_property
    def standards(self) -> dict[str, StandardOnDay]:
        chosen = drafting.standards_in_draft(self.draft)
        return {role: StandardOnDay(standard, self.lab.today()) for role, standard in chosen.items()}

    @cached_property
    def calibrated(self) -> Calibrated:
        tests = self.design.tests
        rows = {name: [row_of(tests[name], row) for row in self.typed_rows(name)] for name in tests}
        standards = {role: each.figures for role, each in self.standards.items()}
        scope = [line.figures for line in ScopeLine.objects.all()]
        try:
            return calibrate(self.procedure, replace(self.givens, as_found=rows), standards, scope)
        except DocumentError as error:
            return Calibrated([], [], [], error.errors, [], [], {})

    def content(self) -> Content:
        """Returns what the draft certificate says."""
        old, standards = self.draft.supersedes, {each.standard: each for each in self.standards.values()}
        traceability = self.procedure.traceability or Procedure._meta.get_field("traceability").default
        return draft_content(
            self.procedure.model_copy(update={"traceability": traceability}),
            self.calibrated,
            lab=lab_facts(self.lab),
            standards=list(standard_facts(standards.values(), self.calibrated)),
            code=self.draft.code,
            version=old.version + 1 if old else 1,
            performed_on=self.lab.today().isoformat(),
        )

    @property
    def errors(self) -> list[str]:
        """What would stand against a certificate, each message with its places in words."""
        return self._in_words(self.calibrated.errors)

    @property
    def warnings(self) -> list[str]:
        found = [*self.calibrated.warnings, *(Issue("", each.message) for each in self.calibrated.departures)]
        for table in self.calibrated.tables:
            for row, heading, cell in table.cells():
                found += (Issue(table.path(row, heading), each.message) for each in cell.warnings)
        return self._in_words(found)

    def _in_words(self, issues: list[Issue]) -> list[str]:
        places = {
            f"{key}.{name}": each.label or name
            for key in ("parameters", "conditions")
            for name, each in getattr(self.procedure, key).items()
        }
        for table in self.calibrated.tables:
            places[f"tests.{table.test}"] = table.title
            for row, heading, _ in table.cells():
                words = [table.title, f"row {row.number}" if row else "", heading.label]
                places[table.path(row, heading)] = ", ".join(filter(None, words))
        by_message: dict[str, list[str]] = {}
        for issue in issues:
            path = issue.path
            while path and path not in places:
                path = path.rpartition(".")[0]
            by_message.setdefault(issue.message, []).append(places.get(path, ""))
        return [_with_places(message, list(dict.fromkeys(filter(None, at)))) for message, at in by_message.items()]


def _takes_text(column: Column) -> bool:
    return bool(column.set or column.check)


def _with_places(message: str, places: list[str]) -> str:
    more = f" and {len(places) - 1} more" if len(places) > 1 else ""
    return f"{places[0]}{more}: {message}" if places else message


class SampleForm(RecordForm):
    """A test's rows follow the plan until something is typed into them."""

    def __init__(self, data: QueryDict | None, trial: Trial) -> None:
        super().__init__(data)
        self.trial, design = trial, trial.design
        for name, parameter in design.parameters.items():
            usual = parameter.default if isinstance(parameter.default, str) else "; ".join(parameter.default or ())
            self._add(f"parameters.{name}", name, parameter, trial.givens.parameters.get(name, ""), usual)
            field = self.fields[f"parameters.{name}"]
            field.help_text = parameter.help
            if parameter.choices:
                field.widget = forms.Select(choices=[("", usual or "—"), *((each, each) for each in parameter.choices)])
        for name, condition in design.conditions.items():
            self._add(f"conditions.{name}", name, condition, trial.givens.conditions.get(name, ""), "")
        self.given_fields = [self[name] for name in self.fields]
        self.grids = {name: columns for name, test in design.tests.items() if (columns := _grid_columns(test))}
        for name, columns in self.grids.items():
            test, rows = design.tests[name], trial.typed_rows(name) or trial.planned[name]
            checks = {
                at: ("pass", "fail", "not applicable") for at, c in enumerate(columns) if test.columns[c[0]].check
            }
            self.fields[f"tests.{name}"] = forms.CharField(
                label=test.title or name,
                help_text=test.instructions,
                required=False,
                initial=grid_text([[_cell(row, column) for column in columns] for row in rows]),
                widget=GridWidget(list(columns.values()), checks),
            )
        self.watched = {f"Columns of {name}": ", ".join(columns.values()) for name, columns in self.grids.items()}

    def _add(self, key: str, name: str, given: Named, typed: object, usual: str) -> None:
        label = f"{given.label or name} in {given.unit}" if given.unit else given.label or name
        widget = forms.TextInput(
            {"placeholder": usual or ("optional" if given.optional else ""), "autocomplete": "off"}
        )
        self.fields[key] = forms.CharField(label=label, initial=typed, required=False, widget=widget, max_length=1000)

    @property
    def test_fields(self) -> list[forms.BoundField]:
        return [self[f"tests.{name}"] for name in self.grids]

    def sample(self) -> Raw:
        """Returns the draft's sample with what was changed in the form."""
        sample = {key: dict(held) for key, held in self.trial.draft.sample.items()}
        for key in self.changed_data:
            section, _, name = key.partition(".")
            text = self.cleaned_data[key]
            held = [_row(cells, self.grids[name]) for cells in grid_rows(text)] if section == "tests" else text
            sample.setdefault(section, {})[name] = held
        return sample


def _grid_columns(test: Test) -> dict[GridColumn, str]:
    """Returns the heading of each column that is typed."""
    found: dict[GridColumn, str] = {}
    for name, column in test.columns.items():
        label, unit = column.label or name, f" ({column.unit})" if column.unit else ""
        if _takes_text(column):
            found[name, None] = f"{label}{unit}"
        for index in range(column.read or 0):
            found[name, index] = f"{label}{unit}" if column.read == 1 else f"{label} {index + 1}{unit}"
    return found


def _cell(row: Raw, column: GridColumn) -> str:
    name, index = column
    held = row.get(name, "")
    return str(held) if index is None else "".join(held[index : index + 1])


def _row(cells: list[str], columns: dict[GridColumn, str]) -> Raw:
    row: Raw = {}
    for (name, index), text in zip(columns, cells, strict=False):
        row[name] = text if index is None else [*row.get(name, ()), text]
    return row
