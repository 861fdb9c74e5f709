"""The commonest SI units with their prefixes. A budget that keeps to them is spared the start of Pint's registry."""

from fractions import Fraction

Dimension = tuple[tuple[str, Fraction], ...]

_BASES = ("[current]", "[length]", "[mass]", "[substance]", "[temperature]", "[time]")
_PREFIXES = {"p": -12, "n": -9, "µ": -6, "m": -3, "c": -2, "": 0, "h": 2, "k": 3, "M": 6, "G": 9}
# The power of ten that is the unit's size in coherent units, and then its power of each of the bases.
_UNITS = {
    "A": (0, 1, 0, 0, 0, 0, 0),
    "m": (0, 0, 1, 0, 0, 0, 0),
    "g": (-3, 0, 0, 1, 0, 0, 0),
    "mol": (0, 0, 0, 0, 1, 0, 0),
    "K": (0, 0, 0, 0, 0, 1, 0),
    "s": (0, 0, 0, 0, 0, 0, 1),
    "L": (-3, 0, 3, 0, 0, 0, 0),
    "Hz": (0, 0, 0, 0, 0, 0, -1),
    "N": (0, 0, 1, 1, 0, 0, -2),
    "Pa": (0, 0, -1, 1, 0, 0, -2),
    "bar": (5, 0, -1, 1, 0, 0, -2),
    "J": (0, 0, 2, 1, 0, 0, -2),
    "W": (0, 0, 2, 1, 0, 0, -3),
    "V": (0, -1, 2, 1, 0, 0, -3),
    "Ω": (0, -2, 2, 1, 0, 0, -3),
}

# Each symbol's size in coherent units, and its dimension.
COMMON: dict[str, tuple[float, Dimension]] = {
    prefix + symbol: (
        float(f"1e{exponent + size}"),
        tuple((base, Fraction(power)) for base, power in zip(_BASES, powers, strict=True) if power),
    )
    for symbol, (size, *powers) in _UNITS.items()
    for prefix, exponent in _PREFIXES.items()
    # That is the reduced Planck constant.
    if prefix + symbol != "hbar"
}
