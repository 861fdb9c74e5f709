"""A calibration's parameters, conditions, standards, dates and notes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django import forms
from django.db.models import Q
from django.http import QueryDict

from engine.public.procedures import CELL_LENGTH, Procedure, Record, condition_limits, procedure_for
from labunc.calibrations.common.parameters import help_of, label_of, parameter_field
from labunc.calibrations.models import Calibration, Item, Stages
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.work.services.drafts import FIELDS, LONGEST_CONDITION
from labunc.calibrations.work.sheet import Sheet
from labunc.core.forms import model_fields
from labunc.core.stale import COPY_FIELD, RecordForm
from labunc.equipment.models import Standard
from labunc.equipment.models import Status as Service

_WORK = "item item_condition reference received_on performed_on performed_until performed_by due_on place place_address"
_NOTES = ["deviations", "remarks", "opinions", "customer_data", "external_results"]


@dataclass(frozen=True)
class Section:
    title: str
    text: str
    fields: list[forms.BoundField]


def parameter_labels(calibration: Calibration, typed: Mapping[str, str]) -> dict[str, str]:
    """Returns the label of each parameter that applies, by its field's name. `typed` goes over what is stored."""
    design = design_of(calibration.procedure)
    names = {name: _field_of(design, name) for name in design.parameters}
    stored = calibration.parameters | {str(design.parameter_with("tolerance")): calibration.tolerance}
    texts = {name: typed.get(field, stored.get(name, ""))[:CELL_LENGTH] for name, field in names.items()}
    applying = procedure_for(design, Record(texts, admitted=True)).parameters
    return {names[name]: label_of(name, parameter) for name, parameter in applying.items()}


def missing_parameters(sheet: Sheet) -> list[str]:
    """Returns the labels of the parameters that are needed and still empty."""
    return [
        parameter.label or name
        for name, parameter in sheet.design.parameters.items()
        if not (parameter.optional or parameter.default or sheet.record.parameters.get(name))
    ]


def _field_of(design: Procedure, parameter: str) -> str:
    return "tolerance" if parameter == design.parameter_with("tolerance") else f"parameters.{parameter}"


class DetailsForm(RecordForm):
    """Only what was changed on this page is saved, so two people can work on one calibration."""

    merges = True

    def __init__(self, data: QueryDict | None, calibration: Calibration) -> None:
        super().__init__(data)
        design = design_of(calibration.procedure)
        unused = {
            "item": True,
            "amendment_reason": not calibration.amends_id,
            "tolerance": not design.parameter_with("tolerance"),
            # With several tests, the stages are chosen for each at the bench.
            "stages": len(design.tests) > 1 and calibration.stages == Stages.AS_FOUND,
        }
        names = [name for name in FIELDS if not unused.get(name)]
        self.fields |= model_fields(Calibration, names)
        self.fields["reference"].label = "Order reference"
        self.initial = {name: getattr(calibration, name) for name in names}
        self.fields["item"] = forms.ModelChoiceField(
            Item.objects.filter(customer=calibration.item.customer_id), empty_label=None, initial=calibration.item_id
        )
        # The fields of the parameters, and those among them that do not apply at present.
        self.parameters: list[str] = []
        self.unneeded: set[str] = set()
        if not calibration.procedure.is_simple:
            self._add_parameters(calibration, design)
        self._add_conditions(calibration, procedure_for(design, Record(calibration.parameters, admitted=True)))
        self._add_standards(calibration, design)
        if data is not None and COPY_FIELD not in data:
            # A script posts only the fields that it sets, and clears one by posting its old value as `initial-NAME`.
            for field in self.fields.values():
                field.show_hidden_initial = True

    def _add_parameters(self, calibration: Calibration, design: Procedure) -> None:
        labels = parameter_labels(calibration, self.data)
        for name, parameter in design.parameters.items():
            key = _field_of(design, name)
            field = self.fields.setdefault(key, parameter_field(name, parameter, calibration.parameters.get(name, "")))
            field.label = labels.get(key) or label_of(name, parameter)
            field.help_text = help_of(parameter)
            self.parameters.append(key)
        self.unneeded = set(self.parameters) - labels.keys()

    def _add_conditions(self, calibration: Calibration, design: Procedure) -> None:
        for name, condition in design.conditions.items():
            limits = condition_limits(condition)
            self.fields[f"conditions.{name}"] = forms.CharField(
                label=label_of(name, condition),
                max_length=LONGEST_CONDITION,
                required=False,
                initial=calibration.conditions.get(name, ""),
                help_text=f"The procedure asks for {limits}." if limits else "",
            )

    def _add_standards(self, calibration: Calibration, design: Procedure) -> None:
        used = list(calibration.standards.filter(in_rows=False).select_related("in_place_of"))
        offered = Standard.objects.filter(Q(status=Service.IN_SERVICE) | Q(pk__in=[each.standard_id for each in used]))
        for each in used:
            if each.in_place_of:
                role = each.role and (design.standards[each.role].label or each.role)
                self.fields[f"substitutes.{each.role or each.in_place_of_id}"] = forms.ModelChoiceField(
                    offered,
                    label=role or f"Where the budget names {each.in_place_of.code}",
                    empty_label=None,
                    initial=each.standard_id,
                    help_text=f"The procedure names {each.in_place_of.code}."
                    if role
                    else "Its correction and uncertainty enter the results.",
                )
        self.roles = {str(each.role or each.in_place_of_id): each.plays for each in used if each.in_place_of}
        self.fields["other_standards"] = forms.ModelMultipleChoiceField(
            offered,
            label="Other standards used",
            required=False,
            initial=[each.standard_id for each in used if not each.in_place_of],
            widget=forms.CheckboxSelectMultiple,
            help_text="Such as the room's thermometer. They are listed on the certificate, and must be valid.",
        )

    def sections(self) -> list[Section]:
        def starting(prefix: str) -> list[str]:
            return [name for name in self.fields if name.startswith(prefix)]

        conformity = [
            name for name in ("tolerance", "specification", "rule", "guard_band") if name not in self.parameters
        ]
        sections = [
            ("Amendment", "", ["amendment_reason"]),
            ("Parameters", "The points and the results follow from these.", self.parameters),
            ("Conditions", "Give a value, and how far it varied if you know: 23.1 ± 0.4.", starting("conditions.")),
            ("Reference standards", "", [*starting("substitutes."), "other_standards"]),
            ("The work", "", _WORK.split()),
            ("Adjustment", "", ["stages", "adjustment"]),
            ("Conformity", "As agreed with the customer.", conformity),
            ("Notes on the certificate", "", _NOTES),
        ]
        found = (Section(title, text, [self[n] for n in names if n in self.fields]) for title, text, names in sections)
        return [section for section in found if section.fields]

    def values(self) -> dict[str, Any]:
        """Returns the changed details. With no changed condition it has no `conditions`, since {} clears them all."""
        values: dict[str, Any] = {}
        for name in self.changed_data:
            group, _, key = name.partition(".")
            if key:
                values.setdefault(group, {})[self.roles[key] if group == "substitutes" else key] = self.cleaned_data[
                    name
                ]
            else:
                values[name] = self.cleaned_data[name]
        return values
