from datetime import date, datetime, time, timedelta
from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.text import capfirst

from labunc.accounts.models import User
from labunc.audit import search
from labunc.audit.models import Entry, kind_of
from labunc.audit.services import SYSTEM

_LARGEST = 2**63 - 1


class _Day(forms.DateField):
    widget = forms.DateInput({"type": "date"})

    def validate(self, value: date | None) -> None:
        if value and not 1900 <= value.year <= 9000:
            raise forms.ValidationError("Give the year with four digits, such as 2026.")


class FilterForm(forms.Form):
    actor = forms.ChoiceField(label="Who", required=False)
    action = forms.ChoiceField(label="Did what", required=False)
    kind = forms.ChoiceField(label="To what", required=False)
    since = _Day(label="From", required=False)
    until = _Day(label="Until", required=False)
    record = forms.RegexField(r"^[\w.]+:[\w-]+\Z", required=False, widget=forms.HiddenInput)
    before = forms.IntegerField(min_value=1, max_value=_LARGEST, required=False)
    after = forms.IntegerField(min_value=0, max_value=_LARGEST, required=False)

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        accounts = [(str(user.pk), str(user)) for user in User.objects.all()]
        kinds = [(name, str(capfirst(kind_of(name)))) for name in search.distinct("object_type")]
        self._offer("actor", "Anyone", [*accounts, ("system", SYSTEM)])
        self._offer("action", "Anything", [(action, str(capfirst(action))) for action in search.distinct("action")])
        self._offer("kind", "Any record", kinds)

    def _offer(self, name: str, anything: str, choices: list[tuple[str, str]]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [("", anything), *sorted(choices, key=lambda choice: choice[1].casefold())]

    def narrow(self, sources: list[QuerySet[Entry]]) -> list[QuerySet[Entry]]:
        given = self.cleaned_data
        wanted = Q()
        if given["actor"]:
            wanted &= Q(actor_id=None if given["actor"] == "system" else int(given["actor"]))
        if given["action"]:
            wanted &= Q(action=given["action"])
        if given["kind"]:
            wanted &= Q(object_type=given["kind"])
        sources = [search.sifted(source, wanted) if given["record"] else source.filter(wanted) for source in sources]
        return search.between(sources, _midnight(given["since"], 0), _midnight(given["until"], 1))


def _midnight(day: date | None, days_later: int) -> datetime | None:
    return timezone.make_aware(datetime.combine(day + timedelta(days_later), time.min)) if day else None
