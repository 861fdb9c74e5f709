"""The form field for a slot."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any

from django import forms
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from engine.public.procedures import WORDS
from labunc.calibrations.common.tables import Column, Table
from labunc.calibrations.models import ScopeLine
from labunc.calibrations.procedures.builder import names
from labunc.calibrations.procedures.builder.editing import names_in_model
from labunc.calibrations.procedures.parts import Part
from labunc.calibrations.procedures.slots import Slot, grid_rows, grid_text

_PARAGRAPHS = ("method", "traceability", "instructions", "note")


class GridWidget(forms.Widget):
    """A table that is typed or pasted like a spreadsheet. Its value is the text that `grid_text` makes of its rows."""

    use_fieldset = True

    def __init__(self, headings: Sequence[str], choices: Mapping[int, Sequence[str]] | None = None) -> None:
        super().__init__()
        self.columns = [Column(str(at), text, (choices or {}).get(at, ())) for at, text in enumerate(headings)]

    def value_from_datadict(self, data: Any, files: Any, name: str) -> str:
        if name in data:
            return str(data[name])
        return grid_text(list(zip_longest(*(data.getlist(f"{name}.{c.key}") for c in self.columns), fillvalue="")))

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        rows = ({str(index): cell for index, cell in enumerate(row)} for row in grid_rows(value or ""))
        context = {"table": Table(name, self.columns, None, rows), "id": attrs["id"]}
        return render_to_string("procedures/grid.html", context)


class OfferingInput(forms.TextInput):
    """A text field with a list of suggestions."""

    def __init__(self, offers: Sequence[str], attrs: dict[str, Any]) -> None:
        super().__init__(attrs)
        self.offers = offers

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        key = f"{attrs['id']}-offers".replace(" ", "_")
        control = super().render(name, value, attrs | {"list": key}, renderer)
        return render_to_string("procedures/offers.html", {"control": control, "id": key, "offers": self.offers})


def field_for(part: Part, slot: Slot) -> forms.Field:
    """Returns a field that takes whatever is typed: a draft is saved with its faults."""
    options: dict[str, Any] = {"label": slot.label, "help_text": slot.help, "required": False, "initial": slot.text}
    if slot.shape == "flag":
        options["initial"] = bool(slot.text)
        return forms.BooleanField(**options)
    if (choices := _choices(part, slot)) is not None:
        blank = {} if slot.default else {"": "—"}
        return forms.ChoiceField(choices=list(({**blank, **choices} | _stored(slot, choices)).items()), **options)
    return forms.CharField(widget=_widget(part, slot), **options)


def _stored(slot: Slot, choices: Mapping[str, str]) -> dict[str, str]:
    return {slot.text: slot.text} if slot.text and slot.text not in choices else {}


def _choices(part: Part, slot: Slot) -> Mapping[str, str] | None:
    key, root = slot.path[-1], part.root
    if slot.shape != "text":
        return slot.choices if slot.shape == "choice" else None
    if slot.path[0] == "tests" and key in ("plot", "x", "y"):
        return {each.name: each.label for each in part.lineage[1].members("columns")}
    if (slot.path[0], key) in (("tests", "budget"), ("budgets", "standard")):
        return {each.name: each.label for each in root.members(f"{key}s")}
    if key == "scope":
        return {each: each for each in ScopeLine.objects.order_by("quantity").values_list("quantity", flat=True)}
    return None


def _widget(part: Part, slot: Slot) -> forms.Widget:
    key, in_budget = slot.path[-1], slot.path[0] == "budgets"
    attrs: dict[str, Any] = {"autocomplete": "off"}
    if slot.shape == "grid":
        return GridWidget(list(slot.columns.values()))
    is_fed = in_budget and (key == "value" or "settings" in slot.path or ("sources" in slot.path and key not in WORDS))
    if key == "when" or (key in names.FORMULAS and not in_budget):
        attrs |= {"data-formula": "", "class": "mono", "spellcheck": "false"}
    elif is_fed or key in names.TYPED:
        attrs |= {"data-formula": "=", "class": "mono", "spellcheck": "false"}
    elif slot.default and slot.shape == "text":
        attrs["placeholder"] = slot.default
    if slot.shape in ("lines", "yaml") or key == "formula" or "\n" in slot.text:
        return forms.Textarea({"rows": 2, "class": "mono", "spellcheck": "false"} | attrs)
    if key in _PARAGRAPHS:
        return forms.Textarea({"rows": 2})
    if is_fed:
        offers = (name for heading, found in names.in_view(part).items() for name in found if "." not in name)
        return OfferingInput([f"={name}" for name in dict.fromkeys(offers)], attrs)
    if key in ("result", "estimate"):
        models = [names_in_model(budget) for budget in part.root.members("budgets")]
        found = [name for equations, inputs in models for name in (equations + inputs * (key == "estimate"))]
        return OfferingInput(list(dict.fromkeys(found)), attrs)
    return forms.TextInput(attrs)
