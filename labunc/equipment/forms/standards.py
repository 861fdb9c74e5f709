from datetime import date
from typing import Any

from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.text import capfirst

from engine.public.errors import Fault
from engine.public.standards import split_marking
from engine.public.typed import split_number
from labunc.accounts.models import Lab
from labunc.core.decimals import admit, with_point
from labunc.core.forms import date_input, lines, model_fields
from labunc.core.serials import SerialNumberInput
from labunc.core.stale import RecordForm
from labunc.equipment.bands import read_setting
from labunc.equipment.models import EventKind, Standard, Status
from labunc.equipment.services.standards import FIELDS

STATUS_MEANINGS = [
    (Status.IN_SERVICE, "In service: fit for use"),
    (Status.OUT_OF_SERVICE, "Out of service: away for calibration, repair or loan; earlier work stands"),
    (Status.WITHDRAWN, "Withdrawn: found faulty or suspect; work that relied on it is in doubt"),
    (Status.RETIRED, "Retired: no longer kept; earlier work stands"),
]


class SearchForm(forms.Form):
    q = forms.CharField(
        label="Search",
        required=False,
        widget=forms.SearchInput({"placeholder": "Identifier, name, serial number or location"}),
    )
    status = forms.ChoiceField(required=False, choices=[("", "Any status"), *Status.choices])
    due = forms.BooleanField(label="Only those due or overdue", required=False)


class StandardForm(RecordForm):
    def __init__(self, data: Any, standard: Standard | None = None) -> None:
        super().__init__(data, initial={name: getattr(standard, name) for name in FIELDS} if standard else {})
        self.fields |= model_fields(Standard, FIELDS)
        serial, url = self.fields["serial_number"], reverse("equipment:same-serial")
        serial.widget = SerialNumberInput(url, standard.pk if standard else None, serial.widget.attrs)


class StatusForm(RecordForm):
    status = forms.ChoiceField(label="New status", choices=STATUS_MEANINGS, widget=forms.RadioSelect)
    since = forms.DateField(
        label="For work from",
        required=False,
        widget=date_input(),
        help_text=(
            "Left empty it is today, or for a withdrawal the last calibration. "
            "If that calibration is what found the fault, give the date of the one before."
        ),
    )
    reason = forms.CharField(max_length=5000, widget=lines())

    def __init__(self, data: Any, standard: Standard) -> None:
        super().__init__(data)
        self.watched = {"Status": standard.get_status_display()}


class EventForm(forms.Form):
    kind = forms.ChoiceField(choices=[choice for choice in EventKind.choices if choice[0] != EventKind.STATUS])
    day = forms.DateField(label="Date", initial=timezone.localdate, widget=date_input())
    text = forms.CharField(label="What was done or found", max_length=5000, widget=lines(4))


class LookupForm(forms.Form):
    value = forms.CharField(
        label="Indicated or nominal value",
        max_length=120,
        help_text="With its unit. A marked piece is 20 g* or 20 g (A).",
    )
    day = forms.DateField(label="Day of the work", required=False, initial=timezone.localdate, widget=date_input())

    def __init__(self, data: Any, range_names: list[str], band_names: list[str]) -> None:
        super().__init__(data)
        self.bands = {f"when.{name}": name for name in band_names}
        for key, name in self.bands.items():
            self.fields[key] = forms.CharField(label=capfirst(name), required=False, max_length=120)
        if len(range_names) > 1:
            choices = [("", "Whichever covers it"), *((name, name) for name in range_names)]
            self.fields["range"] = forms.ChoiceField(required=False, choices=choices)

    def clean_value(self) -> tuple[float, str, str]:
        """Returns the number, its unit and a piece's marking."""
        try:
            text, marking = split_marking(self.cleaned_data["value"])
            admit(text, Lab.current().decimal_mark)
            return *split_number(with_point(text)), marking
        except Fault as fault:
            raise forms.ValidationError(fault.message) from fault

    def clean(self) -> None:
        self.cleaned_data["settings"] = settings = {}
        for key, name in self.bands.items():
            try:
                if text := self.cleaned_data.get(key):
                    settings[name] = read_setting(text)
            except Fault as fault:
                self.add_error(key, fault.message)

    def clean_day(self) -> date:
        day: date | None = self.cleaned_data["day"]
        return day or timezone.localdate()
