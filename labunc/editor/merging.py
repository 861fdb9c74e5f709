"""Two people's changes to one draft, put together where they do not touch the same thing."""

from functools import partial
from typing import Any, Literal

from labunc.budgets.drafts.compare import LISTED
from labunc.budgets.drafts.shape import Draft, normalise
from labunc.editor.renaming import Renames, common_names

Winner = Literal["mine", "theirs"] | None
_ABSENT = object()


class Overlap(Exception):
    """Both changed the same thing, in different ways."""


def combine(base: Draft, mine: Draft, theirs: Draft, winner: Winner = None) -> tuple[Draft, Renames]:
    """Return the draft with both sets of changes, and the new names that things of mine have in it."""
    renames = common_names(base, mine, theirs, partial(_whole, winner=winner))
    base, mine, theirs = (each.applied_to(draft) for each, draft in zip(renames, (base, mine, theirs), strict=True))
    return normalise(merge(base, mine, theirs, winner)), renames[1]


def merge(base: Any, mine: Any, theirs: Any, winner: Winner = None) -> Any:
    """What `base` becomes with both sets of changes. Where they overlap, there must be a winner."""
    sides = ({} if base is _ABSENT else base, mine, theirs)
    if all(isinstance(side, dict) for side in sides):
        merged = {key: (_rows if key in LISTED else merge)(*_at(key, *sides), winner) for key in _order(*sides)}
        return {key: value for key, value in merged.items() if value is not _ABSENT}
    lists: list[Any] = [[] if side is _ABSENT else side for side in (base, mine, theirs)]
    if any(lists) and all(map(_are_named, lists)):
        return list(merge(_by_name(lists[0]), _by_name(lists[1]), _by_name(lists[2]), winner).values())
    return _whole(base, mine, theirs, winner)


def _whole(base: Any, mine: Any, theirs: Any, winner: Winner) -> Any:
    if mine in (base, theirs):
        return theirs
    if theirs == base:
        return mine
    if winner is None:
        raise Overlap
    return mine if winner == "mine" else theirs


def _at(key: str, base: Any, mine: Any, theirs: Any) -> tuple[Any, Any, Any]:
    return base.get(key, _ABSENT), mine.get(key, _ABSENT), theirs.get(key, _ABSENT)


def _order(base: Draft, mine: Draft, theirs: Draft) -> list[str]:
    """Return the keys in their order, or in mine if I moved or inserted one."""
    kept = [key for key in base if key in mine]
    return list(theirs | mine if list(mine)[: len(kept)] == kept else mine | theirs)


def _by_name(sources: Any) -> dict[str, Any]:
    return {source["name"]: source for source in sources}


def _rows(base: Any, mine: Any, theirs: Any, winner: Winner) -> Any:
    """Merge a list whose rows have no names, such as the points, by their places. Rows that both added are all kept."""
    lists: list[Any] = [[] if side is _ABSENT else side for side in (base, mine, theirs)]
    old, ours, others = lists
    if not all(isinstance(side, list) for side in lists):
        return merge(base, mine, theirs, winner)
    if not (_is_in_place(old, ours) and _is_in_place(old, others)):
        return _whole(base, mine, theirs, winner)
    added = ours[len(old) :]
    added += [row for row in others[len(old) :] if not row or row not in added]
    return [_whole(*row, winner) for row in zip(old, ours, others, strict=False)] + added


def _is_in_place(base: list[Any], side: list[Any]) -> bool:
    """Whether no row was removed, moved or put in before the end."""
    is_shifted = any(row != old and row in base for row, old in zip(side, base, strict=False))
    return len(side) >= len(base) and not is_shifted


def _are_named(items: Any) -> bool:
    """Sources are told apart by their names. Readings have none, so such a list is one thing."""
    if not isinstance(items, list) or not all(isinstance(item, dict) and "kind" in item for item in items):
        return False
    return len({item["name"] for item in items if "name" in item}) == len(items)
