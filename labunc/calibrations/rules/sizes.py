"""A size that is stated for a point, such as a tolerance or a CMC, in the unit of the result."""

from dataclasses import dataclass

from engine.document.sizes import Scale, parse_size
from engine.errors import Fault
from engine.model.units import pretty_unit
from labunc.core.decimals import with_point
from labunc.core.units import factor


@dataclass(frozen=True)
class Site:
    """A value on the item's scale, with its unit, and the unit in which the result there is given."""

    value: float
    unit: str
    result_unit: str

    @property
    def is_relative(self) -> bool:
        """Whether the result is a fraction of the value, as an error in % of a torque is."""
        return factor(self.unit, self.result_unit) is None and factor("", self.result_unit) is not None

    def in_result_unit(self, size: float, unit: str) -> float:
        ratio = factor(unit, self.result_unit)
        to_own, to_fraction = factor(unit, self.unit), factor("", self.result_unit)
        if ratio is None and to_own is not None and to_fraction is not None:
            if self.value == 0:
                raise Fault("A relative result has no meaning at a value of zero.")
            ratio = to_own / abs(self.value) * to_fraction
        if ratio is None:
            raise Fault(
                f"A size in {pretty_unit(unit) or 'no unit'} cannot be compared with a result in "
                f"{pretty_unit(self.result_unit) or 'no unit'}."
            )
        return float(f"{size * ratio:.15g}")

    def size(self, text: str, bare_unit: str, *, signed: bool = False) -> float:
        """`text` in the result's unit. A bare number is in `bare_unit`, and a bare % is a part of the value."""
        terms = parse_size(text := with_point(text))
        if self.is_relative and all(term.of is None and factor(term.unit or bare_unit, "") for term in terms):
            if not signed and any(term.amount < 0 for term in terms):
                raise Fault("This cannot be negative.")
            return sum(self.in_result_unit(term.amount, term.unit or bare_unit) for term in terms)
        unit = self.unit if self.is_relative else bare_unit
        if unit != bare_unit and any(not term.unit for term in terms):
            raise Fault("Give each part its unit.")
        ratio = factor(self.unit, unit)
        scale = Scale(unit, None if ratio is None else self.value * ratio, {}, lambda warning: None)
        return self.in_result_unit(scale.signed(text) if signed else scale.size(text), unit)
