"""Detects a stale copy: a form whose record someone has changed since the page was opened.

The page carries a copy of the values that it showed. When it is sent, that copy is compared with the record.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Any, TypeVar, cast

from django import forms
from django.core import signing
from django.http import HttpRequest, HttpResponseBase

from labunc.core.errors import Stale
from labunc.core.printable import printable
from labunc.core.transactions import writing

COPY_FIELD = "form_copy"
_SALT = "labunc.copy"

View = TypeVar("View", bound=Callable[..., HttpResponseBase])
Texts = list[str]
"""A field's value as a browser sends it: no text if it is empty, and several for several ticked boxes."""


@dataclass(frozen=True)
class Change:
    """A value that someone else has changed. `is_overwritten` if saving this form again would replace it."""

    label: str
    before: str
    now: str
    is_overwritten: bool


class RecordForm(forms.Form):
    """A form whose initial values are those of a stored record. Its template includes `parts/stale.html`.

    A stale copy is not valid. It is shown again with what was typed, with the other person's values in the fields that
    were not touched, and with `changes`; sent once more, it is saved. A post with no copy, as from a script, is
    taken as it is.
    """

    merges = False
    """Whether the fields are so independent that a stale copy is saved at once, unless both changed the same field."""

    watched: Mapping[str, str] = {}
    """What else the page shows of the record and the form would replace, as text by its label."""

    changes: tuple[Change, ...] = ()

    @property
    def copy(self) -> str:
        """The value of the page's hidden field."""
        return signing.Signer(salt=_SALT).sign_object([self._stored, dict(self.watched)], compress=True)

    def full_clean(self) -> None:
        if COPY_FIELD in self.data:
            self._merge_changes()
        super().full_clean()

    def is_valid(self) -> bool:
        return super().is_valid() and not self.is_stale

    @property
    def is_stale(self) -> bool:
        return any(change.is_overwritten or not self.merges for change in self.changes)

    def refuse_if_stale(self) -> None:
        """Raise Stale with what has changed. This is for a lone button, which has no fields to show again."""
        self.full_clean()
        if self.is_stale:
            changes = " ".join(f"{change.label} is now “{change.now}”." for change in self.changes)
            raise Stale(f"Someone has changed this since you opened the page. {changes}")

    @cached_property
    def _stored(self) -> dict[str, Texts]:
        return {
            field.name: _texts(field.field.prepare_value(field.initial))
            for field in self
            if not isinstance(field.field.widget, forms.FileInput | forms.PasswordInput)
        }

    def _merge_changes(self) -> None:
        """Fill `changes`, and put the other person's values into the fields that this person left alone."""
        try:
            shown, watched = signing.Signer(salt=_SALT).unsign_object(self.data[COPY_FIELD])
        except signing.BadSignature:  # The secret key has changed, so any value may have.
            shown, watched = {}, {}
        data: Any = cast(Any, self.data).copy()
        changes = []
        for name, stored in self._stored.items():
            field, before = self[name], shown.get(name)
            typed = _texts(field.data)
            if stored in (before, typed):
                continue
            if typed == before:
                data.setlist(field.html_name, stored)
            changes.append(
                Change(str(field.label), _words(field, before or []), _words(field, stored), typed != before)
            )
        for label in {**watched, **self.watched}:
            if (was := watched.get(label, "")) != (now := self.watched.get(label, "")):
                changes.append(Change(label, was, now, is_overwritten=True))
        self.data, self.changes = data, tuple(changes)


def edits_record(view: View) -> View:
    """Let nobody else write while a view with a `RecordForm` reads the record, compares it and saves it."""

    @wraps(view)
    def alone(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if request.method != "POST":
            return view(request, *args, **kwargs)
        with writing():
            return view(request, *args, **kwargs)

    return cast(View, alone)


def posted_version(request: HttpRequest) -> int | None:
    """Return the record's version as a script may post it in place of a copy, for the service to check."""
    text = request.POST.get("version", "")
    return int(text) if text.isdecimal() and len(text) < 19 else None


def _texts(value: Any) -> Texts:
    if isinstance(value, bool):
        return ["on"] if value else []
    values = value if isinstance(value, list | tuple) else [value]
    texts = (printable(str(each)).replace("\r\n", "\n").strip() for each in values if each is not None)
    return sorted(filter(None, texts))


def _words(field: forms.BoundField, texts: Texts) -> str:
    if isinstance(field.field, forms.BooleanField):
        return "yes" if texts else "no"
    labels = {str(key): str(label) for key, label in getattr(field.field, "choices", ())}
    return ", ".join(labels.get(text, text) for text in texts)
