from django import forms

from labunc.exchange.budget_tables import ROLES, Table
from labunc.exchange.forms import FileOrTextForm
from labunc.exchange.limits import BUDGETS


class LinesField(forms.Field):
    """The line numbers of a table's rows, from checkboxes or hidden fields."""

    widget = forms.CheckboxSelectMultiple

    def to_python(self, value: list[str] | None) -> set[int]:
        return {int(text) for text in value or () if text.isdecimal() and len(text) < 9}


class ImportForm(FileOrTextForm):
    """`shown` names the sheet that was on show, so that its roles and rows are not applied to another.

    `suggested` are the rows that were taken for sources without being asked, and `counted` are those that are ticked.
    """

    shown = forms.CharField(required=False, strip=False)
    role = forms.MultipleChoiceField(required=False, choices=[("none", "Not used"), *ROLES.items()])
    suggested = LinesField(required=False)
    counted = LinesField(required=False)
    title = forms.CharField(required=False, max_length=500)
    value = forms.CharField(required=False, max_length=100)
    unit = forms.CharField(required=False, max_length=100)
    chosen = forms.TypedMultipleChoiceField(required=False, coerce=int, choices=[(n, n) for n in range(BUDGETS)])

    def roles_for(self, table: Table) -> list[str]:
        given = self.cleaned_data["role"]
        if self.cleaned_data["shown"] != table.grid.sheet or len(given) != len(table.headings):
            return table.roles
        return [role if role in ROLES else "" for role in given]

    def rows_for(self, table: Table) -> dict[int, bool]:
        """Return whether each row counts as a source, for the rows that the person has taken in or out."""
        counted, suggested = self.cleaned_data["counted"], self.cleaned_data["suggested"]
        if self.cleaned_data["shown"] != table.grid.sheet:
            return {}
        return {line: line in counted for line in counted ^ suggested}
