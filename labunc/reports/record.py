"""What a report is made from."""

import hashlib
import platform
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

import engine


def versions() -> dict[str, str]:
    """The software on which a result's figures depend."""
    packages = {name: version(name) for name in ("labunc", "NumPy", "SciPy")}
    return {**packages, "Python": platform.python_version(), "engine": _digest(Path(engine.__file__).parent)}


def _digest(package: Path) -> str:
    """Of its source, which can be corrected without a new version number."""
    sources = b"".join(path.read_bytes() for path in sorted(package.rglob("*.py")))
    return hashlib.sha256(sources).hexdigest()[:8]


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
