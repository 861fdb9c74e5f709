"""What the plots and the cause-and-effect diagram share."""

COLOURS = {
    "ink": "#1b242c",
    "muted": "#56626d",
    "grid": "#dfe3e7",
    "paper": "#ffffff",
    "accent": "#0b6580",
    "tint": "#a9d0dd",
    "wash": "#e4f1f5",
    "contrast": "#b45f06",
    "limit": "#b0261e",
}
"""Paper takes these colours; a page recolours by a class such as ``fill-ink``."""


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
