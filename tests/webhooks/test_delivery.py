import base64
import contextlib
import hmac
import json
import socket
import ssl
import subprocess
import threading
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db.models.functions import Now
from django.utils import timezone

from labunc.audit.models import Entry
from labunc.calibrations.work.services import review
from labunc.core.errors import Conflict
from labunc.core.transactions import writing
from labunc.evaluations import services as evaluations
from labunc.webhooks import sending, services
from labunc.webhooks.models import Attempt, Delivery
from labunc.work.events import Event, announce
from labunc.work.models import Job
from labunc.work.scheduler import tidying
from labunc.work.turns import drain


@pytest.fixture
def webhook(admin, receiver):
    return services.save(admin, None, name="LIMS", url=receiver.url, events=[Event.CERTIFICATE_ISSUED])


def issue():
    announce(Event.CERTIFICATE_ISSUED, id=7, number="C-Ω-1")
    drain("webhooks")
    return Delivery.objects.first()


def let_the_pause_pass():
    Job.objects.update(due_at=Now())
    drain("webhooks")


def test_a_message_is_signed_as_standard_webhooks_specifies(webhook, receiver):
    delivery = issue()

    [message] = receiver.received
    signed = f"{message.headers['webhook-id']}.{message.headers['webhook-timestamp']}.".encode() + message.body
    digest = hmac.digest(base64.b64decode(webhook.secret.removeprefix("whsec_")), signed, "sha256")
    assert message.headers["webhook-signature"] == f"v1,{base64.b64encode(digest).decode()}"
    assert abs(int(message.headers["webhook-timestamp"]) - timezone.now().timestamp()) < 300
    content = json.loads(message.body)
    assert (content["type"], content["data"]) == ("certificate.issued", {"id": 7, "number": "C-Ω-1"})
    assert (message.path, delivery.status) == ("/hook?lab=1", "delivered")


def test_only_the_chosen_events_are_sent(webhook):
    announce(Event.CERTIFICATE_WITHDRAWN, id=7)
    assert not Delivery.objects.exists()


def test_a_lims_hears_that_a_calibration_was_returned(admin, receiver, office):
    services.save(admin, None, name="LIMS", url=receiver.url, events=[Event.CALIBRATION_RETURNED])
    calibration = office.draft(reference="ORDER-1")
    review.submit(office.technician, calibration)
    review.return_to_author(office.reviewer, calibration, "Repeat the point.")
    review.submit(office.technician, calibration)
    evaluations.cancel(office.technician, calibration.evaluations.get().evaluation)
    drain("webhooks")
    data = {"id": calibration.pk, "number": calibration.number, "status": "returned", "reference": "ORDER-1"}
    data["path"] = f"/api/v1/calibrations/{calibration.pk}/"
    assert [json.loads(message.body)["data"] for message in receiver.received] == [data, data]


def test_a_change_that_is_rolled_back_sends_nothing(webhook):
    with pytest.raises(Conflict), writing():
        announce(Event.CERTIFICATE_ISSUED, id=7)
        raise Conflict
    assert not Delivery.objects.exists()
    assert not Job.objects.exists()


def test_failures_are_retried_ever_more_slowly_and_then_by_hand(webhook, receiver, admin, client_for):
    receiver.status = 500
    delivery, pauses = issue(), []
    while delivery.status == "pending":
        pauses.append(Job.objects.get().due_at - timezone.now())
        let_the_pause_pass()
        delivery.refresh_from_db()
    assert pauses == sorted(pauses)
    assert timedelta(days=3) < sum(pauses, timedelta()) < timedelta(days=4)
    assert [attempt.outcome for attempt in delivery.attempts.all()] == ["Answered 500."] * 10
    assert "1 failed" in client_for(admin).get("/").text

    receiver.status = 200
    client_for(admin).post(f"/webhooks/{webhook.pk}/send-failed/")
    drain("webhooks")
    delivery.refresh_from_db()
    assert delivery.status == "delivered"
    assert len({(message.headers["webhook-id"], message.body) for message in receiver.received}) == 1


def test_a_redirect_is_not_followed(webhook, receiver):
    receiver.status = 307
    delivery = issue()
    assert [message.path for message in receiver.received] == ["/hook?lab=1"]
    assert (delivery.status, str(delivery.attempts.get())) == ("pending", "Answered 307. Redirects are not followed.")


def test_gone_switches_the_webhook_off(webhook, receiver, admin):
    receiver.status = 410
    assert issue().status == "failed"
    issue()
    assert len(receiver.received) == 1
    with pytest.raises(Conflict, match="switched off"):
        services.send_test(admin, webhook)


def test_switching_off_stops_the_retries(webhook, receiver, admin):
    receiver.status = 503
    issue()
    services.save(admin, webhook, name="LIMS", url=webhook.url, events=webhook.events, is_active=False)
    let_the_pause_pass()
    assert (len(receiver.received), Delivery.objects.get().status) == (1, "failed")


def test_an_answer_that_trickles_is_cut_off(monkeypatch):
    monkeypatch.setattr(sending, "TIMEOUT", 0.3)
    over = threading.Event()

    def trickle():
        with listener.accept()[0] as peer, contextlib.suppress(OSError):
            while not over.wait(0.02) and peer.send(b"H", socket.MSG_NOSIGNAL):
                pass

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=trickle, daemon=True).start()
        with pytest.raises(sending.Undeliverable, match="No answer within"):
            sending.post(f"http://127.0.0.1:{listener.getsockname()[1]}/", {}, b"{}")
        over.set()


def test_https_needs_a_trusted_certificate(receiver, tmp_path, monkeypatch):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    make = "openssl req -x509 -newkey ed25519 -nodes -subj /CN=lims -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*make.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    receiver.socket = context.wrap_socket(receiver.socket, server_side=True)
    url = receiver.url.replace("http:", "https:")

    with pytest.raises(sending.Undeliverable, match="certificate is not trusted"):
        sending.post(url, {}, b"{}")
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    assert sending.post(url, {}, b"{}") == 204
    assert len(receiver.received) == 1


def test_only_an_administrator_sets_the_address(reviewer, receiver):
    with pytest.raises(PermissionDenied):
        services.save(reviewer, None, name="LIMS", url=receiver.url, events=Event.values)


def test_the_audit_trail_never_has_the_secret(webhook, admin):
    first = webhook.secret
    services.renew_secret(admin, webhook)
    trail = "".join(Entry.objects.values_list("text", flat=True))
    assert webhook.name in trail
    assert webhook.secret != first
    assert "whsec_" not in trail


def test_tidying_deletes_only_messages_that_ended_long_ago(webhook):
    def message(status, age, tried):
        now = timezone.now()
        delivery = webhook.deliveries.create(status=status, created_at=now - timedelta(days=age))
        delivery.attempts.create(time=now - timedelta(days=tried))
        return delivery

    message("delivered", 91, 91)
    message("failed", 95, 91)
    kept = {message("delivered", 89, 89), message("failed", 200, 1), message("pending", 200, 200)}
    tidying.send(None)
    assert (set(Delivery.objects.all()), Attempt.objects.count()) == (kept, 3)
