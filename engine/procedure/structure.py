"""Checks what each formula of a procedure names, and finds the order in which a test is worked out."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter

from engine.errors import Fault, Findings, quote, suggestion
from engine.model.parser import CONSTANTS
from engine.model.tree import Call, Node, walk
from engine.procedure import attached
from engine.procedure.formulas.evaluation import FUNCTIONS, OPERATORS, TAKING_A_NAME
from engine.procedure.formulas.parser import Quoted, Reference, is_formula, parse_formula
from engine.procedure.formulas.values import unit_of
from engine.procedure.lookups import check_table
from engine.procedure.schema import RESULT_ROLES, Column, Procedure, Test

PARAMETERS, CONDITIONS = "parameters", "conditions"
# A test with one of its columns, figures or fits; or else a parameter or a condition.
Place = tuple[str, str]
# What spreadsheets call the functions that have quite another name here.
_SPREADSHEET_NAMES = {"average": "mean", "avg": "mean"}


@dataclass
class Structure:
    procedure: Procedure
    # For each test, its columns, figures and fits, each after those that it uses.
    order: dict[str, list[str]] = field(default_factory=dict)
    uses: dict[Place, list[Place]] = field(default_factory=dict)

    def find(self, test: str | None, owner: str | None, name: str) -> Place | None:
        """Returns what a name stands for in a test's formulas: the test's own, or else a parameter or a condition."""
        procedure = self.procedure
        for each in [owner] if owner else [test, PARAMETERS, CONDITIONS]:
            if each in (PARAMETERS, CONDITIONS):
                if name in getattr(procedure, each):
                    return each, name
            elif each in procedure.tests and name in names_of(procedure.tests[each]):
                return each, name
        return None

    def fit_named(self, name: str) -> Place | None:
        return next(((key, name) for key, test in self.procedure.tests.items() if name in test.fits), None)


def names_of(test: Test) -> list[str]:
    """Returns what a formula can name in a test: its columns, its figures and its fits' coefficients."""
    return [*test.columns, *test.figures, *(name for fit in test.fits.values() for name in fit.terms)]


def structure_of(procedure: Procedure, findings: Findings) -> Structure:
    """Adds every fault that the procedure has whatever its readings are, but for those of units and budgets."""
    structure = Structure(procedure)
    for index, (name, parameter) in enumerate(procedure.parameters.items()):
        with findings.at(f"parameters.{name}.when"):
            used = _Names(structure, None).of(parameter.when) if parameter.when else []
            if later := [each for _, each in used if each not in list(procedure.parameters)[:index]]:
                raise Fault(f"This can only use the parameters before it, and {quote(later[0])} is not one.")
    for name, table in procedure.tables.items():
        check_table(name, table, findings)
    callable_names = [*FUNCTIONS]
    for path, name in _tables_and_fits(procedure):
        if name in callable_names:
            findings.error(path, f"{quote(name)} is already the name of a function, a table or a fit.")
        callable_names.append(name)
    for name, test in procedure.tests.items():
        _TestCheck(structure, name, test, findings).run()
    return structure


def _tables_and_fits(procedure: Procedure) -> Iterator[tuple[str, str]]:
    yield from ((f"tables.{name}", name) for name in procedure.tables)
    yield from ((f"tests.{key}.fits.{name}", name) for key, test in procedure.tests.items() for name in test.fits)


@dataclass(frozen=True)
class _Names:
    """Finds what the formulas of one test name. Without a test, they may name only parameters."""

    structure: Structure
    test: str | None
    # In a planned row: the columns to which earlier formulas of that row give a value.
    earlier: tuple[str, ...] = ()

    def of(self, formula: str) -> list[Place]:
        nodes = list(walk(parse_formula(formula)))
        calls = [node for node in nodes if isinstance(node, Call)]
        bare = {call.arguments[0] for call in calls if call.function in TAKING_A_NAME}
        used: list[Place] = []
        for node in nodes:
            try:
                if isinstance(node, Call):
                    used += self._called(node)
                elif isinstance(node, Reference) and node not in bare:
                    used += self._named(node)
            except Fault as fault:
                fault.position = node.position
                raise
        for owner, name in used:
            self._require_reachable(owner, name)
        return used

    def _require_reachable(self, owner: str, name: str) -> None:
        tests = list(self.structure.procedure.tests)
        if self.test is None and owner != PARAMETERS:
            raise Fault(f"Only parameters can be used here, and {quote(name)} is not one.")
        if self.test is not None and owner in tests[tests.index(self.test) + 1 :]:
            raise Fault(
                f"{quote(name)} belongs to the later test {quote(owner)}. A formula can use its own test and those "
                "before it, so move that test up.",
                code="later_test",
            )

    def _named(self, node: Reference) -> list[Place]:
        procedure = self.structure.procedure
        if place := self.structure.find(self.test, node.owner, node.name):
            return [place]
        if node.owner is None and (node.name in CONSTANTS or node.name in self.earlier):
            return []
        if node.owner in procedure.tests:
            known = names_of(procedure.tests[node.owner])
            raise Fault(
                f"{quote(node.owner)} has no column or figure {quote(node.name)}.{suggestion(node.name, known)}"
            )
        if node.owner not in (None, PARAMETERS, CONDITIONS):
            raise Fault(f"There is no test {quote(node.owner)}.{suggestion(node.owner, procedure.tests)}")
        own = names_of(procedure.tests[self.test]) if self.test else []
        elsewhere = [f"{key}.{node.name}" for key, test in procedure.tests.items() if node.name in names_of(test)]
        hint = f" Did you mean {quote(elsewhere[0])}?" if elsewhere and self.test else ""
        hint = hint or suggestion(node.name, [*own, *procedure.parameters, *procedure.conditions])
        raise Fault(f"There is no column, figure, parameter or condition {quote(node.name)}.{hint}")

    def _called(self, call: Call) -> list[Place]:
        name, count, procedure = call.function, len(call.arguments), self.structure.procedure
        if name in OPERATORS:
            self._check_choice(call.arguments if name in ("=", "≠") else ())
            return []
        fit = self.structure.fit_named(name)
        if name in FUNCTIONS:
            least, most = FUNCTIONS[name]
        elif name in procedure.tables:
            least = most = 2 if procedure.tables[name].columns else 1
        elif fit:
            least = most = 1
        else:
            meant = _SPREADSHEET_NAMES.get(name.lower(), name)
            hint = suggestion(meant, [*FUNCTIONS, *procedure.tables]) or " Write * to multiply."
            raise Fault(f"{quote(name)} is not a function, a table or a fit.{hint}")
        if not least <= count <= most:
            wanted = least if least == most else f"{least} or {most}" if most == least + 1 else f"at least {least}"
            raise Fault(f"{name} takes {wanted} argument{'s' * (most > 1)}; write decimals with a point.")
        if name in TAKING_A_NAME:
            return self._first_argument(name, call.arguments[0])
        return [fit] if fit and name not in FUNCTIONS else []

    def _first_argument(self, function: str, node: Node) -> list[Place]:
        name = node.name if isinstance(node, Reference) and node.owner is None else ""
        procedure = self.structure.procedure
        if function == "previous":
            if self.test is None or name not in procedure.tests[self.test].columns:
                raise Fault("previous takes the name of a column of this test.")
            return [(self.test, name)]
        if function == "slope":
            if not (fit := self.structure.fit_named(name)):
                raise Fault("slope takes the name of a fit, and then the x at which it is wanted.")
            return [fit]
        if name not in procedure.standards or self.test is None:
            raise Fault(f"{function} takes a standard's role, and then a value.{suggestion(name, procedure.standards)}")
        return []

    def _check_choice(self, sides: tuple[Node, ...]) -> None:
        """A misspelt choice would make a condition false for ever."""
        for named, text in zip(sides, reversed(sides), strict=True):
            place = self.structure.find(self.test, named.owner, named.name) if isinstance(named, Reference) else None
            if place and place[0] == PARAMETERS and isinstance(text, Quoted):
                choices = self.structure.procedure.parameters[place[1]].choices
                if choices and text.name not in choices:
                    raise Fault(f"{quote(text.name)} is not a choice of {place[1]}: those are {', '.join(choices)}.")


@dataclass(frozen=True)
class _TestCheck:
    structure: Structure
    name: str
    test: Test
    findings: Findings

    @property
    def path(self) -> str:
        return f"tests.{self.name}"

    def run(self) -> None:
        self._check_names()
        self._check_plan()
        for part in ("columns", "figures"):
            for name, column in getattr(self.test, part).items():
                self.structure.uses[self.name, name] = self._uses(f"{self.path}.{part}.{name}", column)
        for name in self.test.fits:
            self._check_fit(name)
        self._put_in_order()

    def _check_names(self) -> None:
        test, error = self.test, self.findings.error
        if self.name in (PARAMETERS, CONDITIONS) or "." in self.name:
            error(self.path, "A test cannot be called parameters or conditions, or have a dot in its name.")
        if not (test.columns or test.figures):
            error(f"{self.path}.columns", "Give the test at least one column or figure.")
        names = [*names_of(test), *test.fits]
        for name in {name for name in names if names.count(name) > 1}:
            error(self.path, f"{quote(name)} names two things in this test.")
        roles = [column.role for column in test.columns.values() if column.role not in (None, *RESULT_ROLES)]
        for name, column in test.columns.items():
            if roles.count(column.role) > 1:
                error(f"{self.path}.columns.{name}.role", f"Only one column can be the {column.role}.")
            if column.result and column.role not in (*RESULT_ROLES, "reference", "indication"):
                error(f"{self.path}.columns.{name}.role", "Say whether this is an error, a correction or a value.")
        for name, figure in test.figures.items():
            if figure.kind not in ("formula", "result", "estimate"):
                error(f"{self.path}.figures.{name}", "A figure comes from a formula or from a budget.")
        nominal = test.column_with("nominal")
        if nominal and test.columns[nominal].set not in ("number", "load"):
            error(f"{self.path}.columns.{nominal}.set", "The nominal value is a number or a load.")
        if test.plot and test.plot not in test.columns:
            error(f"{self.path}.plot", f"There is no column {quote(test.plot)}.{suggestion(test.plot, test.columns)}")

    def _check_plan(self) -> None:
        """What is planned is known before anything is read, so it follows from the parameters alone."""
        self._used(None, f"{self.path}.when", self.test.when)
        self._used(None, f"{self.path}.least_rows", self.test.least_rows)
        settable = [name for name, column in self.test.columns.items() if column.set]
        for index, row in enumerate(self.test.rows):
            earlier: tuple[str, ...] = ()
            for name, text in row.items():
                if name not in settable:
                    message = f"There is no set column {quote(name)}.{suggestion(name, settable)}"
                    self.findings.error(f"{self.path}.rows.{index}.{name}", message)
                self._used(None, f"{self.path}.rows.{index}.{name}", text or "", typed=True, earlier=earlier)
                earlier += (name,) * is_formula(text)

    def _used(
        self, test: str | None, path: str, text: str, *, typed: bool = False, earlier: tuple[str, ...] = ()
    ) -> list[Place]:
        with self.findings.at(path):
            if text.strip() and (is_formula(text) or not typed):
                used = _Names(self.structure, test, earlier).of(text)
                self._refuse_other_methods(used)
                return used
        return []

    def _uses(self, path: str, column: Column) -> list[Place]:
        self._used(None, f"{path}.when", column.when)
        if column.formula is not None and not column.formula.strip():
            self.findings.error(f"{path}.formula", "Type the formula.")
        used = self._used(self.name, f"{path}.formula", column.formula or "")
        for key in ("at", "relative_to"):
            used += self._used(self.name, f"{path}.{key}", getattr(column, key))
        for key in ("limits", "lower", "upper", "floor", "step"):
            used += self._used(self.name, f"{path}.{key}", getattr(column, key), typed=True)
        if column.kind in ("result", "estimate"):
            used += self._uses_of_budget(path, column)
        is_open = column.kind in ("formula", "result", "estimate") and column.role not in ("error", "correction")
        if is_open and unit_of(column.unit).thermometer in ("C", "F") and not column.temperature:
            message = f"Say whether values in {column.unit} are temperatures or differences of temperatures."
            self.findings.error(f"{path}.temperature", message)
        return list(dict.fromkeys(used))

    def _uses_of_budget(self, path: str, column: Column) -> list[Place]:
        procedure = self.structure.procedure
        name = procedure.budget_of(self.name, column)
        if name not in procedure.budgets:
            message = f"There is no budget {quote(name)}.{suggestion(name, procedure.budgets)}"
            self.findings.error(f"{path}.budget", message if column.budget else "Say which budget this comes from.")
            return []
        budget = procedure.budgets[name]
        with self.findings.at(f"budgets.{name}"):
            attached.check_roles(budget, procedure.standards)
            formulas = attached.formulas(budget, lambda each: bool(self.structure.find(self.name, None, each)))
            return [use for at, text in formulas for use in self._used(self.name, f"budgets.{name}.{at}", text)]
        return []

    def _refuse_other_methods(self, used: list[Place]) -> None:
        """Formulas are worked out as one types, when only the GUM's figures are known."""
        procedure = self.structure.procedure
        for owner, name in used:
            test = procedure.tests.get(owner)
            column = (test.columns | test.figures).get(name) if test else None
            budget = procedure.budgets.get(procedure.budget_of(owner, column)) if column and column.result else None
            if budget and attached.reported_method(budget.document) != "gum":
                raise Fault(f"A formula or a fit can use the result {quote(name)} only if its budget reports the GUM.")

    def _check_fit(self, name: str) -> None:
        fit, path = self.test.fits[name], f"{self.path}.fits.{name}"
        used = [(self.name, fit.x), (self.name, fit.y)]
        for key, (_, column) in zip("xy", used, strict=True):
            with self.findings.at(f"{path}.{key}"):
                if column not in self.test.columns:
                    raise Fault(f"There is no column {quote(column)}.{suggestion(column, self.test.columns)}")
                self._refuse_other_methods([(self.name, column)])
        for coefficient, term in fit.terms.items():
            self.structure.uses[self.name, coefficient] = [(self.name, name)]
            with self.findings.at(f"{path}.terms.{coefficient}"):
                for owner, other in _Names(self.structure, self.name).of(term):
                    if owner != PARAMETERS and (owner, other) != used[0]:
                        raise Fault(f"A term can use {fit.x} and the parameters, but not {quote(other)}.")
        self.structure.uses[self.name, name] = used

    def _put_in_order(self) -> None:
        """The set columns come first, and then the reference value, since tolerances and the scope depend on them."""
        test = self.test
        graph: Mapping[str, list[str]] = {
            name: [other for owner, other in used if owner == self.name]
            for (key, name), used in self.structure.uses.items()
            if key == self.name
        }
        try:
            order = [name for name in TopologicalSorter(graph).static_order() if name in graph]
        except CycleError as error:
            names = list(dict.fromkeys(error.args[1]))
            first = next(name for name in names if name in test.columns or name in test.figures)
            others = [quote(name) for name in names if name != first]
            through = f", through {' and '.join(others)}" if others else ""
            with self.findings.at(f"{self.path}.{'columns' if first in test.columns else 'figures'}.{first}"):
                raise Fault(f"{quote(first)} needs its own value{through}.", code="cycle") from None
        else:
            early = {test.column_with("reference")}
            for name in reversed(order):
                early |= set(graph[name]) if name in early else set()
            is_set = {name for name, column in test.columns.items() if column.set}
            self.structure.order[self.name] = sorted(order, key=lambda name: (name not in is_set, name not in early))
