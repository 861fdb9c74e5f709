"""Each output at the inputs' estimates, with its tolerance, CMC and uncorrected effect in its own unit."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.budget.parts import Measurand
from engine.document.schema import Output
from engine.errors import Fault, Findings, quote, under
from engine.model.angles import full_turn
from engine.model.jets import Jet
from engine.typed.doubts import warnings_at
from engine.typed.scale import Scale, is_synonym
from engine.working import show

# Beyond these, a square would leave double precision.
_SMALLEST, _LARGEST = 1e-140, 1e140


def check_magnitude(name: str, jet: Jet, spreads: list[float]) -> None:
    """`spreads` are the variables' largest standard uncertainties."""
    with np.errstate(all="ignore"):
        largest = 0.0 if jet.gradient is None else float(np.max(np.abs(jet.gradient * spreads)))
    if not all(size == 0 or _SMALLEST < size < _LARGEST for size in (largest, abs(jet.value))):
        raise Fault(f"{name} or its uncertainty is too large or too small to work with; check the equation and units.")


def _limit(name: str, raw: float | str | None, scale: Scale) -> float | None:
    """A limit that is a part of the very result that it judges would move with it, and so judge nothing."""
    scale = replace(scale, reading=None)
    if terms := [term for term in scale.parts_of_reading(raw) if term.of or not is_synonym(term.unit, scale.unit)]:
        part = show(terms[0].amount, terms[0].unit)
        raise Fault(
            f"A limit cannot be a part of {name} itself. Write {quote(part + ' of')} and the name of an input, or give "
            "the limit as a number."
        )
    return None if raw is None else scale.limit(raw)


def _doubt_other_side(name: str, value: float, unit: str, lower: float, upper: float, findings: Findings) -> None:
    """An angle of −179.9° fails limits of 179° and 181°, though as a direction it lies between them."""
    if (turn := full_turn(unit)) and not lower <= value <= upper and (value - lower) % turn <= upper - lower:
        findings.warn(
            f"outputs.{name}.tolerance",
            f"{name} is {show(value, unit)}, which is outside its limits, but within them after a full turn. If it is "
            f"a direction, move the limits by {show(turn, unit)}.",
            "full_turn",
        )


def measurand(
    name: str, output: Output, unit: str, jet: Jet, others: Mapping[str, tuple[float, str]], findings: Findings
) -> Measurand:
    path = f"outputs.{name}"
    scale = Scale(unit, jet.value, others, warnings_at(findings, path), name=name)
    sizes = {"uncorrected": 0.0, "cmc": 0.0}
    for key in sizes:
        with findings.at(f"{path}.{key}"):
            sizes[key] = scale.size(raw := getattr(output, key) or 0.0)
            if (terms := scale.parts_of_reading(raw)) and jet.value and jet.cancels:
                part = show(terms[0].amount, terms[0].unit)
                findings.warn(
                    f"{path}.{key}",
                    f"{quote(part)} is taken of {name} itself, {show(jet.value, unit)}, which is a small difference of "
                    f"larger values. If it belongs to a reading, write {quote(part + ' of')} and that input's name.",
                    "relative_to_difference",
                )
    lower = upper = rule = None
    guard_factor = 0.0
    if tolerance := output.tolerance:
        rule, guard_factor = tolerance.rule, 0.0 if tolerance.rule == "simple" else tolerance.r
        with findings.at(f"{path}.tolerance"):
            with under("lower"):
                lower = _limit(name, tolerance.lower, scale)
            with under("upper"):
                upper = _limit(name, tolerance.upper, scale)
            if lower is not None and upper is not None and lower > upper:
                raise Fault(f"The upper limit, {show(upper)}, is below the lower, {show(lower)}.", key="upper")
            if lower is not None and upper is not None:
                _doubt_other_side(name, jet.value, unit, lower, upper, findings)
    return Measurand(
        name, unit, output.description, jet, sizes["uncorrected"], sizes["cmc"], lower, upper, rule, guard_factor
    )
