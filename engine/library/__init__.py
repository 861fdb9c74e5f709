"""The procedures that come with labunc, each a procedure document."""

import hashlib
import json
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from engine.errors import Fault, quote, suggestion

_FOLDER = Path(__file__).parent
# Each holds a record, and the figures that it must give.
EXAMPLES = _FOLDER / "examples"


def names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.yaml"))


def document(name: str) -> dict[str, Any]:
    """Returns the document of that name, with every number as the text that it is written as. Raises Fault."""
    return _read(_FOLDER, name)


def example(name: str) -> dict[str, Any]:
    """Returns a record of made-up readings that follows the procedure in full, as `labunc calibrate` takes it."""
    record: dict[str, Any] = _read(EXAMPLES, name)["record"]
    return record


def fingerprint(name: str) -> str:
    """Returns a hash that changes with anything in the document, also the order of its tests and columns."""
    return hashlib.sha256(json.dumps(document(name)).encode()).hexdigest()


def _read(folder: Path, name: str) -> dict[str, Any]:
    if name not in names():
        raise Fault(f"The library has no procedure {quote(name)}.{suggestion(name, names())}")
    found: dict[str, Any] = json.loads(_as_json(folder / f"{name}.yaml"))
    return found


@cache
def _as_json(path: Path) -> str:
    """A file is parsed once and kept as text, so that each caller gets its own copy, also of what an alias repeats."""
    return json.dumps(yaml.load(path.read_text("utf-8"), getattr(yaml, "CBaseLoader", yaml.BaseLoader)))
