"""Starting a calibration, and its details."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.db.models import Q
from django.http import QueryDict

from labunc.accounts.models import User
from labunc.calibrations.common.forms import SearchForm
from labunc.calibrations.common.rows import POINT_FIELDS
from labunc.calibrations.common.tables import PointTable
from labunc.calibrations.models import Calibration, Item, Procedure, Status
from labunc.calibrations.work.services.drafts import FIELDS, LONGEST_CONDITION
from labunc.core.forms import model_fields
from labunc.core.stale import COPY_FIELD, RecordForm
from labunc.equipment.models import Standard
from labunc.equipment.models import Status as Service


class ListForm(SearchForm):
    status = forms.ChoiceField(choices=[("", "Any status"), *Status.choices], required=False)


class _ProcedureField(forms.ModelChoiceField[Procedure]):
    def label_from_instance(self, obj: Procedure) -> str:
        return f"{obj.code} {obj.title}"


class StartForm(forms.Form):
    """With no item chosen, a new one is registered."""

    def __init__(self, data: QueryDict | None, user: User, items: Any, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        allowed = Procedure.objects.filter(Q(performers=None) | Q(performers=user), retired_at=None)
        self.fields["procedure"] = _ProcedureField(allowed, empty_label="Choose…" if len(allowed) > 1 else None)
        self.fields["item"] = forms.ModelChoiceField[Item](items, required=False)
        self.fields |= model_fields(Calibration, ["performed_on", "reference"])
        self.fields["reference"].label = "Order reference"


class DetailsForm(RecordForm):
    """Only what was changed on this page is saved, so two people can work on one calibration."""

    merges = True

    def __init__(self, data: QueryDict | None, calibration: Calibration) -> None:
        super().__init__(data)
        self.names = [name for name in FIELDS if name != "item" and (name != "amendment_reason" or calibration.amends)]
        self.fields |= model_fields(Calibration, self.names)
        self.fields["reference"].label = "Order reference"
        self.initial = {name: getattr(calibration, name) for name in self.names}
        self.fields["item"] = forms.ModelChoiceField(
            Item.objects.filter(customer=calibration.item.customer_id), empty_label=None, initial=calibration.item_id
        )
        for condition in calibration.procedure.conditions.all():
            self.fields[f"conditions.{condition.name}"] = forms.CharField(
                label=f"{condition} in {condition.unit}" if condition.unit else condition.name,
                max_length=LONGEST_CONDITION,
                required=False,
                initial=calibration.conditions.get(condition.name, ""),
                help_text=f"The procedure asks for {condition.limits}." if condition.limits else "",
            )
        used = list(calibration.standards.select_related("in_place_of"))
        offered = Standard.objects.filter(Q(status=Service.IN_SERVICE) | Q(pk__in=[each.standard_id for each in used]))
        for each in used:
            if each.in_place_of:
                self.fields[f"substitutes.{each.in_place_of_id}"] = forms.ModelChoiceField(
                    offered,
                    label=f"Where the budget names {each.in_place_of.code}",
                    empty_label=None,
                    initial=each.standard_id,
                    help_text="Its correction and uncertainty enter the results.",
                )
        self.fields["other_standards"] = forms.ModelMultipleChoiceField(
            offered,
            label="Other standards used",
            required=False,
            initial=[each.standard_id for each in used if not each.in_place_of],
            widget=forms.CheckboxSelectMultiple,
            help_text="Such as the room's thermometer. They are listed on the certificate, and must be valid.",
        )
        if data is not None and COPY_FIELD not in data:
            # A script posts only the fields that it sets, and clears one by posting its old value as `initial-NAME`.
            for field in self.fields.values():
                field.show_hidden_initial = True

    def _named(self, names: Iterable[str]) -> list[forms.BoundField]:
        return [self[name] for name in names if name in self.fields]

    def sections(self) -> list[tuple[str, str, list[forms.BoundField]]]:
        def starting(prefix: str) -> list[str]:
            return [name for name in self.fields if name.startswith(prefix)]

        work = "item item_condition reference received_on performed_on performed_until performed_by due_on place"
        notes = ["deviations", "remarks", "opinions", "customer_data", "external_results"]
        sections = [
            ("Amendment", "", ["amendment_reason"]),
            ("Conditions", "Give a value, and how far it varied if you know: 23.1 ± 0.4.", starting("conditions.")),
            ("Reference standards", "", [*starting("substitutes."), "other_standards"]),
            ("The work", "", [*work.split(), "place_address"]),
            ("Adjustment", "", ["stages", "adjustment"]),
            ("Conformity", "As agreed with the customer.", ["tolerance", "specification", "rule", "guard_band"]),
            ("Notes on the certificate", "", notes),
        ]
        return [(title, text, fields) for title, text, names in sections if (fields := self._named(names))]

    def values(self) -> dict[str, Any]:
        """Return the changed details. With no changed condition it has no `conditions`, since {} clears them all."""
        values: dict[str, Any] = {}
        for name in self.changed_data:
            group, _, key = name.partition(".")
            if key:
                values.setdefault(group, {})[int(key) if group == "substitutes" else key] = self.cleaned_data[name]
            else:
                values[name] = self.cleaned_data[name]
        return values


class PointsForm(RecordForm):
    """The table of a calibration's points."""

    def __init__(self, data: QueryDict | None, calibration: Calibration) -> None:
        super().__init__(data)
        procedure, points = calibration.procedure, list(calibration.points.values("id", *POINT_FIELDS))
        self.table = PointTable(
            data,
            points,
            resolution=bool(procedure.resolution_source),
            budget_points=len(procedure.revision.draft.get("points", [])),
        )
        self.watched = {
            f"Point {number}": ", ".join(
                f"{column.label.lower()} {point[column.key]}" for column in self.table.columns if point[column.key]
            )
            for number, point in enumerate(points, 1)
        }
