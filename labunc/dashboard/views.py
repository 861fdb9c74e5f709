from django.http import HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.core.discovery import app_modules


@allow(Role.VIEWER)
@require_safe
@never_cache
def dashboard(request: Request) -> HttpResponse:
    panels = [panel for module in app_modules("panels") for panel in module.panels(request.user)]
    context: dict[str, list[str]] = {"first_steps": [], "work": [], "news": []}
    for panel in sorted(panels, key=lambda panel: panel.order):
        html = render_to_string(panel.template, panel.context, request)
        context["first_steps" if panel.first_step else "news" if panel.news else "work"].append(html)
    return render(request, "dashboard/dashboard.html", context)
