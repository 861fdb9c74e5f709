"""Finding a calibration, and starting one."""

from typing import Any

from django import forms
from django.db.models import Q
from django.http import QueryDict

from labunc.accounts.models import User
from labunc.calibrations.common.forms import SearchForm
from labunc.calibrations.models import Calibration, InstrumentType, Item, Procedure, Status
from labunc.core.forms import model_fields


class ListForm(SearchForm):
    status = forms.ChoiceField(choices=[("", "Any status"), *Status.choices], required=False)


class _ProcedureField(forms.ModelChoiceField[Procedure]):
    def label_from_instance(self, obj: Procedure) -> str:
        return f"{obj.code} {obj.title}"


class StartForm(forms.Form):
    """With no item chosen, a new one is registered. With no procedure, it is that of the item's type."""

    def __init__(self, data: QueryDict | None, user: User, items: Any, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        allowed = Procedure.objects.filter(Q(performers=None) | Q(performers=user), retired_at=None)
        self.fields["procedure"] = procedure = _ProcedureField(
            allowed, empty_label="Choose…" if len(allowed) > 1 else None
        )
        if len(allowed) > 1 and InstrumentType.objects.exists():
            procedure.required, procedure.empty_label = False, "That of the item's instrument type"
        self.fields["item"] = forms.ModelChoiceField[Item](items, required=False)
        self.fields |= model_fields(Calibration, ["performed_on", "reference"])
        self.fields["reference"].label = "Order reference"
