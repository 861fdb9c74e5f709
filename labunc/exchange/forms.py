from collections.abc import Callable
from typing import Any, TypeVar

from django import forms

from engine.public.errors import DocumentError
from labunc.accounts.models import Lab
from labunc.exchange import limits
from labunc.exchange.errors import CounterMarkNeeded, DecimalMarkNeeded
from labunc.exchange.tables.reading import sheet_names

T = TypeVar("T")


class FileOrTextForm(forms.Form):
    """A file, or text pasted in its place, and the answers to what it may leave open."""

    file = forms.FileField(required=False, allow_empty_file=True)
    text = forms.CharField(required=False, strip=False)
    decimal = forms.ChoiceField(required=False, choices=[(".", "Point"), (",", "Comma")])
    sheet = forms.CharField(required=False, strip=False)

    def content(self) -> tuple[bytes | str, str]:
        """What was given, and its name. One byte past the limit is enough for a reader to refuse it."""
        if file := self.cleaned_data["file"]:
            return file.read(limits.READINGS_FILE_BYTES + 1), file.name
        return self.cleaned_data["text"], ""

    def settled(self, read: Callable[[str | None], T]) -> tuple[T, str | None]:
        """What `read(decimal)` gives, and the decimal mark if it needed one.

        A lab that has chosen the comma is not asked. The point is every lab's default, so it is no evidence.
        """
        try:
            return read(None), None
        except DecimalMarkNeeded as question:
            of_lab = "" if isinstance(question, CounterMarkNeeded) else Lab.current().decimal_mark.strip(".")
            decimal = self.cleaned_data["decimal"] or of_lab
            if not decimal:
                raise
            return read(decimal), decimal

    def refused(self, error: DocumentError, data: bytes | str) -> dict[str, Any]:
        """What `exchange/questions.html` needs to say why, and to offer a decimal mark or another sheet."""
        kind = "questions" if isinstance(error, DecimalMarkNeeded) else "errors"
        return {
            kind: [issue.message for issue in error.errors],
            "decimal": self.cleaned_data["decimal"],
            "sheet": self.cleaned_data["sheet"],
            "sheets": sheet_names(data),
        }


class ReadingsForm(FileOrTextForm):
    unit = forms.CharField(required=False, max_length=100)
    many = forms.BooleanField(required=False)
    points = forms.BooleanField(required=False)
    markings = forms.BooleanField(required=False)
