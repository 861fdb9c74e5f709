"""The form field of a procedure's parameter, wherever one is typed."""

from django import forms

from engine.public.procedures import CELL_LENGTH, Named, Parameter
from engine.public.units import pretty_unit

_HINTS = {"list": "Separate the values with semicolons.", "tolerance": "Such as ±0.05, ±0.1 % or -0.2 to 0.5."}


def with_unit(name: str, named: Named) -> str:
    """Returns what a parameter, a condition or a column is called, with its unit if that is known."""
    unit = f" in {pretty_unit(named.unit)}" if named.unit and not named.unit.startswith("$") else ""
    return f"{named.label or name}{unit}"


def label_of(name: str, named: Named) -> str:
    return f"{with_unit(name, named)}{' (optional)' * named.optional}"


def help_of(parameter: Parameter) -> str:
    return parameter.help or _HINTS.get(parameter.type, "")


def parameter_field(name: str, parameter: Parameter, typed: str) -> forms.Field:
    """Returns a field that may stay empty for now. It starts from the parameter's default."""
    usual = "; ".join(parameter.default) if isinstance(parameter.default, list) else parameter.default or ""
    label, text, chosen = label_of(name, parameter), help_of(parameter), typed or usual
    if not parameter.choices:
        widget = forms.TextInput({"placeholder": usual or parameter.like, "autocomplete": "off"})
        return forms.CharField(
            label=label, help_text=text, max_length=CELL_LENGTH, required=False, initial=chosen, widget=widget
        )
    # A program may have given the choice in another case.
    alike = (each for each in parameter.choices if each.casefold() == chosen.casefold())
    empty = [] if usual else [("", "None" if parameter.optional else "Choose…")]
    return forms.ChoiceField(
        label=label,
        help_text=text,
        choices=[*empty, *((each, each) for each in parameter.choices)],
        required=False,
        initial=chosen if chosen in parameter.choices else next(alike, ""),
    )
