"""A call repeated with the same Idempotency-Key gets the first answer again, and does nothing."""

import json
import re
from collections.abc import Callable
from typing import IO

from rest_framework.exceptions import APIException, UnsupportedMediaType
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response

from labunc.accounts.models import User
from labunc.api.models import Answer
from labunc.core.errors import Refused
from labunc.core.hashing import sha256
from labunc.core.transactions import writing

HEADER = "Idempotency-Key"


class KeyReused(APIException):
    status_code = 422
    default_detail = f"This {HEADER} was used for a different request. Give each new request a new key."


def once(actor: User, request: Request, call: Callable[[], Response]) -> Response:
    """The work and its answer are stored together, so a crash or a simultaneous retry cannot part them."""
    key = request.headers[HEADER]
    if not re.fullmatch(r"[ -~]{1,255}", key):
        raise Refused.at(HEADER, "Use 1 to 255 printable ASCII characters, such as a UUID.")
    try:
        data = request.data
    except UnsupportedMediaType:
        data = {}  # A call that reads its body will refuse it.
    request_hash = sha256(json.dumps([request.get_full_path(), data], default=_content_hash))
    with writing():
        if first := Answer.objects.filter(user=actor, key=key).first():
            if first.request_hash != request_hash:
                raise KeyReused
            headers = {"Idempotent-Replayed": "true"} | ({"Location": first.location} if first.location else {})
            return Response(json.loads(first.body or "null"), status=first.status, headers=headers)
        response = call()
        Answer.objects.create(
            user=actor,
            key=key,
            request_hash=request_hash,
            status=response.status_code,
            location=response.get("Location", ""),
            body=JSONRenderer().render(response.data).decode(),
        )
        return response


def _content_hash(upload: IO[bytes]) -> str:
    content = upload.read()
    upload.seek(0)
    return sha256(content)
