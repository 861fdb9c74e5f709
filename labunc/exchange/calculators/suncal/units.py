"""Pint's long names as symbols. The engine also reads a name that is not listed here."""

import re

from labunc.exchange.calculators import values

PREFIXES = {"": ""} | dict(
    zip(
        ("femto", "pico", "nano", "micro", "milli", "centi", "deci", "hecto", "kilo", "mega", "giga", "tera"),
        "fpnµmcdhkMGT",
        strict=True,
    )
)
PREFIXED = {
    "meter": "m",
    "metre": "m",
    "gram": "g",
    "second": "s",
    "ampere": "A",
    "kelvin": "K",
    "mole": "mol",
    "volt": "V",
    "ohm": "Ω",
    "farad": "F",
    "henry": "H",
    "siemens": "S",
    "coulomb": "C",
    "watt": "W",
    "joule": "J",
    "newton": "N",
    "pascal": "Pa",
    "bar": "bar",
    "hertz": "Hz",
    "tesla": "T",
    "liter": "L",
    "litre": "L",
    "radian": "rad",
}
# These symbols would be read as acidity and as a physical constant.
CLASHES = {"pH", "hbar"}
WHOLE = {
    **dict.fromkeys(("degC", "degree_Celsius", "celsius"), "°C"),
    **dict.fromkeys(("degF", "degree_Fahrenheit", "fahrenheit"), "°F"),
    **dict.fromkeys(("delta_degC", "delta_degree_Celsius", "delta_celsius", "Δ°C"), "K"),
    **dict.fromkeys(("delta_degree_Fahrenheit", "delta_fahrenheit", "Δ°F"), "delta_degF"),
    "dimensionless": "",
    "percent": "%",
    "degree": "°",
    "minute": "min",
    "hour": "h",
    "inch": "in",
    "foot": "ft",
    "pound": "lb",
    "force_pound": "lbf",
    "pound_force_per_square_inch": "psi",
    # To Pint a revolution is 2π radians; to the engine, rpm counts turns.
    "rpm": "revolutions_per_minute",
    "pH": "picohenry",
}
LONG_NAME = re.compile(rf"({'|'.join(PREFIXES)})({'|'.join(PREFIXED)})s?")
SCALES = ("°C", "°F")


def unit_of(raw: object) -> str:
    text = re.sub(r"(?:[^\W\d]|°)[\w°]*", _symbol, values.text(raw)[:200])
    return re.sub(r"\s*([*/^])\s*", r"\1", text.replace("**", "^"))


def temperature_of(raw: object) -> str | None:
    """Suncal's units say whether a value is a temperature or a difference."""
    unit = unit_of(raw)
    if unit in ("K", "delta_degF") and values.text(raw).startswith(("delta_", "Δ")):
        return "difference"
    return "point" if unit in SCALES else None


def _symbol(word: re.Match[str]) -> str:
    found = LONG_NAME.fullmatch(word[0])
    if found and (symbol := PREFIXES[found[1]] + PREFIXED[found[2]]) not in CLASHES:
        return symbol
    return WHOLE.get(word[0], word[0])
