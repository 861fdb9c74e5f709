"""Customers, items and lines of the scope."""

from typing import Any

from django import forms
from django.db.models import Model

from labunc.calibrations.models import Customer, Item, ScopeLine
from labunc.calibrations.services import customers, scope
from labunc.core.forms import model_fields


class RowForm(forms.Form):
    """A model's own fields. It carries the row's version, where it has one, against a lost update."""

    model: type[Model]
    names: tuple[str, ...]

    def __init__(self, data: Any, row: Model | None = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields |= model_fields(self.model, self.names)
        if hasattr(row, "version"):
            self.fields["version"] = forms.IntegerField(widget=forms.HiddenInput)
        if row:
            self.initial = {name: getattr(row, name) for name in self.fields}

    def catch_up(self, version: int) -> None:
        """After a refusal that told of another's change, let a second save go through."""
        self.data = {**dict(self.data.items()), "version": version}


class CustomerForm(RowForm):
    model, names = Customer, customers.CUSTOMER_FIELDS


class ItemForm(RowForm):
    model, names = Item, customers.ITEM_FIELDS

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["serial_number"].help_text = "Give this or an asset number: a certificate must identify the item."


class ScopeLineForm(RowForm):
    model, names = ScopeLine, scope.FIELDS

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["quantity"].widget.attrs["list"] = "quantities"
