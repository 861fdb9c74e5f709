from typing import Any

from django import forms

from labunc.certificates.models import SigningKey
from labunc.certificates.services.withdrawing import LONGEST_REASON
from labunc.core.stale import RecordForm


class SignForm(forms.Form):
    content = forms.CharField(widget=forms.HiddenInput)
    annex = forms.BooleanField(label="Add an annex with the uncertainty budgets and histograms", required=False)
    password = forms.CharField(
        label="Your password",
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password", "autofocus": True}),
    )


class AmendForm(forms.Form):
    reason = forms.CharField(
        max_length=LONGEST_REASON,
        widget=forms.Textarea({"rows": 4, "autofocus": True}),
        help_text="Printed on the new certificate, so write it for the customer.",
    )


class WithdrawForm(forms.Form):
    reason = forms.CharField(
        max_length=LONGEST_REASON,
        widget=forms.Textarea({"rows": 4, "autofocus": True}),
        help_text="Kept on record. The public page does not show it.",
    )


class KeyForm(RecordForm):
    file = forms.FileField(label="PKCS #12 file", widget=forms.FileInput({"accept": ".p12,.pfx"}))
    passphrase = forms.CharField(
        label="The file's password",
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "off"}),
        help_text="Used once, to open the file, and not kept.",
    )

    def __init__(self, data: Any, files: Any = None) -> None:
        super().__init__(data, files)
        key = SigningKey.objects.defer("private_key").first()
        self.watched = {"The key in use": f"{key.subject}, SHA-256 {key.fingerprint[:16]}…" if key else ""}


class CheckForm(forms.Form):
    pdf = forms.FileField(
        label="The PDF that you received",
        widget=forms.FileInput({"accept": ".pdf,application/pdf"}),
        help_text="It is compared with the file that was issued, and is not kept.",
    )
