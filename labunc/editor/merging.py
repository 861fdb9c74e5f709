"""Two people's changes to one draft, put together where they do not touch the same thing."""

from typing import Any, Literal

_ABSENT = object()


class Overlap(Exception):
    """Both changed the same thing, in different ways."""


def merge(base: Any, mine: Any, theirs: Any, winner: Literal["mine", "theirs"] | None = None) -> Any:
    """What `base` becomes with both sets of changes. Where they overlap, there must be a winner."""
    if mine == theirs or base in (mine, theirs):
        return _whole(base, mine, theirs, winner)
    sides = ({} if base is _ABSENT else base, mine, theirs)
    if all(isinstance(side, dict) for side in sides):
        merged = {key: merge(*_at(key, *sides), winner) for key in theirs | mine}
        return {key: value for key, value in merged.items() if value is not _ABSENT}
    sides = ([] if base is _ABSENT else base, mine, theirs)
    if all(map(_are_named, sides)):
        return list(merge(_by_name(sides[0]), _by_name(mine), _by_name(theirs), winner).values())
    if _are_rows(*sides):
        return [_whole(*row, winner) for row in zip(*sides, strict=True)]
    return _whole(base, mine, theirs, winner)


def _whole(base: Any, mine: Any, theirs: Any, winner: Literal["mine", "theirs"] | None) -> Any:
    if mine in (base, theirs):
        return theirs
    if theirs == base:
        return mine
    if winner is None:
        raise Overlap
    return mine if winner == "mine" else theirs


def _at(key: str, base: Any, mine: Any, theirs: Any) -> tuple[Any, Any, Any]:
    return base.get(key, _ABSENT), mine.get(key, _ABSENT), theirs.get(key, _ABSENT)


def _by_name(sources: Any) -> dict[str, Any]:
    return {source["name"]: source for source in sources}


def _are_rows(base: Any, *others: Any) -> bool:
    """Points have no names. While none was added, removed or moved, their places tell them apart."""
    if not all(isinstance(side, list) and all(isinstance(row, dict) for row in side) for side in (base, *others)):
        return False
    return all(
        len(side) == len(base) and all(row == old or row not in base for row, old in zip(side, base, strict=True))
        for side in others
    )


def _are_named(items: Any) -> bool:
    """Sources are told apart by their names. Readings and equations have none, so such a list is one thing."""
    if not isinstance(items, list) or not all(isinstance(item, dict) and "kind" in item for item in items):
        return False
    return len({item["name"] for item in items if "name" in item}) == len(items)
