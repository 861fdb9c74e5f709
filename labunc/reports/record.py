"""What a report is made from."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any


@dataclass(frozen=True, kw_only=True)
class Record:
    """A frozen evaluation as plain data. Result pages and PDFs read nothing else."""

    document: Mapping[str, Any]
    result: Mapping[str, Any]
    number: str
    lab: str
    author: str
    time: datetime
    """When it was evaluated, in the zone in which it is to be shown."""
    versions: Mapping[str, str]
    """Version by package name."""
    hash: str
    decimal_mark: str = "."
    paper: str = "A4"
    """A4 or Letter."""
    address: str = ""
    title: str = ""
    """Stands in for the document's own title."""

    @property
    def heading(self) -> str:
        return self.title or self.result.get("title") or "Untitled budget"
