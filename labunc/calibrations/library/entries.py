"""An entry of the library, and what a lab must say to adopt it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from engine.public.errors import Fault, Findings, quote
from engine.public.expressions import walk
from engine.public.procedures import (
    Givens,
    Parameter,
    Procedure,
    Record,
    Reference,
    is_formula,
    library,
    parse_formula,
    read_procedure,
)
from engine.public.standards import standard_sources
from engine.public.typed import convert
from labunc.calibrations.models import ScopeLine
from labunc.equipment.models import Standard
from labunc.equipment.validity import ranges_in_force


@dataclass(frozen=True)
class Result:
    """A column or a figure with an uncertainty. `unit` is that of the values at which its CMC is looked up."""

    test: str
    part: str
    name: str
    label: str
    unit: str | None

    @property
    def key(self) -> str:
        return f"{self.test}.{self.name}"

    def quantities(self) -> list[str]:
        """Returns the quantities of the scope that have its kind of unit."""
        lines = ScopeLine.objects.values_list("quantity", "unit")
        return list(dict.fromkeys(name for name, unit in lines if self.unit is None or is_alike(unit, self.unit)))


class Entry:
    """Raises Fault if the library has no entry of that name."""

    def __init__(self, name: str) -> None:
        self.name, self.document = name, library.document(name)

    @cached_property
    def design(self) -> Procedure:
        return read_procedure(self.document)

    @property
    def instrument(self) -> str:
        """What it calibrates, in a word or two."""
        return self.name.replace("-", " ").capitalize()

    def is_set(self, role: str) -> bool:
        """Says whether the role's standard is a set of pieces, which it is if a budget looks it up at a load."""
        columns = (each for test in self.design.tests.values() for each in test.columns.items())
        loads = {name for name, column in columns if column.set == "load"}
        return any(
            isinstance(node, Reference) and node.name in loads
            for budget in self.design.budgets.values()
            for *_, source in standard_sources(budget.document)
            if source.get("standard") == role and is_formula(source.get("at"))
            for node in walk(parse_formula(source["at"]))
        )

    @property
    def own_parameters(self) -> dict[str, Parameter]:
        """The parameters that the lab gives once, for all its calibrations."""
        return {name: each for name, each in self.design.parameters.items() if each.given_by == "lab"}

    @property
    def later_parameters(self) -> list[str]:
        """The labels of those that an instrument type or a calibration gives."""
        return [each.label or name for name, each in self.design.parameters.items() if each.given_by != "lab"]

    @cached_property
    def results(self) -> list[Result]:
        found, tests = [], Givens(self.design, Record(), Findings()).procedure.tests
        for key, test in tests.items():
            scale = test.column_with("nominal") or test.column_with("reference")
            for part, columns in (("columns", test.columns), ("figures", test.figures)):
                for name, column in columns.items():
                    if column.result and column.printed:
                        unit = test.columns[scale].unit if scale and part == "columns" and not column.at else None
                        found.append(Result(key, part, name, f"{test.title or key}: {column.label or name}", unit))
        return found

    def standards_for(self, role: str) -> list[Standard]:
        """Returns the standards in service that can play a role."""
        return [standard for standard in Standard.objects.in_service() if self.suits(standard, role)]

    def suits(self, standard: Standard, role: str) -> bool:
        """Returns whether a standard's certificate has a range in the kind of unit that the role needs."""
        like = self.design.standards[role].like
        return any(not like or is_alike(range_.unit, like) for range_ in ranges_in_force(standard))

    def if_left_empty(self, name: str) -> str:
        """Returns a sentence that says what it means to leave one of the lab's parameters empty."""
        if not self.design.parameters[name].optional:
            return "Left empty, each calibration asks for it."
        if terms := list(dict.fromkeys(map(quote, self._terms_using(name)))):
            return f"Left empty, U leaves out {' and '.join(terms)}, and the reviewer sees that as “not included”."
        return "Left empty, whatever needs it is left out, unless a calibration gives it."

    def _terms_using(self, parameter: str) -> Iterator[str]:
        for budget in self.design.budgets.values():
            for quantity in budget.document.get("inputs", {}).values():
                sources = quantity.get("sources", ()) if isinstance(quantity, Mapping) else ()
                yield from (source.get("name", "") for source in sources if parameter in _names_in(source))


def _names_in(source: Mapping[str, object]) -> set[str]:
    formulas = (text for text in source.values() if isinstance(text, str) and is_formula(text))
    return {node.name for text in formulas for node in walk(parse_formula(text)) if isinstance(node, Reference)}


def is_alike(unit: str, other: str) -> bool:
    """Returns whether a value in one unit can be given in the other."""
    try:
        convert(1, unit, other)
    except Fault:
        return False
    return True
