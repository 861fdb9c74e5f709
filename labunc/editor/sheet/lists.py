"""Lists of numbers as the text of one field."""

import re
from typing import Any

from engine.public.typed import NUMBER, plain

_SEPARATOR = re.compile(r"[;\t\r\n]")
_GAP = re.compile(r",? +(?=[+-]?[.,]?[0-9])")
_THOUSANDS = re.compile(r"(?<![0-9.,])[0-9]{1,3} [0-9]{3}(?![0-9])")
# What a point's cell holds where the point takes a key away.
LEFT_OUT = "none"


def split(text: str) -> list[str]:
    """Semicolons and line ends always separate numbers, and spaces do where they cannot be part of one."""
    return [item for piece in _SEPARATOR.split(text) if piece.strip() for item in _at_spaces(piece.strip())]


def split_groups(text: str) -> list[list[str]]:
    return [split(line) for line in re.split(r"[|\n]", text) if line.strip()]


def has_grouped_digits(item: str) -> bool:
    """Whether a space in it may stand between thousands, as in `100 200`."""
    if " " not in (item := plain(item)):
        return False
    whole = NUMBER.match(item)
    is_one = whole and " " in whole["mantissa"] and not re.match(r"[.,]| *[+-]?[0-9]", item[whole.end() :])
    return bool(is_one or _THOUSANDS.search(item))


def _at_spaces(piece: str) -> list[str]:
    items = _GAP.split(plain(piece))
    if len(items) == 1 or has_grouped_digits(piece):
        return [piece]
    units = {item[number.end() :].strip() if (number := NUMBER.match(item)) else None for item in items}
    return items if len(units) == 1 and None not in units else [piece]


def join(value: Any, between_groups: str = "\n") -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, list):
        return str(value)
    return (between_groups if any(isinstance(item, list) for item in value) else "; ").join(map(join, value))
