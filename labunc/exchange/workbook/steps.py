"""The model and its derivatives as a list of named steps, each small enough for one cell and none circular."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from engine.public.budgets import Budget
from engine.public.expressions import (
    INVERSES,
    ONE,
    ORDERS,
    ZERO,
    Call,
    Cycle,
    Formula,
    Name,
    Node,
    Number,
    bounds_of,
    call,
    derivative,
    fold,
    is_number,
    substituted,
    tidy,
    unbounded,
)
from labunc.exchange.imported import unique
from labunc.exchange.workbook.sheet import check_cells

NEWTON_STEPS = 8
# A cell holds 8,192 characters and 64 levels of brackets.
MOST_NODES = 120
MOST_LEVELS = 25


@dataclass
class Step:
    """A `fixed` step has no part in a derivative. The last step of a solution names its `correction`."""

    name: str
    formula: Formula
    fixed: bool = False
    correction: str = ""


class Steps:
    def __init__(self, budget: Budget) -> None:
        self.values = dict(budget.values)
        self.steps: list[Step] = []
        for stage in budget.model.stages:
            if isinstance(stage, Cycle):
                body = {each.name: each.formula.tree for each in stage.body}
                starts = {name: budget.values[name] for name in stage.unknowns}
                self._solve(starts, body, [residual.tree for residual in stage.residuals])
                for name, tree in body.items():
                    self._define(name, tree)
            else:
                self._define(stage.name, stage.formula.tree)
        self.model = list(self.steps)
        self.slopes = {variable: self._differentiate(variable) for variable in budget.variables}
        self.derivatives = self.steps[len(self.model) :]

    def _define(self, name: str, tree: Node, *, fixed: bool = False, correction: str = "") -> Name:
        formula = Formula(self._cut(name, tree, fixed))
        self.steps.append(Step(name, formula, fixed, correction))
        self.values[name] = formula(self.values)
        check_cells(4 * len(self.steps))
        return Name(name)

    def _hold(self, label: str, tree: Node, *, fixed: bool = False) -> Node:
        if not isinstance(tree, Call):
            return tree
        name = unique(label, self.values)
        self.values[name] = 0.0
        return self._define(name, tree, fixed=fixed)

    def _cut(self, name: str, tree: Node, fixed: bool) -> Node:
        """The tree, with large branches, reference functions and any polynomial's root moved to steps of their own."""

        def visit(node: Node, parts: Sequence[tuple[Node, int, int]]) -> tuple[Node, int, int]:
            if not isinstance(node, Call):
                return node, 1, 0
            if node.function == "root":
                return self._root(name, [part[0] for part in parts]), 1, 0
            if node.function in ORDERS or node.function in INVERSES:
                return self._reference_function(node.function, [part[0] for part in parts], fixed), 1, 0
            held = [
                (self._hold(f"part of {name}", part, fixed=fixed), 1, 0)
                if size >= MOST_NODES or levels >= MOST_LEVELS
                else (part, size, levels)
                for part, size, levels in parts
            ]
            size = (1 + sum(part[1] for part in held)) * {"sign": 2, "within": 3}.get(node.function, 1)
            return call(node.function, *(part[0] for part in held)), size, 1 + max(part[2] for part in held)

        return fold(tree, visit)[0]

    def _reference_function(self, function: str, arguments: list[Node], fixed: bool) -> Node:
        """Writes the function out, or solves for its inverse. Outside its range, the cell shows #N/A."""
        if function in INVERSES:
            inverse, unknown = INVERSES[function], unique(f"solution of {function}", self.values)
            self.values[unknown] = start = float(Formula(call(function, *arguments))(self.values))
            direct = substituted(unbounded(inverse.of), {inverse.result.symbol: Name(unknown)})
            self._solve({unknown: start}, {}, [call("-", direct, arguments[0])])
            return self._hold(function, call("within", Name(unknown), *bounds_of(inverse.result)), fixed=fixed)
        held = {
            each.symbol: self._hold(f"{each.symbol} of {function}", call("within", tree, *bounds_of(each)), fixed=fixed)
            for each, tree in zip(ORDERS[function][0].arguments, arguments, strict=True)
        }
        return self._hold(function, substituted(unbounded(function), held), fixed=fixed)

    def _root(self, name: str, arguments: list[Node]) -> Node:
        start = float(Formula(call("root", *arguments))(self.values))
        unknown = unique(f"root in {name}", self.values)
        self.values[unknown] = start
        polynomial: Node = ZERO
        for coefficient in reversed(arguments[1:]):
            polynomial = tidy("*", tidy("+", coefficient, polynomial), Name(unknown))
        self._solve({unknown: start}, {}, [call("-", polynomial, arguments[0])])
        return Name(unknown)

    def _solve(self, starts: Mapping[str, float], body: Mapping[str, Node], residuals: Sequence[Node]) -> None:
        """Newton's method from the exported solution. Only its last step bears on a derivative."""
        guesses: dict[str, Node] = {name: Number(value) for name, value in starts.items()}
        for count in range(1, NEWTON_STEPS + 1):
            fixed, tag = count < NEWTON_STEPS, f"step {count}"
            begun = len(self.steps)
            scope = {
                name: self._define(unique(f"{name}, {tag}", self.values), guess, fixed=True)
                for name, guess in guesses.items()
            }
            names: dict[str, Node] = dict(scope)
            for name, tree in body.items():
                names[name] = self._hold(f"{name}, {tag}", substituted(tree, names), fixed=fixed)
            errors = [self._hold(f"residual, {tag}", substituted(tree, names), fixed=fixed) for tree in residuals]
            inner = self.steps[begun + len(scope) :]
            columns = [self._chain(inner, unknown.name, fixed=True) for unknown in scope.values()]
            matrix = [[derivative(error, column) for column in columns] for error in errors]
            corrections = self._divide(matrix, errors, tag, fixed)
            guesses = {name: call("-", scope[name], step) for name, step in zip(scope, corrections, strict=True)}
        for (name, tree), step in zip(guesses.items(), corrections, strict=True):
            self._define(name, tree, correction=step.name if isinstance(step, Name) else "")

    def _divide(self, matrix: list[list[Node]], errors: list[Node], tag: str, fixed: bool) -> list[Node]:
        """Gauss–Jordan elimination, with the pivots that are largest at the exported values."""
        rows = [[*row, error] for row, error in zip(matrix, errors, strict=True)]
        for column in range(len(rows)):
            rows[column:] = sorted(rows[column:], key=lambda row: -abs(Formula(row[column])(self.values)))
            pivot = rows[column]
            for row in (row for row in rows if row is not pivot):
                factor = tidy("/", row[column], pivot[column])
                for place in range(column + 1, len(row)):
                    reduced = tidy("-", row[place], tidy("*", factor, pivot[place]))
                    row[place] = self._hold(f"elimination, {tag}", reduced, fixed=fixed or place < len(rows))
        return [self._hold(f"correction, {tag}", call("/", row[-1], row[n]), fixed=fixed) for n, row in enumerate(rows)]

    def _differentiate(self, variable: str) -> dict[str, Node]:
        return self._chain([step for step in self.model if not step.fixed], variable, fixed=False)

    def _chain(self, steps: Sequence[Step], variable: str, *, fixed: bool) -> dict[str, Node]:
        """The derivative by one name of each step that depends on it."""
        known: dict[str, Node] = {variable: ONE}
        for step in steps:
            if step.formula.names & known.keys() and not is_number(slope := derivative(step.formula.tree, known), 0):
                known[step.name] = self._hold(f"∂({step.name})/∂({variable})", slope, fixed=fixed)
        return known
