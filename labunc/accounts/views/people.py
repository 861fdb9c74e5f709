from django.conf import settings
from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from labunc.accounts.forms import PersonForm
from labunc.accounts.models import Role, User
from labunc.accounts.permissions import Request, allow
from labunc.accounts.services import passwords, people
from labunc.core.paging import page_of
from labunc.core.stale import edits_record
from labunc.core.validation import errors_shown, posted


@allow(Role.ADMIN)
@require_safe
def index(request: Request) -> HttpResponse:
    query = request.GET.get("q", "").replace("\0", "").strip()
    accounts = User.objects.filter(Q(name__icontains=query) | Q(username__icontains=query))
    page = page_of(request, accounts.order_by("-is_active", "is_api", "username"))
    locks = passwords.locked_until()
    rows = [(account, locks.get(account.username)) for account in page]
    return render(request, "accounts/people.html", {"page": page, "rows": rows, "query": query})


@allow(Role.ADMIN)
def add(request: Request) -> HttpResponse:
    form = PersonForm(posted(request))
    if form.is_valid():
        with errors_shown(form):
            return _link_page(request, people.add(request.user, **form.cleaned_data))
    return render(request, "accounts/person_add.html", {"form": form})


@allow(Role.ADMIN)
@edits_record
def detail(request: Request, pk: int) -> HttpResponse:
    account = get_object_or_404(User, pk=pk)
    form = PersonForm(posted(request), account=account)
    if form.is_valid():
        with errors_shown(form):
            account = people.update(request.user, account, **form.cleaned_data)
            messages.success(request, f"The account of {account} is saved.")
            return redirect("dashboard" if account == request.user and not account.can_administer else account)
    context = {"form": form, "account": account, "locked_until": passwords.locked_until().get(account.username)}
    return render(request, "accounts/person.html", context)


@allow(Role.ADMIN)
@require_POST
def password_link(request: Request, pk: int) -> HttpResponse:
    return _link_page(request, get_object_or_404(User, pk=pk))


@allow(Role.ADMIN)
@require_POST
def deactivate(request: Request, pk: int) -> HttpResponse:
    account = get_object_or_404(User, pk=pk)
    people.deactivate(request.user, account)
    messages.success(request, f"{account} is deactivated. The records that name this account are kept.")
    return redirect(account)


@allow(Role.ADMIN)
@require_POST
def activate(request: Request, pk: int) -> HttpResponse:
    account = get_object_or_404(User, pk=pk)
    people.activate(request.user, account)
    messages.success(request, f"{account} is active, and needs a new {'token' if account.is_api else 'password link'}.")
    return redirect(account)


@never_cache
def _link_page(request: Request, account: User) -> HttpResponse:
    link = request.build_absolute_uri(settings.PUBLIC_URL + passwords.reset_path(request.user, account))
    context = {"account": account, "link": link, "days": settings.PASSWORD_RESET_TIMEOUT // 86400}
    return render(request, "accounts/password_link.html", context)
