"""Takes out the invisible characters that make text read otherwise than it is stored.

A right-to-left override prints SN-12345 as SN-54321. Text is cleaned where it is shown, because what is already hashed
cannot be changed. Arabic and Hebrew letters set their own direction, so they need none of what is taken out.
"""

import re
import unicodedata

_ALWAYS = (
    "\u202a-\u202e\u2066-\u2069\u206a-\u206f\u061c"  # Embeddings, overrides, isolates and the Arabic letter mark.
    "\u00ad\u034f\u180e\u200b\u2061-\u2064\ufeff"  # Soft hyphens, and joiners, spaces and operators of no width.
    "\u115f\u1160\u3164\uffa0\ufff9-\ufffb\U000e0000-\U000e007f"  # Fillers, annotations and tags.
)
_JOINERS, _MARKS, _WORD_JOINER = "\u200c\u200d", "\u200e\u200f", "\u2060"
_INVISIBLE = re.compile(f"[{_ALWAYS}{_JOINERS}{_MARKS}{_WORD_JOINER}]")
_LAST_LETTER_OR_DIGIT = re.compile(r"(\w)[^\w<>]*\Z")
_LOOK_BACK = 8

_TAG = re.compile(r"(<[^<>]*>)")
_SHOWN_ATTRIBUTE = re.compile(r'\s(?:title|placeholder|alt|aria-label|data-confirm)="[^"]*"')
_VALUE = re.compile(r'\svalue="[^"]*"')
_TEXT_INPUT = re.compile(r'<input(?![^>]*\stype="(?:hidden|radio|checkbox)")')


def printable(text: str) -> str:
    """Return the text without its invisible characters, except where a script needs one."""
    return text if text.isascii() else _INVISIBLE.sub(lambda found: found[0] if _is_needed(found) else "", text)


def printable_html(html: str) -> str:
    """Return HTML in which all that a reader sees is `printable`.

    A field's name and a choice's value must come back as they are stored, so there such a character is only escaped.
    """
    if not _INVISIBLE.search(html):
        return html
    return "".join(_tag(part) if part.startswith("<") else printable(part) for part in _TAG.split(html))


def followed_by_number(text: str) -> str:
    """Return a name so that a number after it keeps its order: after Arabic letters, 123-456 would read 456-123."""
    return f"{text}\u200e" if _ends_right_to_left(text) else text


def _is_needed(found: re.Match[str]) -> bool:
    before = found.string[max(found.start() - _LOOK_BACK, 0) : found.start()]
    if found[0] in _JOINERS:  # They shape Persian and Indic letters, and join emoji.
        return not before[-1:].isascii() and unicodedata.category(before[-1])[0] in "LMS"
    if found[0] in _MARKS:  # They place the punctuation after a right-to-left word.
        return _ends_right_to_left(before)
    if found[0] == _WORD_JOINER:  # It keeps a sign on the line of its symbol.
        return not re.fullmatch(r"[\w-]{2}", before[-1:] + found.string[found.end() : found.end() + 1])
    return False


def _ends_right_to_left(text: str) -> bool:
    last = _LAST_LETTER_OR_DIGIT.search(text)
    return last is not None and unicodedata.bidirectional(last[1]) in ("R", "AL")


def _tag(tag: str) -> str:
    if not _INVISIBLE.search(tag):
        return tag
    tag = _SHOWN_ATTRIBUTE.sub(lambda found: printable(found[0]), tag)
    if _TEXT_INPUT.match(tag):
        tag = _VALUE.sub(lambda found: printable(found[0]), tag)
    return _INVISIBLE.sub(lambda found: f"&#{ord(found[0])};", tag)
