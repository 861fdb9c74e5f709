"""The whole DCC. It says what the PDF says, in the same words."""

from collections.abc import Iterator
from importlib.metadata import version

from lxml import etree

from engine.public.procedures import decision_of
from labunc.calibrations.content.format import Content, CustomerFacts, ItemFacts, Laboratory, StandardFacts
from labunc.certificates.dcc.elements import Element, dcc, identification, location, name, text
from labunc.certificates.dcc.results import CONFORMITY, measurement_result, parameter
from labunc.certificates.document.signature import Signature
from labunc.certificates.document.wording import Wording
from labunc.reports.blocks import parts


def dcc_xml(content: Content, signature: Signature) -> bytes:
    wording, lab = Wording(content), content["lab"]
    signer = dcc(
        "respPerson",
        dcc("person", name(signature.name)),
        text("description", f"{signature.meaning}, {signature.time.isoformat(timespec='seconds')}"),
        dcc("mainSigner", "true"),
    )
    performer = dcc("respPerson", dcc("person", name(content["work"]["performed_by"])), dcc("role", "Calibrated by"))
    code = lab["accreditation_number"] if wording.accreditation else ""
    administrative = dcc(
        "administrativeData",
        dcc("dccSoftware", dcc("software", name("labunc"), dcc("release", f"v{version('labunc')}"))),
        _core_data(content, signature),
        dcc("items", _item(content["item"])),
        dcc("calibrationLaboratory", dcc("calibrationLaboratoryCode", code), _contact("contact", lab)),
        dcc("respPersons", signer, performer),
        _contact("customer", content["customer"]),
        dcc("statements", *_statements(wording, signature)),
    )
    results = (
        measurement_result(
            content, section, each, _methods(wording), dcc("measuringEquipments", *map(_standard, content["standards"]))
        )
        for section in wording.sections
        for each in section.tables
    )
    root = dcc(
        "digitalCalibrationCertificate", administrative, dcc("measurementResults", *results), schemaVersion="3.3.0"
    )
    return bytes(etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True))


def _core_data(content: Content, signature: Signature) -> Element:
    work, amends = content["work"], content["amends"]
    # An amendment is a whole new certificate, which the DCC calls a substitute.
    replaced = amends and dcc(
        "reportAmendedSubstituted",
        dcc("typeOfChange", "substituted"),
        dcc("replacedUniqueIdentifier", amends["certificate_number"]),
    )
    return dcc(
        "coreData",
        dcc("countryCodeISO3166_1", content["lab"]["country_code"]),
        dcc("usedLangCodeISO639_1", "en"),
        dcc("mandatoryLangCodeISO639_1", "en"),
        dcc("uniqueIdentifier", signature.number),
        dcc(
            "identifications",
            identification("calibrationLaboratory", content["number"], "Calibration"),
            identification("calibrationLaboratory", content["reference"], "Reference"),
        ),
        dcc("receiptDate", work["received_on"]),
        dcc("beginPerformanceDate", work["performed_on"]),
        dcc("endPerformanceDate", work["performed_until"]),
        dcc("performanceLocation", work["place"]),
        dcc("issueDate", signature.time.date().isoformat()),
        replaced,
    )


def _item(item: ItemFacts) -> Element:
    return dcc(
        "item",
        name(item["description"]),
        text("description", item["condition"] and f"Condition as received: {item['condition']}"),
        dcc("manufacturer", name(item["manufacturer"])),
        dcc("model", item["model"]),
        dcc(
            "identifications",
            identification("manufacturer", item["serial_number"], "Serial number"),
            identification("customer", item["asset_number"], "Asset number"),
        ),
    )


def _contact(tag: str, party: Laboratory | CustomerFacts) -> Element:
    address = location(party["address"], party["country_code"])
    return dcc(tag, name(party["name"]), dcc("eMail", party["email"]), dcc("phone", party["phone"]), address)


def _methods(wording: Wording) -> list[Element]:
    procedure, deviations = wording.content["procedure"], wording.content["deviations"]
    return [
        dcc(
            "usedMethod",
            name(procedure["title"]),
            text("description", procedure["method"], deviations and f"Deviations from the procedure: {deviations}"),
            dcc("reference", f"{procedure['code']} version {procedure['version']}"),
            dcc("usedMethodQuantities", *(parameter(each) for each in wording.content["parameters"] if each.printed)),
        ),
        dcc(
            "usedMethod",
            name("Expanded uncertainty"),
            text("description", "".join(map(str, parts(wording.uncertainty)))),
            refType="basic_uncertainty",
        )
        if wording.results
        else None,
    ]


def _standard(standard: StandardFacts) -> Element:
    certificates = standard["certificates"]
    described = (
        f"Certificate {c['number']} of {c['issuer']}, calibrated on {c['calibrated_on']}. {c['traceability']}"
        for c in certificates
    )
    return dcc(
        "measuringEquipment",
        name(standard["name"]),
        text("description", *described),
        dcc("manufacturer", name(standard["manufacturer"])),
        dcc("model", standard["model"]),
        dcc(
            "identifications",
            identification("calibrationLaboratory", standard["code"], "Identifier"),
            identification("manufacturer", standard["serial_number"], "Serial number"),
            *(identification("other", c["number"], "Calibration certificate") for c in certificates),
        ),
        refType="basic_normalUsed",
    )


def _statements(wording: Wording, signature: Signature) -> Iterator[Element]:
    def statement(heading: str, *paragraphs: str, then: Element = None, **attributes: str) -> Element:
        declaration = text("declaration", *paragraphs)
        return None if declaration is None else dcc("statement", name(heading), declaration, then, **attributes)

    content, work = wording.content, wording.content["work"]
    yield statement("Validity", wording.validity, wording.reproduction)
    yield statement("Accreditation", wording.accreditation)
    yield statement("Traceability", content["traceability"])
    yield statement("Place of calibration", wording.place, then=location(work["address"]))
    yield statement("Customer’s contact", content["customer"]["contact"])
    if amends := content["amends"]:
        yield statement("Amendment", f"This certificate replaces {amends['certificate_number']}.", amends["reason"])
    yield statement("Tests not done", wording.not_done)
    if conformity := wording.conformity.statements:
        verdicts = (": ".join(filter(None, each)) for each in conformity)
        unrounded = (
            ": ".join(filter(None, [each.title, note])) for each in wording.sections for note in each.unrounded
        )
        paragraphs = (wording.conformity.specification, *wording.conformity.rules, *verdicts, *unrounded)
        overall = dcc("conformity", CONFORMITY.get(decision_of(content["tables"]) or ""))
        yield statement("Conformity", *paragraphs, then=overall, refType="basic_conformity")
    if due := work["due_on"]:
        agreed = "As agreed with the customer."
        yield statement("Next calibration", agreed, then=dcc("date", due), refType="basic_recalibration")
    for heading, words in wording.notes:
        yield statement(heading, words)
    yield dcc("statement", name("Present status of this certificate"), dcc("link", signature.public_url))
