"""Applies a reference function to quantities that have units."""

from collections.abc import Sequence
from dataclasses import replace

from engine.errors import Fault
from engine.model.doubts import Warn
from engine.model.operations import OPERATIONS, arguments_of
from engine.model.quantities import Measure, change_scale
from engine.model.reference_functions.catalogue import Argument, unit_of_value
from engine.model.temperature import level_of
from engine.model.tree import call
from engine.model.units import ONE, parse_unit, pretty_unit

_RELATIVE_HUMIDITY = parse_unit("%RH")


def applied(name: str, parts: Sequence[Measure], warn: Warn) -> Measure:
    """Returns the function's value in its own unit. A number without a unit is taken to be in the argument's."""
    parts = [_in_unit(name, *each, warn) for each in zip(_arguments(name, parts), parts, strict=True)]
    unit = parse_unit(unit_of_value(name))
    return replace(_called(name, parts), unit=unit, level=level_of(unit, 0.0, "point"))


def applied_to_labelled(name: str, parts: Sequence[Measure], labels: Sequence[str], warn: Warn) -> Measure:
    """Returns the function's value in a budget whose units are only labels, so that nothing is converted."""
    for argument, part, label in zip(_arguments(name, parts), parts, labels, strict=True):
        if label and pretty_unit(label).removesuffix("RH") != argument.unit:
            warn(
                f"Units are only labels in this budget, so {name} takes {part.input} to be "
                f"{f'in {argument.unit}' if argument.unit else 'a plain number'}, not in {label}. Convert it in the "
                "equation, or set units to check.",
                "label_ignored",
            )
    return _called(name, parts)


def _called(name: str, parts: Sequence[Measure]) -> Measure:
    estimate = float(OPERATIONS[name](*(part.estimate for part in parts)))
    tree = call(name, *(part.tree for part in parts))
    return Measure(tree, ONE, estimate=estimate, exact=all(part.exact for part in parts))


def _arguments(name: str, parts: Sequence[Measure]) -> Sequence[Argument]:
    arguments = arguments_of(name)
    if len(parts) != len(arguments):
        raise Fault(f"Write {name}({', '.join(each.symbol for each in arguments)}).")
    return arguments


def _in_unit(name: str, argument: Argument, part: Measure, warn: Warn) -> Measure:
    unit = parse_unit(argument.unit)
    if part.bare or (part.unit == _RELATIVE_HUMIDITY and argument.unit == "%"):
        return part
    if part.unit.dimension != unit.dimension:
        raise Fault(
            f"The dimensions disagree: {name} takes {argument.symbol} as {unit.named()} or the like, but it is given "
            f"{part.unit.simplified().named()}.",
            code="units",
        )
    if not unit.is_temperature:
        return part.converted(unit, warn)
    if part.difference:
        warn(f"{name} takes a temperature, but what it is given looks like a difference of them.", "temperature")
    return change_scale("celsius", replace(part, difference=False), warn)
