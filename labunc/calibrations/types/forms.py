"""An instrument type's name, parameters and the rows of each test."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import QueryDict

from engine.public.procedures import Record, Test, limits, procedure_for
from labunc.calibrations.common.parameters import parameter_field, with_unit
from labunc.calibrations.common.tables import Column, Table
from labunc.calibrations.models import InstrumentType, Procedure
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.types.services import NAMING
from labunc.core.forms import model_fields
from labunc.core.stale import RecordForm


class TypeForm(RecordForm):
    """`stored` has the fields of `services.update_type`. What this version of the procedure lacks is not shown."""

    def __init__(self, data: QueryDict | None, procedure: Procedure, stored: Mapping[str, Any]) -> None:
        super().__init__(data, initial={name: stored.get(name, "") for name in NAMING})
        self.procedure, design = procedure, design_of(procedure)
        self.fields |= model_fields(InstrumentType, NAMING)
        given = stored.get("parameters", {})
        names = [name for name, each in design.parameters.items() if each.given_by != "lab" or name in given]
        texts = {name: self.data.get(f"parameters.{name}", given.get(name, ""))[: limits.CELL_LENGTH] for name in names}
        applying = procedure_for(design, Record(texts, admitted=True))
        for name in names:
            parameter = applying.parameters.get(name, design.parameters[name])
            field = self.fields[f"parameters.{name}"] = parameter_field(name, parameter, given.get(name, ""))
            field.initial = field.initial if name in given or parameter.type in ("unit", "choice") else ""
        if optional := [(name, test.title or name) for name, test in design.tests.items() if test.optional]:
            self.fields["left_out"] = forms.MultipleChoiceField(
                label="Tests that this type does not have",
                choices=optional,
                required=False,
                initial=stored.get("left_out", []),
                widget=forms.CheckboxSelectMultiple,
            )
        # The test of each table, by its name.
        self.tests: dict[str, tuple[Test, Table]] = {}
        for number, (name, test) in enumerate(design.tests.items(), start=1):
            shown = test.columns | applying.tests.get(name, test).columns
            if columns := [Column(key, with_unit(key, each)) for key, each in shown.items() if each.set]:
                keyed = [Column(f"set.{column.key}", column.label) for column in columns]
                rows = [{f"set.{k}": text for k, text in row.items()} for row in stored.get("rows", {}).get(name, [])]
                self.tests[name] = test, Table(f"rows-{number}", keyed, data, rows)
        self.watched = {
            f"{design.tests[name].title or name}, point {number}": ", ".join(row[key] for key in sorted(row))
            for name in self.tests
            for number, row in enumerate(stored.get("rows", {}).get(name, []), start=1)
        }

    def naming(self) -> list[forms.BoundField]:
        return [self[name] for name in NAMING]

    def parameters(self) -> list[forms.BoundField]:
        return [self[name] for name in self.fields if name.startswith("parameters.")]

    def values(self) -> dict[str, Any]:
        """Returns the fields for `services.update_type`."""
        return {name: self.cleaned_data[name] for name in NAMING} | {
            "procedure": self.procedure,
            "parameters": {field.name.partition(".")[2]: self.cleaned_data[field.name] for field in self.parameters()},
            "rows": {
                name: [{key.removeprefix("set."): text for key, text in row.items()} for row in table.values()]
                for name, (_, table) in self.tests.items()
            },
            "left_out": self.cleaned_data.get("left_out", []),
        }

    def path_of(self, path: str) -> str:
        """Returns the path of a service's fault as this form's tables name it."""
        for name, (_, table) in self.tests.items():
            index, _, column = path.removeprefix(f"rows.{name}.").partition(".")
            if path.startswith(f"rows.{name}.") and index.isdecimal() and int(index) < len(table.rows):
                return f"{table.name}.{index}.set.{column}"
        return path
