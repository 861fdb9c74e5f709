"""The place on an item's scale for which a tolerance or a CMC is read."""

from dataclasses import dataclass

import engine
from engine.typed.entered import ADMITTED
from engine.typed.sizes import clean, factor_at, is_relative


@dataclass(frozen=True)
class Site:
    """A value on the item's scale, with its unit, and the unit in which the result there is given."""

    value: float
    unit: str
    result_unit: str

    @property
    def at(self) -> engine.At:
        return engine.At(self.value, self.unit)

    @property
    def is_relative(self) -> bool:
        """Whether the result is a fraction of the value, as an error in % of a torque is."""
        return is_relative(self.unit, self.result_unit)

    def in_result_unit(self, size: float, unit: str) -> float:
        return clean(size * factor_at(unit, self.result_unit, self.at))

    def read(self, text: str, bare_unit: str) -> engine.Size:
        """Read a size into the result's unit. A bare number is in `bare_unit`, and a bare % is a part of the value."""
        return engine.read_size(text, self.result_unit, self.at, mark=ADMITTED, bare_unit=bare_unit)

    def size(self, text: str, bare_unit: str) -> float:
        return clean(self.read(text, bare_unit).number)
