"""Customers and their items."""

from typing import Any

from django import forms
from django.db.models import Model
from django.urls import reverse

from labunc.calibrations.customers import services as customers
from labunc.calibrations.models import Customer, InstrumentType, Item
from labunc.core.forms import model_fields
from labunc.core.serials import SerialNumberInput
from labunc.core.stale import RecordForm


class RowForm(RecordForm):
    """A model's own fields, for a new row or a stored one."""

    model: type[Model]
    names: tuple[str, ...]

    def __init__(self, data: Any, row: Model | None = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields |= model_fields(self.model, self.names)
        if row:
            self.initial = {name: getattr(row, name) for name in self.fields}


class CustomerForm(RowForm):
    model, names = Customer, customers.CUSTOMER_FIELDS


class NewCustomerForm(RowForm):
    """Only what a certificate needs, for a customer who is entered along with a calibration."""

    model, names = Customer, ("name", "country_code", "address")

    def __init__(self, data: Any, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields["address"].required = True


class ItemForm(RowForm):
    model, names = Item, customers.ITEM_FIELDS

    def __init__(self, data: Any, row: Item | None = None, **options: Any) -> None:
        super().__init__(data, row, **options)
        for name, if_empty in (("standard", "No"), ("instrument_type", "None")):
            field = self.fields[name]
            assert isinstance(field, forms.ModelChoiceField)
            field.empty_label = if_empty
        serial, url = self.fields["serial_number"], reverse("calibrations:same-serial")
        serial.help_text = "Give this or an asset number: a certificate must identify the item."
        serial.widget = SerialNumberInput(url, row.pk if row else None, serial.widget.attrs)
        if not InstrumentType.objects.exists():
            del self.fields["instrument_type"]
        else:
            self.fields["description"].required = False
