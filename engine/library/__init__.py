"""The procedures that come with labunc, each a procedure document."""

from pathlib import Path
from typing import Any

import yaml

from engine.errors import Fault, quote, suggestion

_FOLDER = Path(__file__).parent


def names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.yaml"))


def document(name: str) -> dict[str, Any]:
    """Returns the document of that name, with every number as the text that it is written as. Raises Fault."""
    if name not in names():
        raise Fault(f"The library has no procedure {quote(name)}.{suggestion(name, names())}")
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    found: dict[str, Any] = yaml.load((_FOLDER / f"{name}.yaml").read_text("utf-8"), loader)
    return found
