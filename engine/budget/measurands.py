"""Each output at the inputs' estimates, with its tolerance, CMC and uncorrected effect in its own unit."""

from collections.abc import Mapping

import numpy as np

from engine.budget.parts import Measurand
from engine.document.schema import Output
from engine.document.sizes import Scale
from engine.errors import Fault, Findings, under
from engine.model.jets import Jet
from engine.working import show

# Beyond these, a square would leave double precision.
_SMALLEST, _LARGEST = 1e-140, 1e140


def check_magnitude(name: str, jet: Jet, spreads: list[float]) -> None:
    """`spreads` are the variables' largest standard uncertainties."""
    with np.errstate(all="ignore"):
        largest = 0.0 if jet.gradient is None else float(np.max(np.abs(jet.gradient * spreads)))
    if not all(size == 0 or _SMALLEST < size < _LARGEST for size in (largest, abs(jet.value))):
        raise Fault(f"{name} or its uncertainty is too large or too small to work with; check the equation and units.")


def measurand(
    name: str, output: Output, unit: str, jet: Jet, others: Mapping[str, tuple[float, str]], findings: Findings
) -> Measurand:
    path = f"outputs.{name}"
    scale = Scale(unit, jet.value, others, lambda message: findings.warn(path, message, "relative_to_zero"))
    sizes = {"uncorrected": 0.0, "cmc": 0.0}
    for key in sizes:
        with findings.at(f"{path}.{key}"):
            sizes[key] = scale.size(getattr(output, key) or 0.0)
    lower = upper = rule = None
    guard_factor = 0.0
    if tolerance := output.tolerance:
        rule, guard_factor = tolerance.rule, 0.0 if tolerance.rule == "simple" else tolerance.r
        with findings.at(f"{path}.tolerance"):
            with under("lower"):
                lower = None if tolerance.lower is None else scale.signed(tolerance.lower)
            with under("upper"):
                upper = None if tolerance.upper is None else scale.signed(tolerance.upper)
            if lower is not None and upper is not None and lower > upper:
                raise Fault(f"The upper limit, {show(upper)}, is below the lower, {show(lower)}.", key="upper")
    return Measurand(
        name, unit, output.description, jet, sizes["uncorrected"], sizes["cmc"], lower, upper, rule, guard_factor
    )
