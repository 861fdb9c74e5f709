"""Small drawings of the shapes of distributions."""

from django.utils.html import format_html
from django.utils.safestring import SafeString

_BELL = "M2 22C14 22 15 3 22 3S30 22 42 22"
_BOX = "M8 22V8H36V22"
_SKEWED = "M5 22C9 22 9 4 14 4C20 4 21 20 42 22"
_PATHS = {
    "t": "M2 21C17 20 17 5 22 5S27 20 42 21V22H2",
    "rectangular": _BOX,
    "resolution": _BOX,
    "triangular": "M6 22L22 3L38 22",
    "trapezoidal": "M5 22L14 7H30L39 22",
    "curvilinear": "M4 22Q11 17 14 7H30Q33 17 40 22",
    "arcsine": "M8 22V3C9 16 13 17 22 17S35 16 36 3V22",
    "exponential": "M6 22V3C11 17 20 21 42 22",
    "gamma": _SKEWED,
    "lognormal": _SKEWED,
}


def sketch(shape: str) -> SafeString:
    """Of a distribution or a kind of source. What has no shape of its own is drawn as a bell."""
    path = _PATHS.get(shape, _BELL)
    return format_html('<svg class="sketch" viewBox="0 0 44 24" aria-hidden="true"><path d="{}M1 22H43"/></svg>', path)
