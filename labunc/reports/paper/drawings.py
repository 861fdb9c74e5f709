"""SVG for WeasyPrint, which reads an image much faster than the same drawing written into the page."""

import re
from base64 import b64encode
from typing import Any

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from lxml import etree

# Scripts past Cyrillic, whose letters may join or run from the right; then the presentation forms of Hebrew and Arabic.
_NEEDS_SHAPING = re.compile("[\u0300-\u036f\u0590-\u1cff\ufb1d-\ufdff\ufe70-\ufefc]")
_TRANSFORM = re.compile(r"(translate|rotate)\(([^)]*)\)")
_TALLEST = 215
_SHIFTS = {"start": 0, "middle": -50, "end": -100}


def image(svg: str, style: str = "") -> SafeString:
    source = b64encode(svg.encode()).decode()
    return format_html('<img src="data:image/svg+xml;base64,{}" style="{}" alt="">', source, style)


def drawing(svg: str, width: float) -> SafeString:
    """At this width in millimetres, unless that makes it taller than a page.

    WeasyPrint sets an SVG's text letter by letter, so text that this would garble is laid over the image instead.
    """
    root = etree.fromstring(svg)
    *_, across, down = map(float, root.get("viewBox").split())
    scale = min(width / across, _TALLEST / down)
    labels = []
    for text in list(root.iter("{*}text")):
        if _NEEDS_SHAPING.search("".join(text.itertext())):
            labels.append((_label(text, scale),))
            text.getparent().remove(text)
    size = f"width: {across * scale:.2f}mm; height: {down * scale:.2f}mm"
    picture = image(etree.tostring(root, encoding="unicode"), size)
    return format_html('<div class="drawing" style="{}">{}{}</div>', size, picture, format_html_join("", "{}", labels))


def _label(text: Any, scale: float) -> SafeString:
    x, y, angle = float(text.get("x", 0)), float(text.get("y", 0)), 0.0
    for name, arguments in _TRANSFORM.findall(text.get("transform", "")):
        first, *others = map(float, arguments.split())
        x, y, angle = (x + first, y + others[0], angle) if name == "translate" else (x, y, first)
    size = scale * float((text.get("font-size") or text[0].get("font-size")).removesuffix("px"))
    style = (
        f"left: {x * scale:.2f}mm; top: {y * scale:.2f}mm; color: {text.get('fill', 'inherit')}; "
        f"font-size: {size:.2f}mm; font-weight: {text.get('font-weight', 400)}; "
        f"transform: rotate({angle}deg) translate({_SHIFTS[text.get('text-anchor', 'start')]}%, -0.33em)"
    )
    return format_html('<div style="{}">{}</div>', style, " ".join(text.itertext()))
