"""The decimal comma. A lab's mark matters only where text comes in: once it is let in, a comma marks decimals."""

import re

from engine.document.numbers import parse_number

MARKS = {"point": ".", "comma": ","}
_COULD_BE_THOUSANDS = re.compile(r"(?<![0-9])(?<![0-9]\.)[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")


def admit(text: str, mark: str) -> None:
    """Raise Fault for 10,002, which could be ten thousand, unless the lab's decimal mark is the comma."""
    if mark != "," and (doubtful := _COULD_BE_THOUSANDS.search(text)):
        parse_number(doubtful[0])


def with_point(text: str) -> str:
    """Text that has been admitted, as the engine reads it."""
    return re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text.strip())
