"""Each app names its own paths in full, in its `urls` module."""

from importlib.util import find_spec

from django.conf import settings
from django.urls import include, path

urlpatterns = [path("", include(f"{app}.urls")) for app in settings.LABUNC_APPS if find_spec(f"{app}.urls")]

handler400 = "labunc.core.error_pages.bad_request"
handler403 = "labunc.core.error_pages.forbidden"
handler404 = "labunc.core.error_pages.not_found"
handler500 = "labunc.core.error_pages.server_error"
