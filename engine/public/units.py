"""Units, their conversion and their printing."""

from engine.model.angles import on_one_side
from engine.model.spellings import is_ambiguous
from engine.model.symbols import ANGLES, FULL_TURNS, REVOLUTIONS, meaning, preferred, was_misread
from engine.model.temperature import ZERO
from engine.model.units import Unit, conversion, parse_unit, pretty_unit

__all__ = [
    "ANGLES",
    "FULL_TURNS",
    "REVOLUTIONS",
    "ZERO",
    "Unit",
    "conversion",
    "is_ambiguous",
    "meaning",
    "on_one_side",
    "parse_unit",
    "preferred",
    "pretty_unit",
    "was_misread",
]
