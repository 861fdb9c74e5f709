"""Checks an instrument type's parameters, rows and specifications against a procedure."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ValidationError

from engine import DocumentError
from engine.public.budgets import UNPRINTABLE
from engine.public.errors import Fault, Findings, quote, suggestion
from engine.public.procedures import Column, Parameter, Record, RecordedRow, faults_of_plan, limits, plan
from engine.public.procedures import Procedure as Design
from labunc.accounts.models import Lab
from labunc.calibrations.common.rows import fields_of
from labunc.calibrations.models import Calibration, InstrumentType, Point, Procedure, ScopeLine
from labunc.calibrations.procedures.documents import design_of
from labunc.core.decimals import admit
from labunc.core.errors import Problem, Refused


def record_of(instrument_type: InstrumentType, design: Design) -> Record:
    """Returns the record with which a calibration of this type starts."""
    planned = plan(design, Record(instrument_type.parameters, admitted=True)) | instrument_type.rows
    rows = {name: list(map(RecordedRow, own)) for name, own in planned.items() if name not in instrument_type.left_out}
    return Record(instrument_type.parameters, as_found=rows, admitted=True)


def check_typing(instrument_type: InstrumentType) -> None:
    """Refuses a text that cannot be stored, or whose comma the lab's decimal mark leaves in doubt."""
    findings, mark = Findings(), Lab.current().decimal_mark
    for path, text, named in _entries(instrument_type, design_of(instrument_type.procedure)):
        with findings.at(path):
            if len(text) > limits.CELL_LENGTH or UNPRINTABLE.search(text):
                raise Fault(f"This has at most {limits.CELL_LENGTH} characters, and no control character.")
            if named and _kind(named) not in ("text", "choice"):
                admit(text, mark)
    if findings.errors:
        raise Refused(findings.errors)


def problems_with(instrument_type: InstrumentType, procedure: Procedure) -> list[Problem]:
    """Returns why the type cannot serve this version of its procedure. A row's path is `rows.<test>.<row>.<column>`."""
    design = design_of(procedure)
    return list(_of_names(instrument_type, design)) or [
        *_of_plan(instrument_type, procedure),
        *_of_storing(instrument_type, design),
    ]


def _entries(instrument_type: InstrumentType, design: Design) -> Iterator[tuple[str, str, Parameter | Column | None]]:
    """Yields each text with its path, and with the parameter or set column that takes it, if there is one."""
    for name, text in instrument_type.parameters.items():
        yield f"parameters.{name}", text, design.parameters.get(name)
    for test, rows in instrument_type.rows.items():
        columns = design.tests[test].columns if test in design.tests else {}
        for index, row in enumerate(rows):
            for name, text in row.items():
                column = columns.get(name)
                yield f"rows.{test}.{index}.{name}", text, column if column and column.set else None


def _kind(named: Parameter | Column) -> str:
    return named.type if isinstance(named, Parameter) else str(named.set)


def _of_names(instrument_type: InstrumentType, design: Design) -> Iterator[Problem]:
    """A number with no unit would change its meaning if a later version of the procedure changed the unit."""
    for name in [*instrument_type.rows, *instrument_type.left_out]:
        path = f"rows.{name}" if name in instrument_type.rows else "left_out"
        if (test := design.tests.get(name)) is None:
            yield Problem(path, f"The procedure has no test {quote(name)}.{suggestion(name, design.tests)}")
        elif name in instrument_type.left_out and not test.optional:
            yield Problem(path, f"The procedure does not allow {quote(test.title or name)} to be left out.")
    written_for = design_of(instrument_type.procedure)
    pairs = zip(_entries(instrument_type, design), _entries(instrument_type, written_for), strict=True)
    for (path, _, named), (*_, was) in pairs:
        name = quote(path.rpartition(".")[2])
        if named is None:
            yield Problem(path, f"The procedure has no parameter or set column {name}.")
        elif was and _meaning(was, written_for, instrument_type) != _meaning(named, design, instrument_type):
            yield Problem(path, f"The procedure has changed the unit or the kind of {name}.")


def _meaning(named: Parameter | Column, design: Design, instrument_type: InstrumentType) -> tuple[object, ...]:
    giver = design.parameters.get(name := named.unit.removeprefix("$")) if named.unit.startswith("$") else None
    unit = instrument_type.parameters.get(name, giver.default) if giver else named.unit
    return _kind(named), unit, named.temperature


def _of_plan(instrument_type: InstrumentType, procedure: Procedure) -> Iterator[Problem]:
    """Of what is still empty, only a nominal value is refused. Each calibration can give the rest."""
    design = design_of(procedure)
    scope = [line.figures for line in ScopeLine.objects.filter(quantity__in=procedure.quantities)]
    try:
        faults = faults_of_plan(design, record_of(instrument_type, design), scope)
    except DocumentError as error:
        yield from (Problem("rows", each.message) for each in error.errors)
        return
    for fault in faults:
        part, _, rest = fault.path.partition(".")
        if part != "tests":
            yield Problem(fault.path, fault.message)
        elif fault.code != "waiting" or rest.endswith(f".{design.tests[rest.split('.')[0]].column_with('nominal')}"):
            yield Problem(f"rows.{rest}", fault.message)


def _of_storing(instrument_type: InstrumentType, design: Design) -> Iterator[Problem]:
    """A calibration keeps the tolerance and some set columns in fields, which have limits of their own."""
    fields: dict[str, Any] = {
        f"parameters.{design.parameter_with('tolerance')}": Calibration._meta.get_field("tolerance")
    }
    for test, rows in instrument_type.rows.items():
        for name, field in fields_of(design.tests[test]).items():
            fields |= {f"rows.{test}.{index}.{name}": Point._meta.get_field(field) for index in range(len(rows))}
    for path, text, _ in _entries(instrument_type, design):
        try:
            if path in fields:
                fields[path].clean(text, None)
        except ValidationError as error:
            yield Problem(path, error.messages[0])
