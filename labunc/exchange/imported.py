"""What every importer gives."""

from collections.abc import Container
from typing import Any, NamedTuple


class Imported(NamedTuple):
    """A budget document, not yet checked, and what was changed or not carried over on the way."""

    document: dict[str, Any]
    notes: list[str]


def unique(name: str, taken: Container[str], joint: str = " ") -> str:
    candidate, count = name, 1
    while candidate in taken:
        count += 1
        candidate = f"{name}{joint}{count}"
    return candidate
