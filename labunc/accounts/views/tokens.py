from datetime import timedelta

from django.contrib import messages
from django.db.models import F
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from django.views.decorators.http import require_POST

from labunc.accounts.forms import TokenForm
from labunc.accounts.models import Role, Token
from labunc.accounts.permissions import Request, allow
from labunc.accounts.services import tokens
from labunc.core.paging import page_of
from labunc.core.validation import errors_shown, posted


@allow(Role.ADMIN)
def index(request: Request) -> HttpResponse:
    form = TokenForm(posted(request))
    secret = None
    if form.is_valid():
        with errors_shown(form):
            given = form.cleaned_data
            expires_at = timezone.now() + timedelta(days=given["days"]) if given["days"] else None
            secret = tokens.issue(request.user, given["username"], Role(given["role"]), expires_at)
            form = TokenForm()
    listed = Token.objects.select_related("user").order_by(F("revoked_at").desc(nulls_first=True), "-id")
    page = page_of(request, listed)
    response = render(request, "accounts/tokens.html", {"form": form, "secret": secret, "page": page})
    if secret:
        add_never_cache_headers(response)
    return response


@allow(Role.ADMIN)
@require_POST
def revoke(request: Request, pk: int) -> HttpResponse:
    token = get_object_or_404(Token, pk=pk)
    tokens.revoke(request.user, token)
    messages.success(request, f"The token {token} is revoked.")
    return redirect("accounts:tokens")
