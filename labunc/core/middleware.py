"""Refusals that every page shares."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from labunc.core import error_pages
from labunc.core.errors import Conflict, Refused


class UploadLimit(MiddlewareMixin):
    """Refuses a large request before reading it. Django's own limit leaves files out."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if length.isdecimal() and float(length) > settings.UPLOAD_LIMIT:
            return error_pages.too_large(request)
        return None


class Refusals(MiddlewareMixin):
    """Gives a service's reason when a view has no form to show it in."""

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, Refused | Conflict):
            return None
        status = 400 if isinstance(exception, Refused) else 409
        if not getattr(request, "htmx", None):
            return error_pages.error(request, status, "That could not be done", str(exception))
        notice = render_to_string("parts/notice.html", {"level": "error", "text": str(exception)})
        placing = {"HX-Retarget": "#messages", "HX-Reswap": "innerHTML show:window:top", "HX-Reselect": ".notice"}
        return HttpResponse(notice, status=status, headers=placing)
