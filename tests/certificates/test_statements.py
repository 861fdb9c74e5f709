"""What a certificate says of its verdicts, of an adjustment, of the CMC and of the certificate that it amends."""

import pytest

from labunc.calibrations.scope import services as scope
from labunc.calibrations.work.services import drafts, readings, review
from labunc.calibrations.work.services.issuing import start_amendment
from labunc.certificates.document.wording import Wording
from labunc.certificates.services.withdrawing import withdraw
from labunc.core.errors import Conflict
from labunc.equipment.services import standards
from labunc.work.turns import drain

pytestmark = pytest.mark.once


def test_the_cover_counts_every_verdict_and_an_undone_adjustment_is_not_printed(office, pages_of, api_for, viewer):
    # The error is 0.004 bar more than the indication suggests; the tolerance is 0.02 bar, and U is 0.0052 bar.
    points = [{"nominal": "10"}] * 5 + [{"nominal": "10", "tolerance": "none"}]
    procedure = office.approve("CP-2", points=points, rule="non_binary")
    taken = [{"as_found": [text]} for text in ("10.050", "10.018", "10.019", "10.014", "10.000", "10.000")]
    calibration = office.draft(taken, procedure=procedure, stages="both", adjustment="Span screw turned")
    drafts.update(office.technician, calibration, stages="as_found")
    answer = api_for(viewer).get(f"/api/v1/calibrations/{calibration.pk}/").json()
    assert answer["adjustment"] == "Span screw turned"
    assert "unreported_adjustment" in {warning["code"] for warning in answer["warnings"]}
    certificate = office.issue(office.submit(calibration))
    pages = pages_of(certificate.pdf())
    assert (
        "Fail at 1 of 6 points, conditional fail at 2 points, conditional pass at 1 point, no statement at 1 point"
    ) in pages[0]
    assert "Span screw" not in " ".join(pages) + certificate.dcc().decode()


@pytest.mark.parametrize(("k", "reported", "is_scaled"), [(2, "0.010", False), (3, "0.015", True)])
def test_the_footnote_says_when_u_is_the_cmc_at_another_coverage(
    office, short_files, client_for, reviewer, k, reported, is_scaled
):
    scope.add_line(reviewer, quantity="Pressure", unit="bar", low="0", high="20", cmc="0.01")
    procedure = office.approve("CP-2", {"coverage": {"k": k}}, scope="Pressure")
    certificate = office.issue(office.submit(office.draft(procedure=procedure)))
    page = client_for(reviewer).get(certificate.get_absolute_url()).text
    assert f">{reported}<" in page and ("at the coverage stated here" in page) == is_scaled


def test_an_amendment_lists_all_that_it_prints_differently(office, short_files, client_for, technician, lab):
    procedure = office.approve("CP-2", inputs={"p_ref": 0, "p_ind": 2})
    original = office.issue(office.submit(office.draft([{"as_found": ["10.012"] * 2}], procedure=procedure)))
    amendment = start_amendment(technician, original.calibration, "The standard was misnamed.")
    standards.update(technician, office.standard, name="Piston gauge", serial_number="PG-9", manufacturer="Acme")
    type(lab).objects.update(phone="+49 555 0100")
    readings.enter(technician, amendment, [{"as_found": ["10.012"] * 3}])
    certificate = office.issue(office.submit(amendment))
    found = {what: tuple(texts) for what, *texts in Wording(certificate.content).changes.rows}
    assert found == {
        "Laboratory, phone": ("—", "+49 555 0100"),
        "Standard REF-1": ("name Reference gauge", "name Piston gauge; manufacturer Acme; serial number PG-9"),
        "As found, point 1": ("indication from 2 readings", "indication from 3 readings"),
    }
    assert "serial number PG-9" in client_for(technician).get(certificate.get_absolute_url()).text


@pytest.mark.parametrize("status", ["draft", "evaluating", "submitted"])
def test_withdrawing_a_certificate_cancels_its_amendment(office, short_files, client_for, technician, reviewer, status):
    certificate, client = office.issue(), client_for(reviewer)
    amendment = start_amendment(technician, certificate.calibration, "A slip")
    readings.enter(technician, amendment, [{"as_found": ["10.013"]}])
    if status != "draft":
        review.submit(technician, amendment)
    if status == "submitted":
        drain("short")
    amendment.refresh_from_db()
    assert amendment.status == status
    assert "also cancels the amendment" in client.get(f"/certificates/{certificate.pk}/withdraw/").text
    withdraw(reviewer, certificate, "The wrong item")
    drain("short")
    with pytest.raises(Conflict, match="is cancelled"):
        review.submit(technician, amendment)
    assert "which it was to amend, has been withdrawn" in client.get(amendment.get_absolute_url(), follow=True).text
    assert "Waiting for your signature" not in client.get("/").text
