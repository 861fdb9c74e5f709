from typing import Any

from django import forms
from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from django.db.models import Model

from labunc.equipment.services.certificates import Upload


def date_input() -> forms.DateInput:
    return forms.DateInput({"type": "date"}, format="%Y-%m-%d")


def lines(rows: int = 3) -> forms.Textarea:
    return forms.Textarea({"rows": rows})


def fields_of(model: type[Model], names: tuple[str, ...], **widgets: forms.Widget) -> dict[str, forms.Field]:
    """A model's labels, help and limits, for a form that never touches a row itself."""
    return forms.fields_for_model(model, names, widgets={**widgets})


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
