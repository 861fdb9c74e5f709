"""The unit after a typed number. Where it can mean two things, the unit that is wanted decides."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from engine.errors import Fault, quote
from engine.model.decibels import DECIBEL, reference_of
from engine.model.symbols import ANGLES, meaning
from engine.model.units import Unit, conversion, parse_unit, pretty_unit
from engine.typed.doubts import Doubt, Warn

_MILS = {"mil": "thou", "mils": "thou"}
_FORCES = {"lb": "lbf", "lbs": "lbf", "oz": "ozf"}
# What a symbol means when its usual meaning does not fit. These apply to the wanted unit too.
_EITHER_SIDE = {**_MILS, "mb": "mbar", "cp": "cP", "RH": "%RH", "rF": "%RH", "%HR": "%RH"}
# Spellings that data sheets print against the rules, each of which can mean only one unit.
_EITHER_SIDE |= {f"K{symbol}": f"k{symbol}" for symbol in ("g", "Ω", "Hz", "Pa", "N", "V", "W")}
_EITHER_SIDE |= dict.fromkeys(("Kohm", "Kohms", "KOhm", "KOhms"), "kΩ")
_EITHER_SIDE |= {"Kpa": "kPa", "kpa": "kPa", "hpa": "hPa", "Mpa": "MPa", "khz": "kHz", "Khz": "kHz", "Mhz": "MHz"}
_EITHER_SIDE |= {"inWC": "inH2O", "inwc": "inH2O", "mmWS": "mmH2O", "mmWC": "mmH2O", "mmCE": "mmH2O"}
_TYPED_SIDE = {"″": "in", "′": "ft", "C": "°C", "F": "°F", **_FORCES}
_BESIDE_AN_ANGLE = {"Grad": "°", "sec": "″", "min": "′"}
# What says how a voltage, a current or a pressure is measured, and leaves its size alone.
_QUALIFIED = re.compile(
    r"(?P<unit>[nµμumk]?[VA]) ?[_(]?(?P<kind>(?i:rms|eff|ac|dc|p-?p|pk-?pk|ss|pk|peak))\)?"
    r"|(?P<pressure>(?i:psi)|m?bar|[hkM]?Pa) ?[_(]?(?P<zero>(?i:g|ü|rel|a|abs|d))\.?\)?"
)
_SAME_QUALIFIER = {"eff": "rms", "ac": "rms", "ü": "g", "rel": "g", "abs": "a", "peak": "pk"}
_SAME_QUALIFIER |= dict.fromkeys(("p-p", "pkpk", "pk-pk", "ss"), "pp")
# The number one leaves no trace in a unit, so it is looked for in the text.
_STRAY_ONE = re.compile(r"(?<![/^*(])[ ·×](1)(?![0-9]| ?/)")


def typed_unit(text: str) -> Unit:
    """Return the unit after a number. A second number in it is refused, since it would multiply the first."""
    try:
        unit = parse_unit(text)
    except Fault as fault:
        raise Fault(fault.message, code="units") from None
    stray = [symbol for symbol, power in unit.symbols if symbol.isdecimal() and power > 0]
    if stray := stray or _STRAY_ONE.findall(text):
        raise Fault(f"{quote(text)} is not a unit. Take out the {stray[0]}, or put + before it to add a term.")
    return unit


def matched(typed: str, wanted: str, warn: Warn, *, difference: bool) -> tuple[Unit, Unit]:
    """Return the typed and the wanted unit, each read so that they are of one kind if that is possible."""
    source, target, doubt = _matched(typed, wanted, difference)
    if doubt:
        warn(doubt)
    return source, target


def step_factor(typed: str, wanted: str, warn: Warn) -> float:
    """Return the factor that turns a size or a difference in the typed unit into the wanted one."""
    if is_same(typed, wanted):
        return 1.0
    return conversion(*matched(typed, wanted, warn, difference=True), in_equation=False)


def is_same(typed: str, wanted: str) -> bool:
    """Return whether nothing is to be converted. That also holds for a label that cannot be read as a unit."""
    return typed in ("", wanted) or (pretty_unit(typed) == pretty_unit(wanted) != "" and not _STRAY_ONE.search(typed))


@lru_cache(maxsize=2048)
def _matched(typed: str, wanted: str, difference: bool) -> tuple[Unit, Unit, Doubt | None]:
    typed, wanted = _unqualified(typed, wanted, difference)
    source, target = typed_unit(typed.replace("% HR", "%HR")), parse_unit(wanted.replace("% HR", "%HR"))
    if difference and source.dimension != target.dimension and _are_steps_of_decibels(source, target):
        return DECIBEL, DECIBEL, None
    readings = (pair for pair in _readings(source, target) if pair[0].dimension == pair[1].dimension)
    read, read_target = next(readings, (source, target))
    _refuse_stray_factor(typed, read, read_target)
    doubt = None
    if source.has_any({*_MILS}) and read != source and not read_target.has_any({"in", "inch", "µin", "thou", "ft"}):
        doubt = Doubt("ambiguous_unit", "A mil reads as 0.001 in, but some say it for a millimetre. Write thou or mm.")
    if source.has_any({"gr"}) and not target.has_any({"gr", "grain", "grains"}):
        doubt = Doubt(
            "ambiguous_unit", "gr reads as a grain of 64.8 mg, but some write it for a gram. Write grain or g."
        )
    return read, read_target, doubt


def _are_steps_of_decibels(source: Unit, target: Unit) -> bool:
    """A step on any scale of decibels is so many dB. In dB/m it may be a loss for each metre, which is no step."""
    is_step = len(source.symbols) == 1 or source.symbols[1:] == target.symbols[1:]
    return is_step and reference_of(source) is not None and reference_of(target) is not None


def _unqualified(typed: str, wanted: str, difference: bool) -> tuple[str, str]:
    """Both units without rms, DC, gauge and the like, unless these make them different quantities."""
    (source, stated), (target, expected) = _split_qualifier(typed), _split_qualifier(wanted)
    is_pressure_step = difference and stated in ("g", "a", "d")
    if stated and stated != expected and not is_pressure_step and (expected or stated in ("pp", "pk")):
        raise Fault(
            f"{quote(typed)} is not measured in the same way as {quote(wanted)}. Give the figure in {wanted}.",
            code="qualifier",
        )
    return source, target


def _split_qualifier(text: str) -> tuple[str, str]:
    match = _QUALIFIED.fullmatch(text.strip())
    if not match:
        return text, ""
    qualifier = (match["kind"] or match["zero"]).lower()
    return match["unit"] or match["pressure"].replace("PSI", "psi"), _SAME_QUALIFIER.get(qualifier, qualifier)


def _readings(source: Unit, target: Unit) -> Iterator[tuple[Unit, Unit]]:
    """The ways to read the two units, the usual one first."""
    yield source, target
    source, target = _respelt(source, _EITHER_SIDE), _respelt(target, _EITHER_SIDE)
    yield source, target
    yield _respelt(source, _TYPED_SIDE), target
    if str(target) in ANGLES and str(source) in _BESIDE_AN_ANGLE:
        yield _respelt(source, _BESIDE_AN_ANGLE), target
    if (str(source), str(target)) == ("%RH", "%"):
        yield target, target
    if target.thermometer in ("C", "F") and str(source) in ("°", "deg", "degree", "degrees", "Grad"):
        yield target, target
    # In a torque or a pressure, as in ft-lb or kg/cm², a unit of mass stands for its weight.
    weights = {**_FORCES, "kg": "kgf"}
    if len(source.symbols) > 1:
        yield _respelt(source, weights), target
    if len(target.symbols) > 1 and is_weight_in_disguise(target):
        yield source, _respelt(target, weights)


def is_weight_in_disguise(unit: Unit) -> bool:
    """Return whether a unit such as ft-lb or kg/cm² holds a mass that is commonly written for a force."""
    dimension = dict(unit.dimension)
    if dimension.keys() != {"[mass]", "[length]"} or dimension["[mass]"] != 1 or dimension["[length]"] not in (1, -2):
        return False
    is_areal_mass = dimension["[length]"] == -2 and unit.has_any({"m"})
    return unit.has_any({*_FORCES, "kg", "pound", "pounds", "ounce", "ounces"}) and not is_areal_mass


def _respelt(unit: Unit, spellings: Mapping[str, str]) -> Unit:
    return Unit(tuple((spellings.get(symbol, symbol), power) for symbol, power in unit.symbols))


def _refuse_stray_factor(typed: str, source: Unit, target: Unit) -> None:
    """In `0.1 % V` or `5 ° mm`, the first symbol would multiply the number unseen."""

    def factors(unit: Unit) -> list[str]:
        above = (symbol for symbol, power in unit.symbols if power > 0)
        return [symbol for symbol in above if not meaning(symbol).dimension and meaning(symbol).scale != 1]

    stray = factors(source)
    others = [symbol for symbol, power in source.symbols if power > 0 and symbol not in stray]
    if stray and source.dimension == target.dimension and (len(stray) > 1 or (others and not factors(target))):
        raise Fault(f"{quote(typed)} is not one unit. Give one unit, or a part as in “0.1 % of reading”.", code="units")
