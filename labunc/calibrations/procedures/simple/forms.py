"""Approving a procedure, and saying who may perform or sign it."""

from collections.abc import Iterable, Iterator
from typing import Any

from django import forms
from django.http import QueryDict

from engine.public.procedures import READINGS
from labunc.accounts.models import Role, User
from labunc.budgets.models import Revision
from labunc.budgets.resolving.scales import scale_of
from labunc.calibrations.common.tables import Column, PointTable, Table
from labunc.calibrations.models import Kind, Procedure, ScopeLine
from labunc.calibrations.procedures.services import FIELDS
from labunc.calibrations.procedures.simple import proposal
from labunc.calibrations.procedures.simple.quantities import Quantities
from labunc.core.forms import model_fields
from labunc.core.stale import RecordForm

USES = [("", "As in the budget"), ("nominal", "The nominal value"), ("readings", "Readings")]
KINDS = [
    (Kind.ERROR, "Error: indication − reference value"),
    (Kind.CORRECTION, "Correction: reference value − indication"),
    (Kind.VALUE, "Measured value, as of a weight or a gauge block"),
]


class ProcedureForm(forms.Form):
    def __init__(self, data: QueryDict | None, revision: Revision, old: Procedure | None) -> None:
        self.quantities = quantities = Quantities(revision)
        if old and old.is_simple:
            start = proposal.from_procedure(old)
        else:
            start = proposal.from_budget(revision, quantities) | {"code": old.code if old else ""}
        super().__init__(data, initial=start)
        self.fields |= model_fields(Procedure, FIELDS)
        self.fields["code"].disabled = old is not None
        self.fields["unit"].help_text = "Empty for that of the reference value, or of a measured value."
        units = [self["unit"].value() or "", *(each.unit for each in quantities.estimates.values())]
        if not any(scale_of(unit.strip()) in ("C", "F") for unit in units):
            self.fields["temperature"].widget = forms.HiddenInput()
        elif isinstance(temperature := self.fields["temperature"], forms.ChoiceField):
            temperature.choices = Procedure._meta.get_field("temperature").get_choices(blank_choice=[USES[0]])
        shown = [*quantities.inputs, *quantities.equations]
        scopes = ScopeLine.objects.order_by("quantity").values_list("quantity", flat=True).distinct()
        self._choose("output", quantities.outputs)
        self._choose("reference", shown, "Not shown", "Printed with the standard's correction applied.")
        self._choose("indication", shown, "Not shown", "What the item shows.")
        self._choose(
            "resolution_source", quantities.resolution_sources, "Fixed in the budget", "A point may then give its own."
        )
        self._choose("scope", scopes, "None: not accredited", "U is never reported below its CMC.")
        self.fields["kind"] = forms.ChoiceField(label="The measurand is the", choices=KINDS)
        for name in quantities.inputs:
            self.fields[f"inputs.{name}"] = forms.ChoiceField(
                choices=USES, required=False, widget=forms.Select({"aria-label": f"Value of {name} at each point"})
            )
            self.fields[f"count.{name}"] = forms.IntegerField(
                min_value=1,
                max_value=READINGS,
                required=False,
                widget=forms.NumberInput({"aria-label": f"Number of readings of {name}"}),
            )
        self.points = PointTable(
            data, start["points"], resolution=bool(quantities.resolution_sources), budget_points=len(quantities.points)
        )
        columns = [Column("name", "Condition"), Column("unit", "Unit"), Column("low", "At least")]
        columns += [Column("high", "At most"), Column("input", "Is the budget's input", list(quantities.inputs))]
        self.conditions = Table("conditions", columns, data, start["conditions"])

    def _choose(self, name: str, options: Iterable[str], none: str = "", help_text: str = "") -> None:
        choices = [("", none)] * bool(none) + [(option, option) for option in options]
        self.fields[name] = forms.ChoiceField(
            label=self.fields[name].label, choices=choices, required=not none, help_text=help_text
        )

    def input_rows(self) -> Iterator[tuple[Any, ...]]:
        for name, entry in self.quantities.inputs.items():
            yield entry, self[f"inputs.{name}"], self[f"count.{name}"]

    def clean(self) -> None:
        for name in self.quantities.inputs:
            if self.cleaned_data.get(f"inputs.{name}") == "readings" and not self.cleaned_data.get(f"count.{name}"):
                self.add_error(f"inputs.{name}", "Say how many readings are taken at each point.")

    def values(self) -> dict[str, Any]:
        cleaned = self.cleaned_data
        inputs = {
            name: cleaned[f"count.{name}"] if use == "readings" else 0
            for name in self.quantities.inputs
            if (use := cleaned[f"inputs.{name}"])
        }
        fields = {name: cleaned[name] for name in FIELDS if name != "unit" or cleaned[name]}
        return fields | {"inputs": inputs, "points": self.points.values(), "conditions": self.conditions.values()}


class PeopleForm(RecordForm):
    def __init__(self, data: QueryDict | None, procedure: Procedure) -> None:
        super().__init__(data)
        reviewers = [Role.REVIEWER, Role.ADMIN]
        for name, label, people in (
            ("performers", "May perform it", User.objects.filter(role__in=[Role.TECHNICIAN, *reviewers])),
            ("signers", "May sign it", User.objects.filter(role__in=reviewers, is_api=False)),
        ):
            named = getattr(procedure, name).all()
            self.fields[name] = forms.ModelMultipleChoiceField(
                people.filter(is_active=True) | people.filter(pk__in=named),
                label=label,
                initial=named,
                required=False,
                widget=forms.CheckboxSelectMultiple,
                help_text="With nobody ticked, everyone who has the role may.",
            )
