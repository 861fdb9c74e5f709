"""Arithmetic on expressions that have units. Each operation writes its conversion factors into a plain tree."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from engine.errors import Fault, quote
from engine.model.decibels import DECIBEL, is_level, offset_between, reference_of
from engine.model.derivatives import tidy
from engine.model.doubts import MOST_NUMERALS, Warn, doubt_converted_twice, doubt_full_turn, doubt_plain_number
from engine.model.operations import OPERATIONS
from engine.model.symbols import ANGLES
from engine.model.temperature import ZERO, Level, level_of, offset_to, offset_to_add
from engine.model.text import number_text
from engine.model.tree import Node, Number, call
from engine.model.units import ONE, Unit, conversion, parse_unit
from engine.working import show


@dataclass(frozen=True)
class Measure:
    """A tree of plain numbers whose value is in `unit`."""

    tree: Node
    unit: Unit = ONE
    level: Level | None = None
    # Its value at the inputs' estimates, where that is known beforehand, and whether nothing in it is uncertain.
    estimate: float = math.nan
    exact: bool = False
    # Its name, if it is one input and nothing more.
    input: str | None = None
    # Whether it is a number typed without a unit.
    bare: bool = False
    # Whether it holds a temperature that was worked out from other quantities, as R/α is.
    derived: bool = False
    # Whether it is a difference of temperatures: declared one, or one that they cancel into.
    difference: bool = False
    # Whether it is made of numbers without units and pi alone, and the factors of that kind that it holds.
    numeric: bool = False
    numerals: tuple[float, ...] = ()
    # If it is a product or a power: a temperature in °C or °F among its factors, and whether one wants kelvins.
    degrees: "Measure | None" = None
    wants_kelvin: bool | None = None
    # If it is a sum of decibels: what it counts from, which need not be what its unit counts from.
    summed_reference: Unit | None = None

    @property
    def reference(self) -> Unit | None:
        """What it counts from, if it is in decibels."""
        return reference_of(self.unit) if self.summed_reference is None else self.summed_reference

    @property
    def is_ratio_of_levels(self) -> bool:
        """Whether its unit is that of a level, such as dBm, although the levels in it have cancelled."""
        has_cancelled = self.summed_reference is not None and self.summed_reference.is_dimensionless
        # What is left of two losses in dB/m is still in dB/m.
        return has_cancelled and is_level(self.unit) and not self.unit.has_any({"dB"})

    def in_decibels(self, unit: Unit) -> "Measure":
        """In another unit of decibels if it counts from a reference of that kind; otherwise unchanged."""
        own, wanted = self.reference, reference_of(unit)
        if own is None or wanted is None or (self.unit == unit and self.summed_reference is None):
            return self
        offset = offset_between(own, wanted)
        # A correction may be declared in dBm too, so a sum that holds only the wanted level is taken as it stands.
        is_all_alike = self.unit == unit and set(dict(own.symbols)) <= set(dict(wanted.symbols))
        if offset is None and not is_all_alike and self.summed_reference is not None:
            raise Fault(
                f"The levels in this sum do not come to a value in {unit}. A level less a level is in dB, and a level "
                "plus dB is a level: give each gain, loss and correction in dB.",
                code="units",
            )
        if offset is None:
            return self
        tree, estimate = tidy("+", self.tree, Number(offset)), self.estimate + offset
        return replace(self, tree=tree, estimate=estimate, unit=unit, summed_reference=wanted, input=None)

    @property
    def constant(self) -> float | None:
        return self.estimate if self.exact else None

    def doubt_kelvin(self, unit: Unit, warn: Warn) -> None:
        """Many derived kelvins may be a Celsius reading, as a Pt100's are, or absolute, as a thermistor's are."""
        is_large = self.unit.thermometer == "K" and level_of(self.unit, self.estimate) and self.estimate > 0
        if self.derived and not self.level and is_large and unit.thermometer in ("C", "F"):
            warn(
                f"A result of {show(self.estimate * self.unit.scale, 'K', 4)} is taken as so many degrees in {unit}, "
                "with no offset. If it is an absolute temperature, write celsius(…) round it; if not, give the "
                "coefficients per °C.",
                "temperature",
            )

    def rescaled(self, unit: Unit, kelvins: float = 0.0) -> "Measure":
        """The same quantity in another unit, with an offset if it changes its temperature scale."""
        factor, offset = conversion(self.unit, unit), float(f"{kelvins / unit.scale:.15g}")
        divisor = float(f"{1 / factor:.15g}")
        whole = factor < 1 and divisor.is_integer()
        tree = tidy("/", self.tree, Number(divisor)) if whole else tidy("*", self.tree, Number(factor))
        tree, estimate = tidy("+", tree, Number(offset)), self.estimate * factor + offset
        return replace(self, tree=tree, unit=unit, estimate=estimate, input=None, bare=False)

    def converted(self, unit: Unit, warn: Warn, kelvins: float = 0.0) -> "Measure":
        """Rescaled, with a warning if the equation seems to hold that conversion already."""
        doubt_converted_twice(self.numerals, self.unit, unit, warn)
        return self.rescaled(unit, kelvins)

    def to(self, unit: Unit, warn: Warn) -> "Measure":
        """In the unit that an output or a curve asks for, by the temperature rules."""
        conversion(self.unit, unit)
        self.doubt_kelvin(unit, warn)
        is_settled = self.level or self.derived or self.difference
        if self.unit.thermometer == "K" and unit.thermometer in ("C", "F") and not is_settled:
            warn(
                f"A value in {self.unit} is taken as a difference, so it becomes {unit} with no offset. If it is an "
                "absolute temperature, write celsius(…) round it; if not, say on the input that it is a difference.",
                "temperature",
            )
        kelvins = offset_to(self.level, unit)
        level = Level(unit.thermometer or "K", certain=1) if kelvins else self.level
        return replace(self.converted(unit, warn, kelvins), level=level)


def _joined(function: str, unit: Unit, level: Level | None, *parts: Measure) -> Measure:
    tree = call(function, *(part.tree for part in parts))
    estimate = float(OPERATIONS[function](*(part.estimate for part in parts)))
    derived = unit.is_temperature and (
        any(part.derived for part in parts) or not any(part.unit.is_temperature for part in parts)
    )
    return Measure(
        tree,
        unit,
        level,
        estimate,
        all(part.exact for part in parts),
        derived=derived,
        difference=unit.is_temperature and {part.difference for part in parts if part.unit.is_temperature} == {True},
        numeric=all(part.numeric for part in parts),
        numerals=_numerals(function, parts),
    )


def _numerals(function: str, parts: tuple[Measure, ...]) -> tuple[float, ...]:
    if function not in ("*", "/", "+", "-", "neg"):
        return ()
    found: list[float] = []
    for place, part in enumerate(parts):
        own = (part.estimate,) if part.numeric and function in ("*", "/") and not part.numerals else part.numerals
        found += (1 / each if place and function == "/" else each for each in own if each)
    return tuple(found[-MOST_NUMERALS:])


def _adopting(number: Measure, other: Measure, warn: Warn) -> Measure:
    """A bare number beside a single input takes that input's unit, except the 1 of `1 + δ` with δ in ppm."""
    if not number.bare or other.unit == ONE or number.constant is None:
        return number
    is_ratio = other.unit.is_dimensionless and not other.unit.has_any(ANGLES)
    if other.input and not (is_ratio and abs(number.constant) == 1):
        typed = number_text(Number(number.constant))
        if number.constant:
            warn(
                f"The number {typed} beside {other.input} is taken to be in {other.unit}. "
                f"Write {typed}[{other.unit}] to say so.",
                "bare_number",
            )
        return replace(number, unit=other.unit, level=level_of(other.unit, number.constant, literal=True))
    doubt_plain_number(number.constant, other.unit, warn)
    return replace(number, unit=other.unit) if number.constant == 0 else number


def _aligned(left: Measure, right: Measure, sign: float, verb: str, warn: Warn) -> tuple[Measure, Measure]:
    """Both in one unit and on one temperature scale. The right one's level carries `sign`."""
    left, right = _adopting(left, right, warn), _adopting(right, left, warn)
    if left.unit.dimension != right.unit.dimension:
        hint = " A number can carry a unit, as in 20[°C]." if left.bare or right.bare else ""
        raise Fault(
            f"The dimensions disagree: {left.unit.named()} and {right.unit.named()} cannot be {verb}.{hint}",
            code="units",
        )
    level, kelvins = right.level and right.level.times(sign), 0.0
    if left.level and level:
        kelvins, level = offset_to_add(left.level, level)
    unit = right.unit if level and not left.level else left.unit
    left.doubt_kelvin(right.unit, warn)
    right.doubt_kelvin(left.unit, warn)
    return left.converted(unit, warn), replace(right.converted(unit, warn, sign * kelvins), level=level)


def _in_plain_decibels(part: Measure) -> Measure:
    """A loss such as dB/km times m, in dB."""
    is_product = part.unit.dimension == DECIBEL.dimension and part.unit != DECIBEL
    return part.rescaled(DECIBEL) if is_product else part


def _reference_times(part: Measure, factor: Measure, power: int) -> Unit | None:
    """What a multiple of decibels counts from, as the mean of two levels counts from what each does."""
    if part.reference is None or factor.unit != ONE:
        return None
    if factor.constant and 0.01 <= abs(factor.constant) <= 100:
        with suppress(Fault):
            return part.reference ** (Fraction(factor.constant).limit_denominator(1000) ** power)
    return part.summed_reference


def add(function: str, left: Measure, right: Measure, warn: Warn) -> Measure:
    verb, sign = ("added", 1) if function == "+" else ("subtracted", -1)
    is_bare = left.bare, right.bare
    if left.unit.dimension != right.unit.dimension:
        left, right = _in_plain_decibels(left), _in_plain_decibels(right)
    if left.unit.dimension == right.unit.dimension or left.reference is None or right.reference is None:
        left, right = _aligned(left, right, sign, verb, warn)
    if left.reference is not None and right.reference is not None:
        unit = left.unit if is_level(left.unit) or not is_level(right.unit) else right.unit
        # A number without a unit is a gain or a loss, and no second level.
        first, second = ONE if is_bare[0] else left.reference, ONE if is_bare[1] else right.reference
        reference = first * second ** Fraction(sign)
        return replace(_joined(function, unit, None, left, right), summed_reference=reference)
    level = left.level.plus(right.level) if left.level and right.level else left.level or right.level
    total = _joined(function, left.unit, level, left, right)
    if function == "-" and left.constant is None and right.constant is None:
        doubt_full_turn(total.estimate, total.unit, warn)
    return replace(total, difference=True) if left.level and not level else total


def compare(function: str, left: Measure, right: Measure, warn: Warn) -> Measure:
    """min, max, hypot and atan2, whose arguments share a unit."""
    left, right = _aligned(left, right, 1, f"combined by {function}", warn)
    if function == "atan2":
        return _joined(function, parse_unit("rad"), None, left, right)
    chosen = _joined(function, left.unit, left.level or right.level, left, right)
    return replace(chosen, summed_reference=left.summed_reference)


def _degrees_in(part: Measure) -> Measure | None:
    """The temperature in °C or °F that it is, or has as a factor. One typed into the equation is meant as typed."""
    if part.unit.is_dimensionless or part.difference:
        return None
    is_one = part.level and part.level.scale != "K" and (part.input or not part.exact)
    return part if is_one else part.degrees


def _doubt_celsius(part: Measure, role: str, warn: Warn, *, surely: bool = False) -> None:
    """The zero of °C and °F is arbitrary, so a product of such a temperature is suspect, and a quotient more so."""
    if not part.level or not _degrees_in(part):
        return
    if surely or (part.level.doubtful and (part.input or role == "base of a power")):
        name = part.input or "…"
        otherwise = "; if not, say on the input whether it is a temperature or a difference" * bool(part.level.doubtful)
        warn(
            f"{part.input or 'A temperature'} is in {part.unit} and is used as a {role}. If the absolute temperature "
            f"is meant, write kelvin({name}){otherwise}.",
            "temperature",
        )


def _level_times(part: Measure, factor: Measure, power: int) -> Level | None:
    if not part.level or not factor.unit.is_dimensionless:
        return None
    if factor.constant:
        return part.level.times((factor.constant * factor.unit.scale) ** power)
    return replace(part.level, exact=False)


def _wants_kelvin(part: Measure) -> bool:
    """Whether a factor of it is an energy or the like per kelvin, as in R·t, and not a relative change, as in α·t."""
    if part.wants_kelvin is not None:
        return part.wants_kelvin
    dimension = dict(part.unit.dimension)
    is_energy = "[mass]" in dimension or dimension.get("[time]") == -2
    return is_energy and dict(part.unit.symbols).get("K", 0) < 0


def multiply(function: str, left: Measure, right: Measure, warn: Warn) -> Measure:
    if left.is_ratio_of_levels and right.unit.has_any({"dB"}):
        left = left.in_decibels(DECIBEL)
    if function == "/":
        if not right.bare:
            _doubt_celsius(left, "factor", warn)
        if divisor := _degrees_in(right):
            _doubt_celsius(divisor, "divisor", warn, surely=True)
        quotient = _joined("/", left.unit / right.unit, _level_times(left, right, -1), left, right)
        quotient = replace(quotient, summed_reference=_reference_times(left, right, -1))
        return replace(quotient, degrees=_degrees_in(left), wants_kelvin=_wants_kelvin(left))
    for factor, other in ((left, right), (right, left)):
        if _wants_kelvin(other) and (degrees := _degrees_in(factor)):
            _doubt_celsius(degrees, "factor", warn, surely=True)
        elif not other.bare:
            _doubt_celsius(factor, "factor", warn)
    level = _level_times(left, right, 1) or _level_times(right, left, 1)
    product = _joined("*", left.unit * right.unit, level, left, right)
    product = replace(product, summed_reference=_reference_times(left, right, 1) or _reference_times(right, left, 1))
    degrees = _degrees_in(left) or _degrees_in(right)
    return replace(product, degrees=degrees, wants_kelvin=_wants_kelvin(left) or _wants_kelvin(right))


def _pure(part: Measure, what: str, warn: Warn) -> Measure:
    if not part.unit.is_dimensionless:
        raise Fault(
            f"{what} must be a plain number, but is in {part.unit.named()}. Divide it by its unit, as in "
            f"x/1[{part.unit}], or set units to labels for an empirical formula.",
            code="units",
        )
    return part.converted(ONE, warn)


def _raised(base: Measure, exponent: float | None, warn: Warn) -> tuple[Measure, Unit]:
    if base.unit.is_dimensionless:
        return base.converted(ONE, warn), ONE
    _doubt_celsius(base, "base of a power", warn)
    if exponent is None or not math.isfinite(exponent):
        raise Fault(f"A quantity in {base.unit.named()} can only be raised to an exact power.", code="units")
    fraction = Fraction(exponent).limit_denominator(10_000)
    if not math.isclose(fraction, exponent, rel_tol=1e-12):
        raise Fault(
            f"{base.unit} cannot be raised to the power {quote(exponent)}: divide by the unit first, as in "
            f"x/1[{base.unit}].",
            code="units",
        )
    return base, base.unit**fraction


def power(base: Measure, exponent: Measure, warn: Warn) -> Measure:
    exponent = _pure(exponent, "An exponent", warn)
    base, unit = _raised(base, exponent.constant, warn)
    raised = _joined("^", unit, None, base, exponent)
    return replace(raised, tree=tidy("^", base.tree, exponent.tree), degrees=_degrees_in(base))


def change_scale(function: str, part: Measure, warn: Warn) -> Measure:
    """kelvin(t) and celsius(t)."""
    if not part.unit.is_temperature:
        raise Fault(f"{function} takes a temperature, but this is {part.unit.named()}.", code="units")
    scale, unit = ("K", "K") if function == "kelvin" else ("C", "°C")
    origin = part.level.scale if part.level else part.unit.thermometer or "K"
    if part.difference and origin != scale:
        warn(
            f"{function} moves the zero of the scale, but what it is given looks like a difference of temperatures. "
            f"A difference is converted without it: leave {function} out if it is one.",
            "temperature",
        )
    moved = part.rescaled(parse_unit(unit), ZERO[origin] - ZERO[scale])
    return replace(moved, level=Level(scale, certain=1), difference=False, degrees=None)


def apply(function: str, part: Measure, warn: Warn) -> Measure:
    """A function of one argument."""
    match function:
        case "neg":
            negated = _joined("neg", part.unit, part.level and part.level.times(-1), part)
            reference = part.reference and part.reference ** Fraction(-1)
            return replace(negated, bare=part.bare, summed_reference=reference)
        case "abs":
            size = _joined("abs", part.unit, part.level and replace(part.level, exact=False), part)
            return replace(size, summed_reference=part.summed_reference)
        case "sqrt":
            part, unit = _raised(part, 0.5, warn)
            return _joined("sqrt", unit, None, part)
    unit = parse_unit("rad") if function in ("asin", "acos", "atan") else ONE
    return _joined(function, unit, None, _pure(part, f"The argument of {function}", warn))
