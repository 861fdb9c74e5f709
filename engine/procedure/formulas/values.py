"""What a formula works with: amounts with units, text, truth values, and lists of them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from typing import Literal, TypeAlias

from engine.errors import Fault
from engine.model.doubts import Warn
from engine.model.quantities import Measure
from engine.model.temperature import level_of
from engine.model.tree import Number
from engine.model.units import ONE, Unit, conversion, parse_unit
from engine.working import show

# The code of a fault that lies in the numbers, and not in the formula: other readings might not have it.
NUMBERS = "numbers"


@dataclass(frozen=True)
class Part:
    """What one source of uncertainty contributes to an amount, with its sign, in the amount's unit."""

    name: str
    contribution: float
    dof: float = math.inf
    # Whether each row has a deviation of its own from this source, as it has from the scatter of readings.
    independent: bool = False


@dataclass(frozen=True)
class Uncertainty:
    """Of a result or a fitted value. Two amounts that have a part under the same key share that source."""

    u: float
    # As it is stated, so after any floor. A fitted value has none until a budget takes it in.
    U: float | None
    parts: Mapping[tuple[str, ...], Part]
    # Whether the parts add up to u in quadrature, which they do not where sources are partly correlated.
    complete: bool = True
    # The names of the sources that were left out of it, because something that they need was left empty.
    not_included: tuple[str, ...] = ()


@dataclass(frozen=True)
class Amount:
    """A number with its unit."""

    measure: Measure
    # The pieces that a load is made of.
    pieces: tuple["Amount", ...] | None = None
    # For a piece: its marking, and once it is taken from its load, that load's pieces and its place among them.
    marking: str = ""
    among: tuple[tuple["Amount", ...], int] | None = None
    uncertainty: Uncertainty | None = None
    # Whether it was worked out from a result or a fit, whose uncertainty it has lost on the way.
    inexact: bool = False
    # The digits of a reading, as they were typed.
    digits: str | None = field(default=None, compare=False)
    # An entry of a list in the unit that it was typed in, such as `100 mV`.
    typed: str | None = field(default=None, compare=False)

    @property
    def value(self) -> float:
        return self.measure.estimate

    @property
    def unit(self) -> Unit:
        return self.measure.unit

    def to(self, unit: Unit, warn: Warn) -> "Amount":
        """Returns the same value in another unit, by the rules for temperatures. A bare number takes that unit."""
        if self.measure.bare:
            return amount(self.size_in(unit), unit)
        if unit == self.unit:
            return self
        moved = self.measure.to(unit, warn)
        return Amount(settled(moved, tidy(moved.estimate)), inexact=self.inexact or bool(self.uncertainty))

    def size_in(self, unit: Unit) -> float:
        """Returns it as a size or a difference in another unit, which never takes an offset."""
        if self.measure.bare:
            if self.value and unit.is_dimensionless and unit.scale != 1:
                number = show(self.value)
                raise Fault(
                    f"{number} could be a plain number or {number} {unit}. Write {number}[{unit}] or {number}[1]."
                )
            return self.value
        return self.value if unit == self.unit else tidy(self.value * conversion(self.unit, unit))


# None is a value that does not apply, such as a series that the chosen sequence does not have.
Value: TypeAlias = "Amount | str | bool | list[Value] | None"


class NoValue(Exception):
    """Something that a formula needs has no value. `reason` is its label, or a sentence if it is waited for."""

    def __init__(self, state: Literal["absent", "not_included", "waiting", "not_done"], reason: str = "") -> None:
        super().__init__(state, reason)
        self.state, self.reason = state, reason


@lru_cache(maxsize=1024)
def unit_of(text: str) -> Unit:
    """Returns the unit that a text stands for. One that cannot be read is a label, which converts to nothing else."""
    try:
        return parse_unit(text)
    except Fault:
        return Unit(((text.strip(), Fraction(1)),))


def amount(value: float, unit: Unit = ONE, *, name: str | None = None, temperature: str | None = None) -> Amount:
    """Returns a value as a formula takes it. `name` is what messages call it."""
    level = level_of(unit, value, temperature)
    return Amount(Measure(Number(value), unit, level, value, input=name, difference=temperature == "difference"))


def settled(measure: Measure, value: float) -> Measure:
    """Returns the measure with this value, and without the tree of how it came about."""
    return replace(measure, tree=Number(value), estimate=value)


def tidy(value: float, scale: float = 0.0) -> float:
    """Drops the noise of binary arithmetic: what lies beyond 15 digits of the value, or of a larger `scale`."""
    largest = max(abs(value), abs(scale))
    if not 1e-290 < largest < math.inf:
        return value
    return round(value, 14 - math.floor(math.log10(largest))) + 0.0


def flattened(value: Value) -> Iterator[Amount | str | bool]:
    """Yields everything in a value that applies, however deep its lists go."""
    if isinstance(value, list):
        for each in value:
            yield from flattened(each)
    elif value is not None:
        yield value


def described(value: Value) -> str:
    """Says in a message what kind of value this is."""
    if isinstance(value, list):
        return "several values"
    return "a number" if isinstance(value, Amount) else "text" if isinstance(value, str) else "a comparison"


def one_amount(value: Value, what: str) -> Amount:
    """Returns a value that must be one number. `what` names the place that needs it."""
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    if not isinstance(value, Amount):
        hint = " Use a function such as mean(…) or max(…)." if isinstance(value, list) else ""
        raise Fault(f"{what} needs one number, but this gives {described(value) if value else 'none'}.{hint}")
    return value
