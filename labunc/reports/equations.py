"""Equations and expressions, typeset: as MathML for a browser, and as outlines for paper."""

import re
import threading
from functools import lru_cache

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from engine.public.expressions import equation_mathml, expression_mathml
from labunc.reports.numbers import Numbers
from labunc.reports.paper.drawings import image

_LONGEST = 600
_POINTS = 10
_WIDEST_IN_POINTS = 640
_NUMBER = re.compile(r"(?<=<mn>)[^<]+")
_MARKUP = re.compile(r"<[^>]+>")
_LOCK = threading.Lock()


def typeset(text: str, numbers: Numbers, *, on_paper: bool = False) -> SafeString:
    """An equation or an expression. One too long to typeset, or in a script that the font lacks, stays as typed."""
    markup = None
    if len(text) <= _LONGEST:
        mathml = (equation_mathml if "=" in text else expression_mathml)(text)
        if numbers.mark == ",":
            mathml = _NUMBER.sub(lambda number: numbers.text(number[0]), mathml).replace("<mo>,</mo>", "<mo>;</mo>")
        markup = _outlines(mathml) if on_paper else mathml
    return mark_safe(markup) if markup else format_html("<code>{}</code>", text)


@lru_cache(maxsize=512)
def _outlines(mathml: str) -> str | None:
    from ziamath.config import config
    from ziamath.zmath import Math

    with _LOCK:
        config.svg2 = False
        config.precision = 2
        equation = Math(mathml, size=_POINTS)
        if equation.getsize()[0] > _WIDEST_IN_POINTS:
            return None
        if not all(equation.font.glyphindex(sign) for sign in _MARKUP.sub("", mathml)):
            return None
        return image(re.sub(r'\b(width|height)="([\d.]+)"', r'\1="\2pt"', equation.svg(), count=2))
