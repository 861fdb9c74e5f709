"""Splits a size, as a data sheet prints it, into its terms. What they come to is for `engine.typed.scale` to say."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from engine.document.numbers import NUMBER, SUPERSCRIPTS, bounded, number_of, parse_number, plain, split_number
from engine.errors import Fault, quote
from engine.typed import words
from engine.typed.formulas import Formula, formula_in, split_variable_note, starts_with_variable

_LONGEST = 300
_DEEPEST = 10
PLUS_MINUS = re.compile(r"±|\+ ?/ ?-|\+-")
_JOINT = re.compile(rf"(?:\+ )?(?:{PLUS_MINUS.pattern})|(?<![0-9.,][eE])(?<!\^)\+|\s-\s|\splus\s")
_COMMA = re.compile(r";|, |(?<![0-9]),")
_FUNCTION = re.compile(r"(?P<sign>[+-]?) ?(?P<name>Q|(?i:max|min|sqrt)|√|) ?[(\[](?P<inside>_*)[)\]] ?(?P<tail>.*)")
_OF = re.compile(r"(?:^|\s|(?<=[%‰]))(?:of|vom|von|de(?= [0-9]))\s", re.IGNORECASE)
_PART_OF = re.compile(r"(%|‰|ppm|ppb|[nµμum]?(\w+)/\2\b|)\s*(?:[×*·]|x )?\s*(.+)")
_PARTS_IN = re.compile(r"(?:parts? (?:in|per)|in(?= 10[\^⁰¹²³⁴⁵⁶⁷⁸⁹])) (?:an? |one )?(.+)", re.IGNORECASE)
TERM_END = r"(?=\s*(?:$|[+)/\];,±]|[-−–]\s)|\s+(?:per|plus|or|oder|whichever|but|at least)\s|\s+\()"

How = Literal["sum", "quadrature", "greatest", "least"]


@dataclass(frozen=True)
class Term:
    """`amount unit`, or the fraction `amount unit` of something. With a `formula`, the unit may be a variable."""

    amount: float
    unit: str
    of: str | None
    formula: Formula | None = None

    @property
    def is_bare(self) -> bool:
        return not self.unit and self.of is None


@dataclass(frozen=True)
class Group:
    """Sizes that are added, added in quadrature, or of which the greatest or the least applies."""

    how: How
    parts: tuple["Term | Group", ...]


Node = Term | Group


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    """Return the terms of a size such as `±(0.01 % of reading + 2 µV)`, and how they combine. Raises Fault."""
    if len(text) > _LONGEST:
        raise Fault(f"A size is limited to {_LONGEST} characters.")
    body, note = split_variable_note(" ".join(plain(text).split()))
    size = _size(body)
    if note and not any(term.formula and term.formula.variable == note[0] for term in terms_of(size)):
        raise Fault(f"The unit of {note[0]} is given, but no term holds {note[0]}.")
    return _with_note(size, note[1]) if note else size


def parse_size(text: str) -> tuple[Term, ...]:
    """Return every term of a size. A sign before a bracket belongs to all the terms in it."""
    return tuple(terms_of(parse(text)))


def terms_of(size: Node) -> Iterator[Term]:
    if isinstance(size, Term):
        yield size
    else:
        for part in size.parts:
            yield from terms_of(part)


def rename_in_size(text: str, old: str, new: str) -> str:
    """Return the size with `of old` turned into `of new`."""
    return re.sub(rf"([\s%‰][Oo][Ff]\s+){re.escape(old)}{TERM_END}", lambda match: match[1] + new, text)


def _masked(text: str) -> str:
    """The text with whatever stands in brackets blanked out, so that a pattern sees only the outermost level."""
    depth, shown = 0, []
    for character in text:
        depth -= character in ")]"
        shown.append("_" if depth > 0 else character)
        depth += character in "(["
        if depth > _DEEPEST:
            raise Fault(f"A size is limited to {_DEEPEST} brackets within one another.")
    if depth > 0:
        raise Fault("A bracket is never closed.")
    return "".join(shown)


def _split(text: str, separator: re.Pattern[str]) -> list[str]:
    cuts = [0, *(end for match in separator.finditer(_masked(text)) for end in match.span()), len(text)]
    return [text[start:end].strip() for start, end in zip(cuts[::2], cuts[1::2], strict=True)]


def _unsigned(text: str) -> str:
    return text[sign.end() :].strip() if (sign := PLUS_MINUS.match(text)) else text


def _size(text: str) -> Node:
    text = text.strip()
    is_bracketed = re.fullmatch(r"[(\[]_*[)\]]", _masked(_unsigned(text)))
    if not is_bracketed and (choice := _choice(text)):
        return choice
    joints = [match for match in _JOINT.finditer(_masked(text)) if match.start()]
    if not joints:
        return _single(_unsigned(text).removeprefix("+").strip())
    ends = [*(joint.start() for joint in joints), len(text)]
    parts = [_size(text[: ends[0]])]
    for joint, end in zip(joints, ends[1:], strict=True):
        part = _single(text[joint.end() : end].strip())
        if PLUS_MINUS.search(joint[0]) and _is_value_and_tolerance(text, parts, part):
            raise Fault(f"{quote(text)} holds two figures: give only what follows ±, or put + between the terms.")
        parts.append(_negated(part) if joint[0].strip() == "-" else part)
    return Group("sum", tuple(parts))


def _is_value_and_tolerance(text: str, before: list[Node], after: Node) -> bool:
    """In `±2 % ±3 mV` the second ± adds a term. In `10 V ± 3 mV` it follows a value."""

    def is_fixed(size: Node) -> bool:
        return isinstance(size, Term) and size.of is None and size.unit not in words.PARTS

    if isinstance(after, Term) and words.means_digits(after.unit):
        return False
    return all(map(is_fixed, before)) and (is_fixed(after) or not PLUS_MINUS.match(text))


def _choice(text: str) -> Group | None:
    """Sizes of which one applies, as in `0.2 °C or 0.15 %, whichever is greater`."""
    how: How = "greatest"
    if which := words.CHOICE_OF.match(_unsigned(text)) or words.WHICHEVER.search(text):
        rest = (which.string[: which.start()] + which.string[which.end() :]).strip()
        if _masked(rest).count("(") != _masked(rest).count(")"):
            return None
        if re.fullmatch(r"\(_*\)", _masked(_unsigned(rest))):
            rest = _unsigned(rest)[1:-1]
        how, options = "greatest" if which["greatest"] else "least", _split(rest.replace(" and ", " or "), words.OR)
        if len(options) < 2:
            raise Fault("Put “or” between the sizes, as in 0.2 °C or 0.15 %, whichever is greater.")
    elif len(_split(text, words.OR)) > 1:
        raise Fault("Say which of these applies, as in 0.2 °C or 0.15 %, whichever is greater.")
    elif len(options := _split(text, words.AT_LEAST)) < 2:
        return None
    if which and any(len(_split(_unsigned(option), _JOINT)) > 1 for option in options):
        raise Fault("Put brackets round each sum, as in (0.1 % + 2 mV) or 5 mV, whichever is greater.")
    return Group(how, tuple(map(_size, options)))


def _single(text: str) -> Node:
    """One term, or something in brackets with the unit that may follow them."""
    match = _FUNCTION.fullmatch(_masked(text))
    if not match:
        return _term(text)
    name, inside, tail = match["name"].lower(), text[slice(*match.span("inside"))], text[match.start("tail") :]
    if not name:
        size = _size(inside)
    elif name in ("sqrt", "√"):
        squares = [re.fullmatch(r"(\(.*\)|[0-9.,]+) ?(?:²|\^2)", each) for each in _split(inside, _JOINT)]
        if not all(squares):
            raise Fault("Write a root sum of squares as Q[20 nm; 0.2 ppm].")
        size = Group("quadrature", tuple(_size(square[1]) for square in squares if square))
    elif len(parts := _split(inside, _COMMA)) < 2:
        raise Fault(f"Put a semicolon between the terms, as in {match['name']}[20 nm; 0.2 ppm].")
    else:
        hows: dict[str, How] = {"q": "quadrature", "max": "greatest", "min": "least"}
        size = Group(hows[name], tuple(map(_size, parts)))
    if tail:
        if not any(term.is_bare or term.formula for term in terms_of(size)) or tail.startswith(("/", "per ")):
            raise Fault(f"{quote(tail)} cannot follow the brackets. Take it out, or give each term its own unit.")
        size = _with_tail(size, _term(f"1 {tail}"))
    return _negated(size) if match["sign"] == "-" else size


def _term(text: str) -> Term:
    if starts_with_variable(text):
        text = f"1 {text}"
    if not (number := NUMBER.match(text)) and text:
        raise Fault(f"{quote(text)} is not a number. Start with the figure, as in 0.5 % of 10 bar.")
    # French data sheets write % L for a part of the reading (lecture).
    if number and re.fullmatch(r" ?% ?L", text[number.end() :]):
        return Term(number_of(number), "%", words.READING)
    if number and (formula := formula_in(rest := text[number.end() :].strip())):
        return Term(number_of(number), rest, None, formula)
    # A range may be named and then given, as in 0.05 % FS (10 bar). A temperature there is usually the room's.
    if (given := re.fullmatch(r"(.+?) ?\(([0-9][^()°]*[^\W\d_])\)", text)) and "=" not in text:
        part = _term(given[1])
        if words.means_digits(part.unit) or words.base_named(part.of or "") in ("range", "span"):
            return replace(part, of=given[2])
    amount, rest = split_number(text)
    unit, *of = (piece.strip() for piece in _OF.split(rest, maxsplit=1))
    if whole := _PARTS_IN.fullmatch(unit):
        return Term(bounded(amount / _denominator(whole[1])), "", of[0] if of else words.READING)
    short = None if of else _PART_OF.fullmatch(unit)
    # Without a sign of a part, only a whole word counts: 2 mV and 5 fs are units.
    if short and words.base_named(short[3]) and (short[1] or short[3].lower() in ("reading", "range", "span")):
        return Term(amount, short[1], short[3])
    return Term(amount, unit, of[0] if of else None)


def _denominator(text: str) -> float:
    """The 10⁶ of `5 parts in 10⁶`. Copied from a PDF it may have become 106, which is refused."""
    if power := re.fullmatch(r"10(?:\^([0-9]{1,2})|([⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}))", text):
        return float(10 ** int(power[1] or power[2].translate(SUPERSCRIPTS)))
    whole = {"thousand": 1e3, "million": 1e6, "billion": 1e9}.get(text.lower()) or parse_number(text)
    if whole <= 0 or whole % 100:
        raise Fault(f"Write {quote(text)} as a power of ten, as in 5 parts in 10^6.")
    return whole


def _negated(size: Node) -> Node:
    if isinstance(size, Term):
        return replace(size, amount=-size.amount)
    if size.how != "sum":
        raise Fault("This cannot be negative.")
    return Group("sum", tuple(map(_negated, size.parts)))


def _with_tail(size: Node, tail: Term) -> Node:
    """The unit after a bracket belongs to each term in it that has none."""
    if isinstance(size, Group):
        return Group(size.how, tuple(_with_tail(part, tail) for part in size.parts))
    if size.formula and not size.formula.gives:
        return replace(size, formula=replace(size.formula, gives=tail.unit, is_evident=True))
    return replace(tail, amount=size.amount * tail.amount) if size.is_bare else size


def _with_note(size: Node, unit: str) -> Node:
    """A note such as `L in mm` gives its unit to a variable that has none."""
    if isinstance(size, Group):
        return Group(size.how, tuple(_with_note(part, unit) for part in size.parts))
    return replace(size, formula=replace(size.formula, noted=unit)) if size.formula else size
