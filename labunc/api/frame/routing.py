"""From resources to addresses."""

from typing import Any

from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.routers import SimpleRouter
from rest_framework.views import APIView

from labunc.accounts.models import Role
from labunc.accounts.permissions import Rule


class Router(SimpleRouter):
    """An action whose `url_path` names a file, such as report.pdf, has no closing slash."""

    def __init__(self) -> None:
        super().__init__(use_regex_path=False)

    def get_routes(self, viewset: Any) -> list[Any]:
        return [
            route._replace(url=route.url.replace("\\.", ".").removesuffix("{trailing_slash}"))
            if "." in route.url
            else route
            for route in super().get_routes(viewset)
        ]


class Unknown(APIView):
    """Answers for any other address below /api/v1/, in the API's own error shape."""

    rule = Rule(Role.VIEWER, Role.VIEWER)
    schema = None

    @classmethod
    def as_view(cls, **options: Any) -> Any:
        view: Any = super().as_view(**options)
        view.rule = cls.rule
        return view

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        raise NotFound("There is no such route. Routes end with a slash, and files do not; /api/v1/schema/ lists them.")
