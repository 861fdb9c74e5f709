"""The forms that act on a draft as a whole."""

from typing import Any

from django import forms
from django.http import QueryDict

from labunc.budgets.models import Budget
from labunc.calibrations.models import Procedure, ProcedureDraft
from labunc.core.hashing import as_text, sha256
from labunc.core.stale import RecordForm
from labunc.exchange.limits import FILE_BYTES


class WholeDraftForm(RecordForm):
    """For a lone button that acts on the draft as the page showed it."""

    def __init__(self, data: QueryDict | None, draft: ProcedureDraft) -> None:
        super().__init__(data)
        self.watched = {"Draft": sha256(as_text([draft.code, draft.document_text, sorted(draft.standards.items())]))}


class AttachForm(forms.Form):
    budget = forms.ModelChoiceField(
        Budget.objects.filter(archived=False).order_by("title", "id"),
        empty_label="Choose…",
        help_text="It is copied as it stands now: later edits do not reach the procedure.",
    )
    with_test = forms.BooleanField(
        label="Add a test with columns that feed it",
        required=False,
        help_text="Otherwise, add a result column to a test yourself.",
    )


class ImportForm(forms.Form):
    file = forms.FileField(
        label="Choose a file",
        required=False,
        allow_empty_file=True,
        help_text=f"A procedure document in YAML or JSON, of up to {FILE_BYTES // 10**6} MB.",
    )
    text = forms.CharField(
        label="Or paste its text",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 6, "class": "mono", "spellcheck": "false"}),
    )
    supersedes = forms.ModelChoiceField(
        Procedure.objects.filter(retired_at=None), label="Replaces", required=False, empty_label="Nothing: it is new"
    )

    def clean(self) -> dict[str, Any] | None:
        if not self.errors and bool(self.cleaned_data["file"]) == bool(self.cleaned_data["text"].strip()):
            self.add_error("file", "Either choose a file or paste its text.")
        return None

    def content(self) -> tuple[bytes | str, str]:
        """Returns what was given, and its name. One byte past the limit is enough for the reader to refuse it."""
        if file := self.cleaned_data["file"]:
            return file.read(FILE_BYTES + 1), file.name
        return self.cleaned_data["text"], ""
