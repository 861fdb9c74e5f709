"""Where a message may go. The resolver and the dialling are both stubbed, so these tests open no connection."""

import socket

import pytest
from django.core.exceptions import ValidationError

from labunc.webhooks import sending


@pytest.fixture
def send_to(monkeypatch):
    """`send_to(addresses)` is the outcome for a name that has those addresses, and the addresses that were dialled."""

    def send(*addresses):
        dialled = []

        def dial(address, timeout):
            dialled.append(address[0])
            raise ConnectionRefusedError(111, "Connection refused")

        answer = [(None, socket.SOCK_STREAM, 0, "", (address, 80)) for address in addresses]
        monkeypatch.setattr(sending, "getaddrinfo", lambda *args, **options: answer)
        monkeypatch.setattr(sending, "create_connection", dial)
        with pytest.raises(sending.Undeliverable) as outcome:
            sending.post("http://lims.invalid/hook", {}, b"{}")
        return str(outcome.value), dialled

    return send


@pytest.mark.parametrize(
    "address",
    ["169.254.7.7", "fe80::7", "fe80::7%eth9", "::ffff:169.254.7.7", "64:ff9b::a9fe:707", "2002:a9fe:707::", "0.0.0.0"],
)
def test_a_name_with_any_forbidden_address_is_not_dialled(send_to, address):
    outcome, dialled = send_to("192.0.2.7", address)
    assert outcome.startswith(f"Not sent: lims.invalid leads to {address},")
    assert dialled == []


def test_private_addresses_are_dialled_in_turn_and_by_number(send_to):
    addresses = ["10.7.7.7", "192.168.7.7", "fd77::7"]
    assert send_to(*addresses) == ("The connection failed: Connection refused.", addresses)


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("http://169.254.7.7/", "Link-local"),
        ("http://[fe80::7]/", "Link-local"),
        ("ftp://lims.invalid/", "Give an address"),
        ("lims.invalid/hook", "Give an address"),
        ("http://lims.invalid:99999/", "Give an address"),
        ("http://lims.invalid/a b", "Give an address"),
        ("http://[::1/", "Give an address"),
        ("https://name:word@lims.invalid/", "user name"),
    ],
)
def test_a_faulty_address_is_refused_when_it_is_typed(url, cause):
    with pytest.raises(ValidationError, match=cause):
        sending.validate_url(url)
