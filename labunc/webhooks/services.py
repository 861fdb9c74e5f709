"""Set up webhooks, and queue their messages."""

import hmac
import json
from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from django.db.models import Q
from django.utils import timezone

from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.core.errors import Conflict, Refused
from labunc.core.transactions import writing
from labunc.core.validation import validate
from labunc.webhooks.models import JOB, Delivery, Status, Webhook, new_secret
from labunc.work.events import Event
from labunc.work.models import Queue
from labunc.work.services import enqueue

AUDITED = ["name", "events", "is_active"]
TEST_EVENT = "webhook.test"
KEPT = timedelta(days=90)


@writing()
def save(
    actor: User, webhook: Webhook | None, *, name: str, url: str, events: Sequence[str], is_active: bool = True
) -> Webhook:
    """Change a webhook, or create one if none is given. Switching it on after a 410 sends what it missed."""
    require(actor, Role.ADMIN)
    if not events or not set(events) <= set(Event.values):
        raise Refused.at("events", "Choose at least one of the listed events.")
    before = None
    if webhook:
        webhook = Webhook.objects.get(pk=webhook.pk)
        before = _audited(webhook)
    webhook = webhook or Webhook()
    webhook.name, webhook.url, webhook.is_active = name, url, is_active
    if set(events) != set(webhook.events):
        webhook.events = list(events)
    validate(webhook)
    missed = []
    if is_active and webhook.gone_at:
        missed, webhook.gone_at = list(webhook.missed().order_by("pk")), None
    webhook.save()
    if (after := _audited(webhook)) != before:
        record(actor, "changed" if before else "created", webhook, before=before, after=after)
    if missed:
        send_again(actor, webhook, missed)
    return webhook


@writing()
def leave_off(actor: User, webhook: Webhook) -> None:
    """Accept that a receiver which answered 410 is gone. The warning ends, and no more messages are kept for it."""
    require(actor, Role.ADMIN)
    if not Webhook.objects.filter(pk=webhook.pk).exclude(gone_at=None).update(gone_at=None):
        raise Conflict("Someone has seen to this webhook already.")
    record(actor, "left switched off", webhook)


@writing()
def renew_secret(actor: User, webhook: Webhook) -> None:
    require(actor, Role.ADMIN)
    webhook.secret = new_secret()
    webhook.save(update_fields=["secret"])
    record(actor, "renewed the secret of", webhook)


@writing()
def send_test(actor: User, webhook: Webhook) -> Delivery:
    require(actor, Role.ADMIN)
    _require_active(webhook)
    record(actor, "tested", webhook)
    return _queue(webhook, TEST_EVENT, {})


@writing()
def send_again(actor: User, webhook: Webhook, deliveries: Sequence[Delivery]) -> None:
    """Send each at once, with all its retries ahead of it."""
    require(actor, Role.ADMIN)
    _require_active(webhook)
    for delivery in deliveries:
        Delivery.objects.filter(pk=delivery.pk).update(status=Status.PENDING, failures=0, next_attempt_at=None)
        enqueue(JOB, delivery.pk, Queue.WEBHOOKS)
    record(actor, "sent again", webhook, after={"messages": [delivery.message_id for delivery in deliveries]})


def notify(event: Event, data: Mapping[str, Any], **_: Any) -> None:
    """Queue a message for each webhook that asks for this event. One that a 410 switched off keeps it for later."""
    for webhook in Webhook.objects.filter(Q(is_active=True) | Q(gone_at__isnull=False)):
        if event in webhook.events:
            _queue(webhook, event.value, data)


@writing()
def prune_log(**_: Any) -> None:
    """Delete the messages that have ended and have not been tried for a long time. The audit trail keeps the events."""
    limit = timezone.now() - KEPT
    ended = Delivery.objects.filter(created_at__lt=limit, webhook__gone_at=None).exclude(status=Status.PENDING)
    ended.exclude(attempts__time__gte=limit).delete()


def _audited(webhook: Webhook) -> dict[str, Any]:
    """The address is recorded by a fingerprint, keyed with the secret so that no guess at it can be checked."""
    fingerprint = hmac.new(webhook.secret.encode(), webhook.url.encode(), "sha256").hexdigest()[:12]
    return snapshot(webhook, AUDITED) | {"address_fingerprint": fingerprint}


def _queue(webhook: Webhook, event: str, data: Mapping[str, Any]) -> Delivery:
    now = timezone.now()
    message = {"type": event, "timestamp": now.isoformat().replace("+00:00", "Z"), "data": data}
    body = json.dumps(message, separators=(",", ":"))
    delivery = webhook.deliveries.create(event=event, subject=data.get("number") or "", body=body, created_at=now)
    enqueue(JOB, delivery.pk, Queue.WEBHOOKS)
    return delivery


def _require_active(webhook: Webhook) -> None:
    if not Webhook.objects.filter(pk=webhook.pk, is_active=True).exists():
        raise Conflict("This webhook is switched off. Switch it on first.")
