"""Gathers a calibration's content from its rows and the records around it."""

import json
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from engine.model.units import pretty_unit
from labunc.accounts.models import Lab
from labunc.calibrations import relative
from labunc.calibrations.changes import changes
from labunc.calibrations.columns import round_columns
from labunc.calibrations.content.differences import differences
from labunc.calibrations.content.format import (
    FORMAT,
    Caution,
    ConditionFacts,
    Content,
    DecisionRule,
    Quantity,
    Row,
    StandardCertificate,
    StandardFacts,
)
from labunc.calibrations.models import Calibration, Kind, Place, Procedure, Rule, Stage, Stages, Submission
from labunc.calibrations.rules.typed import digits_of
from labunc.calibrations.verdicts import worst
from labunc.calibrations.work.sheet import Sheet
from labunc.equipment.lookup import StandardOnDay
from labunc.equipment.models import Standard

_LAB = "name address country_code email phone accreditation_body accreditation_number decimal_mark paper"
_CUSTOMER = "id name address country_code contact email phone"
_ITEM = "id description manufacturer model serial_number asset_number"
_STANDARD = "id code name manufacturer model serial_number"
_DEFINITIONS: dict[str, str] = {
    Kind.ERROR: "The error is the indication minus the reference value.",
    Kind.CORRECTION: "The correction is the reference value minus the indication: add it to an indication.",
    Kind.VALUE: "",
}
_RULES: dict[str, str] = {
    Rule.SIMPLE: "Simple acceptance (ILAC G8, 4.2.1): a result passes if it lies within the tolerance, and fails "
    "otherwise. No guard band is applied, so a result near a limit carries a risk of up to 50 % of a wrong decision.",
    Rule.GUARD_BAND: "Binary decision with a guard band w = {r} × U (ILAC G8, 4.2.2): a result passes if it lies "
    "within the tolerance narrowed by w at each limit, and fails otherwise.",
    Rule.NON_BINARY: "Non-binary decision with a guard band w = {r} × U (ILAC G8, 4.2.3): a result passes if it lies "
    "within the tolerance by at least w, passes conditionally if it lies within it by less, fails conditionally if it "
    "lies outside it by no more than w, and fails otherwise.",
}


def content_of(calibration: Calibration) -> Content:
    """What was submitted; or, for a draft, what would be, with the points that have a result so far."""
    submission = submission_of(calibration)
    return submission.content if submission else describe(Sheet(calibration))


def submission_of(calibration: Calibration) -> Submission | None:
    """The submission that stands. It has no hash while its points are being evaluated."""
    return calibration.submissions.first() if calibration.in_review or calibration.certificate_number else None


def describe(sheet: Sheet) -> Content:
    calibration, procedure, lab = sheet.calibration, sheet.procedure, sheet.lab
    item = calibration.item
    rows = {stage: [line.row for line in lines if line.row] for stage, lines in sheet.stages.items()}
    all_rows = [row for found in rows.values() for row in found]
    content: Content = {
        "format": FORMAT,
        "calibration": calibration.pk,
        "number": calibration.number,
        "reference": calibration.reference,
        "amends": None,
        "lab": _facts(lab, _LAB),
        "customer": _facts(item.customer, _CUSTOMER),
        "item": _facts(item, _ITEM, condition=calibration.item_condition),
        "procedure": _facts(
            procedure,
            "id code version title method",
            revision=procedure.revision_id,
            revision_hash=procedure.revision.hash,
        ),
        "work": _facts(
            calibration,
            "received_on performed_on performed_by due_on place",
            performed_until=(calibration.performed_until or calibration.performed_on).isoformat(),
            address=lab.address if calibration.place == Place.LABORATORY else calibration.place_address,
        ),
        "conditions": list(_conditions(sheet)),
        "standards": _standards(sheet, {key for row in all_rows for key in row["certificates"]}),
        "traceability": procedure.traceability,
        "quantity": quantity_of(procedure, all_rows),
        "results": [
            {"stage": stage.value, "label": str(stage.label), "decision": None, "rows": found}
            for stage, found in rows.items()
        ],
        "decision_rule": _decision_rule(sheet, all_rows),
        "adjustment": "" if calibration.stages == Stages.AS_FOUND else calibration.adjustment,
        "deviations": calibration.deviations,
        "customer_data": calibration.customer_data,
        "external_results": calibration.external_results,
        "opinions": calibration.opinions,
        "remarks": calibration.remarks,
        "changes": [change.text for change in changes(sheet)],
        "warnings": list(_warnings(sheet)),
        "authors": [str(author) for author in calibration.authors.all()],
    }
    return complete(calibration, content)


def with_present_details(calibration: Calibration, content: Content) -> Content:
    """Return a copy of a frozen content, with the lab, the customer, the item and the standards as they are now."""
    standards = Standard.objects.in_bulk([facts["id"] for facts in content["standards"]])
    return {
        **content,
        "lab": _facts(Lab.current(), _LAB),
        "customer": _facts(calibration.item.customer, _CUSTOMER),
        "item": _facts(calibration.item, _ITEM, condition=content["item"]["condition"]),
        "standards": [
            _facts(standards[facts["id"]], _STANDARD, certificates=facts["certificates"])
            for facts in content["standards"]
        ],
    }


def complete(calibration: Calibration, content: Content) -> Content:
    """Put in the figures of every full evaluation that is done, and work out what follows from the rows."""
    done = calibration.evaluations.exclude(outcome="")
    columns = done.values_list("key", "outcome", "evaluation_id", "evaluation__number", "evaluation__hash")
    found = {link[0]: link for link in columns}
    for results in content["results"]:
        for row in results["rows"]:
            if row["key"] in found:
                _, outcome, key, number, digest = found[row["key"]]
                row.update(json.loads(outcome))
                round_columns(calibration.procedure, row)
                row["evaluation"] = {"id": key, "number": number, "hash": digest}
        results["decision"] = worst(row["decision"] for row in results["rows"])
    if original := calibration.amends:
        content["amends"] = {
            "calibration": original.pk,
            "certificate_number": original.certificate_number,
            "reason": calibration.amendment_reason,
            "differences": differences(content_of(original), content),
        }
    return content


def quantity_of(procedure: Procedure, rows: Sequence[Row] = ()) -> Quantity:
    columns = {procedure.reference: "reference", procedure.indication: "indication"}
    return {
        "kind": procedure.kind,
        "label": str(Kind(procedure.kind).label),
        "definition": relative.definition(procedure, rows) or _DEFINITIONS[procedure.kind],
        "output": procedure.output,
        "unit": pretty_unit(procedure.result_unit),
        "nominal_unit": pretty_unit(procedure.unit),
        "reference_unit": pretty_unit(procedure.reference_unit) if procedure.reference else None,
        "indication_unit": pretty_unit(procedure.indication_unit) if procedure.indication else None,
        "differences": procedure.differences,
        "measured": [
            {"name": entry.name, "label": str(entry), "column": columns.get(entry.name)}
            for entry in procedure.inputs.filter(readings__gt=0)
        ],
    }


def _facts(row: object, fields: str, **more: Any) -> Any:
    values = {name: getattr(row, name) for name in fields.split()}
    return {name: value.isoformat() if isinstance(value, date) else value for name, value in values.items()} | more


def _conditions(sheet: Sheet) -> Iterator[ConditionFacts]:
    for condition, (value, spread) in sheet.recorded.items():
        yield _facts(condition, "name is_difference", value=value, spread=spread, unit=pretty_unit(condition.unit))


def _standards(sheet: Sheet, used: set[int]) -> list[StandardFacts]:
    found = []
    for standard in dict.fromkeys(entry.standard for entry in sheet.standards):
        in_force = StandardOnDay(standard, sheet.calibration.performed_on).certificates
        certificates: list[StandardCertificate] = [
            _facts(certificate, "id issuer number calibrated_on due_on traceability")
            for certificate in [c for c in in_force if c.pk in used] or in_force
        ]
        found.append(_facts(standard, _STANDARD, certificates=certificates))
    return found


def _decision_rule(sheet: Sheet, rows: list[Row]) -> DecisionRule | None:
    calibration = sheet.calibration
    if not any(row["decision"] for row in rows):
        return None
    r = "0" if calibration.rule == Rule.SIMPLE else digits_of(calibration.guard_band, "")
    statement = _RULES[calibration.rule].format(r=r.replace(".", sheet.lab.decimal_mark).replace("-", "−"))
    statement += " Decisions are made before the figures are rounded."
    return {"rule": calibration.rule, "r": r, "statement": statement, "specification": calibration.specification}


def _warnings(sheet: Sheet) -> Iterator[Caution]:
    procedure = sheet.procedure
    codes = {issue.message: issue.code for line in sheet.all_lines for issue in line.cautions}
    yield from (Caution(message=message, code=code) for message, code in codes.items())
    if procedure.retired_at and not sheet.calibration.amends_id:
        yield Caution(message=f"{procedure} is no longer in use.", code="retired_procedure")
    if procedure.scope and not sheet.scope:
        message = f"The scope no longer has a line for “{procedure.scope}”, so no point is accredited or held to a CMC."
        yield Caution(message=message, code="no_scope")
    if sheet.calibration.adjustment and sheet.calibration.stages == Stages.AS_FOUND:
        message = "The text under “Adjustment or repair” is not printed, because the item is marked as not adjusted."
        yield Caution(message=message, code="unreported_adjustment")
    for stage in set(Stage) - set(sheet.stages):
        if any(point.readings(stage) for point in sheet.points):
            message = f"There are readings {stage.label.lower()} that the certificate does not report."
            yield Caution(message=message, code="unreported_readings")
