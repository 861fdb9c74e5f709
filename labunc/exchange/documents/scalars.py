"""What YAML and JSON files share: numbers kept as typed, the limits, and the danger of a decimal comma."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.public.errors import DocumentError
from labunc.exchange import limits
from labunc.exchange.errors import quoted, refusal

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
FLOAT = re.compile(r"-?[0-9][0-9.e+-]{2,24}")
WHOLE = re.compile(r"[-+−]?\d+")
PADDED = re.compile(r"0\d")


class Item(NamedTuple):
    """An item of a bracketed list. It is `tight` if only a comma parts it from the one before."""

    text: str
    tight: bool
    line: int


def as_typed(text: str) -> int | float | str:
    """A number where that loses nothing of how it was written, or else the text, which the engine also reads."""
    if INTEGER.fullmatch(text):
        return int(text)
    if FLOAT.fullmatch(text):
        try:
            if repr(float(text)) == text:
                return float(text)
        except ValueError:
            pass
    return text


def doubtful_comma(items: Sequence[Item]) -> tuple[Item, Item] | None:
    """The first two items that could be one number with a comma in it."""
    for left, right in pairwise(items):
        between_digits = right.tight and left.text[-1:].isdigit() and right.text[:1].isdigit()
        if between_digits and not ("." in left.text and "." in right.text):
            return left, right
    return None


def split_number(left: Item, right: Item) -> DocumentError:
    return refusal(
        f"Line {right.line}: {quoted(f'{left.text},{right.text}')} in a list could be one number with a decimal comma, "
        "or two numbers. Write a decimal point, or put a space after each comma that parts two numbers."
    )


def check_bulk(text: str) -> None:
    """Refuse before parsing what cannot be within the limit."""
    if max(text.count(","), text.count("\n"), 2 * text.count(": "), text.count("- "), text.count("[")) > limits.VALUES:
        raise too_many()


def too_many() -> DocumentError:
    return refusal(f"The file holds more than the limit of {limits.VALUES:,} values (an alias counts at each use).")


def too_deep() -> DocumentError:
    return refusal(f"The file is nested deeper than the limit of {limits.NESTING} levels.")


def repeated_key(key: str, line: int, first_line: int, path: str = "") -> DocumentError:
    return refusal(f"Line {line}: duplicate key {quoted(key)}, already given on line {first_line}. Keep one.", path)
