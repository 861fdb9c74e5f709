"""Matplotlib figures as SVG that follows the page's theme and needs no inline style.

Draw with the colours below only: each becomes a class that the page recolours for the dark theme.
"""

import io
import math
import re
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

import matplotlib
from lxml import etree
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter, MaxNLocator

from engine.public.expressions import symbol_parts
from labunc.reports.blocks import Symbol
from labunc.reports.fonts import font_files
from labunc.reports.numbers import Numbers, power_of_ten
from labunc.reports.svg import COLOURS, shortened
from labunc.reports.xml_text import xml_text

INK, MUTED, GRID, PAPER = (COLOURS[name] for name in ("ink", "muted", "grid", "paper"))
ACCENT, TINT, WASH, CONTRAST, LIMIT = (COLOURS[name] for name in ("accent", "tint", "wash", "contrast", "limit"))
WIDTH = 6.0

_CLASSES = {colour: name for name, colour in COLOURS.items()}
_SETTINGS: dict[Any, Any] = {
    "svg.fonttype": "none",
    "text.parse_math": False,
    "text.usetex": False,
    "text.color": INK,
    "font.family": ["Source Sans Pro", "DejaVu Sans"],
    "font.size": 9.5,
    "figure.facecolor": "none",
    "axes.facecolor": "none",
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "grid.color": GRID,
    "grid.linewidth": 0.6,
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "legend.frameon": False,
    "legend.fontsize": 9,
}
_SVG = "{http://www.w3.org/2000/svg}"
_HREF = "{http://www.w3.org/1999/xlink}href"
# Matplotlib writes a label in one font, so a symbol passes through it between marks and is set afterwards.
_MARKED_SYMBOL = re.compile("⟦([^<>]*?)¦([^<>]*?)⟧([^<>]*)")
_SET_SYMBOL = (
    r'<tspan font-family="Labunc Symbols, Labunc Sans" font-style="italic" font-size="10.5">\1</tspan>'
    r'<tspan font-size="7" dy="2">\2&#8202;</tspan><tspan dy="-2">\3</tspan>'
)
# Matplotlib's settings and font objects are shared by all threads.
_LOCK = threading.RLock()

font_manager.fontManager.addfont(font_files()["SourceSansPro-Regular.ttf"])
# Text stays text, so the browser or WeasyPrint finds a font for a script that ours lack.
warnings.filterwarnings("ignore", message=r"Glyph \d+ .* missing from font|Matplotlib currently does not support")


@dataclass(frozen=True)
class Scale:
    """Takes a large offset and a power of ten out of an axis, so that its ticks stay short."""

    offset: float = 0.0
    exponent: int = 0

    @classmethod
    def of(cls, values: Iterable[float]) -> "Scale":
        low, *_, high = sorted([*values] * 2)
        offset = 0.0
        if high > low and max(-low, high) > 2e5 * (high - low):
            offset = round((low + high) / 2, -math.floor(math.log10(high - low)) - 1)
        size = max(offset - low, high - offset)
        exponent = 0 if size == 0 or 2e-3 <= size < 1e7 else 3 * math.floor(math.log10(size) / 3)
        return cls(offset, max(exponent, -300))

    def __call__(self, values: Iterable[float]) -> list[float]:
        return [(value - self.offset) / 10.0**self.exponent for value in values]

    def label(self, name: str, unit: str, numbers: Numbers) -> str:
        name = "⟦{}¦{}⟧".format(*symbol_parts(shortened(name, 40))) if isinstance(name, Symbol) else shortened(name, 40)
        if self.offset:
            shift = f"{numbers.plain(abs(self.offset), 15)} {unit}".rstrip()
            name = f"{name} {'−' if self.offset > 0 else '+'} {shift},"
        unit = f"{power_of_ten(self.exponent)} {unit}".strip() if self.exponent else unit
        return f"{name} in {unit}" if unit else name.removesuffix(",")


class _Ticks(Formatter):
    """Every tick to the same decimal place, with the laboratory's decimal mark."""

    def __init__(self, numbers: Numbers) -> None:
        self.numbers = numbers

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self.numbers.plain(x)

    def format_ticks(self, values: list[float]) -> list[str]:
        step = values[1] - values[0] if len(values) > 1 else 1
        places = max(0, -math.floor(math.log10(abs(step)) + 1e-6))
        return [self.numbers.fixed(value, places) for value in values]


@dataclass(frozen=True)
class Canvas:
    figure: Figure
    numbers: Numbers

    def axes(self, *, left: float = 0.75, bottom: float = 0.48, top: float = 0.3, right: float = 0.25) -> Axes:
        """Axes with these margins, in inches. Fixed margins spare Matplotlib a second pass over the figure."""
        width, height = self.figure.get_size_inches()
        return self.figure.add_axes(
            (left / width, bottom / height, 1 - (left + right) / width, 1 - (bottom + top) / height)
        )

    def scale(self, axis: Axis, values: Iterable[float], name: str, unit: str, ticks: int = 6) -> Scale:
        """Label an axis for these values. Whatever is drawn on it goes through the scale that is returned.

        A name that is a ``Symbol`` is set as one.
        """
        scale = Scale.of(values)
        axis.set_major_locator(MaxNLocator(ticks, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(_Ticks(self.numbers))
        axis.set_label_text(scale.label(name, unit, self.numbers))
        return scale

    def legend(self, columns: int = 4) -> None:
        self.figure.legend(loc="upper center", ncols=columns, borderaxespad=0, columnspacing=1.4, handlelength=1.6)

    def svg(self, description: str) -> str:
        """The figure as an ``svg`` element, with a description for those who cannot see it."""
        output = io.StringIO()
        with matplotlib.rc_context({"svg.hashsalt": sha256(description.encode()).hexdigest()}):
            self.figure.savefig(output, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
        text = xml_text(output.getvalue())
        text = _MARKED_SYMBOL.sub(_SET_SYMBOL, text)
        root = etree.fromstring(text[text.index("<svg") :], etree.XMLParser(remove_comments=True))
        etree.strip_elements(root, f"{_SVG}style")
        for element in root.iter():
            _restyle(element)
        root.attrib.update({"class": "plot", "role": "img", "aria-label": xml_text(description)})
        root.attrib.update({"font-family": "Labunc Sans, Labunc Signs, sans-serif", "stroke-linejoin": "round"})
        etree.cleanup_namespaces(root)
        return str(etree.tostring(root, encoding="unicode"))


def _restyle(element: Any) -> None:
    """Turn the style attribute into presentation attributes and theme classes."""
    if element.tag == f"{_SVG}g":
        element.attrib.pop("id", None)
    if _HREF in element.attrib:
        element.set("href", element.attrib.pop(_HREF))
    classes = []
    for declaration in element.attrib.pop("style", "").split(";"):
        name, _, value = (part.strip() for part in declaration.partition(":"))
        if name and name not in ("font-family", "white-space"):
            element.set(name, value)
        if value in _CLASSES:
            classes.append(f"{name}-{_CLASSES[value]}")
    if classes:
        element.set("class", " ".join(classes))


@contextmanager
def canvas(numbers: Numbers, height: float = 3.0, width: float = WIDTH) -> Iterator[Canvas]:
    """A figure of this size in inches. Draw and call ``svg`` inside the block."""
    with _LOCK, matplotlib.rc_context(_SETTINGS):
        yield Canvas(Figure(figsize=(width, height)), numbers)
