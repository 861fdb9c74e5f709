"""Numbers, names and settings out of a file that nothing has checked."""

import math
import operator
import re
from collections.abc import Callable, Container, Sequence
from typing import Any

from engine.public.budgets import LARGEST_SEED, limits
from engine.public.errors import Fault
from engine.public.expressions import CONSTANTS, NAME, Call, Name, Node, Number, fold, parse_expression
from engine.public.typed import parse_number
from labunc.exchange.documents.scalars import as_typed
from labunc.exchange.errors import quoted
from labunc.exchange.imported import unique

OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "log": math.log,
    "ln": math.log,
    "log10": math.log10,
}


def number(raw: object, what: str) -> float:
    """A number, which may be text or plain arithmetic."""
    if isinstance(raw, bool) or not isinstance(raw, int | float | str):
        raise Fault(f"{what} is missing." if raw is None else f"{what} is not a number.")
    text = str(raw)
    try:
        return parse_number(text)
    except Fault as fault:
        try:
            return parse_number(repr(fold(parse_expression(text), _calculate)))
        except (ValueError, ArithmeticError):
            raise Fault(f"{what}: {fault.message}") from None


def _calculate(node: Node, parts: Sequence[float]) -> float:
    if isinstance(node, Number) and not node.unit:
        return node.value
    if isinstance(node, Name) and node.name in CONSTANTS:
        return CONSTANTS[node.name]
    if isinstance(node, Call) and node.function in OPERATIONS:
        return OPERATIONS[node.function](*parts)
    raise ValueError


def kept(raw: object, what: str) -> float | str:
    """A number for the document, as it was typed unless it was arithmetic."""
    value = number(raw, what)
    return as_typed(str(raw).strip()) if re.fullmatch(r"\s*-?[\d.]+(?:[eE][-+]?\d+)?\s*", str(raw)) else tidy(value)


def tidy(value: float) -> float:
    """A computed number without its binary noise."""
    return float(f"{value:.15g}")


def text(raw: object) -> str:
    return "" if raw is None or isinstance(raw, dict | list) else str(raw).strip()


def entries(raw: object, what: str, limit: int) -> list[dict[str, Any]]:
    """A list of mappings, which may be absent."""
    items = [raw] if isinstance(raw, dict) else raw or []
    if not isinstance(items, list) or not all(isinstance(item, dict | None) for item in items):
        raise Fault(f"The {what} should be a list of entries with keys.")
    if len(items) > limit:
        raise Fault(f"There are more {what} than the limit of {limit:,}.")
    return [item for item in items if item]


def numbers(raw: object, what: str) -> list[float]:
    if not isinstance(raw, list) or not raw:
        raise Fault(f"{what} should be a list of numbers.")
    return [number(item, what) for item in raw]


def legal_name(wanted: str, taken: Container[str]) -> str:
    """A name that the expression language allows, and that is not taken."""
    name = re.sub(r"\W+", "_", re.sub(r"[{}\\$]", "", wanted))[: limits.NAME_LENGTH - 10]
    if not NAME.fullmatch(name):
        name = "x" + re.sub(r"[^A-Za-z0-9_]", "", name)
    return unique(name + "_" * (name in CONSTANTS), taken, "_")


def monte_carlo(trials: object, seed: object, notes: list[str]) -> dict[str, int]:
    settings = {}
    if text(trials):
        asked = int(number(trials, "The number of trials"))
        settings["trials"] = min(max(asked, 100), limits.TRIALS)
        if settings["trials"] != asked:
            notes.append(f"The number of trials was changed from {asked:,} to {settings['trials']:,}, the limit.")
    if re.fullmatch(r"[0-9]{1,19}", text(seed)) and int(text(seed)) <= LARGEST_SEED:
        settings["seed"] = int(text(seed))
    elif text(seed):
        notes.append(f"The seed {quoted(seed)} cannot be used here; a new one will be drawn.")
    return settings


def filled(mapping: dict[str, Any]) -> dict[str, Any]:
    """The mapping without its empty values."""
    return {key: value for key, value in mapping.items() if value not in (None, "", [], {})}
