"""Recorded conditions that cannot be true, or hardly: most often a slip of the decimal mark or of the unit."""

import re
from collections.abc import Iterator

from engine.public.errors import Issue
from engine.public.procedures import Given, Procedure
from engine.public.typed import factor_between as factor

_HUMIDITY = re.compile(r"h[uú]m[ie]d|umid|feucht|vocht|fu[kg]t|wilgot|hygro|\br\.? ?[hf]\b")
_OF_THE_ROOM = re.compile(r"\b(?:ambi|room|air\b|lab|environ|atmos|baro|raum|luft|umgebung)|^temp[eé]rat\w*$")
# By unit of temperature: absolute zero, and the coldest and the hottest air that people work in.
_TEMPERATURES = {"°C": (-273.15, -60, 60), "°F": (-459.67, -76, 140), "K": (0, 213, 333)}
# In pascals, from a high mountain to a deep mine.
_AIR_PRESSURE = (50_000, 125_000)


def doubtful_conditions(procedure: Procedure, conditions: list[Given]) -> Iterator[Issue]:
    """Yield a warning for each. One that the procedure gives both limits is left to those, unless it is impossible."""
    limited = {each.label or name for name, each in procedure.conditions.items() if each.low and each.high}
    for condition in conditions:
        name = condition.label
        if reason := _impossible(condition) or (name not in limited and _unlikely(condition)):
            figures = f"({condition.text} ± {condition.spread})" if condition.spread else condition.text
            message = f"“{name}” is recorded as {figures} {condition.unit}, {reason}. Check it and its unit."
            yield Issue("", message, code="doubtful_condition")


def _impossible(condition: Given) -> str:
    value, spread, unit = float(condition.text), float(condition.spread or 0), condition.unit
    if "%" in unit and _HUMIDITY.search(f"{condition.label} {unit}".lower()):
        return "" if 0 <= value <= 100 and spread <= 50 else "but a relative humidity lies between 0 % and 100 %"
    # A value in kelvins may be a gradient.
    if unit in ("°C", "°F") and not condition.difference and value - spread < _TEMPERATURES[unit][0]:
        return "which is below absolute zero"
    return ""


def _unlikely(condition: Given) -> str:
    value, spread, unit = float(condition.text), float(condition.spread or 0), condition.unit
    name = condition.label.lower()
    if condition.difference or not _OF_THE_ROOM.search(name):
        return ""
    low: float
    high: float
    if unit in _TEMPERATURES and (unit != "K" or re.search(r"temp\w*$", name)):
        _, low, high = _TEMPERATURES[unit]
    elif unit and (pascals := factor(unit, "Pa")):
        low, high = (end / pascals for end in _AIR_PRESSURE)
    else:
        return ""
    return "" if low <= value - spread <= value + spread <= high else "which is unlikely for the surrounding air"
