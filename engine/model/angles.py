"""Angles that lie on both sides of a cut: ±180° for atan2, and 0° or ±180° for readings."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from engine.errors import Fault
from engine.model.stages import Assignment, Stage, run
from engine.model.symbols import ANGLES
from engine.model.tree import Call, Name, Node, Number, call, fold
from engine.model.units import parse_unit

# With more uses of atan2 than this, every output is taken to jump, since finding out costs their number squared.
_MOST_TESTED = 100
_UNITS = ANGLES | {"grad", "mgon", "mdeg", "radians", "turn", "turns"}


def full_turn(unit_text: str) -> float | None:
    """Return the size of a full turn in this unit, or None if it is not a unit of angle."""
    try:
        unit = parse_unit(unit_text)
    except Fault:
        return None
    if len(unit.symbols) != 1 or unit.symbols[0][1] != 1 or not unit.has_any(_UNITS):
        return None
    turn = math.tau / unit.scale
    return float(round(turn)) if math.isclose(turn, round(turn), rel_tol=1e-12) else turn


def spreads_over_half_a_turn(readings: Sequence[float], unit: str) -> bool:
    """Return whether they are angles that lie too far apart to be repeats, unless a cut lies between them."""
    turn = full_turn(unit)
    return bool(turn and readings and turn / 2 < max(readings) - min(readings) <= 1.25 * turn)


def on_one_side(readings: list[float], unit: str) -> list[float]:
    """Return repeated readings, moved by whole turns if they are angles that a cut has torn apart.

    They are taken to be so if they then lie within a quarter of a turn. Their mean is within half a turn of zero.
    """
    if not (spreads_over_half_a_turn(readings, unit) and (turn := full_turn(unit))):
        return readings
    moved = _beside_the_first(readings, turn)
    return moved if max(moved) - min(moved) <= turn / 4 else readings


def _beside_the_first(angles: Sequence[float], turn: float) -> list[float]:
    turns = [round((angle - angles[0]) / turn) for angle in angles]
    surplus = round((math.fsum(angles) / turn - sum(turns)) / len(angles))
    step = Decimal(repr(turn))
    return [float(Decimal(repr(angle)) - (count + surplus) * step) for angle, count in zip(angles, turns, strict=True)]


@dataclass(frozen=True)
class Continued:
    """The model with each atan2 kept within half a turn of its estimate, and the outputs that need it so.

    The others, such as the cosine or the size of a phase, do not jump at the cut, and take atan2 as it is.
    """

    stages: Sequence[Stage]
    outputs: frozenset[str]


def continue_across_cuts(stages: Sequence[Stage], values: dict[str, float], outputs: Sequence[str]) -> Continued:
    """`values` are the estimates of all quantities. An atan2 within an implicit equation is left as it is."""
    estimates: dict[Node, float] = {}
    for stage in stages:
        if isinstance(stage, Assignment) and any(map(_is_atan2, stage.formula.nodes)):
            with np.errstate(all="ignore"):
                found = stage.formula.values(values)
            estimates |= {node: float(angle) for node, angle in found.items() if _is_atan2(node)}
    if not estimates:
        return Continued(stages, frozenset())
    continued = _rewritten(stages, lambda old, new: call("near", new, Number(estimates[old])))
    if len(estimates) > _MOST_TESTED:
        return Continued(continued, frozenset(outputs))
    return Continued(continued, frozenset(_jumping(stages, values, estimates, outputs)))


def _jumping(
    stages: Sequence[Stage], values: dict[str, float], estimates: dict[Node, float], outputs: Sequence[str]
) -> list[str]:
    """Return the outputs that differ when one atan2 after the other is set to π and to −π."""
    names = {node: f"atan2 {place}" for place, node in enumerate(estimates)}
    angles = {name: np.full(2 * len(names), estimates[node]) for node, name in names.items()}
    for place, tried in enumerate(angles.values()):
        tried[2 * place : 2 * place + 2] = math.pi, -math.pi
    found = run(_rewritten(stages, lambda old, _: Name(names[old])), {**values, **angles})
    pairs = {name: np.broadcast_to(found[name], 2 * len(names)).reshape(-1, 2) for name in outputs}
    # The sine of ±π is zero only to rounding, which is judged against how far the output moves as the angle does.
    halfway = run(_rewritten(stages, lambda old, _: Number(estimates[old] + 1)), values)
    return [
        name
        for name, pair in pairs.items()
        if not np.allclose(
            pair[:, 0], pair[:, 1], rtol=1e-14, atol=1e-12 * np.nan_to_num(abs(halfway[name] - values[name]))
        )
    ]


def _is_atan2(node: Node) -> bool:
    return isinstance(node, Call) and node.function == "atan2"


def _rewritten(stages: Sequence[Stage], replacement: Callable[[Node, Node], Node]) -> list[Stage]:
    """Return the stages with each atan2 replaced. `replacement` gets it as it was, and with its arguments rewritten."""

    def visit(node: Node, parts: Sequence[Node]) -> Node:
        new = call(node.function, *parts) if isinstance(node, Call) else node
        return replacement(node, new) if _is_atan2(node) else new

    return [
        Assignment(stage.name, fold(stage.formula.tree, visit), stage.path) if isinstance(stage, Assignment) else stage
        for stage in stages
    ]
