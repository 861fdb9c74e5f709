"""Templates to PDF through WeasyPrint, which may read the product's static files and nothing else."""

import mimetypes
import threading
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from django.template import Context, Engine
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from labunc.core.printable import printable_html
from labunc.reports.fonts import font_files

STATIC_URL = "https://labunc.invalid/static/"
"""A name that exists nowhere: addresses below it are answered from the static files."""

_PACKAGE = Path(__file__).parents[1]
# A wheel carries the templates and static files inside the package; a checkout has them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent
_STYLESHEETS = ("css/fonts.css", "css/figures.css", "css/print.css")
# Loading the fonts costs more than a short report, so renderings share them, and take turns: Pango is not thread-safe.
_LOCK = threading.Lock()


class StaticFetcher(URLFetcher):  # type: ignore[misc]
    """Answers for static files and for images written into the document itself; anything else is an error."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols={"data"}, fail_on_errors=True)

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url.startswith("data:image/"):
            return super().fetch(url, headers)
        file = _static_file(unquote(url.removeprefix(STATIC_URL))) if url.startswith(STATIC_URL) else None
        if file is None:
            raise ValueError(f"A PDF may use only labunc's own static files, and not {url[:200]}")
        content_type = mimetypes.guess_type(file.name)[0] or "application/octet-stream"
        return URLFetcherResponse(url, file.read_bytes(), {"Content-Type": content_type})


def _static_file(name: str) -> Path | None:
    if name.startswith("fonts/"):
        return font_files().get(name.removeprefix("fonts/"))
    static = (_ROOT / "static").resolve()
    file = (static / name).resolve()
    return file if file.is_relative_to(static) and file.is_file() else None


@cache
def _engine() -> Engine:
    """An engine apart from the site's, so that a PDF needs no settings, database or data folder."""
    libraries = {name: f"labunc.reports.templatetags.{name}" for name in ("figures", "results")}
    return Engine(dirs=[str(_ROOT / "templates")], libraries=libraries)


@cache
def _fonts() -> Any:
    return FontConfiguration()


@cache
def _stylesheet(name: str) -> Any:
    return CSS(url=STATIC_URL + name, url_fetcher=StaticFetcher(), font_config=_fonts())


def render_pdf(template: str, context: Mapping[str, Any], stylesheets: Sequence[str] = (), **options: Any) -> bytes:
    """Render a template, usually one that extends ``print/base.html``.

    ``stylesheets`` are static files to apply after the print styles; ``options`` go to WeasyPrint's ``write_pdf``.
    Times are shown in the zone that they carry.
    """
    html = _engine().get_template(template).render(Context({**context, "on_paper": True}, use_l10n=False, use_tz=False))
    with _LOCK:
        sheets = [_stylesheet(name) for name in (*_STYLESHEETS, *stylesheets)]
        document = HTML(string=printable_html(html), base_url=STATIC_URL, url_fetcher=StaticFetcher())
        return bytes(document.write_pdf(stylesheets=sheets, font_config=_fonts(), **options))
