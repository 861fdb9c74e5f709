"""Holds a form that arrived after its sign-in had ended, so that it can be sent again. Nothing is stored."""

from dataclasses import asdict, dataclass
from typing import Self

from django.core import signing
from django.http import HttpRequest

_SALT = "labunc.held"


@dataclass(frozen=True)
class HeldForm:
    path: str
    fields: list[tuple[str, str]]
    # A browser lets only a person fill a file field, so these are field and file names, to be chosen again.
    files: list[tuple[str, str]]

    @classmethod
    def of(cls, request: HttpRequest) -> Self:
        fields = [
            (name, value)
            for name, values in request.POST.lists()
            if name != "csrfmiddlewaretoken" and "password" not in name
            for value in values
        ]
        files = [(name, upload.name or "") for name, uploads in request.FILES.lists() for upload in uploads]
        return cls("/" + request.get_full_path().lstrip("/"), fields, files)

    def sealed(self) -> str:
        return signing.dumps(asdict(self), salt=_SALT, compress=True)

    @classmethod
    def unsealed(cls, text: str) -> Self | None:
        try:
            return cls(**signing.loads(text, salt=_SALT))
        except signing.BadSignature:
            return None
