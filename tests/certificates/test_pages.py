"""The pages and the API."""

import re
from datetime import UTC, datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from labunc.calibrations.customers import services as customers
from labunc.certificates.models import Certificate
from labunc.certificates.services.withdrawing import withdraw
from labunc.equipment.services import standards

JSON = {"content_type": "application/json"}


@pytest.mark.once
def test_signing_on_the_page_and_a_second_click(office, client_for, pages_of, settings):
    calibration, client = office.submit(), client_for(office.reviewer)
    path, reviewed = f"/calibrations/{calibration.pk}/sign/", calibration.submissions.get().hash
    assert client.get(path)["Location"] == calibration.get_absolute_url()
    assert client.get(path, {"content": "0" * 64}).status_code == 409
    assert "LABUNC_PUBLIC_URL" in client.get(path, {"content": reviewed}).text
    assert "That is not your password" in client.post(path, {"content": reviewed, "password": "wrong"}).text

    settings.PUBLIC_URL = "http://lab.example.org"
    answers = [client.post(path, {"content": reviewed, "password": office.password}) for _ in range(2)]
    certificate = Certificate.objects.get()
    assert {answer["Location"] for answer in answers} == {certificate.get_absolute_url()}
    assert f"http://lab.example.org{certificate.public_path}" in pages_of(certificate.pdf())[0]


@pytest.mark.once
@pytest.mark.usefixtures("short_files")
def test_the_public_page_tells_the_status_and_checks_a_file_and_no_more(office):
    certificate, stranger = office.issue(), Client(enforce_csrf_checks=True)

    def check(pdf):
        return stranger.post(certificate.public_path, {"pdf": SimpleUploadedFile("copy.pdf", pdf)}).text

    assert re.fullmatch(r"/verify/[\w-]{22}/", certificate.public_path)
    assert "Valid." in stranger.get(certificate.public_path).text
    assert "This is the file that was issued" in check(certificate.pdf())
    assert "This is not the file" in check(certificate.pdf()[:-1] + b"x")
    assert "is empty" in check(b"")
    for guess in (certificate.number, certificate.pk, certificate.token[:-1]):
        assert stranger.get(f"/verify/{guess}/").status_code == 404

    withdraw(office.reviewer, certificate, "A private reason")
    page = check(certificate.pdf())
    assert "Withdrawn." in page and "no longer valid" in page
    assert not any(private in page for private in ("Example Works", "G-77", "A private reason", "Reviewer"))


@pytest.mark.usefixtures("short_files")
def test_a_certificate_is_found_and_traced_to_its_standard(office, viewer, client_for):
    customers.update_customer(office.technician, office.customer, name="<b>Größe</b> & Söhne")
    certificate, client = office.issue(), client_for(viewer)
    link = f'href="{certificate.get_absolute_url()}"'
    for query, is_found in [
        ({"q": "GRÖSSE g-77"}, True),
        ({"q": certificate.number, "status": "issued"}, True),
        ({"q": "g-77 nobody"}, False),
        ({"q": "%\0"}, False),
        ({"status": "withdrawn"}, False),
    ]:
        assert (link in client.get("/certificates/", query).text) == is_found, query

    page = client.get(certificate.get_absolute_url()).text
    assert "&lt;b&gt;Größe" in page and "<b>Größe" not in page
    assert "/withdraw/" not in page and "/amend/" not in page
    trace = client.get(re.search(r'href="([^"]+)"[^>]*>0\.0052<', page)[1]).text
    assert ">10.012<" in trace and office.standard.certificates.get().get_absolute_url() in trace
    working = re.search(r'href="([^"]+)">Working, step by step', trace)[1].replace("&amp;", "&")
    assert client.get(working).status_code == 200

    standards.set_status(office.reviewer, office.standard, "withdrawn", reason="Dropped")
    relied = client.get(f"/standards/{office.standard.pk}/reliance/").text
    assert re.search(rf"(?s){link}(?:(?!</tr>).)*Withdrawn on that day", relied)


@pytest.mark.usefixtures("short_files")
def test_a_lims_collects_amends_and_withdraws(office, viewer, api_for):
    certificate = office.issue(office.submit(office.draft(reference="LIMS-1")))
    reader, path = api_for(viewer), f"/api/v1/certificates/{certificate.pk}/"

    def listed(**filters):
        with CaptureQueriesContext(connection) as queries:
            results = reader.get("/api/v1/certificates/", filters).json()["results"]
        assert not any("certificates_files" in query["sql"] for query in queries)
        return [(each["id"], each["status"]) for each in results]

    since, own = datetime.now(UTC).isoformat(), [(certificate.pk, "issued")]
    assert listed(reference="LIMS-1") == listed(search="works", customer=office.customer.pk) == own
    assert listed(reference="LIMS") == listed(changed_since=since) == []
    assert b"".join(reader.get(f"{path}certificate.pdf")) == certificate.pdf()
    assert b"".join(reader.get(f"{path}dcc.xml")) == certificate.dcc()
    answer = reader.get(path).json()
    (row,) = answer["results"]
    assert [row[key] for key in ("value", "U", "k", "unit", "decision")] == ["0.0160", "0.0052", "2.00", "bar", "pass"]
    assert reader.get(f"/api/v1/calibrations/{answer['calibration']}/").json()["results"] == [row]
    assert (answer["replaces"], answer["replaced_by"]) == (None, None)

    technician, reviewer = api_for(office.technician), api_for(office.reviewer)
    assert reviewer.post("/api/v1/certificates/", {}, **JSON).status_code == 405
    amendment = technician.post(f"{path}amend/", {"reason": "A slip"}, **JSON)
    assert (amendment.status_code, amendment.json()["status"]) == (201, "draft")
    assert reader.get(amendment["Location"]).json() == amendment.json()
    assert technician.post(f"{path}amend/", {"reason": "Another"}, **JSON).status_code == 409
    assert technician.post(f"{path}withdraw/", {"reason": "Faulty"}, **JSON).status_code == 403
    assert reviewer.post(f"{path}withdraw/", {"reason": ""}, **JSON).status_code == 400
    assert reviewer.post(f"{path}withdraw/", {"reason": "Faulty"}, **JSON).json()["withdrawal_reason"] == "Faulty"
    assert listed(changed_since=since) == [(certificate.pk, "withdrawn")]
