"""The key that seals the lab's PDFs."""

from typing import Any

from labunc.accounts.models import Lab, Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.certificates import credentials
from labunc.certificates.models import SigningKey
from labunc.core.errors import Conflict
from labunc.core.transactions import writing

_PUBLIC_FIELDS = ("subject", "issuer", "self_signed", "fingerprint", "valid_until")


def upload(actor: User, content: bytes, passphrase: str) -> SigningKey:
    """Seal with the key in this PKCS #12 file from now on."""
    require(actor, Role.ADMIN)
    return _adopt(actor, credentials.from_pkcs12(content, passphrase))


def make_self_signed(actor: User) -> SigningKey:
    require(actor, Role.ADMIN)
    return _adopt(actor, credentials.self_signed(Lab.current().name))


def on_set_up(sender: object, administrator: User, **kwargs: Any) -> None:
    make_self_signed(administrator)


@writing()
def in_use() -> SigningKey:
    """The key to seal with. A lab that has none gets a self-signed one; an expired one is never passed over."""
    key = SigningKey.objects.first() or _adopt(None, credentials.self_signed(Lab.current().name))
    if key.has_expired:
        raise Conflict(f"The signing key expired on {key.valid_until:%Y-%m-%d}. An administrator must replace it.")
    return key


@writing()
def _adopt(actor: User | None, new: credentials.Credentials) -> SigningKey:
    former = SigningKey.objects.first()
    SigningKey.objects.update(private_key="")
    key = SigningKey.objects.create(**new.columns())
    before = snapshot(former, _PUBLIC_FIELDS) if former else None
    record(actor, "installed", key, before=before, after=snapshot(key, _PUBLIC_FIELDS))
    return key
