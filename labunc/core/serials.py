"""Warns that a serial number is already registered. It is not refused, because two makers may use the same one."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.html import format_html
from django.utils.http import urlencode
from django.utils.safestring import SafeString

from labunc.core.printable import printable

MOST_NAMED = 3


class SerialNumberInput(forms.TextInput):
    """Asks the view at `url`, which calls `hint`, about what is typed, and shows its answer under the field."""

    def __init__(self, url: str, own_id: int | None, attrs: dict[str, Any]) -> None:
        super().__init__(attrs)
        self.url, self.own_id = url, own_id

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        return format_html(
            '{0}<div class="hint" aria-live="polite" hx-get="{1}?{2}" hx-include="#{3}" '
            'hx-trigger="input delay:300ms from:#{3}" hx-sync="this:queue last"></div>',
            super().render(name, value, attrs, renderer),
            self.url,
            urlencode({"field": name, "own": self.own_id or ""}),
            attrs["id"],
        )


def hint(request: HttpRequest, rows: QuerySet[Any]) -> HttpResponse:
    """Answer a `SerialNumberInput` with links to the other rows that have the serial number typed so far."""
    typed, own = request.GET.get(request.GET.get("field", ""), ""), request.GET.get("own", "")
    own_id = int(own) if own.isdecimal() and len(own) < 19 else None
    return render(request, "parts/same_serial.html", {"others": _others(rows, typed.replace("\0", ""), own_id)})


def warn_if_registered(request: HttpRequest, row: Any) -> None:
    """Put a warning on the next page if another row has the serial number of this one, which was just saved."""
    if others := _others(type(row).objects.all(), row.serial_number, row.pk):
        names = ", ".join(f"“{getattr(other, 'registered_as', other)}”" for other in others)
        messages.warning(request, f"The serial number {row.serial_number} is already registered, as {names}.")


def _others(rows: QuerySet[Any], serial_number: str, own_id: int | None) -> list[Any]:
    if not (serial_number := printable(serial_number).strip()):
        return []
    return list(rows.filter(serial_number__iexact=serial_number).exclude(pk=own_id or 0)[:MOST_NAMED])
