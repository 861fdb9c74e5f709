from typing import Any

from django import forms

from labunc.accounts.models import Lab, Role, User
from labunc.accounts.models.lab import time_zones
from labunc.core.forms import model_fields
from labunc.core.hashing import sha256
from labunc.core.stale import RecordForm

ROLE_HELP = (
    "Viewers read everything. Technicians also build budgets and record calibrations. Reviewers also approve "
    "procedures and sign. Administrators also manage the lab, people and tokens."
)
LAB_FIELDS = (
    *("name", "address", "country_code", "email", "phone", "accreditation_body", "accreditation_number"),
    *("certificate_pattern", "one_person_lab", "time_zone", "decimal_mark", "paper"),
)
_USERNAME = {"autocomplete": "username", "autocapitalize": "none", "spellcheck": "false"}


def _password(label: str, purpose: str, help_text: str = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": purpose})
    return forms.CharField(label=label, strip=False, max_length=1000, widget=widget, help_text=help_text)


class SignInForm(forms.Form):
    username = forms.CharField(max_length=150, widget=forms.TextInput(_USERNAME | {"autofocus": True}))
    password = _password("Password", "current-password")
    held = forms.CharField(required=False, widget=forms.HiddenInput)


class NewPasswordForm(forms.Form):
    new_password = _password("New password", "new-password", "At least 10 characters. A few unrelated words do well.")
    password_again = _password("Type it again", "new-password")

    def clean_password_again(self) -> str:
        again: str = self.cleaned_data["password_again"]
        if again != self.cleaned_data.get("new_password", again):
            raise forms.ValidationError("The two passwords differ.")
        return again


class ChangePasswordForm(NewPasswordForm):
    password = _password("Current password", "current-password")

    field_order = ["password"]


class SetupForm(NewPasswordForm):
    lab_name = forms.CharField(label="Name of the lab", max_length=200, widget=forms.TextInput({"autofocus": True}))
    time_zone = forms.ChoiceField(
        choices=time_zones, initial="UTC", required=False, widget=forms.Select({"data-local-zone": True})
    )
    name = forms.CharField(label="Your full name", max_length=150, help_text="As printed on reports and certificates.")
    username = forms.CharField(max_length=150, widget=forms.TextInput(_USERNAME))

    field_order = ["lab_name", "time_zone", "name", "username"]


class PersonForm(RecordForm):
    name = forms.CharField(label="Full name", max_length=150, help_text="As printed on reports and certificates.")
    username = forms.CharField(max_length=150, widget=forms.TextInput(_USERNAME | {"autocomplete": "off"}))
    role = forms.ChoiceField(choices=Role.choices, initial=Role.TECHNICIAN, help_text=ROLE_HELP)

    def __init__(self, data: Any = None, account: User | None = None) -> None:
        super().__init__(data, initial={name: getattr(account, name) for name in self.base_fields} if account else {})
        self.fields["name"].required = not (account and account.is_api)


class LabForm(RecordForm):
    logo = forms.FileField(
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp,image/gif"}),
        help_text="PNG or JPEG, best at least 600 pixels wide.",
    )
    remove_logo = forms.BooleanField(label="Remove the logo", required=False)

    def __init__(self, data: Any, files: Any, lab: Lab) -> None:
        super().__init__(data, files, initial={name: getattr(lab, name) for name in LAB_FIELDS})
        self.fields |= model_fields(Lab, LAB_FIELDS)
        self.watched = {"Logo": f"Picture {sha256(bytes(lab.logo))[:8]}" if lab.logo else ""}

    def clean_address(self) -> str:
        return "\n".join(self.cleaned_data["address"].splitlines())

    def clean_country_code(self) -> str:
        return str(self.cleaned_data["country_code"]).upper()

    def values(self) -> dict[str, Any]:
        values = {name: self.cleaned_data[name] for name in LAB_FIELDS}
        if upload := self.cleaned_data["logo"]:
            values["logo"] = upload.read()
        elif self.cleaned_data["remove_logo"]:
            values["logo"] = b""
        return values


class TokenForm(forms.Form):
    username = forms.CharField(
        label="For",
        max_length=150,
        help_text="The program's name, such as lims. The audit trail shows its work under this name.",
    )
    role = forms.ChoiceField(
        choices=Role.choices, initial=Role.TECHNICIAN, help_text="The most that it may do. No token can sign."
    )
    days = forms.IntegerField(
        label="Valid for (days)",
        required=False,
        initial=365,
        min_value=1,
        max_value=36500,
        help_text="Leave it empty for a token that does not expire.",
    )
