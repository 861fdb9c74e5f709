"""The decimal comma. A lab's mark matters only where text comes in: once it is let in, a comma marks decimals."""

import re

from engine.public.typed import settle_commas

MARKS = {"point": ".", "comma": ","}


def admit(text: str, mark: str) -> None:
    """Raise Fault for 10,002, which could be ten thousand, unless the lab's decimal mark is the comma."""
    settle_commas(text, mark)


def with_point(text: str) -> str:
    """Return text that has been admitted with a point for each decimal comma, as a document or an equation needs."""
    return re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text.strip())
