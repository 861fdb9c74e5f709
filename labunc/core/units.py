"""From one unit to another, for units given as text."""

from functools import lru_cache

from engine.errors import Fault
from engine.model.units import conversion, pretty_unit
from engine.typed.doubts import ignore
from engine.typed.sizes import factor_between
from engine.typed.units import matched


@lru_cache(maxsize=1024)
def factor(source: str, target: str) -> float | None:
    """What turns a difference in one unit into the other, or None if nothing does."""
    return factor_between(source, target)


@lru_cache(maxsize=1024)
def value_factor(source: str, target: str) -> float:
    """The same for a value. Raises Fault, also between temperature scales, which differ by more than a factor."""
    if pretty_unit(source) == pretty_unit(target):
        return 1.0
    have, want = matched(source, target, ignore, difference=False)
    ratio = conversion(have, want, in_equation=False)
    if have.thermometer != want.thermometer:
        raise Fault(f"{have} and {want} are different temperature scales: give the value in {want}.")
    return ratio


def convert(value: float, source: str, target: str) -> float:
    """A value in another unit, without the noise of binary arithmetic."""
    ratio = value_factor(source, target)
    return value if ratio == 1 else float(f"{value * ratio:.15g}")
