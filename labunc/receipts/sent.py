"""Identifies a form that was sent, and encrypts its answer so that only the same form can read it again."""

import json

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from labunc.accounts.held import AUTHOR_FIELD
from labunc.core.encryption import cipher
from labunc.core.hashing import sha256
from labunc.core.stale import COPY_FIELD
from labunc.receipts.tags import KEY_FIELD

_NOT_TYPED = ("csrfmiddlewaretoken", KEY_FIELD, AUTHOR_FIELD, COPY_FIELD)
_KEPT_HEADERS = ("Location", "HX-Redirect", "Content-Type", "Cache-Control")


class SentForm:
    """The form's random key enters each hash and is never stored, so a receipt gives away no password or token."""

    def __init__(self, request: HttpRequest) -> None:
        form = [request.POST[KEY_FIELD], request.user.pk, request.get_full_path()]
        fields = sorted(field for field in request.POST.lists() if field[0] not in _NOT_TYPED)
        self.is_lone_button = not (request.FILES or any(any(texts) for _, texts in fields))
        whole = json.dumps([form, fields, _file_hashes(request)])
        self.form_hash = sha256(json.dumps(form))
        self.hash = sha256(f"receipt {whole}")
        self._cipher = cipher(f"answer {whole}")

    def encrypted(self, response: HttpResponse) -> bytes:
        headers = {name: response[name] for name in _KEPT_HEADERS if name in response}
        return self._cipher.encrypt(json.dumps([response.status_code, headers, response.text]).encode())

    def decrypted(self, answer: bytes) -> HttpResponse:
        status, headers, text = json.loads(self._cipher.decrypt(answer))
        if "Location" in headers:
            return HttpResponseRedirect(headers["Location"], status=status)
        return HttpResponse(text, status=status, headers=headers)


def _file_hashes(request: HttpRequest) -> list[tuple[str, str]]:
    hashes = []
    for name, uploads in request.FILES.lists():
        for upload in uploads:
            hashes.append((name, sha256(upload.read())))
            upload.seek(0)
    return sorted(hashes)
