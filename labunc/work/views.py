from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from labunc.accounts.permissions import public


@public
@require_safe
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """Says that the web server answers, and nothing else: restarting it would not mend a database."""
    return JsonResponse({"ok": True})
