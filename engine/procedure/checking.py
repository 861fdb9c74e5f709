"""Finds every fault of a procedure before anyone works with it."""

import copy
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from engine.errors import DocumentError, Fault, Findings, Issue, quote, suggestion
from engine.procedure.formulas.values import NUMBERS, NoValue
from engine.procedure.givens import Givens
from engine.procedure.planning import planned_rows
from engine.procedure.reading import read_procedure
from engine.procedure.record import Record, RecordedRow
from engine.procedure.running import Run
from engine.procedure.schema import Column, Parameter, Procedure, Test
from engine.scope import ScopeLine
from engine.standards import Lookup, Piece, Settings, Standard
from engine.standards.lookup import Figures
from engine.typed.entered import read_entered

_MOST_CHOICES = 8
_MOST_ROUNDS = 20
_MEMBERS = ("parameters", "conditions", "standards", "tables", "budgets", "columns", "figures", "fits", "tests")


def check_procedure(raw: object, scope: Sequence[ScopeLine] | None = None) -> Procedure:
    """Returns the procedure, or raises DocumentError with all its faults, each at its path.

    Units and budgets are checked by working the procedure through on made-up readings, once for each choice. With
    `scope`, a result's quantity must be in it.
    """
    errors: dict[str, Issue] = {}
    remains, removed = raw, set[str]()
    for _ in range(_MOST_ROUNDS):
        try:
            procedure = read_procedure(remains)
            found, is_last = _of_trials(procedure, scope), True
        except DocumentError as error:
            found, is_last = error.errors, any(each.code == "limit" for each in error.errors)
        for each in found:
            if not _only_follows(each, remains, removed):
                errors.setdefault(each.path, each)
        if is_last or not isinstance(remains, Mapping):
            break
        # What is sound is checked again without the faulty parts.
        remains = copy.deepcopy(dict(remains))
        parts = [part for each in found if (part := _part_at(each.path, remains))]
        for holder, key in parts:
            holder.pop(key, None)
            removed.add(key)
        if not parts:
            break
    if errors:
        raise DocumentError(errors.values())
    return procedure


def _part_at(path: str, document: object) -> tuple[dict[str, Any], str] | None:
    """Returns what holds the column, the parameter or the like that a path leads into, and its key there."""
    holder: Any = document
    keys = path.split(".")
    if len(keys) > 2 and keys[0] == "tests" and isinstance(holder.get("tests"), dict):
        holder, keys = holder["tests"].get(keys[1]), keys[2:]
    if isinstance(holder, dict) and len(keys) > 1 and keys[0] in _MEMBERS and isinstance(holder.get(keys[0]), dict):
        holder, keys = holder[keys[0]], keys[1:]
    return (holder, keys[0]) if isinstance(holder, dict) and keys[0] in holder else None


def _only_follows(error: Issue, document: object, removed: set[str]) -> bool:
    """Returns whether a fault may come only from a faulty part having been taken out."""
    if not removed:
        return False
    part = _part_at(error.path, document)
    if part is None or error.path.endswith((".budget", ".columns")):
        return True
    text = str(part[0][part[1]])
    return any(re.search(rf"(?<!\w){re.escape(name)}(?!\w|':)", text) for name in removed)


def _of_trials(procedure: Procedure, scope: Sequence[ScopeLine] | None) -> list[Issue]:
    findings = Findings()
    for name, condition in procedure.conditions.items():
        ends = []
        for key in ("low", "high"):
            with findings.at(f"conditions.{name}.{key}"):
                if typed := getattr(condition, key):
                    ends.append(read_entered(typed, condition.unit).number)
                if ends != sorted(ends):
                    raise Fault("This must lie above the lower limit.")
    if scope is not None:
        findings.errors += _unknown_quantities(procedure, {line.quantity for line in scope})
    standards = {role: _AnyStandard(role, {}) for role in procedure.standards}
    variants = max((len(parameter.choices) for parameter in procedure.parameters.values()), default=0)
    for variant in range(min(variants, _MOST_CHOICES) or 1):
        run = Run(procedure, _made_up(procedure, variant, findings), standards, scope or (), "")
        findings.errors += [*run.result().faults, *run.faults_of_cells]
    return [error for error in findings.errors if error.code not in (NUMBERS, "waiting")]


def _unknown_quantities(procedure: Procedure, quantities: set[str]) -> Iterator[Issue]:
    for key, test in procedure.tests.items():
        for part in ("columns", "figures"):
            for name, column in getattr(test, part).items():
                if column.scope and column.scope not in quantities:
                    message = f"The scope has no line for {quote(column.scope)}.{suggestion(column.scope, quantities)}"
                    yield Issue(f"tests.{key}.{part}.{name}.scope", message)


@dataclass(frozen=True)
class _AnyStandard(Standard):
    """Serves at any value, in any unit."""

    def each_piece(
        self, pieces: Sequence[Piece], unit: str, range_name: str = "", *, settings: Settings | None = None
    ) -> list[Lookup]:
        return [Lookup([], Figures(1e-4 * (abs(piece.value) or 1), 2.0, None, 0.0, "")) for piece in pieces]


def _made_up(procedure: Procedure, variant: int, findings: Findings) -> Record:
    parameters = {
        name: _parameter(each, variant, place) for place, (name, each) in enumerate(procedure.parameters.items())
    }
    conditions = {name: each.low or each.high or "20" for name, each in procedure.conditions.items()}
    givens = Givens(procedure, Record(parameters, conditions, admitted=True), Findings())
    rows = {}
    for name, test in givens.procedure.tests.items():
        with findings.at(f"tests.{name}"):
            rows[name] = _rows(givens, test)
    return Record(parameters, conditions, rows, admitted=True)


def _parameter(parameter: Parameter, variant: int, place: int) -> str | list[str]:
    if parameter.choices:
        return parameter.choices[min(variant, len(parameter.choices) - 1)]
    made_up = {"unit": parameter.like, "tolerance": "±1", "list": "1; 2", "text": "text"}
    return parameter.default or made_up.get(parameter.type, str(place + 1))


def _rows(givens: Givens, test: Test) -> list[RecordedRow]:
    """Returns a few of the planned rows, or made-up ones, with readings that differ."""
    count = max([3, *(len(fit.terms) + 1 for fit in test.fits.values())])
    planned: list[dict[str, str]] = []
    with suppress(NoValue):
        planned = planned_rows(givens, test)
    chosen = planned if len(planned) <= 2 * count else [*planned[:count], *planned[-count:]]
    rows = []
    for index in range(max(count, len(chosen)) if test.columns else 0):
        given = chosen[index] if index < len(chosen) else {}
        settings = {name: given.get(name) or _setting(name, test, index) for name, c in test.columns.items() if c.set}
        readings = {
            name: _readings(column, index, place)
            for place, (name, column) in enumerate(test.columns.items())
            if column.is_entered
        }
        rows.append(RecordedRow(settings, readings))
    return rows


def _setting(name: str, test: Test, index: int) -> str:
    if name in (test.column_with("budget_point"), test.column_with("tolerance")):
        return ""
    return "±1" if test.columns[name].set == "tolerance" else str(10 * (index + 1))


def _readings(column: Column, index: int, place: int) -> list[str]:
    count = min(column.read or 0, 3)
    return [f"{10 * (index + 1)}.{place + 1:02d}{repeat + index}" for repeat in range(count)] or ["pass"]
