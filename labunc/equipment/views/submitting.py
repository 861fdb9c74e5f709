from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from labunc.accounts.permissions import Request
from labunc.core.errors import Conflict, Refused
from labunc.core.validation import show_errors


def posted(request: Request) -> Any:
    return request.POST if request.method == "POST" else None


def form_page(
    request: Request, form: forms.Form, template: str, context: dict[str, Any], save: Callable[[], str], done: str
) -> HttpResponse:
    """Show a form until `save`, which returns where to go next, accepts it."""
    if form.is_valid():
        try:
            url = save()
        except (Refused, Conflict) as error:
            show_errors(form, error)
        else:
            messages.success(request, done)
            return redirect(url)
    return render(request, template, context | {"form": form}, status=400 if form.is_bound else 200)
