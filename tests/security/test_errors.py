import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError, connection
from django.test import Client

from labunc.core.downloads import attachment


def test_a_refusal_names_the_role_and_a_missing_page_keeps_the_menu(client_for, viewer):
    client = client_for(viewer)
    refused, missing = client.get("/lab/"), client.get("/nowhere/")
    assert (refused.status_code, "role of administrator" in refused.text) == (403, True)
    assert (missing.status_code, "Audit trail" in missing.text) == (404, True)
    assert 'href="/lab/"' not in missing.text


def test_the_error_page_and_healthz_need_no_database(viewer):
    def down(*_):
        raise OperationalError("secret detail")

    client = Client(raise_request_exception=False)
    client.force_login(viewer)
    with connection.execute_wrapper(down):
        page, health = client.get("/"), client.get("/healthz")
    assert (page.status_code, health.status_code) == (500, 200)
    assert "Something went wrong" in page.text and "secret detail" not in page.text


def test_another_host_name_is_refused_with_the_remedy(client, db):
    page = client.get("/sign-in/", headers={"Host": "elsewhere.example"})
    assert (page.status_code, "LABUNC_PUBLIC_URL" in page.text) == (400, True)


def test_a_conflict_reaches_an_htmx_page_as_a_notice(client_for, admin):
    answer = client_for(admin).post(f"/people/{admin.pk}/deactivate/", headers={"HX-Request": "true"})
    assert (answer.status_code, answer["HX-Retarget"]) == (409, "#messages")
    assert "your own account" in answer.text and "<html" not in answer.text


def test_a_large_upload_is_refused(client_for, api_for, admin, settings):
    settings.UPLOAD_LIMIT = 2**20
    page = client_for(admin).post("/lab/", {"logo": SimpleUploadedFile("logo.png", bytes(2**20))})
    call = api_for(admin).post("/api/v1/budgets/", bytes(2**20 + 1), content_type="application/json")
    assert (page.status_code, call.status_code) == (413, 413)
    assert "1 MB" in page.text and "1 MB" in call.json()["errors"][0]["message"]


@pytest.mark.parametrize(
    ("typed", "saved_as"),
    [('../../a"\r\nX: <b>.pdf', "_.._a_X_ _b_.pdf"), ("x" * 300 + ".pdf", "x" * 120 + ".pdf"), ("..", "file")],
    ids=["markup", "long", "dots"],
)
def test_a_download_is_an_attachment_with_a_harmless_name(typed, saved_as):
    assert attachment(b"", typed, "application/pdf")["Content-Disposition"] == f'attachment; filename="{saved_as}"'
