"""The working of the model: each equation's value, and each sensitivity as an expression and a number."""

from collections.abc import Iterator, Mapping, Sequence

from engine.budget.parts import Budget
from engine.methods.case import Case
from engine.model.derivatives import ONE, ZERO, derivative, is_number
from engine.model.stages import Cycle, assignments
from engine.model.text import to_text
from engine.model.tree import Call, Name, Node, Number, fold
from engine.model.units import pretty_unit
from engine.working import Step, show, show_value

# An expression with more parts than this is no help to a reader, and a model past the second figure is not derived.
_LONGEST = 150
_MOST_WORK = 200_000


def _is_legible(tree: Node) -> bool:
    def size(node: Node, parts: Sequence[int]) -> int:
        return 1 + sum(parts) + (_LONGEST if isinstance(node, Call) and node.function == "root" else 0)

    return fold(tree, size) <= _LONGEST


def _with_numbers(tree: Node, values: Mapping[str, float]) -> str:
    def visit(node: Node, parts: Sequence[Node]) -> Node:
        if isinstance(node, Name):
            return Number(values[node.name], text=f"{values[node.name]:.13g}")
        return Call(node.function, tuple(parts)) if isinstance(node, Call) else node

    return to_text(fold(tree, visit)).replace(" * ", " × ").replace("-", "−")


def _step(title: str, clause: str, formula: str, tree: Node | None, budget: Budget, result: str) -> Step:
    if tree is None or not _is_legible(tree):
        return Step(title, clause, formula, "", result)
    return Step(title, clause, formula, _with_numbers(tree, budget.values), result, to_text(tree))


def equation_steps(budget: Budget) -> Iterator[Step]:
    """The equations as they are computed, which is with the factors between their units written in."""
    for stage in budget.model.stages:
        for each in assignments([stage]):
            formula = each.name
            if isinstance(stage, Cycle) and each.name in stage.unknowns:
                formula += f", solved by Newton's method from {show(stage.starts[each.name])}"
            result = f"{each.name} = {show_value(budget.values[each.name], budget.model.units.get(each.name, ''))}"
            yield _step(f"Value of {each.name}", "JCGM 100, 4.1.4", formula, each.formula.tree, budget, result)


def _derived(budget: Budget, output: str, variable: str) -> Node | None:
    """The output's derivative; None if it runs through an implicit solution."""
    known: dict[str, Node] = {variable: ONE}
    for stage in budget.model.stages:
        if stage.needs.isdisjoint(known):
            continue
        if isinstance(stage, Cycle):
            return None
        if not is_number(slope := derivative(stage.formula.tree, known), 0):
            known[stage.name] = slope
        if stage.name == output:
            break
    return known.get(output, ZERO)


def sensitivity_steps(case: Case) -> Iterator[Step]:
    budget, gradient = case.budget, case.measurand.jet.gradient
    nodes = sum(len(each.formula.nodes) for each in assignments(budget.model.stages))
    derivable = nodes * len(budget.variables) * len(budget.measurands) <= _MOST_WORK
    for variable, slope in zip(budget.variables, [] if gradient is None else gradient.tolist(), strict=False):
        if variable not in case.measurand.jet.reaches:
            continue
        tree = _derived(budget, case.name, variable) if derivable else None
        formula = f"c = ∂{case.name}/∂{variable}"
        if tree is None or not _is_legible(tree):
            formula += ", by the chain rule through the equations"
        per = pretty_unit(budget.quantities[variable].entry.unit) if variable in budget.quantities else ""
        result = f"c = {case.size(slope)}" + (f" per {per}" if per else "")
        yield _step(f"Sensitivity to {variable}", "JCGM 100, 5.1.3", formula, tree, budget, result)
