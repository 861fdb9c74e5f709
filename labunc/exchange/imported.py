"""What every importer gives."""

from typing import Any, NamedTuple


class Imported(NamedTuple):
    """A budget document, not yet checked, and what was changed or not carried over on the way."""

    document: dict[str, Any]
    notes: list[str]
