"""Checks that no entry has been altered or removed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from labunc.audit.models import GENESIS, Entry, Head
from labunc.audit.services import heading
from labunc.core.hashing import sha256
from labunc.core.transactions import reading

BATCH = 1000


@dataclass(frozen=True)
class Anchor:
    """A length of the chain, and the hash of the entry at which it then ended."""

    length: int
    hash: str

    def __str__(self) -> str:
        return f"{self.length}:{self.hash}"


class Broken(Exception):
    def __init__(self, number: int, what: str) -> None:
        super().__init__(f"Entry {number} {what}.")


@reading()
def verify(anchor: Anchor | None = None) -> Anchor:
    """Return where the chain ends, or raise `Broken` for the first entry at fault. It must pass through `anchor`."""
    head = Head.objects.first() or Head()
    length = head.length
    end = _follow(_every_entry(), Anchor(0, GENESIS))
    if end.length < length:
        raise Broken(end.length + 1, "was removed")
    if end.length > length:
        raise Broken(length + 1, "lies past the recorded end of the chain")
    if end.hash != head.hash:
        raise Broken(length, "was altered: the chain should end with another hash")
    if anchor and anchor.length > length:
        raise Broken(length + 1, f"was removed: the chain once had {anchor.length} entries")
    if anchor and not Entry.objects.filter(id=anchor.length, hash=anchor.hash).exists():
        raise Broken(anchor.length, "or an earlier one was altered, and the chain rebuilt: it has another hash")
    return end


def fault_around(entry: Entry) -> str | None:
    """What is wrong with an entry or its links to the ones beside it, if anything."""
    earlier = Entry.objects.filter(id=entry.id - 1).values_list("hash", flat=True).first()
    if earlier is None and entry.id > 1:
        return str(Broken(entry.id - 1, "was removed"))
    try:
        _follow(Entry.objects.filter(id__gte=entry.id).order_by("id")[:2], Anchor(entry.id - 1, earlier or GENESIS))
    except Broken as fault:
        return str(fault)
    return None


def _every_entry() -> Iterator[Entry]:
    entries = Entry.objects.order_by("id")
    batch = list(entries[:BATCH])
    while batch:
        yield from batch
        batch = list(entries.filter(id__gt=batch[-1].id)[:BATCH])


def _follow(entries: Iterable[Entry], end: Anchor) -> Anchor:
    for entry in entries:
        if entry.id < 1:
            raise Broken(entry.id, "lies before the start of the chain")
        if entry.id != end.length + 1:
            raise Broken(end.length + 1, "was removed")
        if sha256(entry.text) != entry.hash:
            raise Broken(entry.id, "was altered: its text does not match its hash")
        if not _agrees_with_text(entry):
            raise Broken(entry.id, "was altered: its columns do not match its text")
        if entry.content["previous"] != end.hash:
            raise Broken(max(end.length, 1), "was altered: the entry after it names another hash")
        end = Anchor(entry.id, entry.hash)
    return end


def _agrees_with_text(entry: Entry) -> bool:
    try:
        return "previous" in entry.content and all(entry.content[key] == part for key, part in heading(entry).items())
    except (ValueError, LookupError, TypeError, AttributeError):
        return False
