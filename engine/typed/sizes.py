"""A size or a specification, such as an uncertainty or a data sheet's accuracy, at one value."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from engine.document.numbers import settle_commas
from engine.errors import Fault
from engine.model.units import pretty_unit
from engine.typed.doubts import Doubt, Warn, ignore
from engine.typed.scale import Scale
from engine.typed.terms import Term, parse_size
from engine.typed.units import step_factor
from engine.typed.words import AT_MOST


@dataclass(frozen=True)
class At:
    """What a size may be a part of. A size that needs something left out here is refused.

    `value`, `full_scale` (the range), `span` and `digit` (one step of the last digit) are in `unit`; left out, that is
    the unit in which the size is wanted. `others` holds named values with their units, for `0.01 % of V_ref`.
    """

    value: float | None = None
    unit: str | None = None
    full_scale: float | None = None
    span: float | None = None
    digit: float | None = None
    others: Mapping[str, tuple[float, str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Size:
    """`understood` spells the terms out for a person, as in `0.01 % × 10 V + 2 µV`."""

    number: float
    understood: str
    doubts: tuple[Doubt, ...] = ()


def read_size(text: str, unit: str, at: At | None = None, *, mark: str | None = None, bare_unit: str = "") -> Size:
    """Read a magnitude such as `±(0.01 % of reading + 2 digits)` into `unit`. Raises Fault.

    `mark` is the lab's decimal mark. A number with no unit is in `bare_unit`, or else in `unit`. If `unit` is a ratio
    such as % and the value's unit is not, the size is wanted as that part of the value.
    """
    return _read(Scale.size, settle_commas(text, mark), unit, at or At(), bare_unit)


def read_deviation(text: str, unit: str, at: At | None = None, *, mark: str | None = None, bare_unit: str = "") -> Size:
    """Read a certificate's correction or error, as `read_size` does. A part of the value has the value's sign."""
    return _read(Scale.deviation, settle_commas(text, mark), unit, at or At(), bare_unit)


def _read(read: Callable[[Scale, str], float], text: str, unit: str, at: At, bare_unit: str) -> Size:
    doubts: list[Doubt] = []
    scale, factor = scale_for(text, unit, at, doubts.append, bare_unit)
    number = read(scale, text)
    return Size(number if factor == 1 else clean(number * factor), scale.spelt_out(text), tuple(dict.fromkeys(doubts)))


def clean(number: float) -> float:
    """Return the number without the noise of binary arithmetic."""
    return float(f"{number:.15g}")


def factor_between(source: str, target: str) -> float | None:
    """Return what turns a difference in one unit into the other, or None if nothing does."""
    try:
        return step_factor(source or "1", target, ignore) if pretty_unit(source) != pretty_unit(target) else 1.0
    except Fault:
        return None


def is_relative(value_unit: str, unit: str) -> bool:
    """Return whether a result in `unit` is a fraction of the value, as an error in % of a torque is."""
    return factor_between(value_unit, unit) is None and factor_between("", unit) is not None


def factor_at(source: str, target: str, at: At) -> float:
    """Return what turns a size in one unit into the other. A relative result takes it as a part of the value."""
    if (factor := factor_between(source, target)) is not None:
        return factor
    to_own, to_fraction = factor_between(source, at.unit or ""), factor_between("", target)
    if to_own is None or to_fraction is None or at.value is None:
        raise Fault(
            f"A size in {pretty_unit(source) or 'no unit'} cannot be compared with a result in "
            f"{pretty_unit(target) or 'no unit'}."
        )
    if at.value == 0:
        raise Fault("A relative result has no meaning at a value of zero.")
    return to_own / abs(at.value) * to_fraction


def scale_for(text: str, unit: str, at: At, warn: Warn, bare_unit: str = "") -> tuple[Scale, float]:
    """Return the scale on which the text is worked out, and the factor from that scale's unit to `unit`."""
    value_unit = unit if at.unit is None else at.unit
    own = value_unit if bare_unit and bare_unit == value_unit else unit
    if is_relative(value_unit, unit):
        terms = parse_size(AT_MOST.sub("", text))
        if all(_is_ratio(term, bare_unit or unit) for term in terms):
            # Worked out as parts of the number one, these keep their sizes at any value.
            return Scale("", 1.0, {}, warn, bare_unit=bare_unit or unit), factor_at("", unit, at)
        if own != value_unit and any(term.is_bare for term in terms):
            raise Fault("Give each part its unit.")
        own = value_unit
    ratio = factor_between(value_unit, own)
    value, full_scale, span, digit = (
        None if each is None or ratio is None else each * ratio for each in (at.value, at.full_scale, at.span, at.digit)
    )
    return Scale(own, value, at.others, warn, full_scale, span, digit, bare_unit), factor_at(own, unit, at)


def _is_ratio(term: Term, bare_unit: str) -> bool:
    return term.of is None and factor_between(term.unit or bare_unit, "") is not None
