"""What a request gets when it cannot be served: a page, or below /api/ the API's own shape of error."""

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string


def is_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def error(request: HttpRequest, status: int, title: str, text: str, *, framed: bool = True) -> HttpResponse:
    """An error's response. Unless `framed`, it has no menu, and so needs neither the session nor the database."""
    if is_api(request):
        return JsonResponse({"errors": [{"path": "", "message": text}]}, status=status)
    context = {"status": status, "title": title, "text": text}
    return HttpResponse(render_to_string("error.html", context, request if framed else None), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig):
        return too_large(request)
    text = "The request could not be read. Go back and try again."
    if isinstance(exception, DisallowedHost):
        text = "labunc does not answer under this name. An administrator can set it in LABUNC_PUBLIC_URL."
    return error(request, 400, "That request was refused", text, framed=False)


def too_large(request: HttpRequest) -> HttpResponse:
    text = f"No more than {settings.UPLOAD_LIMIT // 2**20} MB can be sent at once. Go back and choose a smaller file."
    return error(request, 413, "That is too large", text, framed=False)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error(request, 403, "You may not do that", str(exception) or "Your role does not allow it.")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error(request, 404, "There is no such page", "Nothing is at this address. Check it for a slip.")


def server_error(request: HttpRequest) -> HttpResponse:
    text = "The server could not finish this request. Try again; if it fails again, the server's log has the cause."
    return error(request, 500, "Something went wrong", text, framed=False)
