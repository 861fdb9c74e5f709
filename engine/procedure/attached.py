"""Where an attached budget takes something from its row: its formulas, and the roles that its sources draw on."""

import copy
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any

from engine.document.limits import members
from engine.errors import Fault, quote, suggestion, under
from engine.model.parser import names_in, parse_equation
from engine.procedure.formulas.parser import is_formula
from engine.procedure.schema import AttachedBudget
from engine.standards.indications import is_standard

Raw = dict[str, Any]
# The keys of a source that hold words, so that an equals sign in them starts no formula.
WORDS = ("name", "kind", "note", "unit", "type", "standard", "curve", "shape")
_OWN_VALUE = ("values", "groups", "min")


def reported_method(document: Mapping[str, Any]) -> str:
    report = document.get("report")
    method = report.get("method") if isinstance(report, Mapping) else None
    return "_".join(str(method or "gum").lower().replace("-", " ").split())


def inputs_of(document: Mapping[str, Any]) -> dict[str, Raw]:
    """Returns the inputs. Raises Fault unless they and their sources have the shape of a budget's."""
    inputs = document.get("inputs") or {}
    if not isinstance(inputs, Mapping):
        raise Fault("This must be a set of names with their values.", key="inputs")
    for name, entry in inputs.items():
        sources = (entry or {}).get("sources") or [] if isinstance(entry or {}, Mapping) else None
        if not isinstance(sources, list) or not all(isinstance(source, Mapping) for source in sources):
            raise Fault("An input is a set of keys, and its sources are a list of such sets.", key=f"inputs.{name}")
    return {str(name): dict(entry or {}) for name, entry in inputs.items()}


def equations_of(document: Mapping[str, Any]) -> dict[str, list[str]]:
    """Returns each equation's name, with the names that it uses."""
    model, found = document.get("model"), {}
    for index, text in enumerate([model] if isinstance(model, str) else members(model)):
        with under(f"model.{index}"):
            equation = parse_equation(str(text))
        found[equation.name] = names_in(equation.tree)
    return found


def taken_by_name(budget: AttachedBudget, is_known: Callable[[str], bool]) -> list[str]:
    """Returns the inputs that take the value of the column, figure, parameter or condition of their own name.

    Those are the inputs with no value, and the names in the model that are neither an input nor an equation.
    """
    inputs, equations = inputs_of(budget.document), equations_of(budget.document)
    points = [point for point in members(budget.document.get("points")) if isinstance(point, Mapping)]
    valued = {
        name
        for name, entry in inputs.items()
        if entry.get("value") is not None
        or any(key in source for source in entry.get("sources") or () for key in _OWN_VALUE)
        or any(name in settings for settings in (budget.settings, *points))
    }
    wanted = dict.fromkeys([*inputs, *(name for used in equations.values() for name in used)])
    return [name for name in wanted if name not in valued and name not in equations and is_known(name)]


def formulas(budget: AttachedBudget, is_known: Callable[[str], bool]) -> Iterator[tuple[str, str]]:
    """Yields the path and the text of every formula."""
    yield from ((f"inputs.{name}", f"`{name}`") for name in taken_by_name(budget, is_known))
    for name, entry in inputs_of(budget.document).items():
        if is_formula(entry.get("value")):
            yield f"inputs.{name}.value", entry["value"]
        for index, source in enumerate(entry.get("sources") or ()):
            yield from _of_source(f"inputs.{name}.sources.{index}", source)
    for target, setting in budget.settings.items():
        if isinstance(setting, Mapping):
            yield from _of_source(f"settings.{target}", setting)
        elif is_formula(setting):
            yield f"settings.{target}", setting


def _of_source(path: str, source: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for key, held in source.items():
        if key == "when" or (key not in WORDS and is_formula(held)):
            yield f"{path}.{key}", str(held)


def check_roles(budget: AttachedBudget, roles: Collection[str]) -> None:
    for name, entry in inputs_of(budget.document).items():
        for index, source in enumerate(entry.get("sources") or ()):
            if is_standard(source) and (role := str(source.get("standard", ""))) not in roles:
                message = f"The procedure has no role {quote(role)} for a standard.{suggestion(role, roles)}"
                raise Fault(message, key=f"inputs.{name}.sources.{index}.standard")


def point_of(budget: AttachedBudget, number: float) -> Raw:
    """Returns a copy of the settings of one of the budget's own points, counted from 1."""
    points = members(budget.document.get("points"))
    if not (number.is_integer() and 1 <= number <= len(points)):
        raise Fault(f"The budget has {len(points) or 'no'} points of its own.", code="numbers")
    if not isinstance(point := points[int(number) - 1], Mapping):
        raise Fault("A point of the budget is a set of keys with their values.")
    return copy.deepcopy(dict(point))
