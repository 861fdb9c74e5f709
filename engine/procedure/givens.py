"""A calibration's parameters and conditions, which hold for all its tests."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NoReturn, TypeAlias

from engine.document.numbers import settle_commas
from engine.errors import Fault, Findings, quote, suggestion
from engine.model.doubts import Warn
from engine.model.parser import CONSTANTS
from engine.model.units import parse_unit, pretty_unit
from engine.procedure.entries import Entry, Specification, read_entry, read_list, temperature_of
from engine.procedure.formulas.evaluation import Effort, evaluate, truth
from engine.procedure.formulas.values import Amount, NoValue, Value, amount, flattened, unit_of
from engine.procedure.lookups import look_up
from engine.procedure.reading import structure_in
from engine.procedure.record import Record
from engine.procedure.schema import Parameter, Procedure
from engine.procedure.structure import CONDITIONS, PARAMETERS, Place
from engine.procedure.tables import Given
from engine.typed import At, read_size
from engine.typed.entered import read_condition
from engine.typed.terms import parse_size

# What is known of a parameter, a condition or a cell.
Known: TypeAlias = "Value | Specification | NoValue"


def _conditions_of(procedure: Procedure) -> Iterator[tuple[str, str]]:
    """Yields the path and the `when` of each parameter, test, column and figure."""
    yield from ((f"{PARAMETERS}.{name}", each.when) for name, each in procedure.parameters.items())
    for key, test in procedure.tests.items():
        yield f"tests.{key}", test.when
        for part in ("columns", "figures"):
            yield from ((f"tests.{key}.{part}.{name}", each.when) for name, each in getattr(test, part).items())


class Givens:
    """Raises DocumentError if the procedure itself is faulty. Faults of what was typed go to `findings`.

    It is also what a formula sees that may use only the parameters, such as that of a planned row.
    """

    def __init__(self, procedure: Procedure, record: Record, findings: Findings) -> None:
        self.record, self.findings, self.effort = record, findings, Effort()
        self.known: dict[Place, Known] = {}
        self.parameters: list[Given] = []
        self.conditions: list[Given] = []
        for part in (PARAMETERS, CONDITIONS):
            for name in getattr(record, part).keys() - getattr(procedure, part).keys():
                hint = suggestion(name, getattr(procedure, part))
                findings.error(f"{part}.{name}", f"The procedure has no {part[:-1]} {quote(name)}.{hint}")
        self.units = self._units(procedure)
        of_procedure = Findings()
        self.structure = structure_in(procedure, self.units, of_procedure)
        of_procedure.stop_on_errors()
        self.procedure = self.structure.procedure
        for name, parameter in self.procedure.parameters.items():
            self.known[PARAMETERS, name] = NoValue("waiting")
            with findings.at(f"{PARAMETERS}.{name}"):
                self.known[PARAMETERS, name] = self._parameter(name, parameter)
        for name in self.procedure.conditions:
            self.known[CONDITIONS, name] = NoValue("waiting")
            with findings.at(f"{CONDITIONS}.{name}"):
                self.known[CONDITIONS, name] = self._condition(name)
        for path, condition in _conditions_of(self.procedure):
            with findings.at(f"{path}.when"):
                self._truth(condition)

    def holds(self, condition: str) -> bool:
        """Returns whether a `when` holds. One that rests on something left empty does not, and nor does a faulty one,
        which is among the findings."""
        try:
            return self._truth(condition)
        except Fault:
            return False

    def _truth(self, condition: str) -> bool:
        try:
            return not condition.strip() or truth(evaluate(condition, self, self.effort))
        except NoValue:
            return False

    def _typed(self, name: str, parameter: Parameter) -> str | Sequence[str]:
        typed = self.record.parameters.get(name, "")
        return (typed.strip() if isinstance(typed, str) else typed) or parameter.default or ""

    def _units(self, procedure: Procedure) -> dict[str, str]:
        """A unit that is missing or faulty is taken to be the one that it is like, so that the rest can be checked."""
        units = {}
        for name, parameter in procedure.parameters.items():
            if parameter.type == "unit":
                units[name], typed = parameter.like, self._typed(name, parameter)
                if isinstance(typed, str) and typed and unit_of(typed).dimension == unit_of(parameter.like).dimension:
                    units[name] = typed
        return units

    def _parameter(self, name: str, parameter: Parameter) -> Known:
        label, typed = parameter.label or name, self._typed(name, parameter)
        if not self.holds(parameter.when):
            return None
        if not typed:
            if parameter.optional:
                return NoValue("not_included", label)
            raise Fault(f"Give {quote(label)}.", code="missing")
        entry = self._entry(name, parameter, typed)
        if isinstance(entry.value, Specification):
            _check_size(entry.value, self.record.mark)
        is_number = parameter.type == "number"
        if parameter.positive and isinstance(entry.value, Amount | list):
            for each in flattened(entry.value):
                if isinstance(each, Amount) and each.value <= 0:
                    raise Fault("This must be greater than zero.")
        unit = pretty_unit(parameter.unit) if parameter.type in ("number", "list", "size") else ""
        difference = temperature_of(parameter) == "difference"
        given = Given(name, label, "; ".join(entry.texts), unit, is_number, difference, printed=parameter.printed)
        self.parameters.append(given)
        return entry.value

    def _entry(self, name: str, parameter: Parameter, typed: str | Sequence[str]) -> Entry:
        mark = self.record.mark
        if not isinstance(typed, str):
            if parameter.type != "list":
                raise Fault("This takes one value, not a list.")
            return read_list(typed, name, parameter, mark)
        if parameter.type == "unit" and typed != self.units[name]:
            parse_unit(typed)
            raise Fault(f"{quote(typed)} is not a unit of the same kind as {pretty_unit(parameter.like)}.")
        if parameter.type == "choice":
            alike = [each for each in parameter.choices if each.casefold() == typed.casefold()]
            if typed not in parameter.choices and len(alike) != 1:
                raise Fault(f"This must be one of {', '.join(parameter.choices)}, not {quote(typed)}.")
            typed = typed if typed in parameter.choices else alike[0]
        return read_entry(parameter.type, typed, name, parameter, mark)

    def _condition(self, name: str) -> Known:
        condition, typed = self.procedure.conditions[name], self.record.conditions.get(name, "").strip()
        label, temperature = condition.label or name, temperature_of(condition)
        if not typed:
            if condition.optional:
                return NoValue("not_included", label)
            return NoValue("waiting", f"Record {quote(label)}: the result depends on it.")
        value, spread = read_condition(typed, condition.unit, mark=self.record.mark, kind=condition.temperature)
        unit = pretty_unit(condition.unit)
        self.conditions.append(Given(name, label, value.digits, unit, True, temperature == "difference", spread))
        number = amount(value.number, unit_of(condition.unit), name=name, temperature=temperature)
        return replace(number, digits=value.digits)

    def numbers(self) -> Mapping[str, tuple[float, str]]:
        """Returns the parameters that are numbers, of which a size can be a part."""
        return {
            name: (known.value, self.procedure.parameters[name].unit)
            for (owner, name), known in self.known.items()
            if owner == PARAMETERS and isinstance(known, Amount)
        }

    def resolved(self, known: Known, at: At, warn: Warn = lambda *_: None) -> Value:
        """Returns what is known as a formula takes it. Raises NoValue if there is nothing."""
        if isinstance(known, NoValue):
            raise NoValue(known.state, known.reason)
        if isinstance(known, Specification):
            size = read_size(known.text, known.unit, at, mark=self.record.mark)
            for doubt in size.doubts:
                if doubt.code != "relative_to_zero":
                    warn(doubt.message, doubt.code)
            unit = unit_of(known.unit)
            return amount(size.number, unit, temperature="difference" if unit.is_temperature else None)
        return known

    def value(self, owner: str | None, name: str) -> Value:
        if (PARAMETERS, name) not in self.known:
            return amount(CONSTANTS[name])
        return self.resolved(self.known[PARAMETERS, name], At(others=self.numbers()), self.warn)

    def called(self, name: str, arguments: Sequence[Amount | str | bool]) -> Value:
        return look_up(name, self.procedure.tables[name], arguments)

    def warn(self, message: str, code: str) -> None:
        self.findings.warn(PARAMETERS, message, code)

    def previous(self, *_: object) -> NoReturn:
        raise Fault("Only parameters can be used here.")

    slope = certified = previous


def _check_size(size: Specification, mark: str) -> None:
    """Raises Fault for what is wrong with a size in any row: how it is written, or its unit."""
    parse_size(settle_commas(size.text, mark).lstrip("≤<= "))
    try:
        read_size(size.text, size.unit, At(1.0, full_scale=1.0, span=1.0, digit=1.0), mark=mark)
    except Fault as fault:
        if fault.code == "units" and unit_of(size.unit).dimension:
            raise
