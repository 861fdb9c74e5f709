"""The one form that edits any part of a draft."""

import copy
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from django import forms
from django.http import QueryDict

from engine.public.errors import Fault
from engine.public.procedures import LONGEST_KEY
from labunc.accounts.models import User
from labunc.calibrations.models import ProcedureDraft
from labunc.calibrations.procedures import drafting, kinds
from labunc.calibrations.procedures.builder import editing
from labunc.calibrations.procedures.builder.faults import AFTER, CODE, KIND, NAME, STANDARD, Finding, field_name
from labunc.calibrations.procedures.builder.fields import field_for
from labunc.calibrations.procedures.builder.renaming import RENAMABLE, rekey, rename, rename_source
from labunc.calibrations.procedures.parts import Part, Path, mapping
from labunc.calibrations.procedures.slots import Slot, slots_of
from labunc.core.errors import Refused
from labunc.core.forms import model_fields
from labunc.core.printable import printable
from labunc.core.stale import RecordForm
from labunc.equipment.models import Standard, Status

# Keys that are folded away while they are empty.
_RARE = {
    *("temperature", "when", "order", "lower", "upper", "at", "relative_to", "floor", "tur", "step", "positive"),
    *("least_rows", "margin", "independent", "dof", "type", "sensitivity", "correction", "min", "max", "shape", "p"),
    *("units", "paired", "start", "points", "range_formula", "type_a", "methods", "monte_carlo", "report"),
    *("uncorrected", "tolerance", "cmc", "traceability", "budget", "guide", "leaves_out"),
}
_RARE_IN = {
    **dict.fromkeys(("columns", "figures"), _RARE | {"rule", "guard_band"}),
    "sources": (_RARE | {"unit", "note", "range"}) - {"step"},
    "budgets": _RARE | {"description", "coverage"},
    "parameters": _RARE | {"role"},
}


class NoSuchPart(LookupError):
    """The draft has no part at that path."""


@dataclass(frozen=True)
class Group:
    """Fields that stand together, each with the kinds that have it."""

    title: str
    fields: list[tuple[forms.BoundField, str]]
    part: Part | None = None


class PartForm(RecordForm):
    """A part's keys, its name, its kind and its place. A `path` that ends in a sort's key is that of a new part.

    Only the fields that were changed are written, so the rest of the document stays exactly as it is.
    """

    def __init__(self, data: QueryDict | None, draft: ProcedureDraft, path: Path, kind: str = "") -> None:
        super().__init__(data)
        self.draft, self.is_new = draft, len(path) % 2 == 1
        self.part = part = _opened(Part(draft.document), path, kind)
        self.warnings: list[str] = []
        self._add_own_fields()
        self.slots: dict[str, Slot] = {}
        own = self._add_slots(part, [*_feeds(part), *slots_of(part)])
        self._rare = [name for name in own if self._is_rare(self.slots[name])]
        self._inner = [
            (each, self._add_slots(each, _main_slots(each)))
            for each in (part.walk() if part.sort.key == "budgets" else ())
            if each.sort.key in ("inputs", "sources")
        ]
        grids = [slot for slot in self.slots.values() if slot.shape == "grid"]
        self.watched = {f"{slot.label}: columns": ", ".join(slot.columns) for slot in grids}
        if self._inner:
            self.watched["Sources"] = ", ".join(each.label for each, _ in self._inner)

    def _add_own_fields(self) -> None:
        part, key = self.part, self.part.sort.key
        if not part.parent:
            self.fields[CODE] = model_fields(ProcedureDraft, ["code"])["code"]
            self.fields[CODE].initial, self.fields[CODE].disabled = self.draft.code, bool(self.draft.supersedes)
            return
        if not part.sort.listed and (self.is_new or key in RENAMABLE):
            is_labelled = self.is_new and bool({"label", "title"} & part.sort.schema.model_fields.keys())
            self.fields[NAME] = forms.CharField(
                label="Name",
                initial=part.name,
                max_length=LONGEST_KEY,
                required=not is_labelled,
                help_text="What formulas call it. "
                + ("Left empty, one is made." if is_labelled else "" if self.is_new else "They follow a new name."),
                widget=forms.TextInput({"class": "mono", "autocomplete": "off", "autofocus": self.is_new}),
            )
        if key in kinds.KINDS:
            kind = kinds.kind_of(part)
            choices = [*([] if kind else [("", "—")]), *kinds.KINDS[key].items()]
            self.fields[KIND] = forms.ChoiceField(label="Kind", choices=choices, initial=kind, required=False)
        if key == "standards":
            chosen = self.draft.standards.get(part.name)
            kept = Standard.objects.exclude(status=Status.RETIRED) | Standard.objects.filter(pk=chosen)
            self.fields[STANDARD] = forms.ModelChoiceField(
                kept, label="Standard", initial=chosen, required=False, help_text="A calibration may name another."
            )
        siblings = part.parent.members(key)
        if len(siblings) > 1:
            index = [each.name for each in siblings].index(part.name)
            places = [("", "First"), *((e.name, f"After {e.label}") for e in siblings if e.raw is not part.raw)]
            after = siblings[index - 1].name if index else ""
            self.fields[AFTER] = forms.ChoiceField(label="Place", choices=places, initial=after, required=False)

    def _add_slots(self, owner: Part, slots: Iterable[Slot]) -> list[str]:
        added = {name: slot for slot in slots if (name := field_name(self.part, slot)) not in self.slots}
        added = {name: slot for name, slot in added.items() if slot.shape != "grid" or slot.columns}
        self.fields |= {name: field_for(owner, slot) for name, slot in added.items()}
        self.slots |= added
        return list(added)

    def _is_rare(self, slot: Slot) -> bool:
        key, sort = field_name(self.part, slot).partition(".")[0], self.part.sort.key
        is_needed = key == "budget" and len(self.part.root.members("budgets")) > 1
        return key in _RARE_IN.get(sort, _RARE) and not (slot.words or is_needed)

    @property
    def main(self) -> Group:
        apart = {*self._rare, *(name for _, names in self._inner for name in names), AFTER}
        return self._group("", [*(name for name in self.fields if name not in apart), *({AFTER} & self.fields.keys())])

    @property
    def rare(self) -> Group:
        return self._group("More", self._rare)

    @property
    def has_rare_errors(self) -> bool:
        return any(name in self.errors for name in self._rare)

    @property
    def inner(self) -> list[Group]:
        """In a budget's form, what feeds each input and each source."""
        return [replace(self._group(each.label, names), part=each) for each, names in self._inner]

    def _group(self, title: str, names: Iterable[str]) -> Group:
        own = {name: slot.kinds for name, slot in self.slots.items() if KIND in self.fields}
        return Group(title, [(self[name], " ".join(own.get(name, ()))) for name in names])

    def show_faults(self, faults: Iterable[Finding]) -> list[Finding]:
        """Puts the draft's faults at their fields, and returns those of this part and its own parts that have none."""
        fields, others = {slot.path: name for name, slot in self.slots.items()}, []
        for fault in faults:
            is_own = fault.part.path == self.part.path
            name = fields.get(fault.slot.path) if fault.slot else fault.field if is_own else None
            if name and name in self.fields:
                self.errors.setdefault(name, self.error_class()).append(fault.message)
            elif is_own or (self.part.sort.key in ("budgets", "inputs") and self.part.find(self._below(fault.part))):
                others.append(fault)
        return others

    def _below(self, other: Part) -> Path:
        depth = len(self.part.path)
        return other.path[depth:] if other.path[:depth] == self.part.path else ("",)

    def clean(self) -> None:
        if NAME not in self.cleaned_data or not self.part.parent:
            return
        part, name = self.part, self.cleaned_data[NAME]
        sorts = self.part.parent.sort.holds if part.path[0] == "tests" and len(part.path) > 2 else [part.sort.key]
        taken = {each.name for key in sorts for each in self.part.parent.members(key) if each.raw is not part.raw}
        if not name:
            label = self.cleaned_data.get("label") or self.cleaned_data.get("title")
            self.cleaned_data[NAME] = editing.free_name(label or "", taken, part.sort.key.removesuffix("s"))
            if not label:
                self.add_error(NAME, "Give it a name.")
        elif not self._is_changed(NAME):
            self.cleaned_data[NAME] = part.name
        elif name in taken:
            self.add_error(NAME, "This name is taken.")
        elif "`" in name:
            self.add_error(NAME, "A name cannot hold a `.")

    def _is_changed(self, name: str) -> bool:
        return _as_sent(self.cleaned_data[name]) != _as_sent(self.fields[name].initial)

    def save(self, actor: User) -> Part:
        """Saves what was changed, and returns the part at its place. Raises Refused."""
        part, cleaned = self.part, self.cleaned_data
        sample, standards = copy.deepcopy(self.draft.sample), dict(self.draft.standards)
        self._write_slots()
        if STANDARD in cleaned:
            standards.pop(part.name, None)
            standards |= {part.name: cleaned[STANDARD].pk} if cleaned[STANDARD] else {}
        if AFTER in cleaned and self._is_changed(AFTER):
            part = editing.move(part, cleaned[AFTER])
        if (name := cleaned.get(NAME, part.name)) != part.name and NAME in cleaned and part.parent:
            if part.sort.key == "standards":
                rekey(standards, part.name, name)
            if self.is_new:
                rekey(part.parent.raw[part.sort.key], part.name, name)
                part = replace(part, name=name)
            else:
                part, self.warnings = rename(part, name, sample)
        drafting.save_draft(
            actor, self.draft, part.root.raw, code=cleaned.get(CODE), standards=standards, sample=sample
        )
        return part

    def _write_slots(self) -> None:
        part, old_name = self.part, self.part.raw.get("name")
        kind = self.cleaned_data.get(KIND, "")
        for name, slot in self.slots.items():
            if self._is_changed(name) and not (kind and slot.kinds and kind not in slot.kinds):
                try:
                    slot.put(_as_sent(self.cleaned_data[name]))
                except Fault as fault:
                    raise Refused.at(name, fault.message) from fault
        # A column's kind is one of its keys, which has to stay even when its field is emptied.
        if kind and (kind != kinds.kind_of(part) or self._is_changed(KIND)):
            kinds.set_kind(part, kind)
        if part.sort.key == "sources" and old_name not in (None, part.raw.get("name")):
            rename_source(part, str(old_name))
        if part.sort.key == "budgets" and self._is_changed("model"):
            editing.add_inputs(part)


def _as_sent(value: Any) -> str:
    """Returns a field's value as it comes back from a browser."""
    if isinstance(value, bool):
        return "yes" if value else ""
    return printable(str(value or "")).replace("\r\n", "\n").strip()


def _opened(root: Part, path: Path, kind: str) -> Part:
    """Returns the part at a path, or a new one with no name yet."""
    is_new = len(path) % 2 == 1
    part = root.find(path[:-1] if is_new else path)
    if part is None or (is_new and path[-1] not in part.sort.holds):
        raise NoSuchPart
    if not is_new:
        return part
    part = editing.add(part, path[-1], "", {})
    if offered := kinds.KINDS.get(path[-1]):
        kinds.set_kind(part, kind if kind in offered else "rectangular" if part.sort.listed else next(iter(offered)))
    return part


def _feeds(part: Part) -> list[Slot]:
    """Returns the budget's settings that take the place of an input's value or of a source's keys.

    The budget's own points would override a formula in an input's value, so there the formula goes in the settings.
    """
    if part.sort.key not in ("inputs", "sources") or not part.name:
        return []
    budget, name = part.lineage[1], part.lineage[2].name
    target = name if part.sort.key == "inputs" else f"{name}/{part.raw.get('name')}"
    path = (*budget.path, "settings", target)
    if part.sort.key == "sources":
        labels = {slot.path[-1]: slot.label for slot in slots_of(part)}
        own = [slot for slot in slots_of(budget) if slot.path[:-1] == path]
        return [replace(slot, label=f"{labels.get(slot.path[-1], slot.path[-1])}, from the row") for slot in own]
    is_set = target in mapping(budget.raw.get("settings")) or budget.raw.get("points")
    return [Slot(part.root.raw, path, "Value, from the row")] if is_set else []


def _main_slots(part: Part) -> list[Slot]:
    """Returns an input's value, or the keys that give a source its size."""
    feeds, kind = _feeds(part), kinds.kind_of(part)
    if part.sort.key == "inputs":
        return feeds or [replace(slot, help="") for slot in slots_of(part) if slot.path[-1] == "value"]
    rare = _RARE_IN["sources"] | {"name"}
    sizes = (s for s in slots_of(part) if kind in s.kinds and s.shape == "text" and (s.words or s.path[-1] not in rare))
    return [*feeds, *(replace(slot, help="") for slot in sizes)]
