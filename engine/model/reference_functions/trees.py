"""The reference functions and their derivatives, written out in plain arithmetic."""

from functools import cache

from engine.model.derivatives import ONE, derivative
from engine.model.parser import parse_equation, parse_expression
from engine.model.reference_functions.catalogue import ORDERS, Argument
from engine.model.tree import Name, Node, Number, call, substituted


def _pieces(name: str) -> list[Node]:
    function, by = ORDERS[name]
    helpers: dict[str, Node] = {}
    for equation in map(parse_equation, function.helpers):
        helpers[equation.name] = substituted(equation.tree, helpers)
    pieces = [substituted(parse_expression(text), helpers) for text in function.formulas]
    for argument in by:
        pieces = [derivative(piece, {argument.symbol: ONE}) for piece in pieces]
    return pieces


@cache
def unbounded(name: str) -> Node:
    """Returns a direct function or its derivative in its arguments' symbols, without regard to its range."""
    function = ORDERS[name][0]
    *lower, tree = _pieces(name)
    for joint, piece in reversed(list(zip(function.joints, lower, strict=True))):
        tree = call("up_to", Name(function.arguments[0].symbol), Number(float(joint)), piece, tree)
    return tree


def bounds_of(argument: Argument) -> tuple[Number, Number]:
    return Number(float(argument.low)), Number(float(argument.high))
