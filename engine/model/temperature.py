"""The rules that keep a temperature from gaining, or missing, a hidden offset.

A value in °C or °F is a plain number of degrees. Beside it, a Level records which temperatures were added up to
make it, which tells a temperature (weights that sum to one) from a difference (weights that cancel).
"""

import math
from dataclasses import dataclass, replace

from engine.errors import Fault
from engine.model.units import Unit

# An undeclared kelvin value above this is taken for a temperature, and up to it for a difference.
LARGEST_DIFFERENCE = 100.0
# The zero of each scale, in kelvin.
ZERO = {"K": 0.0, "C": 273.15, "F": 459.67 * 5 / 9}
_NAMES = {"K": "kelvin", "C": "°C", "F": "°F"}
_HINT = (
    "Write kelvin(t) or celsius(t) to change the scale, or say on the input whether it is a temperature "
    "(temperature: point) or a difference (temperature: difference)."
)


@dataclass(frozen=True)
class Level:
    """The summed weights of the temperatures on one scale: known to be temperatures, in doubt, or typed as numbers."""

    scale: str
    certain: float = 0.0
    doubtful: float = 0.0
    literal: float = 0.0
    # False once it has been multiplied by something that varies, so that the weights are only a guide.
    exact: bool = True

    @property
    def weight(self) -> float:
        return self.certain + self.doubtful + self.literal

    def times(self, factor: float) -> "Level | None":
        scaled = replace(
            self, certain=self.certain * factor, doubtful=self.doubtful * factor, literal=self.literal * factor
        )
        return scaled if factor else None

    def plus(self, other: "Level") -> "Level | None":
        """None when they cancel into a difference."""
        total = Level(
            self.scale,
            self.certain + other.certain,
            self.doubtful + other.doubtful,
            self.literal + other.literal,
            self.exact and other.exact,
        )
        return None if abs(total.weight) < 1e-9 else total

    @property
    def temperatures(self) -> float | None:
        """How many times its scale's zero is in it, if the document leaves no doubt of that."""
        if not self.exact:
            return None
        if not self.doubtful and not self.literal:
            return self.certain
        if self.certain and math.isclose(self.weight, 1):
            return 1.0
        if not self.literal and math.isclose(self.certain, 1):
            return 1.0
        return None


def level_of(unit: Unit, magnitude: float, declared: str | None = None, *, literal: bool = False) -> Level | None:
    """The level of an input, of a number with a unit, or of a curve's value."""
    scale = unit.thermometer
    if scale is None or declared == "difference":
        return None
    if declared == "point":
        return Level(scale, certain=1)
    if scale == "K" and abs(magnitude) * unit.scale <= LARGEST_DIFFERENCE:
        return None
    return Level(scale, literal=1) if literal else Level(scale, doubtful=1)


def offset_to_add(left: Level, right: Level) -> tuple[float, Level]:
    """The kelvins that bring `right` to the scale of `left` so that they can be added, and its level there."""
    if left.scale == right.scale:
        return 0.0, right
    counts = [_beside(left, right), _beside(right, left)]
    if None in counts:
        raise Fault(
            f"A value in {_NAMES[right.scale]} is combined with one in {_NAMES[left.scale]}. {_HINT}",
            code="temperature",
        )
    count = counts[1] or 0.0
    return count * (ZERO[right.scale] - ZERO[left.scale]), Level(left.scale, certain=count)


def _beside(level: Level, other: Level) -> float | None:
    """A typed number or a large kelvin value is a temperature too when what it is subtracted from is declared one."""
    evident = level.exact and (level.scale == "K" or not level.doubtful) and other.temperatures is not None
    if level.temperatures is None and evident and (level.scale == "K" or level.weight * other.weight < 0):
        return level.weight
    return level.temperatures


def offset_to(level: Level | None, target: Unit) -> float:
    """The kelvins to add to a temperature that is wanted in `target`."""
    scale = target.thermometer
    if level is None or scale == level.scale or (scale is None and not level.certain):
        return 0.0
    if scale is None or level.temperatures is None or not math.isclose(level.temperatures, 1):
        raise Fault(
            f"This adds up values in {_NAMES[level.scale]}, but is wanted in {target}. {_HINT}", code="temperature"
        )
    return ZERO[level.scale] - ZERO[scale]
