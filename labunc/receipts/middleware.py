"""Gives a form that is sent again its first answer, in place of doing its work twice."""

import time
from collections.abc import Callable
from contextvars import ContextVar
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils import timezone

from labunc.audit.models import Entry
from labunc.core.error_pages import error, is_api
from labunc.core.transactions import writing
from labunc.receipts.models import Receipt
from labunc.receipts.sent import SentForm
from labunc.receipts.tags import KEY_FIELD

KEPT = timedelta(days=7)
ABANDONED_AFTER = timedelta(minutes=2)
"""A form that has no answer after this long was being worked on by a server that stopped."""
LONGEST_WAIT_SECONDS = 30.0
_PAUSE_SECONDS = 0.05

_in_hand: ContextVar[SentForm | None] = ContextVar("form in hand", default=None)


class SendOnce:
    """Only a form that changed a record is remembered, so one that was refused can be sent again as it is.

    A post without a key, as from a script, is always acted on. So is one to a public page: signing in must work each
    time, and a set-up or password link works once by itself.
    """

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        before = _in_hand.set(None)
        try:
            response = self.get_response(request)
            if sent := _in_hand.get():
                _save_answer(sent, response)
            return response
        finally:
            _in_hand.reset(before)

    def process_view(self, request: HttpRequest, view: Any, *_: Any) -> HttpResponse | None:
        is_page = getattr(view, "login_required", True) and not is_api(request)
        if not (is_page and request.method == "POST" and request.POST.get(KEY_FIELD)):
            return None
        sent, deadline = SentForm(request), time.monotonic() + LONGEST_WAIT_SECONDS
        while first := _claim(sent):
            if first.answer is not None:
                return _answer_again(request, sent.decrypted(bytes(first.answer)))
            if time.monotonic() >= deadline or _is_abandoned(first):
                return _unanswered(request, has_saved=first.last_entry is not None)
            time.sleep(_PAUSE_SECONDS)
        _in_hand.set(sent)
        return None


@receiver(post_save, sender=Entry)
def _mark_as_saved(instance: Entry, **_: Any) -> None:
    """Every change writes an audit entry in its own transaction. One with no actor, a wrong password, is no change."""
    if (sent := _in_hand.get()) and instance.actor_id:
        Receipt.objects.filter(pk=sent.hash).update(last_entry=instance.pk)


@writing()
def _claim(sent: SentForm) -> Receipt | None:
    """Return the receipt of an earlier sending, or else store one for this sending and return None."""
    Receipt.objects.filter(created_at__lt=timezone.now() - KEPT).delete()
    first = Receipt.objects.filter(pk=sent.hash).first()
    if first and not _has_lapsed(first, sent):
        return first
    Receipt(pk=sent.hash, form=sent.form_hash).save()
    return None


def _has_lapsed(first: Receipt, sent: SentForm) -> bool:
    """Whether the form must be acted on again.

    A lone button, such as Evaluate, acts on the records as they are. Pressed again after someone has changed any, it
    asks for something new. That cannot be so if it answered with a page, since a reload sends it again unasked.
    """
    if first.last_entry is None:
        return _is_abandoned(first)
    if first.answer is None or not sent.is_lone_button or "Location" not in sent.decrypted(bytes(first.answer)):
        return False
    return Entry.objects.filter(pk__gt=first.last_entry, actor_id__isnull=False).exists()


def _is_abandoned(receipt: Receipt) -> bool:
    return receipt.created_at < timezone.now() - ABANDONED_AFTER


@writing()
def _save_answer(sent: SentForm, response: HttpResponseBase) -> None:
    receipt = Receipt.objects.filter(pk=sent.hash)
    if receipt.filter(last_entry=None).exists():
        receipt.delete()
    elif isinstance(response, HttpResponse):
        receipt.update(answer=sent.encrypted(response))
        # Whoever goes back, saves other values, goes back and saves the first ones again, means it.
        Receipt.objects.filter(form=sent.form_hash, answer__isnull=False).exclude(pk=sent.hash).delete()


def _answer_again(request: HttpRequest, answer: HttpResponse) -> HttpResponse:
    if answer.status_code >= 500:
        return _unanswered(request, has_saved=True)
    if "Location" in answer or "HX-Redirect" in answer:
        messages.info(request, "This form was sent twice. It took effect once.")
    return answer


def _unanswered(request: HttpRequest, *, has_saved: bool) -> HttpResponse:
    if has_saved:
        return error(request, 409, "This form was sent already", "It was saved then, and has not been saved again.")
    text = "It is still being worked on. Reload this page in two minutes: it will not take effect twice."
    return error(request, 409, "This form was sent already", text)
