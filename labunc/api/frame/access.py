"""Who is calling, and whether their role is enough."""

from typing import TYPE_CHECKING, Any

from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import BasePermission

from labunc.accounts.models import Token, User
from labunc.accounts.permissions import require
from labunc.accounts.services import tokens

if TYPE_CHECKING:
    from rest_framework.request import Request


class BearerAuthentication(BaseAuthentication):
    def authenticate(self, request: "Request") -> tuple[User, Token] | None:
        scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            return None
        if token := tokens.authenticate(secret.strip()):
            return token.user, token
        raise AuthenticationFailed("This token is unknown, has expired or has been revoked.")

    def authenticate_header(self, request: "Request") -> str:
        return "Bearer"


class FollowsRule(BasePermission):
    def has_permission(self, request: "Request", view: Any) -> bool:
        if not request.user.is_authenticated:
            return False
        require(request.user, view.rule.role_for(request.method))
        return True
