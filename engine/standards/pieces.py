"""The pieces of a set of weights or blocks: how one is written with its marking, and which ones a load means."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from engine.errors import Fault

_SIGNS = "*•●·†#"
# Stars or dots follow the value, or stand before its unit. Any other marking follows in brackets.
_MARKED = (
    re.compile(rf"(?P<value>.*[^\s{_SIGNS}])\s*(?P<marking>[{_SIGNS}]+)(?P<unit>)"),
    re.compile(rf"(?P<value>[0-9., ]*[0-9])(?P<marking>[{_SIGNS}]+)(?P<unit>\s+[^\W\d]+)"),
    re.compile(r"(?P<value>.*\w)\s*\((?P<marking>[^()]+)\)(?P<unit>)"),
)


class Piece(NamedTuple):
    """A piece as a load names it. Without a marking, the set decides which piece of that nominal value it is."""

    value: float
    marking: str = ""


def is_sign(text: str) -> bool:
    """Returns whether a marking consists of stars or dots, and so needs no brackets."""
    return bool(text) and not text.strip(_SIGNS)


def split_marking(text: str) -> tuple[str, str]:
    """Returns the value and the marking of `20*`, `20* g` or `20 g (A)`. The marking of other text is empty."""
    for pattern in _MARKED:
        if found := pattern.fullmatch(text.strip()):
            return found["value"] + found["unit"], tidy_marking(found["marking"])
    return text, ""


def marked(value: str, marking: str) -> str:
    """Returns a value with its marking, as `split_marking` reads it."""
    return f"{value} ({marking})" if marking and not is_sign(marking) else value + marking


def tidy_marking(marking: str) -> str:
    """Returns a marking without spare spaces. Raises Fault for one that a load could not name."""
    if set(marking) & set("+()"):
        raise Fault("A marking cannot hold + or brackets, since loads are written with those.")
    return " ".join(marking.split())


def choose(named: Sequence[str], held: Sequence[str], nominal: str) -> list[str]:
    """Returns the marking of the piece that each of `named` means. Raises Fault, whose message follows the set's name.

    `named` are a load's markings at one nominal value, and `held` the set's. A bare nominal value means the unmarked
    piece. Bare values also mean the pieces that the load does not name, if there are just as many of those.
    """
    choices = " or ".join(marked(nominal, each) for each in held)
    for marking in filter(None, named):
        if marking not in held:
            raise Fault(f"has no piece {marked(nominal, marking)}. Write {choices}.", code="unknown_piece")
        if named.count(marking) > 1:
            times = f"{named.count(marking)} times"
            raise Fault(
                f"has the piece {marked(nominal, marking)} once, but the load has it {times}.", code="piece_twice"
            )
    if len(named) > len(held):
        has = "one piece" if len(held) == 1 else f"{len(held)} pieces"
        raise Fault(f"has {has} of {nominal}, but the load needs {len(named)}.", code="piece_twice")
    left = sorted((each for each in held if not (each and each in named)), key=bool)
    bare = named.count("")
    if bare not in (0, len(left)) and (bare > 1 or left[0]):
        raise Fault(f"has {len(held)} pieces of {nominal}. Say which is used: write {choices}.", code="unclear_piece")
    return [marking or left.pop(0) for marking in named]
