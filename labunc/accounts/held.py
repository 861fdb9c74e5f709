"""Holds a form that arrived after its sign-in had ended, so that its author can send it again. Nothing is stored."""

import json
import zlib
from dataclasses import asdict, dataclass
from typing import Self

from cryptography.fernet import Fernet, InvalidToken
from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.http import HttpRequest

from labunc.core.encryption import cipher

AUTHOR_FIELD = "form_author"
"""The hidden field in which each form names the account that its page was drawn for."""


def is_secret(field_name: str) -> bool:
    return "password" in field_name or "passphrase" in field_name


@dataclass(frozen=True)
class HeldForm:
    path: str
    author: str
    """The account's id. It is empty for a post that came from no signed-in page, such as a script's."""
    fields: list[tuple[str, str]]
    files: list[tuple[str, str]]
    """Field and file names. A browser lets only a person fill a file field, so each is chosen again."""
    secrets: list[str]
    """The names of the password fields. Their values are never held, so each is typed again."""

    @classmethod
    def of(cls, request: HttpRequest) -> Self:
        posted = [(name, value) for name, values in request.POST.lists() for value in values]
        return cls(
            path="/" + request.get_full_path().lstrip("/"),
            author=request.POST.get(AUTHOR_FIELD) or _last_signed_in(request),
            fields=[(name, value) for name, value in posted if name != "csrfmiddlewaretoken" and not is_secret(name)],
            files=[(name, upload.name or "") for name, uploads in request.FILES.lists() for upload in uploads],
            secrets=[name for name, value in posted if value and is_secret(name)],
        )

    def may_be_shown_to(self, user_id: int | None) -> bool:
        return self.author in ("", str(user_id))

    @property
    def secret_fields(self) -> list[tuple[str, str]]:
        """The name and the label of each password field."""
        return [(name, name.replace("_", " ").capitalize()) for name in self.secrets]

    def sealed(self) -> str:
        """Return it encrypted, because it waits in a sign-in page that anyone at that browser can read."""
        return _cipher().encrypt(zlib.compress(json.dumps(asdict(self)).encode())).decode()

    @classmethod
    def unsealed(cls, text: str) -> Self | None:
        try:
            sealed = _cipher().decrypt(text.encode())
        except InvalidToken:
            return None
        return cls(**json.loads(zlib.decompress(sealed)))


def _cipher() -> Fernet:
    return cipher(f"held form {settings.SECRET_KEY}")


def _last_signed_in(request: HttpRequest) -> str:
    """Return the account of the browser's session, even if that has ended, for a page that does not name one."""
    session = Session.objects.filter(pk=request.COOKIES.get(settings.SESSION_COOKIE_NAME, "").replace("\0", "")).first()
    return str(session.get_decoded().get(SESSION_KEY, "")) if session else ""
