"""Finding a calibration, and starting one."""

from typing import Any

from django import forms
from django.db.models import Q
from django.http import QueryDict

from labunc.accounts.models import User
from labunc.calibrations.common.forms import SearchForm
from labunc.calibrations.models import Calibration, Item, Procedure, Status
from labunc.core.forms import model_fields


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
