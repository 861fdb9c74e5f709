import hashlib
import json
from typing import Any


def sha256(content: str | bytes) -> str:
    """The SHA-256 of bytes, or of text as UTF-8, in hexadecimal."""
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()


def as_text(data: Any) -> str:
    """The compact JSON, with its keys in their order, in which a record is stored and hashed."""
    return json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
