"""A model as it is evaluated: equations in order, and cycles of equations that are solved together."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np

from engine.distributions import Array
from engine.errors import quote
from engine.model.derivatives import ONE, derivative
from engine.model.operations import Formula, Value, range_of
from engine.model.reference_functions.catalogue import REFERENCE_FUNCTIONS
from engine.model.text import to_text
from engine.model.tree import Call, Name, Node, call

_ITERATIONS = 100
_HALVINGS = 30
_RESTARTS = 8


class Assignment:
    """`name = tree`, from the equation at `path`."""

    def __init__(self, name: str, tree: Node, path: str) -> None:
        self.name, self.formula, self.path = name, Formula(tree), path

    @property
    def needs(self) -> set[str]:
        return self.formula.names

    def run(self, known: dict[str, Value]) -> None:
        known[self.name] = self.formula(known)


class Cycle:
    """Equations x = g(x), solved for every trial at once by Newton's method with exact derivatives.

    `body` holds the equations that follow from the unknowns, and `closing` each unknown's own equation.
    """

    def __init__(self, starts: Mapping[str, float], body: Sequence[Assignment], closing: Sequence[Assignment]) -> None:
        self.starts, self.body, self.closing = starts, body, closing
        self.residuals = [Formula(call("-", each.formula.tree, Name(each.name))) for each in closing]
        self.unknowns = [each.name for each in closing]
        used = {name for each in (*body, *closing) for name in each.needs}
        self.needs = used - {each.name for each in (*body, *closing)}

    @cached_property
    def _slopes(self) -> tuple[list[Assignment], list[list[Formula]]]:
        """The derivatives of the body by each unknown, and the columns of the residuals' Jacobian."""
        steps, columns = [], []
        for unknown in self.unknowns:
            known: dict[str, Node] = {unknown: ONE}
            for each in self.body:
                steps.append(Assignment(f"∂{each.name}/∂{unknown}", derivative(each.formula.tree, known), each.path))
                known[each.name] = Name(steps[-1].name)
            columns.append([Formula(derivative(residual.tree, known)) for residual in self.residuals])
        return steps, columns

    def state(self, known: Mapping[str, Value], x: Array) -> tuple[Array, Array]:
        """The residuals, by trial and equation, and their Jacobian at the trials' unknowns `x`."""
        local = {**known, **dict(zip(self.unknowns, x.T, strict=True))}
        steps, columns = self._slopes
        for each in (*self.body, *steps):
            each.run(local)
        residuals, jacobian = np.empty_like(x), np.empty((*x.shape, x.shape[1]))
        for row, residual in enumerate(self.residuals):
            residuals[:, row] = residual(local)
            for column, slopes in enumerate(columns):
                jacobian[:, row, column] = slopes[row](local)
        return residuals, jacobian

    def run(self, known: dict[str, Value]) -> None:
        """Solve from the unknowns' values in `known`, if it has any. A trial with no solution gets NaN."""
        shape = np.broadcast_shapes(*(np.shape(known[name]) for name in self.needs))
        start = np.array([known.get(name, self.starts[name]) for name in self.unknowns], dtype=float)
        solution = self._solve(known, np.tile(start, (*(shape or (1,)), 1)))
        if not shape:
            solution = self._refined(known, start, solution)
        for name, values in zip(self.unknowns, solution.T, strict=True):
            known[name] = values if shape else values[0]
        for each in self.body:
            each.run(known)

    def _refined(self, known: Mapping[str, Value], start: Array, x: Array) -> Array:
        """Steps that are small beside the start can be large beside a far smaller solution, so start again from it."""
        for _ in range(_RESTARTS):
            if not np.any(np.abs(x) < 1e-3 * np.abs(start)):
                break
            again = self._solve(known, x)
            if not np.all(np.isfinite(again)):
                # At a solution of zero, rounding errors keep the steps from ever getting small beside it.
                return x if np.all(np.abs(self.state(known, x)[0]) <= 1e-12 * np.abs(start).max()) else again
            start, x = x, again
        return x

    def _solve(self, known: Mapping[str, Value], x: Array) -> Array:
        residuals, jacobian = self.state(known, x)
        reach = np.abs(x)
        for _ in range(_ITERATIONS):
            step = _divided(jacobian, residuals)
            reach = np.fmax(reach, np.abs(x))
            size = np.abs(x) + 1e-3 * np.maximum(reach, np.abs(x - step)) + 1e-300
            length = np.max(np.abs(step) / size, axis=1, keepdims=True)
            if not np.any(length > 1e-9):
                break
            # Halve a step until it stays in the domain and brings the solution nearer.
            earlier, part = jacobian, np.ones_like(length)
            for _ in range(_HALVINGS):
                residuals, jacobian = self.state(known, x - part * step)
                left = np.max(np.abs(_divided(earlier, residuals)) / size, axis=1, keepdims=True)
                if not np.any(worse := (length > 1e-7) & ~(left < length)):
                    break
                part[worse] /= 2
            x = np.where(worse, np.nan, x - part * step)
            residuals[worse[:, 0]] = np.nan
        return np.where(length <= 1e-7, x - step, np.nan)


def _divided(jacobian: Array, residuals: Array) -> Array:
    """Newton's step for each trial; NaN where its Jacobian is singular."""
    if residuals.shape[1] == 1:
        return residuals / jacobian[:, 0]
    sound = np.abs(np.linalg.det(jacobian)) > 0
    solvable = np.where(sound[:, None, None], jacobian, np.eye(residuals.shape[1]))
    return np.where(sound[:, None], np.linalg.solve(solvable, residuals[..., None])[..., 0], np.nan)


Stage = Assignment | Cycle


def assignments(stages: Sequence[Stage]) -> Iterator[Assignment]:
    for stage in stages:
        yield from (*stage.body, *stage.closing) if isinstance(stage, Cycle) else (stage,)


def run(stages: Sequence[Stage], known: Mapping[str, Value]) -> dict[str, Value]:
    """The known values, and that of every equation."""
    found = dict(known)
    with np.errstate(all="ignore"):
        for stage in stages:
            stage.run(found)
    return found


def breakdown(stages: Sequence[Stage], known: Mapping[str, float], name: str) -> tuple[str, str]:
    """Why `name` has no value at these inputs: the path of the equation at fault, and what happens in it."""
    found, wanted = run(stages, known), {name}
    path, reason = "model", f"{name} has no finite value"
    for stage in reversed(stages):
        if isinstance(stage, Cycle):
            if wanted & {each.name for each in assignments([stage])} and not np.isfinite(found[stage.unknowns[0]]):
                names = " and ".join(stage.unknowns)
                path, reason = f"start.{stage.unknowns[0]}", f"no solution for {names} is found from the starting value"
                wanted = stage.needs
        elif stage.name in wanted and not np.isfinite(found[stage.name]):
            with np.errstate(all="ignore"):
                node = next(node for node, value in stage.formula.values(found).items() if not np.isfinite(value))
            path, reason = stage.path, f"{quote(to_text(node))} has no finite value"
            if isinstance(node, Call) and node.function in REFERENCE_FUNCTIONS:
                reason = f"{quote(to_text(node))} is out of range: {range_of(node.function)}"
            wanted = {node.name} if isinstance(node, Name) else set()
    return path, reason
