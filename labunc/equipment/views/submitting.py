from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from labunc.accounts.permissions import Request
from labunc.core.validation import errors_shown


def form_page(
    request: Request, form: forms.Form, template: str, context: dict[str, Any], save: Callable[[], str], done: str
) -> HttpResponse:
    """Show a form until `save`, which returns where to go next, accepts it."""
    if form.is_valid():
        with errors_shown(form):
            url = save()
            messages.success(request, done)
            return redirect(url)
    return render(request, template, context | {"form": form}, status=400 if form.is_bound else 200)
