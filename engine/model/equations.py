"""The model's equations, parsed, with every name in them accounted for."""

from dataclasses import dataclass

from engine.document.schema import Document
from engine.errors import Fault, Findings, quote, suggestion
from engine.model.ordering import blocks
from engine.model.parser import CONSTANTS, names_in, parse_equation
from engine.model.tree import Name, Node, walk

_MOST_UNKNOWN_NAMES = 50


@dataclass(frozen=True)
class Equations:
    trees: dict[str, Node]
    paths: dict[str, str]
    needs: dict[str, list[str]]
    blocks: list[list[str]]
    outputs: list[str]


def read_equations(document: Document, findings: Findings) -> Equations:
    trees: dict[str, Node] = {}
    paths: dict[str, str] = {}
    # The names that faulty equations define, whose use elsewhere is no further fault.
    faulty = set()
    for index, text in enumerate(document.model):
        faulty.add(text.partition("=")[0].strip())
        with findings.at(f"model.{index}"):
            equation = parse_equation(text)
            if equation.name in trees:
                raise Fault(f"{quote(equation.name)} already has an equation.", position=0)
            if equation.name in document.inputs:
                raise Fault(f"{quote(equation.name)} is an input, so it cannot have an equation too.", position=0)
            trees[equation.name], paths[equation.name] = equation.tree, f"model.{index}"
    defined = {*trees, *faulty}
    needs = {name: names_in(tree, constants=True) for name, tree in trees.items()}
    equations = Equations(trees, paths, needs, blocks(needs), list(document.outputs) or list(trees)[-1:])
    _check_names(document, equations, defined, findings)
    _check_keys(document, equations, defined, findings)
    return equations


def _check_names(document: Document, equations: Equations, defined: set[str], findings: Findings) -> None:
    known = {*document.inputs, *defined}
    unknown = {
        (equations.paths[name], node.name): node.position
        for name, tree in equations.trees.items()
        for node in reversed(list(walk(tree)))
        if isinstance(node, Name) and node.name not in known and node.name not in CONSTANTS
    }
    for (path, name), position in sorted(unknown.items(), key=lambda item: item[1])[:_MOST_UNKNOWN_NAMES]:
        with findings.at(path):
            message = f"{quote(name)} is neither an input nor an equation.{suggestion(name, sorted(known))}"
            raise Fault(message, position=position, code="unknown_name")
    for name in sorted(known & CONSTANTS.keys()):
        path = equations.paths.get(name, f"inputs.{name}")
        findings.warn(path, f"{name} stands for your own quantity here, not for 3.14159…", "shadowed_constant")
    used = {name for names in equations.needs.values() for name in names}
    for name, entry in document.inputs.items():
        if entry.sources and name not in used:
            findings.warn(f"inputs.{name}", f"{name} is in no equation, so its sources count for nothing.", "unused")


def _check_keys(document: Document, equations: Equations, defined: set[str], findings: Findings) -> None:
    """What `outputs`, `intermediates` and `start` name must have an equation."""
    for key in ("outputs", "intermediates", "start"):
        for name in getattr(document, key):
            if name not in defined:
                findings.error(f"{key}.{name}", f"There is no equation for {name}.{suggestion(name, equations.trees)}")
    for name in document.intermediates:
        if name in document.outputs:
            findings.error(f"intermediates.{name}", f"{name} is a measurand, so it cannot be an intermediate too.")
    for name, *others in equations.blocks:
        if name in document.start and not others and name not in equations.needs[name]:
            findings.warn(f"start.{name}", f"{name} is in no cycle, so its starting value is not used.", "unused")
