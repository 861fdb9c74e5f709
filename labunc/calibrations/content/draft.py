"""The content of a draft certificate that belongs to no stored calibration, as for sample readings."""

from collections.abc import Sequence
from datetime import date

from engine.public.procedures import Calibrated, Procedure, RecordFile
from labunc.calibrations.content.format import FORMAT, Content, Laboratory, StandardCertificate, StandardFacts


def unnamed_lab(name: str = "", decimal_mark: str = ".", paper: str = "A4") -> Laboratory:
    """Returns a laboratory of which no more than this is known."""
    return Laboratory(
        name=name,
        address="",
        country_code="",
        email="",
        phone="",
        accreditation_body="",
        accreditation_number="",
        decimal_mark=decimal_mark,
        paper=paper,
    )


def standards_in_record(procedure: Procedure, file: RecordFile) -> list[StandardFacts]:
    """Returns the standards of a record file as a certificate lists them."""
    found = []
    for key, given in file.standards.items():
        certificate = StandardCertificate(
            id=0,
            issuer=given.issuer,
            number=given.number,
            calibrated_on=given.calibrated_on,
            due_on=given.due_on,
            traceability=given.traceability,
        )
        name = given.name or (procedure.standards[key].label if key in procedure.standards else "")
        facts = StandardFacts(
            id=0,
            code=given.code or key,
            name=name,
            manufacturer="",
            model="",
            serial_number="",
            certificates=[certificate],
        )
        found.append(facts)
    return found


def draft_content(
    procedure: Procedure,
    calibrated: Calibrated,
    *,
    lab: Laboratory | None = None,
    standards: Sequence[StandardFacts] = (),
    code: str = "",
    version: int = 1,
    performed_on: str = "",
    performed_by: str = "",
) -> Content:
    """Returns content with no customer and no item, for `draft_pdf` and `Wording`. It needs no database."""
    lab, day = lab or unnamed_lab(), performed_on or date.today().isoformat()
    return {
        "format": FORMAT,
        "calibration": 0,
        "number": "",
        "reference": "",
        "amends": None,
        "lab": lab,
        "customer": {"id": 0, "name": "", "address": "", "country_code": "", "contact": "", "email": "", "phone": ""},
        "item": {
            "id": 0,
            "description": "",
            "manufacturer": "",
            "model": "",
            "serial_number": "",
            "asset_number": "",
            "condition": "",
        },
        "procedure": {
            "id": 0,
            "code": code,
            "version": version,
            "title": procedure.title,
            "method": procedure.method,
            "hash": "",
        },
        "work": {
            "received_on": None,
            "performed_on": day,
            "performed_until": day,
            "performed_by": performed_by,
            "due_on": None,
            "place": "laboratory",
            "address": lab["address"],
        },
        "parameters": calibrated.parameters,
        "conditions": calibrated.conditions,
        "standards": list(standards),
        "traceability": procedure.traceability,
        "tables": calibrated.tables,
        "specification": procedure.specification,
        "adjustment": "",
        "deviations": "",
        "customer_data": "",
        "external_results": "",
        "opinions": "",
        "remarks": "",
        "changes": calibrated.departures,
        "warnings": calibrated.warnings,
        "authors": [],
    }
