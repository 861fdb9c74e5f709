"""Let a budget whose units are labels share a document with one whose units are checked."""

import re
from itertools import chain, pairwise, repeat

from engine.public.expressions import NAME, REFERENCE_FUNCTIONS, arguments_of, unit_of_value
from engine.public.units import ZERO
from labunc.budgets.drafts.shape import Draft
from labunc.budgets.resolving.renaming import equation_sides
from labunc.budgets.resolving.scales import scale_of

_UNIT = re.compile(r"\[[^\[\]]*\]")
_OFFSETS = {"kelvin": f"({ZERO['C']} + ", "celsius": f"(-{ZERO['C']} + "}
_CALL = re.compile(rf"(?P<name>{NAME.pattern})\s*(?P<inverse>\.\s*inverse\s*)?\(")


def has_labels(draft: Draft) -> bool:
    return bool(draft.get("units", "").strip().lower() == "labels")


def with_checked_units(draft: Draft) -> Draft:
    """The same numbers from equations between numerical values: each quantity is divided by its unit.

    `y = a * x` becomes `y = (a * (x/1[mm])) * 1[HB]`.
    """
    quantities = draft.get("inputs", {}) | draft.get("intermediates", {}) | draft.get("outputs", {})
    units = {name: entry["unit"] for name, entry in quantities.items() if entry.get("unit", "").strip()}
    model = []
    for text in draft["model"]:
        plain = _CALL.sub(lambda call: _OFFSETS.get(call["name"], call[0]), _UNIT.sub("", text))
        name, expression = equation_sides(plain, lambda name: _number(name, units.get(name, "")))
        model.append(f"{name} = {_quantity(_with_curves(expression, draft.get('curves', {})), units.get(name, ''))}")
    inputs = {name: _as_plain_number(entry) for name, entry in draft.get("inputs", {}).items()}
    return draft | {"units": "check", "model": model, "inputs": inputs}


def _number(expression: str, unit: str) -> str:
    return f"({expression}/1[{unit}])" if unit else expression


def _quantity(expression: str, unit: str) -> str:
    return f"({expression}) * 1[{unit}]" if unit else expression


def _as_plain_number(entry: Draft) -> Draft:
    """To an empirical formula a temperature is a number of degrees, which is how the engine treats a difference."""
    is_temperature = scale_of(entry.get("unit", "")) and "from_budget" not in entry
    return entry | {"temperature": "difference"} if is_temperature else entry


def _with_curves(text: str, curves: Draft) -> str:
    """A curve or a reference function keeps its units: each argument is given its own, and the value loses its own."""
    masked = _UNIT.sub(lambda unit: " " * len(unit[0]), text)
    call = next((each for each in _CALL.finditer(masked) if each["name"] in {*curves, *REFERENCE_FUNCTIONS}), None)
    if call is None:
        return text
    end, depth, cuts = call.end(), 1, [call.end()]
    while depth:
        depth += {"(": 1, ")": -1}.get(masked[end], 0)
        cuts += [end + 1] if not depth or (depth == 1 and masked[end] == ",") else []
        end += 1
    if call["name"] in curves:
        units = [curves[call["name"]].get(key, "") for key in ("x_unit", "y_unit")]
        *takes, gives = reversed(units) if call["inverse"] else units
    else:
        takes, gives = [each.unit for each in arguments_of(call["name"])], unit_of_value(call["name"])
    arguments = (
        _quantity(_with_curves(text[start : stop - 1], curves), unit)
        for (start, stop), unit in zip(pairwise(cuts), chain(takes, repeat("")), strict=False)
    )
    return text[: call.start()] + _number(f"{call[0]}{', '.join(arguments)})", gives) + _with_curves(text[end:], curves)
