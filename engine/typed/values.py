"""One typed number, such as a reading or a nominal value, in the unit that is wanted."""

from dataclasses import dataclass
from decimal import Decimal

from engine.document.numbers import NUMBER, plain, settle_commas, split_number
from engine.errors import Fault, quote
from engine.model.decibels import offset_between, reference_of
from engine.model.temperature import LARGEST_DIFFERENCE, ZERO
from engine.model.units import Unit, conversion, pretty_unit
from engine.typed.doubts import Doubt, Warn, ignore
from engine.typed.units import is_same, matched
from engine.working import show

# Helium boils at 4.2 K, so more kelvins than this may well be a temperature and not a step.
_LARGEST_EVIDENT_STEP = 4.0


@dataclass(frozen=True)
class Value:
    """`digits` is the number as a plain ASCII decimal, with the zeros that were typed unless it was converted."""

    number: float
    digits: str
    doubts: tuple[Doubt, ...] = ()

    def beyond_doubt(self) -> "Value":
        """Return this value, or raise Fault with its first doubt, for a place that cannot show a warning."""
        if self.doubts:
            raise Fault(self.doubts[0].message, code=self.doubts[0].code)
        return self


def read_value(text: str, unit: str = "", *, mark: str | None = None, kind: str | None = None) -> Value:
    """Read one number, which may name a unit of its own, into `unit`. Raises Fault.

    `mark` is the lab's decimal mark. `kind` matters for temperatures and decibels: a `point` changes its scale with
    the offset, and a `difference` without it. With neither, a temperature never changes its scale.
    """
    doubts: list[Doubt] = []
    number = quantity(text := settle_commas(text, mark), unit, doubts.append, kind)
    match = NUMBER.match(plain(text).strip())
    assert match
    typed = Decimal(match["sign"] + match["mantissa"].replace(",", ".").replace(" ", ""))
    return Value(number, f"{typed:f}" if float(typed) == number else decimal_text(number), tuple(doubts))


def decimal_text(number: float, digits: int = 15) -> str:
    """Return the number as a plain decimal, with no exponent and none of the noise of binary arithmetic."""
    return f"{Decimal(f'{number + 0.0:.{digits}g}').normalize():f}"


def quantity(raw: float | str, unit: str, warn: Warn = ignore, kind: str | None = None) -> float:
    """Return a document's number, or its text, as a number in `unit`. `kind` is as for `read_value`."""
    if not isinstance(raw, str):
        return raw
    amount, typed = split_number(raw)
    if is_same(typed, unit):
        return amount
    source, target = matched(typed, unit, warn, difference=kind == "difference")
    start, end = reference_of(source), reference_of(target)
    if start is not None and end is not None and (decibels := offset_between(start, end)) is not None:
        return float(Decimal(repr(amount)) + Decimal(repr(decibels)))
    factor = conversion(source, target, in_equation=False)
    if kind != "difference" and target.thermometer and source.thermometer != target.thermometer:
        if kind == "point" and source.thermometer and not _is_step(amount, source, _LARGEST_EVIDENT_STEP):
            kelvins = amount * source.scale + ZERO[source.thermometer] - ZERO[target.thermometer]
            return float(f"{round(kelvins / target.scale, 12):.15g}") + 0.0
        if not _is_step(amount, source, LARGEST_DIFFERENCE):
            raise Fault(f"{quote(raw)} is on another temperature scale; give it in {pretty_unit(unit)}.")
        if source.thermometer and (kind == "point" or not _is_step(amount, source, _LARGEST_EVIDENT_STEP)):
            taken = show(amount * factor, pretty_unit(unit))
            message = f"{quote(raw)} reads as a step of {taken}, but may be on another temperature scale."
            warn(Doubt("temperature", f"{message} Give it in {pretty_unit(unit)}."))
    return amount if factor == 1 else float(f"{amount * factor:.15g}")


def _is_step(amount: float, unit: Unit, most_kelvins: float) -> bool:
    return unit.thermometer not in ("C", "F") and abs(amount) * unit.scale <= most_kelvins
