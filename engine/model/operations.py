"""The operations that a model is made of once its units are resolved, on numbers and on arrays alike."""

from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import Any

import numpy as np

from engine.model.reference_functions.catalogue import DIRECT, INVERSES, ORDERS, Argument, derivative_name
from engine.model.reference_functions.trees import unbounded
from engine.model.tree import Call, Name, Node, Number, walk

# A float, or an array with one element for each trial.
Value = Any


def _sign(value: Value) -> Value:
    """The slope of abs, which does not exist at zero."""
    return np.divide(value, np.abs(value))


def _root(level: Value, *coefficients: Value) -> Value:
    """The z at which c₁z + c₂z² + … equals `level`, on the branch through zero, by Newton's method."""
    z = np.zeros(np.broadcast(level, *coefficients).shape)
    for _ in range(100):
        height: Value = 0.0
        slope: Value = 0.0
        for coefficient in (*reversed(coefficients), -level):
            slope, height = slope * z + height, height * z + coefficient
        reach = np.maximum(1, np.abs(z))
        step = np.clip(height / slope, -reach / 4, reach / 4)
        z = z - step
        if not np.any(unsettled := np.abs(step) > 1e-11 * reach):
            break
    return np.where(unsettled | (slope * coefficients[0] <= 0), np.nan, z)[()]


def _near(angle: Value, estimate: Value) -> Value:
    """The angle, moved by a turn if that brings it nearer to the estimate."""
    return angle - 2 * np.pi * np.rint((angle - estimate) / (2 * np.pi))


def _within(value: Value, low: float, high: float) -> Value:
    """The value itself, or NaN outside the range. A change of unit may have moved it just past an end."""
    slack = 1e-12 * (high - low)
    return np.asarray(np.where((value >= low - slack) & (value <= high + slack), value, np.nan))[()]


def _up_to(value: Value, joint: float, lower: Value, upper: Value) -> Value:
    """One piece of a function up to the joint, and the other above it."""
    return np.asarray(np.where(value <= joint, lower, upper))[()]


@cache
def _formula_of(name: str) -> "Formula":
    return Formula(unbounded(name))


def _direct(name: str, *values: Value) -> Value:
    arguments = zip(ORDERS[name][0].arguments, values, strict=True)
    return _formula_of(name)({each.symbol: _within(value, each.low, each.high) for each, value in arguments})


@cache
def _table_of(name: str) -> tuple[Value, Value]:
    """The arguments and the values of an inverse reference function, from one end of its range to the other."""
    inverse = INVERSES[name]
    results = np.linspace(inverse.result.low, inverse.result.high, 2000)
    return _direct(inverse.of, results), results


def _inverse(name: str, value: Value) -> Value:
    """Interpolation comes within millikelvins, and from there Newton's method takes two steps to the last digit."""
    inverse, (values, results) = INVERSES[name], _table_of(name)
    function, slope = _formula_of(inverse.of), _formula_of(derivative_name(inverse.of, inverse.result))
    result = np.interp(_within(value, values[0], values[-1]), values, results)
    for _ in range(2):
        at = {inverse.result.symbol: result}
        result = result - (function(at) - value) / slope(at)
    return np.clip(result, results[0], results[-1])


def arguments_of(name: str) -> tuple[Argument, ...]:
    """Returns the arguments of a reference function, each with its range."""
    if name not in INVERSES:
        return DIRECT[name].arguments
    values = _table_of(name)[0]
    return (Argument(INVERSES[name].symbol, DIRECT[INVERSES[name].of].unit, values[0], values[-1]),)


def range_of(name: str) -> str:
    """Returns a phrase that says where a reference function holds."""
    return f"{name} holds only for {', '.join(f'{each.symbol} from {each.extent}' for each in arguments_of(name))}"


OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "neg": np.negative,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "atan2": np.arctan2,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "abs": np.abs,
    "min": np.minimum,
    "max": np.maximum,
    "hypot": np.hypot,
    "sign": _sign,
    "root": _root,
    "within": _within,
    "up_to": _up_to,
    **{name: partial(_direct, name) for name in ORDERS},
    **{name: partial(_inverse, name) for name in INVERSES},
    "near": _near,
}


class Formula:
    """A tree of plain numbers, laid out flat so that it can be evaluated many times."""

    def __init__(self, tree: Node) -> None:
        self.tree = tree
        self.nodes = list(walk(tree))
        self.names = {node.name for node in self.nodes if isinstance(node, Name)}

    def values(self, known: Mapping[str, Value]) -> dict[Node, Value]:
        """The value of every node, children first. Outside an operation's domain it is NaN or infinite."""
        found: dict[Node, Value] = {}
        for node in self.nodes:
            if isinstance(node, Call):
                found[node] = OPERATIONS[node.function](*[found[argument] for argument in node.arguments])
            elif isinstance(node, Number):
                found[node] = node.value
            elif isinstance(node, Name):
                found[node] = known[node.name]
        return found

    def __call__(self, known: Mapping[str, Value]) -> Value:
        return self.values(known)[self.tree]
