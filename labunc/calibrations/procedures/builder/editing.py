"""Adds, moves and removes the parts of a document, so that the rest keeps its meaning."""

from collections.abc import Container, Iterable
from contextlib import suppress
from itertools import count

from engine.public.errors import Fault
from engine.public.expressions import CONSTANTS, NAME
from engine.public.procedures import equations_of
from labunc.calibrations.procedures.builder.names import budget_columns
from labunc.calibrations.procedures.parts import SORTS, Part, Raw, mapping


def add(parent: Part, key: str, name: str, raw: Raw) -> Part:
    """Adds a part after the others of its sort, and returns it. A listed one ignores `name`."""
    if key == "budgets":
        pin_budgets(parent)
    if SORTS[key].listed:
        parent.raw.setdefault(key, []).append(raw)
    else:
        parent.raw.setdefault(key, {})[name] = raw
    return parent.members(key)[-1]


def move(part: Part, after: str) -> Part:
    """Puts a part after the one of that name, or first if there is none, and returns it at its new place."""
    assert part.parent
    key = part.sort.key
    others = [each for each in part.parent.members(key) if each.raw is not part.raw]
    index = next((index + 1 for index, each in enumerate(others) if each.name == after), 0)
    _replace(part.parent, key, [*others[:index], part, *others[index:]])
    return part.parent.members(key)[index]


def remove(part: Part) -> None:
    """Takes a part out. A formula that names it is left to be reported as a fault."""
    assert part.parent
    parent, key = part.parent, part.sort.key
    if key == "budgets" and len(parent.members(key)) > 1:
        pin_budgets(parent)
    elif key == "columns":
        _forget_column(parent.raw, part.name)
    elif key in ("inputs", "sources"):
        _forget_settings(part)
    _replace(parent, key, [each for each in parent.members(key) if each.raw is not part.raw])


def pin_budgets(root: Part) -> None:
    """Writes into each column the budget that it only implies, before a change that would imply another."""
    for _, column, name in list(budget_columns(root)):
        if name in root.raw.get("budgets", ()):
            column.raw["budget"] = name


def names_in_model(budget: Part) -> tuple[list[str], list[str]]:
    """Returns the names of a budget's equations, and the other names that they use. Both are empty at a fault."""
    with suppress(Fault):
        equations = equations_of(budget.raw)
        used = dict.fromkeys(name for names in equations.values() for name in names)
        return list(equations), [name for name in used if name not in equations and name not in CONSTANTS]
    return [], []


def add_inputs(budget: Part) -> None:
    """Adds an input for each name that the equations use."""
    for name in names_in_model(budget)[1]:
        budget.raw.setdefault("inputs", {}).setdefault(name, {})


def free_name(label: str, taken: Container[str], otherwise: str) -> str:
    """Returns a name made from a label, which formulas can use as it is and which is not taken."""
    stem = "_".join(NAME.findall(label.replace("-", "_")))[:40] or otherwise
    stem = stem.lower() if len(stem) > 2 else stem
    return next(name for name in (f"{stem}_{n}" if n > 1 else stem for n in count(1)) if name not in taken)


def _replace(parent: Part, key: str, members: Iterable[Part]) -> None:
    named = {each.name: each.raw for each in members}
    parent.raw[key] = list(named.values()) if SORTS[key].listed else named


def _forget_column(test: Raw, name: str) -> None:
    if test.get("plot") == name:
        del test["plot"]
    for row in test["rows"] if isinstance(test.get("rows"), list) else ():
        mapping(row).pop(name, None)


def _forget_settings(part: Part) -> None:
    budget, name = part.lineage[1].raw, part.lineage[2].name
    points = budget["points"] if isinstance(budget.get("points"), list) else []
    for settings in map(mapping, [budget.get("settings"), *points]):
        for target in list(settings):
            owner, _, source = target.partition("/")
            if owner == name and (part.sort.key == "inputs" or source == part.raw.get("name")):
                del settings[target]
