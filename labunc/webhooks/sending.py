"""One POST to an address that an administrator gave. It follows no redirect, and reads nothing but the status."""

import contextlib
import http.client
import ipaddress
import re
import socket
import ssl
import threading
from collections.abc import Iterator, Mapping
from socket import create_connection, getaddrinfo
from urllib.parse import urlsplit, urlunsplit

from django.core.exceptions import ValidationError

TIMEOUT = 15.0
NAT64 = ipaddress.ip_network("64:ff9b::/96")


class Undeliverable(Exception):
    """No answer came; the message says why."""


def validate_url(url: str) -> None:
    """A name is not looked up here: what counts is where it leads when a message is sent."""
    try:
        parts = urlsplit(url)
        is_sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_sound = False
    if not is_sound or not re.fullmatch(r"[!-~]+", url):
        raise ValidationError("Give an address such as https://lims.example.org/hooks/labunc, in ASCII with no spaces.")
    if "@" in parts.netloc:
        raise ValidationError("Leave the user name and password out: the signature shows that a message is labunc's.")
    with contextlib.suppress(ValueError):
        if is_forbidden(str(parts.hostname)):
            raise ValidationError("Link-local, multicast and unspecified addresses are refused.")


def is_forbidden(text: str) -> bool:
    """Link-local addresses are where cloud machines keep their credentials. An IPv6 address may wrap an IPv4 one."""
    address = ipaddress.ip_address(text)
    if isinstance(address, ipaddress.IPv6Address):
        translated = ipaddress.IPv4Address(address.packed[-4:]) if address in NAT64 else None
        address = address.ipv4_mapped or address.sixtofour or translated or address
    return address.is_link_local or address.is_multicast or address.is_unspecified


def post(url: str, headers: Mapping[str, str], body: bytes) -> int:
    """The status of the answer."""
    parts = urlsplit(url)
    host, is_secure = str(parts.hostname), parts.scheme == "https"
    port = parts.port or (443 if is_secure else 80)
    connection = http.client.HTTPConnection(host, port)
    try:
        with contextlib.closing(connection), _connect(host, port) as plain, _deadline(plain):
            connection.sock = (
                ssl.create_default_context().wrap_socket(plain, server_hostname=host) if is_secure else plain
            )
            target = urlunsplit(("", "", parts.path or "/", parts.query, ""))
            connection.request("POST", target, body, {"Host": parts.netloc, **headers})
            with connection.getresponse() as response:
                return response.status
    except TimeoutError:
        raise Undeliverable(f"No answer within {TIMEOUT:g} s.") from None
    except ssl.SSLCertVerificationError as error:
        raise Undeliverable(f"Its TLS certificate is not trusted: {error.verify_message}.") from None
    except http.client.HTTPException:
        raise Undeliverable("The answer was missing or was not HTTP.") from None
    except OSError as error:
        raise Undeliverable(f"The connection failed: {error.strerror or error}.") from None


def _connect(host: str, port: int) -> socket.socket:
    """Connect to the very addresses that were checked, so that a second look-up cannot lead elsewhere."""
    try:
        addresses = [str(entry[4][0]) for entry in getaddrinfo(host, port, type=socket.SOCK_STREAM)]
    except (OSError, UnicodeError):
        raise Undeliverable(f"The name {host} was not found.") from None
    if refused := next(filter(is_forbidden, addresses), None):
        raise Undeliverable(f"Not sent: {host} leads to {refused}, which is link-local, multicast or unspecified.")
    for address in addresses[:-1]:
        with contextlib.suppress(OSError):
            return create_connection((address, port), TIMEOUT)
    return create_connection((addresses[-1], port), TIMEOUT)


@contextlib.contextmanager
def _deadline(connected: socket.socket) -> Iterator[None]:
    """Hang up after TIMEOUT. A socket's own time-out starts anew with each byte of an answer that trickles."""
    expired = threading.Event()

    def hang_up() -> None:
        expired.set()
        with contextlib.suppress(OSError):
            handle.shutdown(socket.SHUT_RDWR)

    with connected.dup() as handle:
        timer = threading.Timer(TIMEOUT, hang_up)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            if expired.is_set():
                raise TimeoutError
