"""The tree of an expression. A long sum is a deep tree, so it is always walked without recursion."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True, eq=False, repr=False)
class Number:
    value: float
    unit: str = ""
    text: str = ""
    position: int = 0


@dataclass(frozen=True, eq=False, repr=False)
class Name:
    name: str
    position: int = 0


@dataclass(frozen=True, eq=False, repr=False)
class Call:
    """A function, or one of the operators `+ - * / ^ neg`."""

    function: str
    arguments: tuple["Node", ...]
    position: int = 0


@dataclass(frozen=True, eq=False, repr=False)
class CurveCall:
    curve: str
    inverse: bool
    argument: "Node"
    position: int = 0


Node = Number | Name | Call | CurveCall


def children(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Call):
        return node.arguments
    return (node.argument,) if isinstance(node, CurveCall) else ()


def walk(tree: Node) -> Iterator[Node]:
    """Every node once, children before their parent and left before right."""
    pending, seen = [(tree, iter(children(tree)))], set()
    while pending:
        for child in pending[-1][1]:
            if child not in seen:
                seen.add(child)
                if below := children(child):
                    pending.append((child, iter(below)))
                    break
                yield child
        else:
            yield pending.pop()[0]


def fold(tree: Node, visit: Callable[[Node, Sequence[T]], T]) -> T:
    """Call `visit(node, the results for its children)` from the leaves up, and return the root's result."""
    results: dict[Node, T] = {}
    for node in walk(tree):
        results[node] = visit(node, [results[child] for child in children(node)])
    return results[tree]


def call(function: str, *arguments: Node) -> Call:
    return Call(function, arguments)


def substituted(tree: Node, names: Mapping[str, Node]) -> Node:
    """Returns the tree with each of these names replaced by its own tree."""

    def visit(node: Node, parts: Sequence[Node]) -> Node:
        if isinstance(node, Call):
            return replace(node, arguments=tuple(parts))
        return names.get(node.name, node) if isinstance(node, Name) else node

    return fold(tree, visit)
