"""Form fields taken from a model."""

from collections.abc import Iterable

from django import forms
from django.db import models


def date_input() -> forms.DateInput:
    return forms.DateInput({"type": "date"}, format="%Y-%m-%d")


def lines(rows: int = 3) -> forms.Textarea:
    return forms.Textarea({"rows": rows})


def model_fields(model: type[models.Model], names: Iterable[str]) -> dict[str, forms.Field]:
    """A model's labels, help and limits on plain fields, so that only a service ever writes to a row."""
    fields = forms.fields_for_model(model, list(names))
    for field in fields.values():
        if isinstance(field.widget, forms.Textarea):
            field.widget.attrs["rows"] = 3
        elif isinstance(field, forms.DateField):
            field.widget = date_input()
    return fields
