"""What every page's frame shows: the lab, the menu and warnings about the installation."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.functional import SimpleLazyObject

from labunc.accounts.models import Lab, User
from labunc.accounts.permissions import may_open
from labunc.core.discovery import app_modules


def page(request: HttpRequest) -> dict[str, Any]:
    context = {"lab": SimpleLazyObject(Lab.current), "upload_limit": settings.UPLOAD_LIMIT}
    user = getattr(request, "user", None)
    if isinstance(user, User):
        context["navigation"] = SimpleLazyObject(lambda: _navigation(user, request.path))
        context["banners"] = SimpleLazyObject(
            lambda: [text for module in app_modules("banners") for text in module.banners(user)]
        )
    return context


def _navigation(user: User, path: str) -> list[dict[str, Any]]:
    """The links that this person may follow. The one whose path best matches the page's is current."""
    links = sorted((link for module in app_modules("menu") for link in module.LINKS), key=lambda link: link.order)
    urls = [reverse(link.url_name) for link in links]
    current = max((url for url in urls if path.startswith(url) and url != "/"), key=len, default=path)
    return [
        {"label": link.label, "url": url, "group": link.group, "current": url == current}
        for link, url in zip(links, urls, strict=True)
        if may_open(user, url)
    ]
