"""What a lab answers to adopt an entry."""

from itertools import count
from typing import Any

from django import forms
from django.http import QueryDict

from engine.public.procedures import Procedure as Design
from engine.public.units import pretty_unit
from labunc.calibrations.common.parameters import parameter_field
from labunc.calibrations.library.entries import Entry, Result
from labunc.calibrations.models import Procedure, ProcedureDraft
from labunc.calibrations.procedures.documents import design_of, standards_of
from labunc.core.forms import model_fields
from labunc.equipment.models import Standard


class AdoptForm(forms.Form):
    """With a procedure that it `supersedes`, it starts from the answers in that one."""

    def __init__(self, data: QueryDict | None, entry: Entry, supersedes: Procedure | None) -> None:
        super().__init__(data)
        self.entry, self.supersedes = entry, supersedes
        earlier = design_of(supersedes) if supersedes else entry.design
        if not supersedes:
            self.fields |= model_fields(Procedure, ["code"])
            self.initial["code"] = _free_code()
        self._add_standards(standards_of(supersedes) if supersedes else {})
        self._add_parameters(earlier)
        for result in entry.results:
            self.fields[f"scope.{result.key}"] = forms.ChoiceField(
                label=result.label,
                choices=[("", "Not accredited"), *((each, each) for each in result.quantities())],
                required=False,
                initial=_quantity_in(earlier, result),
            )

    def _add_standards(self, earlier: dict[str, int]) -> None:
        for name, role in self.entry.design.standards.items():
            offered = [standard.pk for standard in self.entry.standards_for(name)]
            kind = f" with a certificate in a unit like {pretty_unit(role.like)}" if role.like else ""
            self.fields[f"standards.{name}"] = forms.ModelChoiceField(
                Standard.objects.filter(pk__in=offered),
                label=role.label or name,
                required=False,
                empty_label="Choose…",
                initial=earlier.get(name),
                help_text=f"Those in service{kind} are offered.",
            )

    def _add_parameters(self, earlier: Design) -> None:
        for name, parameter in self.entry.own_parameters.items():
            usual = earlier.parameters.get(name, parameter).default or ""
            without_default = parameter.model_copy(update={"default": None})
            field = parameter_field(name, without_default, usual if isinstance(usual, str) else "; ".join(usual))
            with_unit = "Write its unit." if parameter.unit.startswith("$") else ""
            field.help_text = " ".join(filter(None, [str(field.help_text), with_unit, self.entry.if_left_empty(name)]))
            self.fields[f"parameters.{name}"] = field

    def roles(self) -> list[tuple[forms.BoundField, str, bool]]:
        """Returns the field of each role, a unit of the kind that it needs, and whether it is a set of pieces."""
        roles = self.entry.design.standards
        return [(self[f"standards.{name}"], role.like, self.entry.is_set(name)) for name, role in roles.items()]

    def parameters(self) -> list[forms.BoundField]:
        return [self[f"parameters.{name}"] for name in self.entry.own_parameters]

    def results(self) -> list[tuple[forms.BoundField, str]]:
        """Returns the field of each result, with a unit of the kind that its line of the scope needs."""
        return [(self[f"scope.{result.key}"], result.unit or "") for result in self.entry.results]

    def values(self) -> dict[str, Any]:
        """Returns the keywords for `services.adopt`."""
        values: dict[str, Any] = {"standards": {}, "parameters": {}, "scope": {}, "supersedes": self.supersedes}
        for name, value in self.cleaned_data.items():
            group, _, key = name.partition(".")
            if not key:
                values[name] = value
            elif value is not None:
                values[group][key] = value
        return values


def _free_code() -> str:
    taken = {
        code.upper() for model in (Procedure, ProcedureDraft) for code in model.objects.values_list("code", flat=True)
    }
    return next(code for number in count(1) if (code := f"CP-{number:02d}") not in taken)


def _quantity_in(design: Design, result: Result) -> str:
    test = design.tests.get(result.test)
    column = (test.columns | test.figures).get(result.name) if test else None
    return column.scope if column else ""
