"""The answers to “What do you have?”. Every kind of source that the engine knows is among them."""

from collections.abc import Collection
from dataclasses import dataclass

from engine.public.budgets import KINDS
from labunc.editor.sheet.fields import STANDARD, of_source, own_keys

# The field that says how large a source is, whatever its kind.
SIZES = ("half_width", "U", "u", "step", "scale")


@dataclass(frozen=True)
class Choice:
    """`name` is what the new source is called, and `keys` are the fields that it asks for."""

    key: str
    label: str
    hint: str
    kind: str
    name: str
    keys: tuple[str, ...]
    unit: str = ""


def _choice(key: str, label: str, hint: str, kind: str, name: str, keys: str, unit: str = "") -> Choice:
    return Choice(key, label, hint, kind, name, tuple(keys.split()), unit)


# fmt: off
USUAL = [
    _choice("readings", "Repeated readings", "Type or paste them.", "readings", "Repeatability", "values"),
    _choice("certificate", "A calibration certificate", "It states U and k.", "certificate", "Calibration", "U k"),
    _choice("limit", "A data-sheet limit or tolerance", "Such as ±(0.01 % of reading + 2 µV).",
            "rectangular", "Specification", "half_width"),
    _choice("resolution", "A display's resolution", "One step of the last digit.", "resolution", "Resolution", "step"),
    _choice("drift", "Drift", "The largest change between calibrations.", "rectangular", "Drift", "half_width"),
    _choice("temperature", "A temperature effect", "How far it strays, and what one degree does.",
            "rectangular", "Temperature", "half_width unit sensitivity", unit="K"),
    _choice(STANDARD, "One of our reference standards", "Its figures follow its current certificate.",
            STANDARD, "Reference standard", "standard at"),
    _choice("spread", "A standard deviation", "Of readings that you no longer have.",
            "readings", "Repeatability", "s n"),
    _choice("normal", "A standard uncertainty", "Already worked out elsewhere.", "normal", "Standard uncertainty", "u"),
]
_OTHER_FORMS = [
    _choice("limits", "A lower and an upper limit", "", "rectangular", "Limits", "min max"),
    _choice("pooled", "Readings with a pooled standard deviation", "", "readings", "Repeatability", "values s dof"),
]
# fmt: on


def first_keys(kind: str, filled: Collection[str] = ()) -> list[str]:
    """The fields that a source shows from the start: those of the form that it is filled in, and what it must have."""
    own = own_keys(kind)
    required = [key for key in own if of_source(kind)[key].required]
    forms = [choice.keys for choice in (*USUAL, *_OTHER_FORMS) if choice.kind == kind]
    best = max(forms, key=lambda keys: sum(key in filled for key in keys if key in own), default=None)
    if best is None:
        return required if any(key in filled for key in own) else list(dict.fromkeys(own[:1] + required))
    return list(dict.fromkeys([*best, *required]))


RARER = _OTHER_FORMS + [
    Choice(kind, source.label, "", kind, kind.replace("_", " ").capitalize(), tuple(first_keys(kind)))
    for kind, source in KINDS.items()
    if all(choice.kind != kind for choice in USUAL)
]
BY_KEY = {choice.key: choice for choice in (*USUAL, *RARER)}
KIND_LABELS = {kind: source.label for kind, source in KINDS.items()} | {STANDARD: "A reference standard"}
