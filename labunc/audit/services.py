"""Writes the audit trail."""

import json
from collections.abc import Iterable
from datetime import UTC
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser
from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import Model
from django.utils import timezone

from labunc.audit.models import Entry, Head
from labunc.core.hashing import sha256
from labunc.core.transactions import writing

SYSTEM = "System"


class _Encoder(DjangoJSONEncoder):
    def default(self, o: Any) -> Any:
        if isinstance(o, bytes | memoryview):
            return f"{len(o)} bytes, SHA-256 {sha256(bytes(o))}" if o else None
        if isinstance(o, Model):
            return f"{o} (#{o.pk})"
        return super().default(o)


@writing()
def record(
    actor: AbstractBaseUser | None, action: str, obj: Model | None, *, before: Any = None, after: Any = None
) -> Entry:
    """Add an entry, inside the transaction that makes the change.

    `actor` is None for a worker or the command line. `action` is a verb in the past tense, such as "created".
    `before` and `after` are anything that JSON holds, and may contain dates, decimals, rows and bytes (kept as a hash).
    """
    head, _ = Head.objects.get_or_create(pk=1)
    entry = Entry(
        id=head.length + 1,
        time=timezone.now(),
        actor_id=actor.pk if actor else None,
        actor_name=_storable(str(actor)) if actor else SYSTEM,
        action=action,
        object_type=obj._meta.label_lower if obj else "",
        object_id=str(obj.pk) if obj else "",
        object_name=_storable(str(obj)) if obj else "",
    )
    content = {**heading(entry), "before": before, "after": after, "previous": head.hash}
    entry.text = _storable(json.dumps(content, cls=_Encoder, ensure_ascii=False, separators=(",", ":")))
    entry.hash = sha256(entry.text)
    entry.save(force_insert=True)
    Head.objects.update(length=entry.id, hash=entry.hash)
    return entry


def record_change(actor: AbstractBaseUser | None, row: Model, before: dict[str, Any]) -> None:
    """Record the fields of the snapshot `before` that now differ, if any do."""
    after = {name: value for name, value in snapshot(row, before).items() if value != before[name]}
    if after:
        record(actor, "changed", row, before={name: before[name] for name in after}, after=after)


def heading(entry: Entry) -> dict[str, Any]:
    """The part of an entry's text that its columns repeat."""
    return {
        "number": entry.id,
        "time": entry.time.astimezone(UTC).isoformat(timespec="microseconds"),
        "actor": {"id": entry.actor_id, "name": entry.actor_name},
        "action": entry.action,
        "object": {"type": entry.object_type, "id": entry.object_id, "name": entry.object_name},
    }


def snapshot(row: Model, fields: Iterable[str] | None = None) -> dict[str, Any]:
    """A row's values for `before` and `after`: those of the named fields, or of all but the key."""
    if fields is None:
        fields = [field.name for field in row._meta.fields if not field.primary_key]
    return {name: getattr(row, name) for name in fields}


def _storable(text: str) -> str:
    """Escape NUL and lone surrogates, which a database refuses in text."""
    return text.replace("\0", "\\u0000").encode(errors="backslashreplace").decode()
