"""Another program's arithmetic in the budget's expression language."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from engine.public.budgets import EXPRESSION_DEPTH, EXPRESSION_LENGTH
from engine.public.errors import Fault
from engine.public.expressions import parse_expression, to_text
from labunc.exchange.errors import quoted

TOKEN = re.compile(
    r"(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?P<name>(?:[^\W\d]|\.)[\w.]*)(?P<call>\s*\()?|"
    r"(?P<unit>\[[^\[\]]*\])|.",
    re.DOTALL,
)
# What a function with this many arguments becomes. Needless brackets go when the result is parsed and written again.
Functions = Mapping[tuple[str, int], str]
COMMON: Functions = {
    **{(name, 1): f"{name}({{0}})" for name in ("sqrt", "exp", "ln", "log10", "abs")},
    **{(name, 1): f"{name}({{0}})" for base in ("sin", "cos", "tan") for name in (base, f"a{base}", f"{base}h")},
    ("atan2", 2): "atan2({0}, {1})",
    ("log", 1): "ln({0})",
    ("log", 2): "ln({0})/ln({1})",
    ("asinh", 1): "ln({0} + sqrt({0}^2 + 1))",
    ("acosh", 1): "ln({0} + sqrt({0}^2 - 1))",
    ("atanh", 1): "ln((1 + {0})/(1 - {0}))/2",
}


@dataclass
class _Bracket:
    function: str = ""
    arguments: list[str] = field(default_factory=lambda: [""])


def translate(text: str, functions: Functions, name: Callable[[str], str]) -> str:
    """`name` gives what stands in place of each name. A function that is not listed is refused."""
    _check_length(text)
    brackets = [_Bracket()]
    for token in TOKEN.finditer(text):
        top = brackets[-1]
        if token["call"] or token[0] == "(":
            brackets.append(_Bracket(token["name"] or ""))
            if len(brackets) > EXPRESSION_DEPTH:
                raise Fault(f"An expression is limited to {EXPRESSION_DEPTH} levels of nesting.")
        elif token[0] == ")" and len(brackets) > 1:
            closed = _applied(brackets.pop(), functions)
            brackets[-1].arguments[-1] += closed
            _check_length(brackets[-1].arguments[-1])
        elif token[0] == "," and top.function:
            top.arguments.append("")
        else:
            top.arguments[-1] += name(token[0]) if token["name"] else token[0]
    if len(brackets) > 1:
        raise Fault(f"A bracket in {quoted(text)} is never closed.")
    try:
        return to_text(parse_expression(brackets[0].arguments[0]))
    except Fault as fault:
        raise Fault(f"{quoted(text)} is not plain arithmetic. {fault.message}") from None


def _applied(bracket: _Bracket, functions: Functions) -> str:
    arguments = [f"({argument})" for argument in bracket.arguments]
    if not bracket.function:
        return arguments[0]
    if (form := functions.get((bracket.function, len(arguments)))) is None:
        known = any(function == bracket.function for function, _ in functions)
        raise Fault(
            f"The function {quoted(bracket.function)} has no counterpart here"
            + (f" with {len(arguments)} argument{'s' * (len(arguments) > 1)}." if known else ".")
        )
    return f"({form.format(*arguments)})"


def _check_length(text: str) -> None:
    if len(text) > EXPRESSION_LENGTH:
        raise Fault(f"An expression is limited to {EXPRESSION_LENGTH:,} characters.")
