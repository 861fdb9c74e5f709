import pkgutil
from importlib import import_module

from django.urls import include, path, re_path

from labunc import api
from labunc.api import schema
from labunc.api.frame.routing import Router, Unknown

router = Router()
for module in pkgutil.iter_modules(api.__path__):
    if module.name != "urls":
        for prefix, resource in getattr(import_module(f"labunc.api.{module.name}"), "ROUTES", {}).items():
            # Several resources may add routes below one prefix. The first gives its records their names.
            basename = resource.__name__.lower() if router.is_already_registered(prefix) else prefix
            router.register(prefix, resource, basename)

app_name = "api"
urlpatterns = [
    path("api/", schema.reference, name="reference"),
    path("api/v1/", include(router.urls)),
    re_path(r"^api/v1/", Unknown.as_view(), name="unknown"),
]
