"""The operations that a model is made of once its units are resolved, on numbers and on arrays alike."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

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
