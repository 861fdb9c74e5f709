"""Lets each app add to the menu and the dashboard without a common list."""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from django.conf import settings


@cache
def app_modules(name: str) -> list[ModuleType]:
    """The module of that name from each app that has one."""
    return [import_module(f"{app}.{name}") for app in settings.LABUNC_APPS if find_spec(f"{app}.{name}")]
