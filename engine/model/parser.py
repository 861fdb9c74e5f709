"""The expression parser. Nothing in an expression is ever executed."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from engine.document.limits import EXPRESSION_DEPTH, EXPRESSION_LENGTH
from engine.document.numbers import SUPERSCRIPTS, exact_float, plain
from engine.errors import Fault, quote
from engine.model.reference_functions.catalogue import INVERSES, ORDERS
from engine.model.tree import Call, CurveCall, Name, Node, Number, walk

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = re.compile(rf"[^\W\d{_RAISED}](?:[^\W{_RAISED}]|[\u0300-\u036f])*")
CONSTANTS = {"pi": math.pi, "π": math.pi}
_ONE_ARGUMENT = "sqrt exp ln log log10 sin cos tan asin acos atan sinh cosh tanh abs kelvin celsius"
# The number of arguments of each function; None is two or more.
FUNCTIONS: dict[str, int | None] = {
    **dict.fromkeys(_ONE_ARGUMENT.split(), 1),
    "atan2": 2,
    **dict.fromkeys(("min", "max", "hypot")),
}
TOKEN = re.compile(
    rf"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)|(?P<name>{NAME.pattern})|(?P<unit>\[[^\[\]]*\])"
    rf"|(?P<raised>⁻?[{_RAISED}]+)|(?P<sign>\*\*|[-+*/^(),.=·⋅×÷])|(?P<space>\s+)|(?P<other>.)",
    re.DOTALL,
)
_COMMA_IN_NUMBER = re.compile(r"(?<![\w.])[0-9]+,(?=[0-9]+(?![0-9.]))")
# Text copied from a PDF loses its superscripts.
_FLAT_POWER = re.compile(r"[0-9] ?[×·⋅] ?10(?=-[0-9])")
_SPELLINGS = {"**": "^", "·": "*", "⋅": "*", "×": "*", "÷": "/"}


class ExpressionError(Fault):
    def __init__(self, message: str, position: int) -> None:
        super().__init__(message, position=position)


@dataclass(frozen=True)
class Equation:
    name: str
    tree: Node


@dataclass(frozen=True)
class _Token:
    kind: str
    text: str
    position: int


def _tokens(text: str, pattern: re.Pattern[str] = TOKEN) -> Iterator[_Token]:
    for match in pattern.finditer(plain(text)):
        if match.lastgroup == "sign":
            yield _Token(_SPELLINGS.get(match[0], match[0]), match[0], match.start())
        elif match.lastgroup != "space":
            yield _Token(str(match.lastgroup), match[0], match.start())
    yield _Token("end", "", len(text))


class Parser:
    """Recursive descent: sum → product → signed → power → atom."""

    token = TOKEN

    def __init__(self, text: str) -> None:
        if len(text) > EXPRESSION_LENGTH:
            raise ExpressionError(f"An expression is limited to {EXPRESSION_LENGTH:,} characters.", EXPRESSION_LENGTH)
        if flat := _FLAT_POWER.search(plain(text)):
            raise ExpressionError("Write a power of ten as 10^-6, or a subtraction with spaces round it.", flat.end())
        self.tokens = _tokens(text, self.token)
        self.next = next(self.tokens)
        self.depth = -1
        self.commas_in_numbers = {match.end() - 1 for match in _COMMA_IN_NUMBER.finditer(text)}

    def take(self, *kinds: str) -> _Token | None:
        token = self.next
        if token.kind not in kinds:
            return None
        self.next = next(self.tokens)
        return token

    def to_the_end(self) -> Node:
        tree = self.expression()
        if self.next.kind != "end":
            raise self.unexpected()
        return tree

    def expression(self) -> Node:
        """Parses all that may stand in brackets."""
        return self.sum()

    def sum(self) -> Node:
        tree = self.product()
        while sign := self.take("+", "-"):
            tree = Call(sign.kind, (tree, self.product()), sign.position)
        return tree

    def product(self) -> Node:
        tree = self.signed()
        while sign := self.take("*", "/"):
            tree = Call(sign.kind, (tree, self.signed()), sign.position)
        return tree

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > EXPRESSION_DEPTH:
            raise ExpressionError(
                f"An expression is limited to {EXPRESSION_DEPTH} levels of nesting.", self.next.position
            )
        if sign := self.take("+", "-"):
            tree = self.signed() if sign.kind == "+" else Call("neg", (self.signed(),), sign.position)
        else:
            tree = self.atom()
            if raised := self.take("raised"):
                tree = Call("^", (tree, _number(raised, raised.text.translate(SUPERSCRIPTS))), raised.position)
            elif sign := self.take("^"):
                tree = Call("^", (tree, self.signed()), sign.position)
        self.depth -= 1
        return tree

    def atom(self) -> Node:
        if number := self.take("number"):
            unit = self.take("unit")
            return _number(number, number.text, unit.text[1:-1].strip() if unit else "")
        if bracket := self.take("("):
            tree = self.expression()
            self.close(bracket)
            return tree
        if not (name := self.take("name")):
            if self.next.kind in ("other", "unit"):
                raise self.unexpected()
            place = "at the end" if self.next.kind == "end" else f"before {quote(self.next.text)}"
            raise ExpressionError(f"A number or a name is missing {place}.", self.next.position)
        if dot := self.take("."):
            word = self.take("name")
            if not word or word.text != "inverse" or self.next.kind != "(":
                raise ExpressionError("A dot only follows a curve's name, as in cal.inverse(y).", dot.position)
        if not (bracket := self.take("(")):
            return Name(name.text, name.position)
        return _application(name, bool(dot), self.arguments(name, bracket))

    def arguments(self, name: _Token, bracket: _Token) -> list[Node]:
        arguments, doubtful = [self.expression()], []
        while comma := self.take(","):
            if comma.position in self.commas_in_numbers:
                doubtful.append(comma.position)
            arguments.append(self.expression())
        self.close(bracket)
        # The comma of max(0,1 - x) is no decimal mark, or max would have one argument.
        if doubtful and (len(arguments) > 2 or FUNCTIONS.get(name.text, 1) == 1):
            raise ExpressionError(
                "This may be a decimal comma. Write decimals with a point, and a space between arguments.",
                doubtful[0],
            )
        return arguments

    def close(self, bracket: _Token) -> None:
        if self.next.kind == "end":
            raise ExpressionError("This bracket is never closed.", bracket.position)
        if not self.take(")"):
            raise self.unexpected()

    def unexpected(self) -> ExpressionError:
        token = self.next
        messages = {
            ")": "This bracket was never opened.",
            ",": "A comma only separates a function's arguments; in an equation, write decimals with a point.",
            "=": "An equation has one equals sign.",
            "unit": "Square brackets hold the unit of a number, as in 20[°C]. Group with round brackets.",
            **dict.fromkeys(
                ("name", "number", "("), f"An operator is missing before {quote(token.text)}; write * to multiply."
            ),
        }
        if token.text in ("°", "%", "℃"):
            return ExpressionError("A number's unit goes in square brackets, as in 20[°C] or 2[%].", token.position)
        return ExpressionError(messages.get(token.kind, f"{quote(token.text)} cannot stand here."), token.position)


def _number(token: _Token, text: str, unit: str = "") -> Number:
    try:
        return Number(exact_float(text), unit, text, token.position)
    except Fault as fault:
        raise ExpressionError(fault.message, token.position) from None


def _application(name: _Token, inverse: bool, arguments: list[Node]) -> Node:
    """A reference function of one argument is parsed as a curve, because a budget's curve of that name comes first."""
    if (name.text in ORDERS or name.text in INVERSES) and len(arguments) > 1 and not inverse:
        return Call(name.text, tuple(arguments), name.position)
    is_function = name.text in FUNCTIONS and not inverse
    wanted = FUNCTIONS[name.text] if is_function else 1
    if len(arguments) != wanted and (wanted is not None or len(arguments) < 2):
        if not is_function:
            raise ExpressionError(
                f"{quote(name.text)} is not a function, and a curve takes one argument.", name.position
            )
        count = {1: "one argument", 2: "two arguments", None: "two or more arguments"}[wanted]
        raise ExpressionError(f"{name.text} takes {count}; write decimals with a point.", name.position)
    if is_function:
        return Call(name.text, tuple(arguments), name.position)
    return CurveCall(name.text, inverse, arguments[0], name.position)


def parse_expression(text: str) -> Node:
    return Parser(text).to_the_end()


@lru_cache(maxsize=256)
def parse_equation(text: str) -> Equation:
    parser = Parser(text)
    name = parser.take("name")
    if not name or not parser.take("="):
        raise ExpressionError("Write the equation as name = expression, as in T = m * g * L.", parser.next.position)
    return Equation(name.text, parser.to_the_end())


def names_in(tree: Node, *, constants: bool = False) -> list[str]:
    """The names that an expression uses, in order of appearance; `pi` is among them only with `constants`."""
    names = dict.fromkeys(node.name for node in walk(tree) if isinstance(node, Name))
    return [name for name in names if constants or name not in CONSTANTS]


def curves_in(tree: Node) -> list[str]:
    return list(dict.fromkeys(node.curve for node in walk(tree) if isinstance(node, CurveCall)))


def rename(text: str, old: str, new: str, *, is_curve: bool = True) -> str:
    """The equation with a quantity or a curve renamed, and all else as it was typed."""
    tokens = list(_tokens(text))
    for before, token, after in reversed(list(zip([tokens[-1], *tokens], tokens, tokens[1:], strict=False))):
        is_function = after.kind == "(" and (old in FUNCTIONS or before.kind == "." or not is_curve)
        if token.kind == "name" and token.text == old and not is_function:
            text = text[: token.position] + new + text[token.position + len(old) :]
    return text
