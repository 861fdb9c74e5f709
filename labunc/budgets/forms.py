from django import forms
from django.http import QueryDict

from labunc.budgets.models import Budget
from labunc.budgets.services.revisions import NOTE_LENGTH
from labunc.core.stale import RecordForm

DRAFT = "draft"


class RevisionForm(forms.Form):
    note = forms.CharField(
        max_length=NOTE_LENGTH,
        required=False,
        help_text="What changed and why, for whoever reviews it.",
    )


class RestoreForm(RecordForm):
    """The button that replaces a budget's draft."""

    def __init__(self, data: QueryDict | None, budget: Budget) -> None:
        super().__init__(data)
        self.watched = {"The draft": f"version {budget.version}, by {budget.changed_by}"}


class ComparisonForm(forms.Form):
    """Each side is a revision's number, or the draft."""

    def __init__(self, budget: Budget, chosen: dict[str, str]) -> None:
        revisions = budget.revisions.values_list("number", "note")
        sides = [(DRAFT, "The draft")] + [
            (str(number), f"Revision {number}" + (f": {note[:50]}" if note else "")) for number, note in revisions
        ]
        super().__init__({"before": sides[:2][-1][0], "after": DRAFT} | chosen)
        self.fields["before"] = forms.ChoiceField(label="From", choices=sides)
        self.fields["after"] = forms.ChoiceField(label="To", choices=sides)
