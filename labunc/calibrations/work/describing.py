"""Gathers a calibration's content from its tables and the records around it."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from engine import Issue
from engine.public.procedures import Calibrated, Departure, StoredEvaluation, with_outcomes
from labunc.accounts.models import Lab
from labunc.calibrations.content.differences import changes
from labunc.calibrations.content.format import FORMAT, Content, Laboratory, StandardCertificate, StandardFacts
from labunc.calibrations.content.storage import read_outcome
from labunc.calibrations.models import Calibration, Place, Stage, Submission
from labunc.calibrations.procedures.documents import hash_of
from labunc.calibrations.types.taking import note_of_type, warnings_of_type
from labunc.calibrations.work.sheet import Sheet
from labunc.equipment.lookup import StandardOnDay
from labunc.equipment.models import Standard

_LAB = "name address country_code email phone accreditation_body accreditation_number decimal_mark paper"
_CUSTOMER = "id name address country_code contact email phone"
_ITEM = "id description manufacturer model serial_number asset_number"
_STANDARD = "id code name manufacturer model serial_number"


def content_of(calibration: Calibration) -> Content:
    """Returns what was submitted; or, for a draft, what would be, as far as it has come."""
    submission = submission_of(calibration)
    return submission.content if submission else describe(Sheet(calibration))


def submission_of(calibration: Calibration) -> Submission | None:
    """Returns the submission that stands. It has no hash while its results are being evaluated."""
    return calibration.submissions.first() if calibration.in_review or calibration.certificate_number else None


def describe(sheet: Sheet) -> Content:
    calibration, procedure, lab, calibrated = sheet.calibration, sheet.procedure, sheet.lab, sheet.calibrated
    item = calibration.item
    content: Content = {
        "format": FORMAT,
        "calibration": calibration.pk,
        "number": calibration.number,
        "reference": calibration.reference,
        "amends": None,
        "lab": lab_facts(lab),
        "customer": _facts(item.customer, _CUSTOMER),
        "item": _facts(item, _ITEM, condition=calibration.item_condition),
        "procedure": _facts(procedure, "id code version title method", hash=hash_of(procedure)),
        "work": _facts(
            calibration,
            "received_on performed_on performed_by due_on place",
            performed_until=(calibration.performed_until or calibration.performed_on).isoformat(),
            address=lab.address if calibration.place == Place.LABORATORY else calibration.place_address,
        ),
        "parameters": calibrated.parameters,
        "conditions": calibrated.conditions,
        "standards": list(standard_facts(sheet.on_day.values(), calibrated)),
        "traceability": procedure.traceability,
        "tables": calibrated.tables,
        "specification": calibration.specification if calibrated.has_limits else "",
        "adjustment": calibration.adjustment if calibration.is_adjusted else "",
        "deviations": calibration.deviations,
        "customer_data": calibration.customer_data,
        "external_results": calibration.external_results,
        "opinions": calibration.opinions,
        "remarks": calibration.remarks,
        "changes": departures(sheet),
        "warnings": [*calibrated.warnings, *_warnings(sheet)],
        "authors": [str(author) for author in calibration.authors.all()],
    }
    return completed(calibration, content)


def with_present_details(calibration: Calibration, content: Content) -> Content:
    """Returns a copy of a frozen content, with the lab, the customer, the item and the standards as they are now."""
    standards = Standard.objects.in_bulk([facts["id"] for facts in content["standards"]])
    return {
        **content,
        "lab": lab_facts(Lab.current()),
        "customer": _facts(calibration.item.customer, _CUSTOMER),
        "item": _facts(calibration.item, _ITEM, condition=content["item"]["condition"]),
        "standards": [
            _facts(standards[facts["id"]], _STANDARD, certificates=facts["certificates"])
            for facts in content["standards"]
        ],
    }


def completed(calibration: Calibration, content: Content) -> Content:
    """Returns the content with the figures of every full evaluation that is done, and with what it amends."""
    columns = "key", "outcome", "evaluation_id", "evaluation__number", "evaluation__hash"
    done = calibration.evaluations.exclude(outcome="").values_list(*columns)
    found = {key: (read_outcome(text), StoredEvaluation(*stored)) for key, text, *stored in done}
    content = {**content, "tables": with_outcomes(content["tables"], found) if found else content["tables"]}
    if original := calibration.amends:
        content["amends"] = {
            "calibration": original.pk,
            "certificate_number": original.certificate_number,
            "reason": calibration.amendment_reason,
            "differences": [*changes(content_of(original), content)],
        }
    return content


def departures(sheet: Sheet) -> list[Departure]:
    """Returns how the calibration departs from its procedure."""
    calibration, found = sheet.calibration, [*note_of_type(sheet.calibration), *sheet.calibrated.departures]
    if calibration.specification != (calibration.from_type.get("specification") or sheet.procedure.specification):
        message = f"The tolerances come from: {calibration.specification or 'no stated source'}."
        found.append(Departure("specification", message))
    for used in sheet.standards:
        if used.in_place_of not in (None, used.standard):
            found.append(Departure("standard", f"{used.standard} was used in place of {used.in_place_of}."))
        elif used.in_rows:
            found.append(Departure("standard", f"{used.standard} was used for single points."))
    return list(dict.fromkeys(found))


def _facts(row: object, fields: str, **more: Any) -> Any:
    values = {name: getattr(row, name) for name in fields.split()}
    return {name: value.isoformat() if isinstance(value, date) else value for name, value in values.items()} | more


def lab_facts(lab: Lab) -> Laboratory:
    facts: Laboratory = _facts(lab, _LAB)
    return facts


def standard_facts(standards: Iterable[StandardOnDay], calibrated: Calibrated) -> Iterator[StandardFacts]:
    """Yields each standard with the certificates that the results drew on, or else with all that are in force."""
    used = calibrated.certificates
    for on_day in standards:
        certificates: list[StandardCertificate] = [
            _facts(certificate, "id issuer number calibrated_on due_on traceability")
            for certificate in [each for each in on_day.certificates if each.pk in used] or on_day.certificates
        ]
        yield _facts(on_day.standard, _STANDARD, certificates=certificates)


def _warnings(sheet: Sheet) -> Iterator[Issue]:
    procedure, calibration = sheet.procedure, sheet.calibration
    if procedure.retired_at and not calibration.amends_id:
        yield Issue("", f"{procedure} is no longer in use.", code="retired_procedure")
    yield from warnings_of_type(calibration)
    for quantity in procedure.quantities:
        if not any(line.quantity == quantity for line in sheet.scope):
            message = f"The scope no longer has a line for “{quantity}”, so no point is accredited or held to a CMC."
            yield Issue("", message, code="no_scope")
    if calibration.adjustment and not calibration.is_adjusted:
        message = "The text under “Adjustment or repair” is not printed, because the item is marked as not adjusted."
        yield Issue("", message, code="unreported_adjustment")
    for name, test in sheet.design.tests.items():
        for stage in sorted(set(Stage) - set(calibration.stages_of(name))):
            if any(point.readings(stage) for point in sheet.points[name]):
                of = f" of “{test.title or name}”" if len(sheet.points) > 1 else ""
                message = f"There are readings{of} {stage.label.lower()} that the certificate does not report."
                yield Issue("", message, code="unreported_readings")
