"""The calibration and measurement capability at a point (ILAC P14, 4.2 and 5.5)."""

import re
from collections.abc import Iterable
from functools import lru_cache

import engine
from engine.errors import Fault, under
from labunc.calibrations.models import CmcForm, ScopeLine
from labunc.calibrations.rules.sizes import Site
from labunc.calibrations.rules.typed import value_of
from labunc.core.decimals import with_point
from labunc.core.units import convert

_USES_X = re.compile(r"(?<![\w.])x(?!\w)(?! ?10)|\b(?:sqrt|hypot)\(")
_CALL = re.compile(r"\w\s*\(")


def span(line: ScopeLine) -> tuple[float, float]:
    with under("low"):
        low = value_of(line.low, line.unit)
    with under("high"):
        high = value_of(line.high, line.unit)
    return low, high


def capability(lines: Iterable[ScopeLine], site: Site) -> tuple[float, ScopeLine] | None:
    """The CMC in the result's unit, or None outside the scope. Where two lines meet, the larger holds."""
    found = []
    for line in lines:
        low, high = span(line)
        x = convert(site.value, site.unit, line.unit)
        if low <= x <= high:
            found.append((cmc_of(line, Site(x, line.unit, site.result_unit)), line))
    return max(found, key=lambda pair: pair[0], default=None)


def cmc_of(line: ScopeLine, site: Site) -> float:
    """One line's CMC at a value in the line's unit."""
    if line.form == CmcForm.FORMULA and _USES_X.search(line.cmc):
        with under("cmc"):
            return site.in_result_unit(_expression(line.cmc, site.value), line.unit)
    with under("cmc"):
        cmc = site.size(line.cmc, line.unit)
    if line.form != CmcForm.RANGE:
        return cmc
    with under("cmc_high"):
        cmc_high = site.size(line.cmc_high, line.unit)
    low, high = span(line)
    return float(f"{cmc + (cmc_high - cmc) * (site.value - low) / (high - low):.15g}")


def doubts_of(line: ScopeLine) -> list[engine.Doubt]:
    """Return what is doubtful in a line's CMC as it is typed, at the end of the line that is furthest from zero."""
    if line.form == CmcForm.FORMULA and _USES_X.search(line.cmc):
        return []
    site = Site(max(span(line), key=abs), line.unit, line.unit)
    return [doubt for text in (line.cmc, line.cmc_high) if text for doubt in site.read(text, line.unit).doubts]


def check_line(line: ScopeLine) -> None:
    low, high = span(line)
    if low > high or (low == high and line.form == CmcForm.RANGE):
        raise Fault("The upper end must lie above the lower end.", key="high")
    if bool(line.cmc_high) != (line.form == CmcForm.RANGE):
        raise Fault("A range needs this; a constant or a formula leaves it empty.", key="cmc_high")
    if not max(cmc_of(line, Site(x, line.unit, line.unit)) for x in (low, (low + high) / 2, high)):
        raise Fault("A CMC must be greater than zero.", key="cmc")


@lru_cache(maxsize=4096)
def _expression(text: str, x: float) -> float:
    if not _CALL.search(text):
        text = with_point(text)
    document = {"model": [f"cmc = {text}"], "inputs": {"x": {"value": x}}, "units": "labels"}
    try:
        gum = engine.preview(document).to_dict()["outputs"]["cmc"]["gum"]
    except engine.DocumentError as error:
        raise Fault(error.errors[0].message) from error
    if "value" not in gum:
        raise Fault(gum["reason"])
    if gum["value"] < 0:
        raise Fault(f"This comes to less than zero at x = {x:g}. Write abs(x) for the size of x.")
    return float(gum["value"])
