"""A model compiled for a block of trials: constants folded, and the arrays reused in place."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np

from engine.distributions import Array
from engine.model.angles import Continued
from engine.model.operations import OPERATIONS, Value
from engine.model.stages import Assignment, Cycle, Stage
from engine.model.tree import Call, Name, Node, Number


@dataclass(frozen=True)
class Line:
    """scale × array + offset. The scale and offset are only worked into the array when an operation needs that."""

    slot: int
    scale: float = 1.0
    offset: float = 0.0


Operand = Line | float
# A function, its arguments (an int is an array's slot, a float is itself) and the slots of its results.
Instruction = tuple[Callable[..., Value], tuple[int | float, ...], tuple[int, ...]]


def _stored(function: Callable[..., Value], *arguments: Value, out: tuple[Array]) -> None:
    out[0][:] = function(*arguments)


def _solved(cycle: Cycle, names: list[str], nominal: Mapping[str, float], *arrays: Value, out: Sequence[Array]) -> None:
    known = {**nominal, **dict(zip(names, arrays, strict=True))}
    cycle.run(known)
    for name, target in zip(cycle.unknowns, out, strict=True):
        target[:] = known[name]


class _Compiler:
    def __init__(self, nominal: Mapping[str, float], inputs: int) -> None:
        self.nominal, self.slots = nominal, inputs
        self.varying: dict[str, Operand] = {}
        self.code: list[Instruction] = []
        self.done: dict[object, int] = {}

    def emit(self, function: Callable[..., Value], *arguments: int | float) -> int:
        key = (function, arguments, tuple(map(type, arguments)))
        if key not in self.done:
            self.done[key], self.slots = self.slots, self.slots + 1
            stored = function if isinstance(function, np.ufunc) else partial(_stored, function)
            self.code.append((stored, arguments, (self.done[key],)))
        return self.done[key]

    def whole(self, operand: Operand) -> int | float:
        """The operand with its scale and offset worked in."""
        if not isinstance(operand, Line):
            return operand
        slot = operand.slot if operand.scale == 1 else self.emit(np.multiply, operand.slot, operand.scale)
        return self.emit(np.add, slot, operand.offset) if operand.offset else slot

    def times(self, line: Line, factor: float) -> Line:
        if 1e-50 < abs(line.scale * factor) < 1e50:
            return Line(line.slot, line.scale * factor, line.offset * factor)
        return Line(self.emit(np.multiply, self.whole(line), factor))

    def plus(self, left: Operand, right: Operand) -> Operand:
        if not isinstance(left, Line):
            return self.plus(right, left) if isinstance(right, Line) else left + right
        if not isinstance(right, Line):
            return Line(left.slot, left.scale, left.offset + right)
        ratio = right.scale / left.scale
        other = right.slot if abs(ratio) == 1 else self.emit(np.multiply, right.slot, ratio)
        slot = self.emit(np.subtract if ratio == -1 else np.add, left.slot, other)
        return Line(slot, left.scale, left.offset + right.offset)

    def product(self, function: str, left: Operand, right: Operand) -> Line:
        if isinstance(left, Line) and not isinstance(right, Line):
            return self.times(left, right if function == "*" else float(np.divide(1, right)))
        if isinstance(right, Line) and not isinstance(left, Line) and function == "*":
            return self.times(right, left)
        scales = [part.scale if isinstance(part, Line) else 1.0 for part in (left, right)]
        cores = [
            self.whole(Line(part.slot, 1.0, part.offset / part.scale)) if isinstance(part, Line) else part
            for part in (left, right)
        ]
        return self.times(Line(self.emit(OPERATIONS[function], *cores)), float(OPERATIONS[function](*scales)))

    def call(self, function: str, parts: Sequence[Operand]) -> Operand:
        first, last = parts[0], parts[-1]
        if not any(isinstance(part, Line) for part in parts):
            return float(OPERATIONS[function](*parts))
        match function:
            case "+":
                return self.plus(first, last)
            case "-":
                return self.plus(first, self.call("neg", [last]))
            case "neg":
                return self.product("*", first, -1.0)
            case "*" | "/":
                return self.product(function, first, last)
            case "^" if last == 2:
                return self.product("*", first, first)
            case "sin" | "cos":
                # From the half angle's tangent, which NumPy finds several times faster.
                tangent = self.call("tan", [self.product("*", first, 0.5)])
                square = self.product("*", tangent, tangent)
                above = self.product("*", tangent, 2.0) if function == "sin" else self.call("-", [1.0, square])
                return self.product("/", above, self.plus(square, 1.0))
        return Line(self.emit(OPERATIONS[function], *map(self.whole, parts)))

    def name(self, name: str) -> Operand:
        return self.varying.get(name, self.nominal[name])

    def assign(self, equation: Assignment) -> None:
        if equation.needs.isdisjoint(self.varying):
            return
        found: dict[Node, Operand] = {}
        for node in equation.formula.nodes:
            if isinstance(node, Call):
                found[node] = self.call(node.function, [found[argument] for argument in node.arguments])
            elif isinstance(node, Number):
                found[node] = float(node.value)
            elif isinstance(node, Name):
                found[node] = self.name(node.name)
        self.varying[equation.name] = found[equation.formula.tree]

    def compile(self, stages: Sequence[Stage]) -> None:
        for stage in stages:
            if isinstance(stage, Cycle):
                self.solve(stage)
            else:
                self.assign(stage)

    def solve(self, cycle: Cycle) -> None:
        if not (names := sorted(cycle.needs & self.varying.keys())):
            return
        arguments = tuple(self.whole(self.varying[name]) for name in names)
        results = tuple(range(self.slots, self.slots + len(cycle.unknowns)))
        self.slots += len(results)
        self.code.append((partial(_solved, cycle, names, self.nominal), arguments, results))
        self.varying |= {name: Line(slot) for name, slot in zip(cycle.unknowns, results, strict=True)}
        for equation in cycle.body:
            self.assign(equation)


class Tape:
    """Evaluates the outputs when each input array is a deviation that is added to the variable named for it."""

    def __init__(
        self,
        stages: Sequence[Stage],
        nominal: Mapping[str, float],
        variables: Sequence[str],
        outputs: Iterable[str],
        continued: Continued | None = None,
    ) -> None:
        compiler = _Compiler(nominal, len(variables))
        with np.errstate(all="ignore"):
            for name in dict.fromkeys(variables):
                deviations = [Line(slot) for slot, variable in enumerate(variables) if variable == name]
                compiler.varying[name] = reduce(compiler.plus, deviations, compiler.name(name))
            drawn = dict(compiler.varying)
            compiler.compile(stages)
            found = compiler.varying
            if continued and continued.outputs:
                compiler.varying = drawn
                compiler.compile(continued.stages)
                found |= {name: drawn[name] for name in continued.outputs & drawn.keys()}
        results = [line if isinstance(line := found.get(name), Line) else None for name in outputs]
        self.code, places = _packed(compiler.code, len(variables), {line.slot for line in results if line})
        # Where each output stands after a run; None if it does not vary.
        self.results = [line and Line(places[line.slot], line.scale, line.offset) for line in results]
        self.scratch = max(places.values(), default=-1) + 1 - len(variables)

    def run(self, arrays: Sequence[Array]) -> None:
        """`arrays` are the inputs, which are left as they are, and then `scratch` more of the same size."""
        for function, arguments, results in self.code:
            values = [arrays[argument] if isinstance(argument, int) else argument for argument in arguments]
            function(*values, out=tuple(arrays[slot] for slot in results))


def _packed(code: Sequence[Instruction], inputs: int, kept: set[int]) -> tuple[list[Instruction], dict[int, int]]:
    """The instructions that the kept slots need, in as few arrays as will do, and each slot's array."""
    live, needed = kept | set(range(inputs)), []
    for instruction in reversed(code):
        if live.intersection(instruction[2]):
            last_used = {argument for argument in instruction[1] if isinstance(argument, int)} - live
            live |= last_used
            needed.append((instruction, last_used))
    places, packed, count = {slot: slot for slot in range(inputs)}, [], inputs
    free: list[int] = []
    for (function, arguments, results), last_used in reversed(needed):
        free += [places[slot] for slot in last_used]
        for slot in results:
            places[slot], count = (free.pop(), count) if free else (count, count + 1)
        placed = tuple(places[argument] if isinstance(argument, int) else argument for argument in arguments)
        packed.append((function, placed, tuple(places[slot] for slot in results)))
    return packed, places
