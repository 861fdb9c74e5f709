"""Checks a procedure against its budget: which quantity is which, and where each input gets its value."""

from collections.abc import Mapping, Sequence

from django.core.exceptions import ValidationError

from engine.public.errors import Fault, Findings, quote, suggestion
from engine.public.procedures import READINGS, Record, RecordedRow, faults_of_plan, read_procedure
from engine.public.typed import convert, read_entered
from labunc.accounts.assigning import assign
from labunc.budgets.resolving.scales import scale_of
from labunc.calibrations.common.rows import NO_SUCH_FIELD
from labunc.calibrations.content.simple_names import MAIN
from labunc.calibrations.models import Condition, Kind, PointInput, Procedure, ProcedurePoint, ScopeLine, Temperature
from labunc.calibrations.procedures.simple.document import simple_document
from labunc.calibrations.procedures.simple.quantities import Input, Quantities
from labunc.core.errors import Refused

CONDITION_FIELDS = ("name", "unit", "low", "high", "input")
MOST_CONDITIONS = 20


def check_roles(procedure: Procedure, quantities: Quantities, *, has_unit: bool) -> None:
    """Check which quantity is which, and note the unit of each."""
    if procedure.output not in quantities.outputs:
        raise Refused.at("output", f"The budget's measurands are {', '.join(quantities.outputs)}.")
    procedure.result_unit = quantities.outputs[procedure.output]["unit"]
    known = [name for name in (*quantities.inputs, *quantities.equations) if name != procedure.output]
    for role in ("reference", "indication"):
        name = getattr(procedure, role)
        if name and name not in known:
            raise Refused.at(role, f"The budget has no other quantity {quote(name)}.{suggestion(name, known)}")
        if not name and procedure.kind != Kind.VALUE:
            raise Refused.at(role, f"A certificate shows this beside the {procedure.kind}. Say which quantity it is.")
        setattr(procedure, f"{role}_unit", quantities.estimates[name].unit if name else "")
    if procedure.reference and procedure.reference == procedure.indication:
        raise Refused.at("indication", "The indication and the reference value cannot be the same quantity.")
    if not has_unit:
        procedure.unit = procedure.result_unit if procedure.kind == Kind.VALUE else procedure.reference_unit
    _check_sign(procedure, quantities)
    if procedure.resolution_source:
        if procedure.resolution_source not in quantities.resolution_sources:
            raise Refused.at("resolution_source", "Name a source of the kind resolution, as input/Source name.")
        procedure.resolution_unit = quantities.inputs[procedure.resolution_source.partition("/")[0]].unit
    if procedure.scope and not ScopeLine.objects.filter(quantity=procedure.scope).exists():
        raise Refused.at("scope", f"The scope has no line for {quote(procedure.scope)}.")


def _check_sign(procedure: Procedure, quantities: Quantities) -> None:
    """An error printed as a correction would double the customer's error."""
    if procedure.kind == Kind.VALUE:
        return
    rising = quantities.sensitivity(procedure.output, procedure.indication)
    rising = rising or -(quantities.sensitivity(procedure.output, procedure.reference) or 0)
    if rising and (rising > 0) != (procedure.kind == Kind.ERROR):
        how, kind = ("rises", "an error") if rising > 0 else ("falls", "a correction")
        raise Refused.at(
            "kind",
            f"{procedure.output} {how} as the indication rises against the reference value, so it is {kind}. "
            "Or the reference value and the indication are the wrong way round.",
        )


def differences(procedure: Procedure, quantities: Quantities, inputs: Sequence[PointInput]) -> list[str]:
    """The columns that hold differences of temperatures, by the budget or else by the procedure."""
    stepped = next((entry.name for entry in inputs if not entry.readings), "")
    shown = procedure.output if procedure.kind == Kind.VALUE else procedure.reference
    columns = {
        "nominal": (stepped or shown, procedure.unit),
        "reference": (procedure.reference, procedure.reference_unit),
        "indication": (procedure.indication, procedure.indication_unit),
        "value": (procedure.output, procedure.result_unit),
    }
    found = []
    for column, (name, unit) in columns.items():
        if scale_of(unit) in ("C", "F"):
            is_error = column == "value" and procedure.kind != Kind.VALUE
            meaning = Temperature.DIFFERENCE if is_error else quantities.estimates[name].temperature
            if not (meaning or procedure.temperature):
                message = f"Say whether values in {unit} are temperatures or differences: the budget leaves it open."
                raise Refused.at("temperature", message)
            if (meaning or procedure.temperature) == Temperature.DIFFERENCE:
                found.append(column)
    return found


def point_inputs(procedure: Procedure, quantities: Quantities, inputs: Mapping[str, int]) -> list[PointInput]:
    findings, found = Findings(), []
    for name, count in inputs.items():
        with findings.at(f"inputs.{name}"):
            entry = _known(name, quantities)
            if not 0 <= count <= READINGS:
                raise Fault(f"A point takes at most {READINGS} readings of one input.")
            if count == 0:
                convert(1, procedure.unit, entry.unit)
            _check_spread(entry, count)
            role = {procedure.reference: "Reference", procedure.indication: "Indication"}.get(name, "")
            found.append(PointInput(name=name, unit=entry.unit, label=role or entry.description, readings=count))
    if not any(inputs.values()):
        findings.error("inputs", "At least one input must take readings.")
    if findings.errors:
        raise Refused(findings.errors)
    return found


def _known(name: str, quantities: Quantities) -> Input:
    if name not in quantities.inputs:
        raise Fault(f"The budget has no input {quote(name)}.{suggestion(name, quantities.inputs)}")
    return quantities.inputs[name]


def _check_spread(entry: Input, count: int) -> None:
    """The scatter of the budget's example readings must never stand in for that of the item."""
    for source in entry.sources:
        if source["kind"] != "readings":
            continue
        if count == 0 and "values" in source:
            raise Fault(f"The budget holds readings of {entry.name} in {quote(source['name'])}, so it needs readings.")
        if count == 1 and not ("s" in source and "dof" in source):
            raise Fault(
                f"One reading has no spread. Take at least two, or give {quote(source['name'])} in the budget a pooled "
                "s with its degrees of freedom."
            )


def conditions(quantities: Quantities, given: Sequence[Mapping[str, str]], taken: set[str]) -> list[Condition]:
    if len(given) > MOST_CONDITIONS:
        raise Refused.at("conditions", f"A procedure has at most {MOST_CONDITIONS} conditions.")
    findings = Findings()
    found: list[Condition] = []
    for index, fields in enumerate(given):
        path, condition = f"conditions.{index}", Condition()
        assign(condition, fields, CONDITION_FIELDS, f"{path}.")
        try:
            condition.clean_fields(exclude=["procedure"])
        except ValidationError as error:
            for name, messages in error.message_dict.items():
                findings.error(f"{path}.{name}", messages[0])
        if condition.name in (other.name for other in found):
            findings.error(f"{path}.name", "Another condition has this name.")
        ends = []
        for name in ("low", "high"):
            with findings.at(f"{path}.{name}"):
                if typed := getattr(condition, name):
                    ends.append(read_entered(typed, condition.unit).number)
                if ends != sorted(ends):
                    raise Fault("This must lie above the lower limit.")
        if condition.input:
            with findings.at(f"{path}.input"):
                entry = _known(condition.input, quantities)
                if condition.input in taken:
                    raise Fault(f"{condition.input} already gets its value in another way.")
                taken.add(condition.input)
                convert(1, condition.unit, entry.unit)
                _check_spread(entry, 0)
                condition.is_difference = quantities.estimates[entry.name].temperature == Temperature.DIFFERENCE
        found.append(condition)
    if findings.errors:
        raise Refused(findings.errors)
    return found


def check_points(
    procedure: Procedure, inputs: Sequence[PointInput], recorded: Sequence[Condition], points: Sequence[ProcedurePoint]
) -> None:
    """Refuses points, tolerances and a decision rule that could never be evaluated."""
    design = read_procedure(simple_document(procedure, inputs, recorded, points))
    test, findings = design.tests[MAIN], Findings()
    for index, point in enumerate(points):
        if point.resolution and not procedure.resolution_source:
            findings.error(f"points.{index}.resolution", NO_SUCH_FIELD["resolution"])
        if point.budget_point is not None and not test.column_with("budget_point"):
            findings.error(f"points.{index}.budget_point", NO_SUCH_FIELD["budget_point"])
    rows = [RecordedRow({name: text for name, text in row.items() if text}) for row in test.rows]
    scope = [line.figures for line in ScopeLine.objects.filter(quantity=procedure.scope)]
    for fault in faults_of_plan(design, Record(as_found={MAIN: rows}, admitted=True), scope):
        path = fault.path.replace(f"tests.{MAIN}.", "points.").removeprefix("parameters.")
        findings.error(path.rstrip("_"), fault.message)
    if findings.errors:
        raise Refused(findings.errors)
