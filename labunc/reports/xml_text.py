"""Users' text, made fit for an SVG drawing or a digital certificate."""

from engine.document.fields import UNPRINTABLE


def xml_text(text: str) -> str:
    """With a space for each character that XML cannot hold."""
    return UNPRINTABLE.sub(" ", text)
