"""Users' text, made fit for an SVG drawing or a digital certificate."""

from engine.public.budgets import UNPRINTABLE
from labunc.core.printable import printable


def xml_text(text: str) -> str:
    """Return the text without invisible characters, and with a space for each character that XML cannot hold."""
    return UNPRINTABLE.sub(" ", printable(text))
