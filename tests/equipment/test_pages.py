from datetime import date, timedelta
from types import SimpleNamespace

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from labunc.budgets import services as budgets
from labunc.equipment import usage
from labunc.equipment.models import Standard
from labunc.equipment.services import standards
from tests.fixtures.forms import form_at, forms_of

MARKUP = "<b>x</b>"
FORM = {
    "issuer": "Example Institute",
    "number": "A-1",
    "calibrated_on": "2024-01-10",
    "due_on": "2025-01-09",
    "range": ["7"],
    "range-7-name": "Pressure",
    "range-7-unit": "bar",
    "range-7-states": "error",
    "range-7-k": "2",
    "range-7-between": "linear",
    "range-7-given_as": "table",
    "range-7-U": "left over from the formula",
    "range-7-point-at": ["0", "", "10.000"],
    "range-7-point-deviation": ["0", "", "0,004"],
    "range-7-point-U": ["0.001", "", "0.002"],
}


def test_a_certificate_is_typed_with_its_pdf(client_for, technician, viewer, make_standard):
    url, client = f"/standards/{make_standard(ranges=[]).pk}/certificates/new/", client_for(technician)
    refused = client.post(url, FORM | {"range-7-point-U": ["0.001", "", "small"]})
    assert refused.status_code == 400
    assert 'value="small" aria-label="U" autocomplete="off" aria-invalid="true"' in refused.text
    assert 'value="10.000"' in refused.text

    page = client.post(url, FORM | {"pdf": SimpleUploadedFile("scan.pdf", b"%PDF-1.7")}, follow=True)
    assert "10.000" in page.text
    assert "−0.004" in page.text
    download = client_for(viewer).get(page.redirect_chain[0][0] + "certificate.pdf")
    assert (download["Content-Disposition"], download.getvalue()) == ('attachment; filename="scan.pdf"', b"%PDF-1.7")

    following = client.get(url).text
    assert 'value="10.000"' in following
    assert "0,004" not in following


def test_text_stays_text_on_every_page(client_for, technician, make_standard, add_certificate):
    def ranges(correction):
        points = [{"at": "1", "deviation": correction, "U": "0.1"}]
        return [{"name": MARKUP, "unit": "V", "states": "correction", "k": "2", "points": points}]

    standard = make_standard(MARKUP, ranges("0.1"), MARKUP, calibrated_on=date(2023, 1, 1))
    certificate = add_certificate(standard, ranges("0.4"), date(2024, 1, 1), issuer=MARKUP, number=MARKUP, notes=MARKUP)
    standards.set_status(technician, standard, "out_of_service", reason=MARKUP)
    own = ["", "?value=1+V", "edit/", "status/", "logbook/", "drift/", "reliance/", "history/", "certificates/new/"]
    urls = [standard.get_absolute_url() + page for page in own]
    urls += [certificate.get_absolute_url() + page for page in ("", "correct/", "void/", "attach/")]
    client = client_for(technician)
    for url in ["/", "/standards/", *urls]:
        text = client.get(url).text
        assert "&lt;b&gt;x" in text, url
        assert MARKUP not in text, url
    assert "half-width 0.3 V" in client.get(f"/standards/{standard.pk}/drift/").text


def test_the_register_and_the_dashboard_show_what_is_due(client_for, viewer, technician, make_standard):
    today, client = timezone.localdate(), client_for(viewer)
    for code, days in [("LATE", -1), ("SOON", 60), ("FINE", 61), ("GONE", -1)]:
        standard = make_standard(code, due_on=today + timedelta(days))
    standards.set_status(technician, standard, "retired", reason="Sold")

    def codes(url):
        text = client.get(url).text.split("<h2>Standards due</h2>")[-1].split("</section>")[0]
        return [code for code in ("LATE", "SOON", "FINE", "GONE") if code in text]

    assert codes("/") == codes("/standards/?due=on") == ["LATE", "SOON"]
    assert codes("/standards/?q=gauge+fin") == ["FINE"]
    assert codes("/standards/?status=retired") == ["GONE"]
    with CaptureQueriesContext(connection) as few:
        client.get("/standards/")
    expected = len(few)
    Standard.objects.bulk_create(Standard(code=f"S-{number}", name="Weight") for number in range(80))
    with CaptureQueriesContext(connection) as many:
        client.get("/standards/")
    assert len(many) <= expected


def test_a_second_editor_is_told_and_loses_nothing(client_for, technician, make_standard):
    standard, client = make_standard(), client_for(technician)
    form = form_at(client, f"/standards/{standard.pk}/edit/")
    standards.update(technician, standard, name="Theirs")
    told = form.send(client, {"name": "Mine"})
    assert ">Theirs</td>" in told.text
    assert 'value="Mine"' in told.text
    forms_of(told)[-1].send(client)
    assert Standard.objects.get().name == "Mine"


def test_a_withdrawal_leads_to_the_work_in_doubt(client_for, technician, make_standard, monkeypatch):
    standard, client = make_standard(calibrated_on=date(2024, 1, 10)), client_for(technician)
    days = [date(2024, 1, 12) - timedelta(back) for back in range(101)]
    uses = usage.Uses("Jobs", 0, days, lambda day: usage.Use(f"Job of {day}", "/", day=day))
    monkeypatch.setattr(usage, "app_modules", lambda _: [SimpleNamespace(uses=lambda _: [uses])])
    url = f"/standards/{standard.pk}/"
    page = client.post(url + "status/", {"status": "withdrawn", "reason": "Leaks"}, follow=True).text
    assert (page.count("Job of"), page.count("Withdrawn on that day")) == (100, 3)
    assert f"Job of {days[-1]}" in client.get(url + "reliance/?only=Jobs&page=2").text
    assert "Only a reviewer" in client.post(url + "status/", {"status": "in_service", "reason": "Fine"}).text


def test_a_budget_is_listed_under_the_standard_that_it_uses(client_for, technician, make_standard):
    used, other = make_standard("USED"), make_standard("OTHER")
    reading = {"value": "10", "unit": "bar", "sources": [{"name": "Gauge", "kind": "standard", "standard": used.pk}]}
    budgets.create(technician, {"title": "Line pressure", "model": ["p = x"], "inputs": {"x": reading}})
    pages = [client_for(technician).get(f"/standards/{standard.pk}/reliance/").text for standard in (used, other)]
    assert ["Line pressure" in page for page in pages] == [True, False]
