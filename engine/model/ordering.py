"""The order in which equations can be evaluated, and the cycles among them."""

from collections.abc import Collection, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

from engine.errors import Fault


def blocks(needs: Mapping[str, Sequence[str]]) -> list[list[str]]:
    """The equations' names in order of evaluation. Those that need each other share a block."""
    bits = {name: 1 << place for place, name in enumerate(needs)}
    reach = {name: bits[name] | sum(bits[other] for other in set(used) & bits.keys()) for name, used in needs.items()}
    for through, bit in bits.items():
        for name, reached in reach.items():
            if reached & bit:
                reach[name] = reached | reach[through]
    grouped: dict[int, list[str]] = {}
    for name, reached in reach.items():
        grouped.setdefault(reached, []).append(name)
    return [grouped[reached] for reached in sorted(grouped, key=int.bit_count)]


def torn(block: Sequence[str], needs: Mapping[str, Sequence[str]], unknowns: Collection[str]) -> list[str]:
    """A cycle's other equations, in the order in which they follow from its unknowns."""
    rest = [name for name in block if name not in unknowns]
    graph = {name: [other for other in needs[name] if other in rest] for name in rest}
    try:
        return list(TopologicalSorter(graph).static_order())
    except CycleError as error:
        names = list(dict.fromkeys(error.args[1]))
        cycle = (
            f"The equations for {', '.join(names)} need each other"
            if len(names) > 1
            else f"The equation for {names[0]} needs its own result"
        )
        raise Fault(f"{cycle}. If the model is meant to be implicit, give a starting value under start.") from None
