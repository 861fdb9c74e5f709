"""The one shape of every refusal: {"errors": [{"path": …, "message": …}]}."""

import logging
import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied, RequestDataTooBig, SuspiciousOperation
from django.core.signals import got_request_exception
from django.db import InterfaceError, OperationalError
from django.http import Http404
from rest_framework import exceptions
from rest_framework.response import Response

from engine import DocumentError
from labunc.core.errors import Conflict, Located, Problem, Refused, Stale

logger = logging.getLogger(__name__)


def answer(error: Exception, context: Mapping[str, Any]) -> Response:
    match error:
        case Refused() | DocumentError():
            return _response(400, error.errors)
        case exceptions.ValidationError():
            return _response(400, _problems(error.detail, ()))
        case exceptions.NotAuthenticated() | exceptions.AuthenticationFailed():
            absent = isinstance(error, exceptions.NotAuthenticated)
            message = "Send a token in the header “Authorization: Bearer TOKEN”." if absent else str(error.detail)
            return _plain(401, message, {"WWW-Authenticate": "Bearer"})
        case exceptions.Throttled():
            seconds = max(1, math.ceil(getattr(error, "wait", 1)))
            message = f"This token has used its {settings.API_RATE_LIMIT:,} requests a minute. Wait {seconds} s."
            return _plain(429, message, {"Retry-After": str(seconds)})
        case exceptions.UnsupportedMediaType():
            accepted = " or ".join(parser.media_type for parser in context["request"].parsers)
            return _plain(415, f"Send the body with the header “Content-Type: {accepted}”.")
        case exceptions.APIException():
            return _plain(error.status_code, str(error.detail))
        case PermissionDenied():
            return _plain(403, str(error) or "This is not allowed.")
        case Http404():
            return _plain(404, "There is no such record.")
        case Conflict():
            return _plain(412 if isinstance(error, Stale) else 409, str(error))
        case RequestDataTooBig():
            return _plain(413, f"The body is larger than the limit of {settings.UPLOAD_LIMIT >> 20} MB.")
        case SuspiciousOperation():
            return _plain(400, str(error))
        case OperationalError() | InterfaceError():
            logger.warning("The database did not answer: %s", error)
            return _plain(503, "The database does not answer. Try again shortly.", {"Retry-After": "5"})
    got_request_exception.send(sender=None, request=context["request"]._request)
    logger.error("Internal error at %s", context["request"].path, exc_info=error)
    return _plain(500, "An internal error stopped this call. The server's log has the details.")


@contextmanager
def moved(paths: Mapping[str, str]) -> Iterator[None]:
    """Give a service's refusals the paths that they have in the request. Others go below the path of "", if given."""
    try:
        yield
    except Refused as refusal:
        below = paths.get("", "")
        raise Refused(
            Problem(paths.get(fault.path) or ".".join(filter(None, [below, fault.path])), fault.message)
            for fault in refusal.errors
        ) from refusal


def _problems(detail: Any, path: tuple[str, ...]) -> Iterator[Problem]:
    """Flatten a serializer's errors, in which a list holds either messages or the errors of its items."""
    if isinstance(detail, Mapping):
        for key, inner in detail.items():
            yield from _problems(inner, path if key in ("non_field_errors", "__all__") else (*path, str(key)))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _problems(inner, path if isinstance(inner, str) else (*path, str(index)))
    else:
        yield Problem(".".join(path), str(detail))


def _plain(status: int, message: str, headers: dict[str, str] | None = None) -> Response:
    return _response(status, [Problem("", message)], headers)


def _response(status: int, errors: Iterable[Located], headers: dict[str, str] | None = None) -> Response:
    body = {"errors": [{"path": error.path, "message": error.message} for error in errors]}
    return Response(body, status=status, headers=headers)
