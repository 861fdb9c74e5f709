"""Importing and exporting through pages and the API."""

import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from labunc.audit.models import Entry
from labunc.budgets import services
from labunc.budgets.models import Budget
from labunc.exchange.documents import read_budgets

IMPORT = "/budgets/import/"
DOCUMENT = {
    "title": 'Mass "A"/B',
    "model": ["y = 2 * m"],
    "inputs": {"m": {"value": "10.000", "unit": "g", "sources": [{"name": "Drift", "kind": "normal", "u": "1e-3"}]}},
    "points": [{"m": 5}, {"m": 20}],
}
PROJECT = """
- {name: First, functions: [{name: y, expr: x}], inputs: [{name: x, mean: 1}]}
- {name: Second, functions: [{name: y, expr: 2*x}], inputs: [{name: x, mean: 1}]}
- {name: False accepts, mode: risk}
"""
TABLE = "Source\tValue\tDivisor\nDrift\t1,500\t2"


@pytest.fixture
def budget(technician):
    return services.create(technician, DOCUMENT)


def body(response):
    assert response.status_code == 200
    return b"".join(response.streaming_content)


def test_a_preview_stores_nothing(client_for, technician):
    page = client_for(technician).post(IMPORT, {"text": PROJECT}).text
    assert page.count("“False accepts” was left out") == 1
    assert not Budget.objects.exists()


def test_only_the_chosen_budgets_are_imported_and_the_trail_keeps_the_notes(client_for, technician):
    file = SimpleUploadedFile("bench.yaml", PROJECT.encode())
    answer = client_for(technician).post(IMPORT, {"file": file, "chosen": [1], "confirm": 1})
    budget = Budget.objects.get()
    assert (budget.title, answer["HX-Redirect"]) == ("Second", budget.get_absolute_url())
    assert "Imported from bench.yaml. The calculation “False accepts”" in Entry.objects.latest("pk").text


def test_a_file_is_imported_whole_or_not_at_all(client_for, technician):
    text = "model: [y = x]\n---\nmodel: [y = x]\ninputs: 7"
    page = client_for(technician).post(IMPORT, {"text": text, "chosen": [0, 1], "confirm": 1}).text
    assert 'class="notice error"' in page
    assert not Budget.objects.exists()


@pytest.mark.parametrize("path", [IMPORT, "/readings/preview/"])
@pytest.mark.parametrize(("mark", "asks"), [(".", True), (",", False)])
def test_only_a_lab_that_chose_the_comma_is_not_asked(client_for, technician, lab, path, mark, asks):
    lab.decimal_mark = mark
    lab.save()
    text = TABLE if path == IMPORT else "1,500\n1,502"
    assert ("Say which decimal mark" in client_for(technician).post(path, {"text": text}).text) is asks


def test_every_lab_is_asked_about_a_counter_s_comma(client_for, technician, lab):
    lab.decimal_mark = ","
    lab.save()
    client, given = client_for(technician), {"text": "7.000,021 MHz\n7.000,024 MHz"}
    assert "Say which decimal mark" in client.post("/readings/preview/", given).text
    assert "7.000024" in client.post("/readings/preview/", given | {"decimal": "."}).text


@pytest.mark.parametrize("path", [IMPORT, "/readings/preview/"])
def test_markup_stays_text_and_size_is_limited(client_for, technician, path):
    client = client_for(technician)
    page = client.post(path, {"text": "Source <b>\tValue <b>\n<b>x\t1.5\n<b>y\t1.6"}).text
    assert "&lt;b&gt;" in page and "<b>" not in page
    limit = 10 if path == IMPORT else 20
    file = SimpleUploadedFile("big.txt", b"1" * (limit * 10**6 + 1))
    assert f"limit of {limit} MB" in client.post(path, {"file": file}).text


@pytest.mark.parametrize("file_format", ["yaml", "json"])
def test_an_export_comes_back_as_it_was_typed(client_for, viewer, technician, budget, file_format):
    answer = client_for(viewer).get(f"/budgets/{budget.pk}/budget.{file_format}")
    assert answer["Content-Disposition"] == f'attachment; filename="Mass _A_B.{file_format}"'
    (found,) = read_budgets(body(answer))
    assert services.read(services.create(technician, found.document)) == services.read(budget)


@pytest.mark.parametrize(("query", "value"), [("", 20), ("?point=2", 40)])
def test_the_api_gives_the_workbook_without_an_evaluation(api_for, viewer, budget, query, value):
    content = body(api_for(viewer).get(f"/api/v1/budgets/{budget.pk}/budget.xlsx{query}"))
    sheet = openpyxl.load_workbook(io.BytesIO(content), data_only=True)["Budget"]
    assert ("y", value, "g", 0.002) in [row[:4] for row in sheet.values]


def test_refusals_of_an_export(api_for, client_for, viewer, technician, budget):
    unfinished = services.create(technician, {"model": ["y = x"], "inputs": {"x": {}}})
    api, client = api_for(viewer), client_for(viewer)
    assert api.get(f"/api/v1/budgets/{unfinished.pk}/budget.xlsx").json()["errors"][0]["path"] == "inputs.x.value"
    assert api.get(f"/api/v1/budgets/{budget.pk}/budget.xlsx?point=3").json()["errors"][0]["path"] == "point"
    assert b"y = x" in body(api.get(f"/api/v1/budgets/{unfinished.pk}/budget.yaml"))
    assert "Give the value of x" in client.get(f"/budgets/{unfinished.pk}/budget.xlsx").text
    assert client.get(f"/budgets/{budget.pk}/budget.exe").status_code == 404
