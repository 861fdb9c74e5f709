from typing import Any

from django import forms
from django.conf import settings
from django.core.files.uploadedfile import UploadedFile

from engine.public.errors import Fault
from labunc.equipment.bands import bands_text, read_bands
from labunc.equipment.services.certificates import Upload


class PdfField(forms.FileField):
    def __init__(self, **options: Any) -> None:
        super().__init__(
            label="The certificate as a PDF",
            help_text=f"Up to {settings.UPLOAD_LIMIT // 2**20} MB.",
            widget=forms.FileInput({"accept": "application/pdf,.pdf", "hx-preserve": "true"}),
            **options,
        )

    def clean(self, data: Any, initial: Any = None) -> Upload | None:
        file: UploadedFile[bytes] | None = super().clean(data, initial)
        return (file.name or "", file.read(settings.UPLOAD_LIMIT + 1)) if file else None


class BandsField(forms.Field):
    """Takes the place of a model's field of bands, so that they are typed as a line of text."""

    def __init__(self, of_model: forms.Field) -> None:
        super().__init__(label=of_model.label, help_text=of_model.help_text, required=False)

    def prepare_value(self, value: Any) -> Any:
        return bands_text(value) if isinstance(value, dict) else value

    def to_python(self, value: Any) -> dict[str, str]:
        try:
            return read_bands(value or "")
        except Fault as fault:
            raise forms.ValidationError(fault.message) from fault
