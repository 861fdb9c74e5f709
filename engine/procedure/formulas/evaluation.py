"""Evaluates a formula at one place of a calibration."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

from engine.errors import DocumentError, Fault, Issue
from engine.model.parser import FUNCTIONS as OF_BUDGETS
from engine.model.quantities import Measure
from engine.model.reference_functions.catalogue import REFERENCE_FUNCTIONS
from engine.model.temperature import level_of
from engine.model.tree import Call, Node, Number
from engine.model.units import parse_unit
from engine.procedure import limits
from engine.procedure.formulas import arithmetic, lists
from engine.procedure.formulas.parser import COMPARISONS, Quoted, Reference, parse_formula
from engine.procedure.formulas.splitting import split
from engine.procedure.formulas.values import NUMBERS, Amount, NoValue, Value, described, flattened, one_amount

_MANY = 1_000
# The least and the greatest number of arguments of each function.
FUNCTIONS: dict[str, tuple[int, int]] = {
    **{name: (count, count) for name, count in (OF_BUDGETS | REFERENCE_FUNCTIONS).items() if count},
    **dict.fromkeys([*lists.STATISTICS, "sum", "count", "list", "and", "or"], (1, _MANY)),
    **dict.fromkeys(("first", "last", "diff", "previous", "pieces", "not", "given", "u", "U"), (1, 1)),
    **dict.fromkeys(("nth", "round", "slope", "certificate_U", "certificate_correction"), (2, 2)),
    **dict.fromkeys(("thermocouple_emf", "thermocouple_temperature"), (2, 2)),
    "steps": (3, 3),
    "split": (2, 3),
    "if": (2, 3),
    "default": (2, _MANY),
}
OPERATORS = frozenset({"+", "-", "*", "/", "^", "neg", *COMPARISONS})
# These take the bare name of a column, a fit or a standard's role as their first argument.
TAKING_A_NAME = ("previous", "slope", "certificate_U", "certificate_correction")


class Surroundings(Protocol):
    """What the names in a formula stand for at one place."""

    def value(self, owner: str | None, name: str) -> Value: ...

    def previous(self, column: str) -> Value: ...

    def called(self, name: str, arguments: Sequence[Amount | str | bool]) -> Value:
        """Returns the value of a look-up table or of a fit."""

    def slope(self, fit: str, x: Amount) -> Value: ...

    def certified(self, role: str, at: Amount) -> tuple[Amount, Amount]:
        """Returns the correction and the U that a standard's certificate gives."""

    def warn(self, message: str, code: str) -> None: ...


@dataclass
class Effort:
    """Counts the operations of one calibration, so that no formula can keep a server busy."""

    operations: int = 0

    def spend(self, operations: int = 1) -> None:
        self.operations += operations
        if self.operations > limits.OPERATIONS:
            message = (
                f"The formulas take more than the limit of {limits.OPERATIONS:,} operations. "
                "Work out what is the same for all rows once, as a figure."
            )
            raise DocumentError([Issue("tests", message, code="limit")])


def evaluate(formula: str, around: Surroundings, effort: Effort) -> Value:
    """Returns a formula's value. Raises NoValue if it needs something that has none, and Fault if it is wrong."""
    return _Evaluation(around, effort).value(parse_formula(formula))


def truth(value: Value) -> bool:
    """Returns whether a condition holds. One about something that does not apply does not."""
    if value is not None and not isinstance(value, bool):
        raise Fault(f"A condition is a comparison such as x > 0, but this gives {described(value)}.")
    return bool(value)


@dataclass(frozen=True)
class _Evaluation:
    around: Surroundings
    effort: Effort

    def value(self, node: Node) -> Value:
        try:
            if isinstance(node, Number):
                return _literal(node)
            if isinstance(node, Quoted):
                return node.name
            if isinstance(node, Reference):
                return self.around.value(node.owner, node.name)
            assert isinstance(node, Call)
            return self._call(node.function, node.arguments)
        except Fault as fault:
            fault.position = node.position if fault.position is None else fault.position
            raise

    def _call(self, function: str, nodes: tuple[Node, ...]) -> Value:
        """Some functions decide for themselves which of their arguments are evaluated."""
        match function:
            case "if":
                return self._choice(nodes)
            case "and" | "or":
                truths = (truth(each) for node in nodes for each in _at_least_one(self.value(node)))
                return all(truths) if function == "and" else any(truths)
            case "given":
                return self._if_given(nodes[0]) is not None
            case "default":
                given = (found for node in nodes[:-1] if (found := self._if_given(node)) is not None)
                return self.value(nodes[-1]) if (first := next(given, None)) is None else first
        if function in TAKING_A_NAME:
            assert isinstance(nodes[0], Reference)
            return self._named(function, nodes[0].name, [self.value(node) for node in nodes[1:]])
        return self._applied(function, [self.value(node) for node in nodes])

    def _if_given(self, node: Node) -> Value:
        try:
            value = self.value(node)
        except NoValue as lack:
            if lack.state == "waiting":
                raise
            return None
        return None if next(flattened(value), None) is None else value

    def _choice(self, nodes: tuple[Node, ...]) -> Value:
        condition, *branches = nodes
        holds = self.value(condition)
        if not isinstance(holds, list):
            chosen = branches[0 if truth(holds) else 1 :][:1]
            return self.value(chosen[0]) if chosen else None
        values = [*map(self.value, branches), None][:2]
        return self._each(lambda test, yes, no: yes if truth(test) else no, [holds, *values], skipping=False)

    def _named(self, function: str, name: str, arguments: list[Value]) -> Value:
        if function == "previous":
            return self.around.previous(name)
        if function == "slope":
            return self._each(lambda x: self.around.slope(name, one_amount(x, function)), arguments)
        index = int(function == "certificate_U")
        return self._each(lambda at: self.around.certified(name, one_amount(at, function))[index], arguments)

    def _applied(self, function: str, arguments: list[Value]) -> Value:
        warn = self.around.warn
        if function in lists.STATISTICS or function in ("sum", "count", "diff"):
            self.effort.spend(sum(1 for _ in flattened(arguments)) // (1 if function in ("sum", "diff") else 20))
        match function:
            case _ if function in lists.STATISTICS or function == "sum":
                return lists.statistic(function, arguments, warn)
            case "count":
                return lists.count(arguments)
            case "list":
                return arguments
            case "first" | "last":
                return next(iter(lists.entries(arguments[0])[:: 1 if function == "first" else -1]), None)
            case "nth":
                return lists.nth(*arguments)
            case "diff":
                return lists.differences(arguments[0], warn)
            case "steps":
                return lists.steps(arguments[0], arguments[1], arguments[2], warn)
            case "split":
                return self._each(lambda value: split(value, *arguments[1:], spend=self.effort.spend), arguments[:1])
            case "thermocouple_emf" | "thermocouple_temperature":
                return self._each(lambda kind, at: arithmetic.of_thermocouple(function, kind, at, warn), arguments)
            case "pieces":
                return self._each(_pieces, arguments)
            case "u" | "U":
                return self._each(lambda each: lists.uncertainty(function, each), arguments)
            case "not":
                return self._each(lambda each: not truth(each), arguments, skipping=False)
            case "round":
                return self._each(arithmetic.rounded, arguments)
            case _ if function in COMPARISONS:
                return self._each(lambda left, right: arithmetic.compare(function, left, right, warn), arguments)
            case _ if function in OPERATORS or function in FUNCTIONS:
                return self._each(lambda *each: arithmetic.operate(function, list(each), warn), arguments)
        return self._each(lambda *each: self.around.called(function, each), arguments)

    def _each(self, operation: Callable[..., Value], operands: Sequence[Any], *, skipping: bool = True) -> Value:
        """Applies an operation entry by entry. With `skipping`, it does not apply where an operand does not."""
        if skipping and any(each is None for each in operands):
            return None
        if not (lengths := {len(each) for each in operands if isinstance(each, list)}):
            self.effort.spend()
            return operation(*operands)
        if len(lengths) > 1:
            counts = " and ".join(map(str, sorted(lengths)))
            raise Fault(f"Lists of {counts} values cannot be combined entry by entry.", code=NUMBERS)
        return [
            self._each(operation, [one[at] if isinstance(one, list) else one for one in operands], skipping=skipping)
            for at in range(lengths.pop())
        ]


def _at_least_one(value: Value) -> list[Value]:
    return [*flattened(value)] or [None]


def _literal(node: Number) -> Amount:
    unit, bare = parse_unit(node.unit), not node.unit
    level = level_of(unit, node.value, literal=True)
    return Amount(Measure(Number(node.value), unit, level, node.value, exact=True, bare=bare, numeric=bare))


def _pieces(load: Value) -> Value:
    pieces = one_amount(load, "pieces").pieces
    if pieces is None:
        raise Fault("pieces takes the name of a column of loads.")
    return [replace(piece, among=(pieces, place)) for place, piece in enumerate(pieces)]
