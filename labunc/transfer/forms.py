from django import forms

from labunc.exchange.budget_tables import ROLES, Table
from labunc.exchange.forms import FileOrTextForm
from labunc.exchange.limits import BUDGETS


class ImportForm(FileOrTextForm):
    """`shown` names the sheet whose columns were on show, so that their roles are not applied to another."""

    shown = forms.CharField(required=False, strip=False)
    role = forms.MultipleChoiceField(required=False, choices=[("none", "Not used"), *ROLES.items()])
    title = forms.CharField(required=False, max_length=500)
    value = forms.CharField(required=False, max_length=100)
    unit = forms.CharField(required=False, max_length=100)
    chosen = forms.TypedMultipleChoiceField(required=False, coerce=int, choices=[(n, n) for n in range(BUDGETS)])

    def roles_for(self, table: Table) -> list[str]:
        given = self.cleaned_data["role"]
        if self.cleaned_data["shown"] != table.grid.sheet or len(given) != len(table.headings):
            return table.roles
        return [role if role in ROLES else "" for role in given]
