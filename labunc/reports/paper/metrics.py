"""How wide text is in the fonts of a PDF, in ems."""

from functools import cache, lru_cache

from matplotlib.ft2font import FT2Font
from PIL import ImageFont

from labunc.reports.fonts import font_files

REGULAR, BOLD, ITALIC = "SourceSansPro-Regular.ttf", "SourceSansPro-Semibold.ttf", "STIXGeneralItalic.ttf"
_SIGNS = "DejaVuSans.ttf"
_SIZE = 1000
_FIGURE_SPACE, _NARROW_SPACE = "\u2007", "\u202f"


@cache
def _font(name: str) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_files()[name], _SIZE)


@cache
def _characters(name: str) -> frozenset[str]:
    return frozenset(chr(code) for code in FT2Font(str(font_files()[name])).get_charmap() if code >= ord(" "))


@lru_cache(maxsize=4096)
def width(text: str, font: str = REGULAR) -> float:
    """A character that none of our fonts has counts as an em."""
    own = "".join(sign for sign in text if sign in _characters(font))
    others = (sign for sign in text if sign not in _characters(font))
    borrowed = sum(_font(_SIGNS).getlength(sign) if sign in _characters(_SIGNS) else _SIZE for sign in others)
    return (_font(font).getlength(own) + borrowed) / _SIZE


def is_exact(text: str) -> bool:
    """Whether `width` is right to a hair, also between spaces, which take the font of their neighbours."""
    return _characters(REGULAR).issuperset(text.replace("0⁻", "0"))


def spaces(ems: float) -> str:
    """As near to this width as the font's figure space and narrow space come."""
    wide, narrow = width(_FIGURE_SPACE), width(_NARROW_SPACE)
    count, rest = divmod(max(ems, 0), wide)
    return _FIGURE_SPACE * int(count) + _NARROW_SPACE * round(rest / narrow)
