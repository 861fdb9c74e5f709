from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.manual.links import INDEX
from labunc.manual.pages import FOLDER, pages
from labunc.manual.search import find


@allow(Role.VIEWER)
@require_safe
def page(request: Request, name: str = INDEX) -> HttpResponse:
    if name not in pages():
        raise Http404
    order = list(pages().values())
    place = order.index(pages()[name])
    previous, current, following = [None, *order, None][place : place + 3]
    context = {"pages": order, "current": current, "previous": previous, "following": following}
    return render(request, "manual/page.html", context)


@allow(Role.VIEWER)
@require_safe
def search(request: Request) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    return render(request, "manual/search.html", {"pages": pages().values(), "query": query, "hits": find(query)})


@allow(Role.VIEWER)
@require_safe
@cache_control(private=True, max_age=3600)
def image(request: Request, name: str) -> FileResponse:
    for path in FOLDER.glob("images/*.png"):
        if path.stem == name:
            return FileResponse(path.open("rb"))
    raise Http404
