"""Turns a link between the files of docs/ into an address in the application."""

import re
from urllib.parse import urlsplit

from django.urls import reverse

INDEX = "README"


def page_named(link: str) -> str | None:
    """The page that a link such as `methods.md#gum` leads to."""
    found = re.fullmatch(r"([\w-]+)\.md(#.*)?", link, re.ASCII)
    return found[1] if found else None


def page_address(name: str) -> str:
    return reverse("manual:index") if name == INDEX else reverse("manual:page", args=[name])


def address(link: str) -> str | None:
    """None for a file of the repository that an installation does not carry."""
    parts = urlsplit(link)
    if parts.scheme or not parts.path:
        return link
    if name := page_named(link):
        return page_address(name) + link.removeprefix(parts.path)
    if image := re.fullmatch(r"images/([\w-]+)\.png", link, re.ASCII):
        return reverse("manual:image", args=[image[1]])
    return None
