"""What a worker does with a delivery: sign and send it as Standard Webhooks specifies, and plan the next attempt."""

from datetime import timedelta
from http import HTTPStatus

from django.utils import timezone
from standardwebhooks import Webhook as Signer

from labunc.audit.services import record
from labunc.webhooks import sending
from labunc.webhooks.models import JOB, Delivery, Status, Webhook
from labunc.work.models import Queue
from labunc.work.services import enqueue
from labunc.work.turns import Turn

PAUSES = [
    timedelta(seconds=5),
    *(timedelta(minutes=minutes) for minutes in (5, 30)),
    *(timedelta(hours=hours) for hours in (2, 5, 10, 14, 20, 24)),
]


def run(key: int, turn: Turn) -> None:
    delivery = Delivery.objects.select_related("webhook").get(pk=key)
    webhook = delivery.webhook
    if not webhook.is_active:
        with turn.finishing():
            fail(key, "Not sent: the webhook is switched off.")
        return
    try:
        status = sending.post(webhook.url, _headers(delivery), delivery.body.encode())
        outcome = f"Answered {status}." + (" Redirects are not followed." if 300 <= status < 400 else "")
    except sending.Undeliverable as error:
        status, outcome = 0, str(error)
    with turn.finishing():
        if 200 <= status < 300:
            _log(delivery, outcome, Status.DELIVERED)
        elif status == HTTPStatus.GONE and Webhook.objects.filter(pk=webhook.pk, url=webhook.url).exists():
            if Webhook.objects.filter(pk=webhook.pk, is_active=True).update(is_active=False, gone_at=timezone.now()):
                record(None, "changed", webhook, before={"is_active": True}, after={"is_active": False})
            _log(delivery, f"{outcome} That asks for no more messages, so the webhook is switched off.", Status.FAILED)
        elif delivery.failures < len(PAUSES):
            pause = PAUSES[delivery.failures]
            delivery.failures += 1
            _log(delivery, outcome, Status.PENDING, pause)
            enqueue(JOB, key, Queue.WEBHOOKS, background=True, delay=pause)
        else:
            _log(delivery, outcome, Status.FAILED)


def fail(key: int, reason: str) -> None:
    _log(Delivery.objects.get(pk=key), reason, Status.FAILED)


def _headers(delivery: Delivery) -> dict[str, str]:
    now = timezone.now()
    return {
        "Content-Type": "application/json",
        "User-Agent": "labunc",
        "webhook-id": delivery.message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": Signer(delivery.webhook.secret).sign(delivery.message_id, now, delivery.body),
    }


def _log(delivery: Delivery, outcome: str, status: Status, pause: timedelta | None = None) -> None:
    delivery.status = status
    delivery.next_attempt_at = timezone.now() + pause if pause else None
    delivery.save()
    delivery.attempts.create(outcome=outcome)
