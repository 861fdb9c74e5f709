"""Two people's changes to one draft, put together where they do not touch the same thing."""

from typing import Any, Literal

_ABSENT = object()


class Overlap(Exception):
    """Both changed the same thing, in different ways."""


def merge(base: Any, mine: Any, theirs: Any, winner: Literal["mine", "theirs"] | None = None) -> Any:
    """What `base` becomes with both sets of changes. Where they overlap, there must be a winner."""
    if mine in (base, theirs):
        return theirs
    if theirs == base:
        return mine
    sides = ({} if base is _ABSENT else base, mine, theirs)
    if all(isinstance(side, dict) for side in sides):
        merged = {key: merge(*_at(key, *sides), winner) for key in theirs | mine}
        return {key: value for key, value in merged.items() if value is not _ABSENT}
    sides = ([] if base is _ABSENT else base, mine, theirs)
    if all(map(_are_named, sides)):
        return list(merge(_by_name(sides[0]), _by_name(mine), _by_name(theirs), winner).values())
    if winner is None:
        raise Overlap
    return mine if winner == "mine" else theirs


def _at(key: str, base: Any, mine: Any, theirs: Any) -> tuple[Any, Any, Any]:
    return base.get(key, _ABSENT), mine.get(key, _ABSENT), theirs.get(key, _ABSENT)


def _by_name(sources: Any) -> dict[str, Any]:
    return {source["name"]: source for source in sources}


def _are_named(items: Any) -> bool:
    """Sources are told apart by their names. Readings, points and equations have none, so such a list is one thing."""
    if not isinstance(items, list) or not all(isinstance(item, dict) and "kind" in item for item in items):
        return False
    return len({item["name"] for item in items if "name" in item}) == len(items)
