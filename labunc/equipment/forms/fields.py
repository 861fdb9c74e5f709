from typing import Any

from django import forms
from django.conf import settings
from django.core.files.uploadedfile import UploadedFile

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
