"""The base of every route."""

from collections.abc import Callable
from datetime import UTC
from functools import partial
from typing import Any, cast

from django.http import HttpRequest, HttpResponseBase
from django.urls import reverse
from django.utils import timezone
from django.utils.cache import get_conditional_response
from django.utils.http import parse_etags
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from labunc.accounts.models import Role, User
from labunc.accounts.permissions import SAFE_METHODS, Rule
from labunc.api.frame import idempotency
from labunc.core.errors import Stale
from labunc.core.hashing import sha256
from labunc.core.transactions import writing

TAGGED_ACTIONS = ("retrieve", "create", "update", "partial_update")


class Resource(GenericViewSet[Any]):
    """A set of routes that call services. It adds Idempotency-Key to each POST, and ETags to each record."""

    rule = Rule(read=Role.VIEWER, write=Role.TECHNICIAN)
    replays = True
    """False for a POST that stores nothing."""
    lookup_value_converter = "int"

    @classmethod
    def as_view(cls, actions: Any = None, **options: Any) -> Any:
        view: Any = super().as_view(actions, **options)
        view.rule = options.get("rule", cls.rule)
        return view

    @property
    def actor(self) -> User:
        return cast(User, self.request.user)

    @property
    def body(self) -> dict[str, Any]:
        """The parser lets only an object through."""
        return cast(dict[str, Any], self.request.data)

    def valid(self, serializer: type[Any]) -> dict[str, Any]:
        """The body's values, checked by a serializer. A PATCH may leave any out."""
        partial = self.request.method == "PATCH"
        return _checked(serializer(data=self.request.data, partial=partial, context=self.get_serializer_context()))

    def query(self, serializer: type[Any]) -> dict[str, Any]:
        """The values in the address, checked by a serializer."""
        return _checked(serializer(data=self.request.query_params))

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with timezone.override(UTC):
            return super().dispatch(request, *args, **kwargs)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        method = str(request.method).lower()
        if request.method not in SAFE_METHODS and method in self.action_map:
            # Reading the whole body here applies Django's limit on its size, and does so before any lock is taken.
            request._request.body  # noqa: B018
            setattr(self, method, partial(self._write, getattr(self, method)))

    def _write(self, handler: Callable[..., Response], request: Request, **kwargs: Any) -> Response:
        call = partial(handler, request, **kwargs)
        if "If-Match" in request.headers and self.detail:
            call = partial(self._if_unchanged, call)
        if idempotency.HEADER in request.headers and request.method == "POST" and self.replays:
            return idempotency.once(self.actor, request, call)
        return call()

    @writing()
    def _if_unchanged(self, call: Callable[[], Response]) -> Response:
        action, self.action = self.action, "retrieve"
        current = self.retrieve(self.request, **self.kwargs).data  # type: ignore[attr-defined]
        self.action = action
        # A proxy that compresses an answer marks its tag as weak.
        given = {tag.removeprefix("W/") for tag in parse_etags(self.request.headers["If-Match"])}
        if not given & {"*", _etag(JSONRenderer().render(current))}:
            raise Stale("This record has changed since you read it. Read it again, and send its new ETag in If-Match.")
        return call()

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Any:
        response = super().finalize_response(request, response, *args, **kwargs)
        response["Cache-Control"] = "private, no-cache"
        if isinstance(response, Response) and response.status_code < 300 and self.action in TAGGED_ACTIONS:
            response["ETag"] = _etag(response.render().content)
            if self.action == "retrieve" and "If-Match" not in request.headers:
                return get_conditional_response(request._request, etag=response["ETag"], response=response)
        return response


def created(collection: str, record: dict[str, Any], status: int = 201) -> Response:
    """The answer to a call that has made a record."""
    location = reverse(f"api:{collection}-detail", args=[record["id"]])
    return Response(record, status=status, headers={"Location": location})


def _checked(bound: Any) -> dict[str, Any]:
    bound.is_valid(raise_exception=True)
    return dict(bound.validated_data)


def _etag(content: bytes) -> str:
    return f'"{sha256(content)[:32]}"'
