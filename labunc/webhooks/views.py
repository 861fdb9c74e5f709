from collections.abc import Callable

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.core.errors import Conflict
from labunc.core.paging import page_of
from labunc.core.stale import edits_record
from labunc.core.validation import errors_shown, posted
from labunc.webhooks import services
from labunc.webhooks.forms import WebhookForm
from labunc.webhooks.models import Delivery, Status, Webhook
from labunc.work.events import Event


@allow(Role.ADMIN)
@require_safe
def index(request: Request) -> HttpResponse:
    webhooks = Webhook.objects.order_by("name", "id").annotate(
        pending=Count("deliveries", filter=Q(deliveries__status=Status.PENDING)),
        failed=Count("deliveries", filter=Q(deliveries__status=Status.FAILED)),
    )
    return render(request, "webhooks/list.html", {"webhooks": webhooks})


@allow(Role.ADMIN)
@require_safe
@never_cache
def detail(request: Request, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    page = page_of(request, webhook.deliveries.prefetch_related("attempts"))
    context = {
        "webhook": webhook,
        "events": [event for event in Event if event in webhook.events],
        "page": page,
        "failed": webhook.deliveries.filter(status=Status.FAILED).count(),
        "is_sending": any(row.status == Status.PENDING and not row.next_attempt_at for row in page),
    }
    return render(request, "webhooks/detail.html", context)


@allow(Role.ADMIN)
@require_http_methods(["GET", "HEAD", "POST"])
@edits_record
def edit(request: Request, pk: int | None = None) -> HttpResponse:
    webhook = None if pk is None else get_object_or_404(Webhook, pk=pk)
    form = WebhookForm(posted(request), webhook)
    if form.is_valid():
        with errors_shown(form):
            return redirect(services.save(request.user, webhook, **form.cleaned_data))
    context = {"form": form, "webhook": webhook}
    return render(request, "webhooks/form.html", context, status=400 if form.is_bound else 200)


@allow(Role.ADMIN)
@require_POST
def renew_secret(request: Request, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    services.renew_secret(request.user, webhook)
    messages.success(request, "Messages are now signed with a new secret. Give it to the receiver.")
    return redirect(webhook)


@allow(Role.ADMIN)
@require_POST
def leave_off(request: Request, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    services.leave_off(request.user, webhook)
    return redirect(webhook)


@allow(Role.ADMIN)
@require_POST
def send_test(request: Request, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    return _sending(request, webhook, lambda: services.send_test(request.user, webhook))


@allow(Role.ADMIN)
@require_POST
def send_failed(request: Request, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    failed = list(webhook.deliveries.filter(status=Status.FAILED).order_by("pk"))
    return _sending(request, webhook, lambda: services.send_again(request.user, webhook, failed))


@allow(Role.ADMIN)
@require_POST
def send_again(request: Request, pk: int) -> HttpResponse:
    delivery = get_object_or_404(Delivery, pk=pk)
    return _sending(request, delivery.webhook, lambda: services.send_again(request.user, delivery.webhook, [delivery]))


def _sending(request: Request, webhook: Webhook, send: Callable[[], object]) -> HttpResponse:
    try:
        send()
    except Conflict as conflict:
        messages.error(request, str(conflict))
    return redirect(webhook)
