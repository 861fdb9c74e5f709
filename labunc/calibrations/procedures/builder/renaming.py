"""Renames a part of a document, and with it everything that names it, as a spreadsheet does."""

import copy
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from engine.public.errors import Fault, quote
from engine.public.expressions import NAME
from engine.public.procedures import ROLES_BY_NAME, AttachedBudget, taken_by_name
from labunc.calibrations.procedures.builder.editing import pin_budgets
from labunc.calibrations.procedures.builder.names import GIVENS, Place, place_of, sites, tests_of, written
from labunc.calibrations.procedures.kinds import kind_of
from labunc.calibrations.procedures.parts import Part, Raw, mapping

# The names of a budget's own parts are those of its equations.
RENAMABLE = ("tests", "columns", "figures", "fits", "parameters", "conditions", "standards", "tables", "budgets")

_ANY_NAME = rf"{NAME.pattern}|`[^`]+`"
_REFERENCE = re.compile(
    r""""[^"]*"|“[^”]*”|'[^']*'|\[[^\[\]]*\]|[0-9.]+(?:[eE][+-]?[0-9]+)?|"""
    rf"(?:(?P<owner>{_ANY_NAME})\s*\.\s*)?(?P<name>{_ANY_NAME})(?=(?P<call>\s*\()?)"
)
_NAMING_FUNCTION = re.compile(r"\b(?:(?P<fits>slope)|(?P<standards>certificate_(?:U|correction)))\s*\(\s*$")


def rename(part: Part, name: str, sample: Raw) -> tuple[Part, list[str]]:
    """Returns the part under its new name, and a warning for each tie to it that could not be kept."""
    assert part.parent
    root, key, old = part.root, part.sort.key, part.name
    if key in ("tests", "budgets") and len(root.members("budgets")) > 1:
        pin_budgets(root)
    warnings = _lost_defaults(part)
    _write_out_inputs(part)
    before = Part(copy.deepcopy(root.raw))
    rekey(part.parent.raw[key], old, name)
    renamed = Part(part.raw, part.sort, name, part.parent)
    _rename_in_keys(renamed, old, sample)
    rewriter = _Rewriter(before, renamed, old)
    for site in sites(root):
        texts = {rewriter.formula(site.holder[site.key], test) for test in site.tests}
        if len(texts) == 1:
            site.holder[site.key] = texts.pop()
        else:
            warnings.append(f"{site.part.words} still names {quote(old)}, because other tests share this budget.")
    return renamed, list(dict.fromkeys(warnings))


def rename_source(source: Part, old: str) -> None:
    """Carries a source's new name into the settings, points and correlations of its budget."""
    budget, name = source.lineage[1], source.lineage[2].name
    was, now = f"{name}/{old}", f"{name}/{source.raw.get('name')}"
    for settings in (budget.raw.get("settings"), *_listed(budget.raw.get("points"))):
        rekey(mapping(settings), was, now)
    for correlation in budget.members("correlations"):
        if was in (between := _listed(correlation.raw.get("between"))):
            between[between.index(was)] = now


def rekey(held: Raw, old: str, new: str) -> None:
    """Gives a key another name at the same place."""
    items = [(new if key == old else key, value) for key, value in held.items()]
    held.clear()
    held.update(items)


@dataclass(frozen=True)
class _Rewriter:
    before: Part
    renamed: Part
    old: str

    def formula(self, text: str, test: str | None) -> str:
        return _REFERENCE.sub(lambda match: self._reference(match, test), text)

    def _reference(self, match: re.Match[str], test: str | None) -> str:
        if not match["name"]:
            return match[0]
        key, new = self.renamed.sort.key, self.renamed.name
        owner, name = (match["owner"] or "").strip("`") or None, match["name"].strip("`")
        naming = _NAMING_FUNCTION.search(match.string[: match.start()])
        if match["call"] or naming:
            sorts = [naming.lastgroup] if naming else ["tables", "fits"]
            return written(new) if key in sorts and name == self.old and not owner else match[0]
        test_before = self.old if key == "tests" and test == new else test
        if not (place := place_of(self.before, test_before, owner, name)):
            return match[0]
        target = self._moved(place)
        # A bare name that another would now hide has to say whose it is.
        is_bare = not owner and place_of(self.renamed.root, test, None, target[1]) == target
        return written(target[1]) if is_bare else f"{written(target[0])}.{written(target[1])}"

    def _moved(self, place: Place) -> Place:
        key, new = self.renamed.sort.key, self.renamed.name
        if key == "tests":
            return (new, place[1]) if place[0] == self.old else place
        return (place[0], new) if place == (_owner(self.renamed), self.old) else place


def _owner(part: Part) -> str | None:
    key = part.sort.key
    return key if key in GIVENS else part.path[1] if key in ("columns", "figures") else None


def _write_out_inputs(part: Part) -> None:
    """An input that takes its value from the part only by sharing its name gets a formula that says so."""
    for budget in part.root.members("budgets"):
        if any(place_of(part.root, test, None, part.name) == (_owner(part), part.name) for test in tests_of(budget)):
            attached = AttachedBudget(document=budget.raw, settings=mapping(budget.raw.get("settings")))
            with suppress(Fault):
                if taken_by_name(attached, lambda name: name == part.name):
                    budget.raw.setdefault("inputs", {}).setdefault(part.name, {})["value"] = f"={written(part.name)}"


def _lost_defaults(part: Part) -> list[str]:
    """A set column that is left empty takes the parameter of the same name."""
    if part.sort.key not in ("columns", "parameters") or not part.root.find(("parameters", part.name)):
        return []
    columns = (each for each in part.root.walk() if each.sort.key == "columns" and each.name == part.name)
    return [
        f"{each.words} no longer takes the parameter {quote(part.name)} where it is left empty. Give both one name."
        for each in columns
        if kind_of(each) == "set" and (part.sort.key == "parameters" or each.raw is part.raw)
    ]


def _rename_in_keys(part: Part, old: str, sample: Raw) -> None:
    """Renames it wherever it is named outside a formula."""
    assert part.parent
    key, new, parent = part.sort.key, part.name, part.parent
    if old in ROLES_BY_NAME and (key == "parameters" or kind_of(part) == "set"):
        claimed = {each.raw.get("role") for each in parent.members(key) if isinstance(each.raw.get("role"), str)}
        if not part.raw.get("role") and old not in claimed:
            part.raw["role"] = old
    naming: list[tuple[Raw, str]] = []
    if key == "columns":
        naming = [(parent.raw, "plot"), *((fit.raw, axis) for fit in parent.members("fits") for axis in "xy")]
        for row in (*_listed(parent.raw.get("rows")), *sample.get("tests", {}).get(parent.name, ())):
            rekey(mapping(row), old, new)
    elif key in ("standards", "budgets"):
        word, sorts = ("standard", ["sources"]) if key == "standards" else ("budget", ["columns", "figures"])
        naming = [(each.raw, word) for each in part.root.walk() if each.sort.key in sorts]
    elif key in sample:
        rekey(sample[key], old, new)
    for holder, word in naming:
        if holder.get(word) == old:
            holder[word] = new
    if key == "parameters" and kind_of(part) == "unit":
        _rename_unit(part.root.raw, re.compile(rf"\${re.escape(old)}\b"), f"${new}")


def _rename_unit(held: Any, placeholder: re.Pattern[str], new: str) -> None:
    for key, value in held.items() if isinstance(held, dict) else enumerate(_listed(held)):
        if isinstance(value, str):
            held[key] = placeholder.sub(lambda _: new, value)
        else:
            _rename_unit(value, placeholder, new)


def _listed(raw: object) -> list[Any]:
    return raw if isinstance(raw, list) else []
