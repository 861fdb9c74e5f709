"""The rules of differentiation. The sensitivities that are computed and those that are shown both come from here."""

from collections.abc import Mapping, Sequence
from functools import cache

from engine.model.parser import parse_expression
from engine.model.reference_functions.catalogue import DIRECT, INVERSES, ORDERS, derivative_name
from engine.model.tree import Call, CurveCall, Name, Node, Number, call, fold

ZERO, ONE = Number(0.0), Number(1.0)
ARGUMENTS = "abcdefghij"
# The partial derivative by each argument.
_RULES = {
    "+": ("1", "1"),
    "-": ("1", "-1"),
    "*": ("b", "a"),
    "/": ("1/b", "-a/b^2"),
    "^": ("b*a^(b - 1)", "a^b*ln(a)"),
    "neg": ("-1",),
    "sqrt": ("1/(2*sqrt(a))",),
    "exp": ("exp(a)",),
    "ln": ("1/a",),
    "log10": ("1/(a*ln(10))",),
    "sin": ("cos(a)",),
    "cos": ("-sin(a)",),
    "tan": ("1/cos(a)^2",),
    "asin": ("1/sqrt(1 - a^2)",),
    "acos": ("-1/sqrt(1 - a^2)",),
    "atan": ("1/(1 + a^2)",),
    "atan2": ("b/(a^2 + b^2)", "-a/(a^2 + b^2)"),
    "sinh": ("cosh(a)",),
    "cosh": ("sinh(a)",),
    "tanh": ("1/cosh(a)^2",),
    "abs": ("sign(a)",),
    "min": ("(1 - sign(a - b))/2", "(1 + sign(a - b))/2"),
    "max": ("(1 + sign(a - b))/2", "(1 - sign(a - b))/2"),
    "hypot": ("a/hypot(a, b)", "b/hypot(a, b)"),
    "sign": ("0",),
    "within": ("1", "0", "0"),
}


def is_number(node: Node, value: float) -> bool:
    return isinstance(node, Number) and node.value == value


def _unsigned(node: Node) -> Node | None:
    """What stands after a leading minus."""
    if isinstance(node, Number) and node.value < 0:
        return Number(-node.value)
    return node.arguments[0] if isinstance(node, Call) and node.function == "neg" else None


def _negated(node: Node) -> Node:
    return _unsigned(node) or (Number(0.0 - node.value) if isinstance(node, Number) else call("neg", node))


def _sum(function: str, left: Node, right: Node) -> Node:
    if isinstance(left, Number) and isinstance(right, Number):
        return Number(left.value + right.value if function == "+" else left.value - right.value)
    if is_number(right, 0):
        return left
    if is_number(left, 0):
        return right if function == "+" else _negated(right)
    if unsigned := _unsigned(right):
        return call("-" if function == "+" else "+", left, unsigned)
    return call(function, left, right)


def _product(function: str, left: Node, right: Node) -> Node:
    if is_number(left, 0) or is_number(right, 1):
        return left
    if unsigned := _unsigned(left):
        return _negated(_product(function, unsigned, right))
    if unsigned := _unsigned(right):
        return _negated(_product(function, left, unsigned))
    if function == "*":
        if is_number(right, 0) or is_number(left, 1):
            return right
        for one, other in ((left, right), (right, left)):
            if isinstance(one, Call) and one.function == "/" and is_number(one.arguments[0], 1):
                return call("/", other, one.arguments[1])
    return call(function, left, right)


def tidy(function: str, *arguments: Node) -> Node:
    """A call, less the zeros, ones and double signs that nobody would write."""
    first, last = arguments[0], arguments[-1]
    match function:
        case "+" | "-":
            return _sum(function, first, last)
        case "*" | "/":
            return _product(function, first, last)
        case "neg":
            return _negated(first)
        case "^" if is_number(last, 0) or is_number(last, 1):
            return first if is_number(last, 1) else ONE
    return call(function, *arguments)


def _filled_in(rule: Node, arguments: Sequence[Node]) -> Node:
    def visit(node: Node, parts: Sequence[Node]) -> Node:
        if isinstance(node, Name):
            return arguments[ARGUMENTS.index(node.name)]
        if isinstance(node, CurveCall):
            return call(node.curve, *parts)
        return tidy(node.function, *parts) if isinstance(node, Call) else node

    return fold(rule, visit)


@cache
def rules(function: str, count: int) -> tuple[Node, ...]:
    """The partial derivatives of an operation, in terms of its arguments a, b and so on."""
    names = [Name(letter) for letter in ARGUMENTS[:count]]
    if function in ORDERS:
        return tuple(call(derivative_name(function, each), *names) for each in ORDERS[function][0].arguments)
    if function in INVERSES:
        direct = INVERSES[function].of
        return (call("/", ONE, call(derivative_name(direct, DIRECT[direct].arguments[0]), call(function, *names))),)
    if function == "up_to":
        return ZERO, ZERO, call(function, *names[:2], ONE, ZERO), call(function, *names[:2], ZERO, ONE)
    if function != "root":
        return tuple(_filled_in(parse_expression(text), names) for text in _RULES[function])
    powers = [tidy("^", call("root", *names), Number(float(power))) for power in range(count)]
    slope: Node = ZERO
    for power in range(1, count):
        slope = tidy("+", slope, tidy("*", tidy("*", Number(float(power)), names[power]), powers[power - 1]))
    return (call("/", ONE, slope), *(call("neg", call("/", power, slope)) for power in powers[1:]))


def derivative(tree: Node, known: Mapping[str, Node]) -> Node:
    """The derivative of a tree by the chain rule, given those of its names; any other name is constant."""

    def visit(node: Node, inner: Sequence[Node]) -> Node:
        if not isinstance(node, Call):
            return known.get(node.name, ZERO) if isinstance(node, Name) else ZERO
        total: Node = ZERO
        for rule, factor in zip(rules(node.function, len(inner)), inner, strict=True):
            if not is_number(factor, 0):
                total = tidy("+", total, tidy("*", _filled_in(rule, node.arguments), factor))
        return total

    return fold(tree, visit)
