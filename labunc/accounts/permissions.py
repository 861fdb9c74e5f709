"""The role that a service or a page needs."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast
from urllib.parse import urlsplit

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.urls import resolve
from django_htmx.middleware import HtmxDetails

from labunc.accounts.models import Role, User

View = TypeVar("View", bound=Callable[..., HttpResponseBase])
SAFE_METHODS = ("GET", "HEAD", "OPTIONS")


class Request(HttpRequest):
    """The request that a view under `allow` receives."""

    user: User
    htmx: HtmxDetails


@dataclass(frozen=True)
class Rule:
    read: Role
    write: Role

    def role_for(self, method: str | None) -> Role:
        return self.read if method in SAFE_METHODS else self.write


def require(user: object, role: Role) -> None:
    """Raise PermissionDenied unless `user` is an active account with at least this role."""
    if not (isinstance(user, User) and user.has_role(role)):
        raise PermissionDenied(f"This needs the role of {role.label.lower()}.")


def allow(role: Role, *, write: Role | None = None) -> Callable[[View], View]:
    """Declare the least role that may open a view and, if higher, the least that may post to it. Put it outermost."""
    rule = Rule(role, write or role)

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            require(request.user, rule.role_for(request.method))
            return view(request, *args, **kwargs)

        guarded.rule = rule  # type: ignore[attr-defined]
        return cast(View, guarded)

    return decorate


def may_open(user: User, url: str) -> bool:
    """Whether this person's role lets them open the page at this address, so that a link to it may be offered."""
    rule = _rule_of(urlsplit(url).path)
    return rule is None or user.has_role(rule.read)


@lru_cache(maxsize=256)
def _rule_of(path: str) -> Rule | None:
    return getattr(resolve(path).func, "rule", None)


def public(view: View) -> View:
    """Declare that a view answers without credentials."""
    return login_not_required(view)
