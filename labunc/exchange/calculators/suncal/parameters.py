"""The parameters of one Type B component, which may be arithmetic on the estimate or on a range."""

import re
from dataclasses import dataclass, field
from typing import Any

from engine.public.errors import Fault
from engine.public.units import conversion, parse_unit
from labunc.exchange.calculators import values

PARTS = {"%": "1e-2", "ppm": "1e-6", "ppb": "1e-9"}
NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
RELATIVE = re.compile(r"(%|ppm|ppb)(\s*range\s*(?=\())?")
TERM = re.compile(rf"({NUMBER})\s*(?:(%|ppm|ppb)\s*(?:range\s*\(\s*({NUMBER})\s*\))?)?")
LONGEST = 300


@dataclass
class Parameters:
    """`unit` is the component's own, and is empty if that is the input's. `used` records the keys that were read."""

    given: dict[str, Any]
    estimate: float
    input_unit: str
    unit: str
    used: set[str] = field(default_factory=set)
    relative: bool = False

    def __contains__(self, key: str) -> bool:
        return self.given.get(key) not in (None, "")

    def _raw(self, key: str) -> Any:
        if key not in self:
            raise Fault(f"The parameter {key} is missing; Suncal would quietly use a default. Give it and save again.")
        self.used.add(key)
        return self.given[key]

    def __getitem__(self, key: str) -> float:
        """The parameter as a number in the component's unit."""
        raw = self._raw(key)
        if isinstance(raw, str) and len(raw) <= LONGEST:
            raw = RELATIVE.sub(self._factor, raw)
        return values.number(raw, f"The parameter {key}")

    def get(self, key: str, default: float) -> float:
        return self[key] if key in self else default  # noqa: SIM401

    def _factor(self, found: re.Match[str]) -> str:
        if found[2]:
            return f"*{PARTS[found[1]]}*"
        self.relative = True
        factor = conversion(parse_unit(self.input_unit), parse_unit(self.unit)) if self.unit else 1
        return f"*{PARTS[found[1]]}*{abs(self.estimate) * factor!r}"

    def series(self, key: str) -> list[float]:
        return values.numbers(self._raw(key), f"The parameter {key}")

    def size(self, key: str) -> float | str:
        """The parameter as a source's size. A data sheet's sum stays one, so that it follows the value."""
        number = self[key]
        if number < 0:
            raise Fault(f"The parameter {key} is negative.")
        terms = [TERM.fullmatch(term.strip()) for term in re.split(r"(?<![eE])\+", str(self.given[key]))]
        if not all(terms):
            return self.sized(number)
        if len(terms) == 1 and terms[0] and not terms[0][2] and not self.unit:
            return values.kept(self.given[key], key)
        return " + ".join(self._term(term) for term in terms if term)

    def _term(self, term: re.Match[str]) -> str:
        amount = re.sub(r"^\.", "0.", term[1])
        if not term[2]:
            return f"{amount} {self.unit}".strip()
        return f"{amount} {term[2]} of " + (f"{term[3]} {self.unit}".strip() if term[3] else "reading")

    def sized(self, number: float) -> float | str:
        return f"{values.tidy(number)!r} {self.unit}" if self.unit else values.tidy(number)
