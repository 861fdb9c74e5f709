"""What the forms share: fields taken from a model, and the search box."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.db import models


def model_fields(model: type[models.Model], names: Iterable[str]) -> dict[str, forms.Field]:
    """Plain form fields, so that only a service ever writes to a row."""
    fields = forms.fields_for_model(model, list(names))
    for field in fields.values():
        if isinstance(field.widget, forms.Textarea):
            field.widget.attrs["rows"] = 3
        elif isinstance(field, forms.DateField):
            field.widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    return fields


class SearchForm(forms.Form):
    q = forms.CharField(label="Search", required=False, widget=forms.SearchInput({"placeholder": "Name or number"}))

    def value(self, name: str) -> Any:
        self.is_valid()
        return self.cleaned_data.get(name) or ""
