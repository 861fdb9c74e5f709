"""Reads an entry's `before` and `after` as a list of what differs."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import Field, Model
from django.utils import timezone


@dataclass(frozen=True)
class Change:
    """One value. A side is empty if there was no value."""

    label: str
    before: str
    after: str


def differences(before: Any, after: Any, model: type[Model] | None = None) -> list[Change]:
    """Each value that differs, labelled by its path and, where it is a field of `model`, in that field's words."""
    fields = {field.name: field for field in model._meta.fields} if model else {}
    changes = []
    for path, old, new in _leaves((), before, after):
        field = fields.get(path[0]) if len(path) == 1 else None
        label = " › ".join([_label(str(field.verbose_name) if field else path[0]), *path[1:]]) if path else ""
        change = Change(label, _words(old, field), _words(new, field))
        if change.before != change.after:
            changes.append(change)
    return changes


def _label(name: str) -> str:
    """A name as words. One that may be a symbol stays as it is: u is not U."""
    if not re.match(r"[a-z]{3}|is_", name):
        return name
    words = name if " " in name else name.replace("_", " ")
    return words[0].upper() + words[1:]


def _leaves(path: tuple[str, ...], old: Any, new: Any) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
    if not (_has_parts(old) or _has_parts(new)):
        yield path, old, new
        return
    # A plain value may have been replaced by one with parts, or the reverse.
    yield path, None if _has_parts(old) else old, None if _has_parts(new) else new
    old_parts, new_parts = _parts(old), _parts(new)
    for key in old_parts | new_parts:
        yield from _leaves((*path, key), old_parts.get(key), new_parts.get(key))


def _has_parts(value: Any) -> bool:
    return isinstance(value, dict) or (isinstance(value, list) and any(isinstance(item, dict | list) for item in value))


def _parts(value: Any) -> dict[str, Any]:
    """A mapping's items, or a list's. Those go by name if each has its own, so that removing one shifts no other."""
    if not _has_parts(value):
        return {}
    if isinstance(value, dict):
        return value
    names = [item.get("name") if isinstance(item, dict) else None for item in value]
    if all(name and isinstance(name, str) for name in names) and len(set(names)) == len(names):
        return dict(zip(map(str, names), value, strict=True))
    return {str(number): item for number, item in enumerate(value, 1)}


def _words(value: Any, field: "Field[Any, Any] | None" = None) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return "; ".join(_words(item) or "—" for item in value)
    if field and field.get_internal_type() == "DateTimeField":
        with suppress(TypeError, ValueError):
            return f"{timezone.localtime(datetime.fromisoformat(value)):%Y-%m-%d %H:%M:%S}"
    return str(dict(field.flatchoices).get(value, value) if field and field.choices else value)
