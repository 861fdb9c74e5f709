"""The scope of accreditation, and the calibration and measurement capability at a value (ILAC P14, 4.2 and 5.5)."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from engine import interface
from engine.errors import DocumentError, Fault, under
from engine.standards import bands
from engine.standards.bands import Bands, Settings
from engine.typed import At, Doubt, read_size
from engine.typed.entered import ADMITTED, convert, read_entered
from engine.typed.sizes import clean, factor_at, is_relative

_USES_X = re.compile(r"(?<![\w.])x(?!\w)(?! ?10)|\b(?:sqrt|hypot)\(")
_CALL = re.compile(r"\w\s*\(")


@dataclass(frozen=True)
class ScopeLine:
    """One line of the scope (ILAC P14, 4.1), with its numbers as they were typed."""

    quantity: str
    unit: str
    low: str
    high: str
    cmc: str
    form: Literal["constant", "range", "formula"] = "constant"
    cmc_high: str = ""
    when: Bands = field(default_factory=dict)

    def __str__(self) -> str:
        extent = f"{self.quantity}, {self.low} to {self.high} {self.unit}".rstrip()
        return ", ".join([extent, *self.when.values()])

    def span(self) -> tuple[float, float]:
        with under("low"):
            low = read_entered(self.low, self.unit).number
        with under("high"):
            return low, read_entered(self.high, self.unit).number

    def cmc_at(self, x: float, unit: str) -> float:
        """Returns the CMC in `unit` at a value in the line's own unit."""
        if self.form == "formula" and _USES_X.search(self.cmc):
            with under("cmc"):
                return clean(_expression(self.cmc, x) * factor_at(self.unit, unit, At(x, self.unit)))
        sizes = []
        for key in ("cmc", "cmc_high") if self.form == "range" else ("cmc",):
            with under(key):
                size = read_size(getattr(self, key), unit, At(x, self.unit), mark=ADMITTED, bare_unit=self.unit)
                sizes.append(clean(size.number))
        if self.form != "range":
            return sizes[0]
        low, high = self.span()
        return clean(sizes[0] + (sizes[1] - sizes[0]) * (x - low) / (high - low))

    def doubts(self) -> list[Doubt]:
        """Returns what is doubtful in the CMC as it is typed, at the end of the line that is furthest from zero."""
        if self.form == "formula" and _USES_X.search(self.cmc):
            return []
        at, texts = At(max(self.span(), key=abs), self.unit), filter(None, (self.cmc, self.cmc_high))
        sizes = (read_size(text, self.unit, at, mark=ADMITTED, bare_unit=self.unit) for text in texts)
        return [doubt for size in sizes for doubt in size.doubts]

    def check(self) -> None:
        """Raises Fault, under the key at fault, if the line can never give a CMC."""
        low, high = self.span()
        if low > high or (low == high and self.form == "range"):
            raise Fault("The upper end must lie above the lower end.", key="high")
        if bool(self.cmc_high) != (self.form == "range"):
            raise Fault("A range needs this; a constant or a formula leaves it empty.", key="cmc_high")
        if not max(self.cmc_at(x, self.unit) for x in (low, (low + high) / 2, high)):
            raise Fault("A CMC must be greater than zero.", key="cmc")
        with under("when"):
            bands.check_bands(self.when)


@dataclass(frozen=True)
class Capability:
    cmc: float
    line: ScopeLine


def capability(
    lines: Sequence[ScopeLine],
    value: float,
    unit: str,
    result_unit: str,
    settings: Settings | None = None,
    base: float | None = None,
) -> Capability | None:
    """Returns the CMC in the result's unit, or None outside the scope. Where two lines meet, the larger holds.

    `settings` are the row's set columns. A relative result is a part of `base`, or else of the value.
    """
    found = []
    for line in bands.serving(lines, lambda each: each.when, settings or {}):
        low, high = line.span()
        if not low <= (x := convert(value, unit, line.unit)) <= high:
            continue
        if base is not None and is_relative(unit, result_unit):
            cmc = clean(line.cmc_at(x, unit) * factor_at(unit, result_unit, At(base, unit)))
        else:
            cmc = line.cmc_at(x, result_unit)
        found.append(Capability(cmc, line))
    return max(found, key=lambda each: each.cmc, default=None)


@lru_cache(maxsize=4096)
def _expression(text: str, x: float) -> float:
    if not _CALL.search(text):
        text = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text)
    document = {"model": [f"cmc = {text}"], "inputs": {"x": {"value": x}}, "units": "labels"}
    try:
        gum = interface.preview(document).to_dict()["outputs"]["cmc"]["gum"]
    except DocumentError as error:
        raise Fault(error.errors[0].message) from error
    if "value" not in gum:
        raise Fault(gum["reason"])
    if gum["value"] < 0:
        raise Fault(f"This comes to less than zero at x = {x:g}. Write abs(x) for the size of x.")
    return float(gum["value"])
