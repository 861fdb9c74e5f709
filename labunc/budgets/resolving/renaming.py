"""Replace the names in each part of a document, all at once and leaving the rest as it was typed."""

import re
from collections.abc import Callable, Collection
from typing import Any

from engine.public.errors import Fault, under
from engine.public.expressions import CurveCall, Name, parse_equation, walk
from engine.public.typed import DIVISOR, TERM_END, parse_size, plain
from labunc.budgets.drafts.text import WORDS

Rename = Callable[[str], str]
_MAY_BE_RELATIVE = re.compile(r"\s(?:of|vo[mn])\s|%|‰|pp[mb]", re.IGNORECASE)


def equation_sides(text: str, rename: Rename, curves: Collection[str] = ()) -> tuple[str, str]:
    """The name that an equation defines, and its expression with each quantity and each of `curves` renamed."""
    equation = parse_equation(text)
    named = (node for node in walk(equation.tree) if isinstance(node, Name | CurveCall))
    for node in sorted(named, key=lambda node: -node.position):
        old = node.name if isinstance(node, Name) else node.curve
        if isinstance(node, Name) or old in curves:
            text = text[: node.position] + rename(old) + text[node.position + len(old) :]
    return equation.name, text.partition("=")[2].strip()


def in_reference(text: str, rename: Rename) -> str:
    """For `input` or `input/Source name`."""
    name, slash, source = text.partition("/")
    return rename(name.strip()) + slash + source


def in_entry(part: Any, rename: Rename) -> Any:
    """For an input, an output, a curve or a point's setting, which name others in `curve`, `at` and their sizes."""
    if isinstance(part, str):
        return _in_size(part, rename)
    if isinstance(part, list):
        return [_under(str(at), item, rename) for at, item in enumerate(part)]
    if isinstance(part, dict):
        return {key: _under(key, item, rename) for key, item in part.items()}
    return part


def _under(key: str, item: Any, rename: Rename) -> Any:
    if key in WORDS:
        return item
    with under(key):
        return rename(item.strip()) if key in ("curve", "at") and isinstance(item, str) else in_entry(item, rename)


def _in_size(text: str, rename: Rename) -> str:
    try:
        terms = parse_size(DIVISOR.sub("", plain(text))) if _MAY_BE_RELATIVE.search(text) else ()
    except Fault:
        return text
    new = {term.of: rename(term.of) for term in terms if term.of}
    if not (changed := [old for old in new if new[old] != old]):
        return text
    names = "|".join(map(re.escape, changed))
    pattern = rf"(?:\s*\b(?i:of|vo[mn])\s+|(?:(?<=[%‰])|(?<=pp[mb]))\s*)({names}){TERM_END}"
    return re.sub(pattern, lambda match: f" of {new[match[1]]}", text)
