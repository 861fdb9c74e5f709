"""Terms that name the measured value by a letter, as `0.4e-6 L`, `0.002|t|` and `(1.5 + L/333 mm) µm` do."""

import re
from dataclasses import dataclass

from engine.document.numbers import parse_number
from engine.errors import Fault, quote
from engine.model.symbols import ANGLES
from engine.model.units import parse_unit
from engine.typed.doubts import ignore
from engine.typed.units import step_factor, typed_unit

# Each letter, and a unit of the quantity that it stands for.
_VARIABLES = {
    **dict.fromkeys(("L", "l", "D", "d"), "m"),
    **dict.fromkeys(("t", "T", "θ", "ϑ"), "K"),
    **dict.fromkeys(("p", "P", "pe", "pabs"), "Pa"),
    **{"U": "V", "I": "A", "R": "Ω", "f": "Hz", "m": "kg", "F": "N", "M": "N*m", "C": "F"},
}
_LETTERS = "|".join(sorted(_VARIABLES, key=len, reverse=True))
_FORMULA = re.compile(
    rf"(?:(?P<gives>[^\s×*·|x]+)(?=[ ×*·|]))? ?(?P<times>[×*·]|x)? ?(?P<bar>\| ?)?(?P<variable>{_LETTERS})(?(bar) ?\|)"
    r"(?: ?/ ?\(?(?P<divisor>[1-9][0-9]*(?:\.[0-9]+)?)? ?(?P<per>[^\W\d]+|°[CF])?\)?| ?\[(?P<labelled>[^\]]+)\])?"
)
_NOTE = re.compile(
    rf"(?:[,;] ?| ?\(| )(?:(?:where|with|mit|wobei|avec|où) )?(?P<variable>{_LETTERS}) ?(?:(?:is|=|:) ?[^\d()]*?)?"
    r"(?:\b[ie]n |\(|\[|(?<=[:=]) ?)(?P<unit>[^\W\d]+|°[CF])[)\]]{0,2}$"
)
# A larger coefficient with no unit is surely one for particular units, such as µm for each metre.
# The smaller limit is for a length, and for a letter that could be a mistyped unit, as the m of 0.01 m for mg.
_LARGEST_PART = 0.02
_LARGEST_SMALL_PART = 2e-4


@dataclass(frozen=True)
class Formula:
    """The term is its amount, in the unit `gives`, times the variable, divided by `divisor` of the unit `per`.

    `noted` is the variable's unit from a note after the size. Unless the formula `is_evident`, its letter may be a
    unit instead, as L is the litre.
    """

    variable: str
    gives: str
    divisor: float
    per: str
    is_evident: bool
    noted: str = ""

    def is_about(self, unit: str) -> bool:
        """Return whether the letter is one that stands for a quantity in this unit."""
        return parse_unit(_VARIABLES[self.variable]).dimension == parse_unit(unit).dimension

    def part(self, amount: float, unit: str) -> float:
        """Return the fraction of a value in `unit` that the term comes to."""
        letter, per, thermometer = self.variable, self.per or self.noted, parse_unit(unit).thermometer
        if parse_unit(unit).is_temperature and thermometer != parse_unit(per := per or "°C").thermometer:
            raise Fault(f"Here {letter} is a temperature in {per}. Give the value in {per}, or work this term out.")
        if self.gives and not typed_unit(self.gives).is_dimensionless:
            if not per:
                units = ("m", "mm") if _VARIABLES[letter] == "m" else (unit,)
                notes = " or ".join(quote(f", {letter} in {each}") for each in units)
                raise Fault(
                    f"The unit of {letter} is not stated. End with {notes}, as the data sheet says, or write each term "
                    "with its own unit, as in 0.05 µm + 0.5 ppm of reading."
                )
            return amount / self.divisor * step_factor(self.gives, unit, ignore) * step_factor(unit, per, ignore)
        may_be_large = _VARIABLES[letter] == "K" or (self.is_evident and _VARIABLES[letter] != "m")
        largest = _LARGEST_PART if may_be_large else _LARGEST_SMALL_PART
        if self.per or self.divisor != 1 or (not self.gives and abs(amount) > largest):
            raise Fault(
                f"The term with {letter} has no unit. Put the unit after brackets, as in (1.5 + 3 L/m) µm, or write "
                "a part of the value, as in 3 ppm."
            )
        return amount * typed_unit(self.gives).scale


def formula_in(text: str) -> Formula | None:
    """Return the formula that the text after a number may be."""
    match = _FORMULA.fullmatch(text)
    if not match or match["gives"] in ANGLES:
        return None
    is_evident = bool(match["bar"] or (match["times"] and not match["gives"]))
    divisor, per = parse_number(match["divisor"] or "1"), match["per"] or match["labelled"] or ""
    return Formula(match["variable"], match["gives"] or "", divisor, per, is_evident)


def starts_with_variable(text: str) -> bool:
    """Return whether a term has no number before its letter, as `L/333` has none."""
    return bool(re.match(rf"(?:{_LETTERS}) ?/", text))


def split_variable_note(text: str) -> tuple[str, tuple[str, str] | None]:
    """Return the size without a note such as `, L in mm` at its end, and that note's letter and unit."""
    note = _NOTE.search(text)
    if not note or not re.search(rf"(?<![^\W\d]){note['variable']}\b", text[: note.start()]):
        return text, None
    return text[: note.start()], (note["variable"], note["unit"])
