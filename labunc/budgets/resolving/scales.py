"""Which temperature scales a draft works with."""

from contextlib import suppress

from engine.public.errors import Fault
from engine.public.expressions import Call, Number, parse_equation, walk
from engine.public.units import parse_unit
from labunc.budgets.drafts.shape import Draft

_CONVERSIONS = {"kelvin": "K", "celsius": "°C"}


def scale_of(unit: str) -> str | None:
    """C, F or K; None for what is no temperature, or no unit at all."""
    with suppress(Fault):
        return parse_unit(unit).thermometer
    return None


def scales_in(draft: Draft) -> set[str]:
    """Those of its quantities, its curves and its equations."""
    entries = [
        entry for key in ("inputs", "intermediates", "outputs", "curves") for entry in draft.get(key, {}).values()
    ]
    units = [entry.get(key, "") for entry in entries for key in ("unit", "x_unit", "y_unit")]
    for text in draft["model"]:
        for node in walk(parse_equation(text).tree):
            if isinstance(node, Number | Call):
                units.append(node.unit if isinstance(node, Number) else _CONVERSIONS.get(node.function, ""))
    return set(filter(None, map(scale_of, set(units))))
