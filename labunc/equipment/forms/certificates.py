"""A certificate's heading and any number of ranges, each with a table of points or a formula."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django import forms
from django.http import HttpRequest, QueryDict

from labunc.core.errors import Conflict, Problem, Refused
from labunc.core.forms import lines, model_fields
from labunc.core.validation import posted_rows, show_errors
from labunc.equipment.forms.fields import BandsField, PdfField
from labunc.equipment.models import Range, StandardCertificate, States
from labunc.equipment.services.certificates import FIELDS, MAX_RANGES, POINT_FIELDS, RANGE_FIELDS

FORMULA_FIELDS = ("low", "high", "deviation", "polynomial", "U")
COLUMNS = dict(
    zip(POINT_FIELDS, ("Value", "Deviation", "U", "k", "Degrees of freedom", "As found", "Marking"), strict=True)
)
FEWEST_ROWS = 4
# Sent by the form that has this one filled in from a DCC.
FILL = "fill"
_IN_RANGE = re.compile(r"ranges\.(\d+)\.(?:points\.(\d+)\.)?(\w+)(?:\..*)?")


@dataclass
class Row:
    texts: Mapping[str, str]
    errors: dict[str, str] = field(default_factory=dict)

    @property
    def cells(self) -> list[tuple[str, str, str, bool]]:
        return [(name, label, self.texts.get(name, ""), name in self.errors) for name, label in COLUMNS.items()]

    @property
    def messages(self) -> list[str]:
        return [f"{COLUMNS[name]}: {message}" for name, message in self.errors.items()]


class RangeForm(forms.Form):
    """Nothing is required here, so that the service can name every fault at once."""

    given_as = forms.ChoiceField(
        choices=[("table", "A table of points"), ("formula", "A formula")], initial="table", widget=forms.RadioSelect
    )

    def __init__(self, key: object, data: QueryDict | None = None, initial: Mapping[str, Any] | None = None) -> None:
        initial = dict(initial or {})
        points = initial.pop("points", [])
        if initial.get("low"):
            initial["given_as"] = "formula"
        super().__init__(data, prefix=f"range-{key}", initial=initial)
        self.key = key
        self.fields |= model_fields(Range, RANGE_FIELDS)
        self.fields["polynomial"].label = "Or a polynomial in x"
        self.fields["when"] = BandsField(self.fields["when"])
        self.fields["states"] = forms.ChoiceField(
            label="The certificate states",
            choices=[("", "Choose…"), *States.choices],
            help_text="Go by the certificate's own definition, not by its word: this settles the sign.",
        )
        for control in self.fields.values():
            control.required = False
        for name in ("name", "unit", "states"):
            self.fields[name].widget.attrs["aria-required"] = "true"
        if data is not None:
            points = posted_rows(data, f"{self.prefix}-point-", POINT_FIELDS)
        self.points = [Row(point) for point in points if any(text.strip() for text in point.values())]

    @property
    def rows(self) -> list[Row]:
        return [*self.points, *(Row({}) for _ in range(max(1, FEWEST_ROWS - len(self.points))))]

    def clean(self) -> None:
        if self.cleaned_data.get("given_as") != "formula" and not self.points:
            self.add_error(None, "Enter at least one point, or give the figures as a formula.")

    def typed(self) -> dict[str, Any]:
        """The part that is out of sight is left out."""
        fields = {name: self.cleaned_data[name] for name in RANGE_FIELDS}
        if self.cleaned_data["given_as"] == "formula":
            return fields | {"between": None}
        return fields | dict.fromkeys(FORMULA_FIELDS) | {"points": [row.texts for row in self.points]}


class CertificateForm(forms.Form):
    pdf = PdfField(required=False)

    def __init__(
        self,
        request: HttpRequest,
        initial: dict[str, Any],
        ranges: Sequence[Mapping[str, Any]],
        *,
        correcting: bool = False,
    ) -> None:
        if request.method == "POST" and FILL not in request.POST:
            super().__init__(request.POST, request.FILES)
            keys = [key for key in dict.fromkeys(request.POST.getlist("range")) if re.fullmatch("[0-9]{1,6}", key)]
            self.ranges = [RangeForm(key, request.POST) for key in keys[: MAX_RANGES + 1]]
        else:
            super().__init__(initial=initial)
            self.ranges = [RangeForm(key, initial=typed) for key, typed in enumerate(ranges or [{}])]
        self.fields |= model_fields(StandardCertificate, FIELDS)
        if correcting:
            self.fields["reason"] = forms.CharField(label="What was wrong", max_length=5000, widget=lines(2))

    @property
    def blank_range(self) -> RangeForm:
        return RangeForm("__key__")

    def is_valid(self) -> bool:
        return all([super().is_valid(), *(form.is_valid() for form in self.ranges)])

    def typed(self) -> dict[str, Any]:
        return self.cleaned_data | {"ranges": [form.typed() for form in self.ranges]}

    def show(self, error: Refused | Conflict) -> None:
        """Put each fault at its field or cell."""
        if isinstance(error, Conflict):
            return show_errors(self, error)
        for problem in error.errors:
            if not (place := _IN_RANGE.fullmatch(problem.path)):
                show_errors(self, Refused([problem]))
            elif place[2]:
                self.ranges[int(place[1])].points[int(place[2])].errors[place[3]] = problem.message
            else:
                show_errors(self.ranges[int(place[1])], Refused([Problem(place[3], problem.message)]))
        return None


class VoidForm(forms.Form):
    reason = forms.CharField(max_length=5000, widget=lines())


class AttachForm(forms.Form):
    pdf = PdfField()
