"""What the PDF says."""

from io import BytesIO

import pytest
from PIL import Image
from pypdf import PdfReader

from engine.working import points_named
from labunc.accounts.services import lab as lab_services
from labunc.calibrations.customers import services as customers
from labunc.calibrations.scope import services as scope
from labunc.calibrations.work.describing import content_of
from labunc.certificates.document import annex
from labunc.certificates.document.pdf import draft_pdf
from labunc.certificates.document.wording import Wording
from labunc.certificates.models import Certificate
from labunc.core.errors import Refused
from labunc.reports.blocks import parts

pytestmark = pytest.mark.once

MARKUP = '<img src="x"> & <b>Ω</b> {{ 1 }}'


def test_a_certificate_holds_every_item_that_the_standard_asks_for(office, admin, lab, pages_of):
    logo = BytesIO()
    Image.new("RGB", (30, 20), "navy").save(logo, "PNG")
    lab_services.update(
        admin,
        logo=logo.getvalue(),
        accreditation_body="Example Body",
        accreditation_number="K-1",
        decimal_mark=",",
        paper="Letter",
    )
    scope.add_line(office.reviewer, quantity="Pressure", unit="bar", low="5", high="15", cmc="0,0061")
    customers.update_customer(office.technician, office.customer, name="Метролог Αθήνα", email="qa@example.org")
    procedure = office.approve(
        "CP-2",
        scope="Pressure",
        points=[{"nominal": "10"}, {"nominal": "20"}],
        rule="guard_band",
        specification="Data sheet 4",
    )
    texts = {
        "item_condition": "Scratched glass",
        "adjustment": "Span reset",
        "deviations": "No preloading",
        "customer_data": "Medium is oil",
        "external_results": "Leak test by another lab",
        "opinions": "Fit for use",
        "remarks": MARKUP,
    }
    points = [{"as_found": ["10,012"], "as_left": ["9,999"]}, {"as_found": ["20,010"], "as_left": ["20,001"]}]
    calibration = office.submit(office.draft(points, procedure=procedure, received_on=lab.today(), **texts))
    certificate = office.issue(calibration, annex=True, site="https://lab.example.org")
    pages = pages_of(certificate.pdf())
    text, today = " ".join(pages), lab.today()

    for number, page in enumerate(pages, 1):
        assert f"Calibration certificate {certificate.number} Page {number} of {len(pages)}" in page
    for expected in (
        "Example Laboratory 1 Example Street Exampletown",
        "accredited by Example Body, no. K-1",
        "Метролог Αθήνα 2 Mill Lane Milltown qa@example.org",
        "Pressure gauge Serial number G-77",
        f"Date of calibration {today}",
        f"Number of pages {len(pages)}",
        "As found: Fail at 1 of 2 points As left: Pass at both points",
        f"Reviewed and authorised for issue by {today} Reviewer Signed electronically on {today} at",
        "relate only to the item",
        "Results marked * are not accredited",
        f"https://lab.example.org/verify/{certificate.token}/",
    ):
        assert expected in pages[0]
    for expected in (
        *texts.values(),
        "procedure CP-2, version 1. Compared with a reference gauge.",
        "At the laboratory: 1 Example Street",
        f"Item received on {today}",
        "Temperature (23,1 ± 0,4) °C",
        "traceable to the International System of Units",
        "REF-1 Reference gauge C-1 Example Institute",
        # The CMC is above the 0.0052 bar evaluated, and its guard band fails an error of 0.016 bar.
        "1† 10 9,9960 10,012 0,0160 0,0061 2,00 ±0,02 Fail",
        # U = 2 × √(0.0015² + 0.0024²)
        "2* 20 20,0020 20,001 −0,0010 0,0057 2,00 ±0,02 Pass",
        "Error in bar",
        "k = 2,00, for a coverage probability of approximately 95 %",
        "As found: Pass at point 2. Fail at point 1.",
        "Data sheet 4",
        "guard band w = 1 × U",
        "not responsible for these data",
        "Point 2, as left: 20 bar",
        "Monte Carlo trials GUM distribution",
    ):
        assert expected in text
    assert text.count("End of certificate") == pages[-1].count("End of certificate") == 1
    assert "Next calibration" not in text and "draft" not in text.lower()

    reader = PdfReader(BytesIO(certificate.pdf()))
    assert list(reader.pages[0].mediabox) == [0, 0, 612, 792]
    assert [image.image.size for image in reader.pages[0].images] == [(30, 20)]
    assert dict(reader.attachments) == {"dcc.xml": [certificate.dcc()]}


def test_a_draft_is_watermarked_on_every_page_and_claims_nothing(office, viewer, client_for):
    calibration = office.draft([{}])
    pdf = b"".join(client_for(viewer).get(f"/calibrations/{calibration.pk}/draft.pdf?annex=1"))
    pages = [page.extract_text() for page in PdfReader(BytesIO(pdf)).pages]
    assert all("DRAFT" in page.replace(" ", "") for page in pages)
    assert "is no certificate" in pages[0] and "No point has a result yet" in pages[1]
    assert "accredit" not in " ".join(pages).lower()


def test_text_that_no_font_can_print_is_not_issued(office):
    with pytest.raises(Refused, match=r"No font on this server can print .* \(U\+10FF00\)"):
        office.issue(office.submit(office.draft(remarks="A private sign: \U0010ff00")))
    assert not Certificate.objects.exists()


def test_accreditation_is_not_claimed_if_no_result_is_accredited(office, admin):
    lab_services.update(admin, accreditation_body="Example Body")
    wording = Wording(content_of(office.draft()))
    assert wording.accreditation == "" and "not accredited" in wording.outside_scope


def test_the_statement_of_uncertainty_follows_the_budget(office):
    budget = {"outputs": {"E": {"unit": "bar", "uncorrected": 0.001}}, "coverage": {"p": 0.99}}
    wording = Wording(content_of(office.draft(procedure=office.approve("CP-2", budget))))
    sentence = " ".join("".join(parts(wording.uncertainty)).split())
    assert "k = 2.58, for a coverage probability of approximately 99 %" in sentence
    assert "left uncorrected has been added" in sentence


def test_a_long_annex_keeps_the_largest_uncertainty_of_each_range(office, monkeypatch):
    planned = [{"range": name, "nominal": at} for name, at in [("Low", "0"), ("Low", "10"), ("High", "20")]]
    procedure = office.approve("CP-2", points=planned)
    calibration = office.submit(office.draft([{"as_found": [p["nominal"]]} for p in planned], procedure=procedure))
    monkeypatch.setattr(annex, "MOST_BUDGETS", 2)
    chosen = annex.annex_of(content_of(calibration))
    assert [section.title for section in chosen.sections] == ["Point 2: 10 bar, Low", "Point 3: 20 bar, High"]
    assert not chosen.is_complete


def test_points_are_named_in_runs():
    assert points_named([3]) == "point 3"
    assert points_named([8, 1, 2, 3, 4, 7, 12]) == "points 1 to 4, 7, 8, 12"


def test_an_overfull_cover_keeps_the_signature_on_the_first_page(office, pages_of):
    content = content_of(office.draft(reference="PO 1"))
    address = "Building 4\nGoods inward\n2 Mill Lane\nMilltown\nMillshire"
    content["lab"] |= {"paper": "Letter", "address": address, "phone": "0100"}
    content["customer"] |= {"address": address, "contact": "Quality department", "phone": "0200"}
    content["item"] |= {"description": "Pressure gauge " * 8, "manufacturer": "M", "model": "T", "asset_number": "A"}
    reason = "The serial number was mistyped. " * 60
    content["amends"] = {"calibration": 1, "certificate_number": "C-6", "reason": reason, "differences": []}
    content["customer"]["address"] = "\n".join(f"Line {n}." for n in range(60))
    first, *others = pages_of(draft_pdf(content, logo=b"", annex=False))
    assert "This draft has not been authorised" in first and "Pressure gauge" in first
    assert "Line 59." in others[0] and "Reason: The serial number" in " ".join(others)
