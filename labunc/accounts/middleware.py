"""What holds for every page: it needs a sign-in that is not idle, and it shows the lab's time."""

import time
from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils import timezone
from django.utils.cache import patch_cache_control

from labunc.accounts.models import Lab
from labunc.accounts.views.sessions import expired, is_scripted
from labunc.core.error_pages import is_api

# A sign-in is renewed no more often than this, so that reading pages does not write on every request.
RENEWAL_SECONDS = 30


class SignInRequired(LoginRequiredMiddleware):
    def process_view(self, request: HttpRequest, view_func: Any, *arguments: Any) -> HttpResponseBase | None:
        # Django looks the session up first, which would make /healthz depend on the database.
        if not getattr(view_func, "login_required", True):
            return None
        return super().process_view(request, view_func, *arguments)

    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        if request.method in ("GET", "HEAD") and not is_scripted(request):
            return redirect_to_login(request.get_full_path())
        return expired(request)

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if not (request.session.accessed and request.user.is_authenticated):
            return response
        patch_cache_control(response, private=True)
        # A page that polls while nobody is at it says so, and does not keep the sign-in alive.
        if "Labunc-Idle" not in request.headers and time.time() - request.session.get("renewed", 0) > RENEWAL_SECONDS:
            request.session["renewed"] = time.time()
        return response


class LabTimeZone:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if is_api(request) or request.path.startswith("/healthz"):
            return self.get_response(request)
        with timezone.override(Lab.objects.values_list("time_zone", flat=True).first() or "UTC"):
            return self.get_response(request)
