import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from labunc.audit.models import Entry
from labunc.budgets.models import Budget

TABLE = "Source;Value;Distribution;Divisor;Other\nGauge;0,6;normal;2;1,2\nDrift;0,4;normal;1;0,8\nRoom;;normal;1;\n"
BUDGET = "title: {}\nmodel: [y = x]\ninputs:\n  x: {{value: 1.50, sources: [{{name: A, kind: normal, u: {}}}]}}\n"


@pytest.fixture
def api(api_for, technician):
    return api_for(technician)


@pytest.fixture
def send(api):
    def post(route, text, name="file.csv", headers=None, **fields):
        file = SimpleUploadedFile(name, text.encode())
        return api.post(f"/api/v1/{route}/", {"file": file, **fields}, headers=headers)

    return post


def paths(answer):
    assert answer.status_code == 400
    return [error["path"] for error in answer.json()["errors"]]


def test_readings_keep_their_zeros_and_a_doubtful_comma_is_not_guessed(send):
    text = "Mass (g)\n10,002\n10,010\n10,004\n"
    assert paths(send("files/readings", text)) == ["decimal"]
    [column] = send("files/readings", text, decimal="comma").json()["columns"]
    assert (column["unit"], column["texts"], column["values"][1]) == ("g", ["10.002", "10.010", "10.004"], 10.01)
    assert paths(send("files/readings", "1.0\nOL\n1.1\n")) == [""]


@pytest.mark.parametrize(("roles", "u"), [(None, 0.5), ("source, none, distribution, divisor, value", 1.0)])
def test_a_table_is_read_by_its_headings_or_as_told(api, send, roles, u):
    """√(0.3² + 0.4²) = 0.5, and the other column holds twice as much."""
    found = send("files/budgets", TABLE, unit="mm", **({"roles": roles} if roles else {})).json()
    assert found["columns"][1] == {"heading": "Value", "role": "none" if roles else "value"}
    [budget] = found["budgets"]
    assert any("Room" in note for note in budget["notes"])
    result = api.post("/api/v1/evaluate/", budget["document"] | {"methods": ["gum"]}, "application/json").json()
    assert result["outputs"]["y"]["gum"]["u"] == pytest.approx(u)
    assert not Budget.objects.exists()


def test_a_table_s_rows_are_listed_and_can_be_taken_in_or_out(send):
    text = "Source;u\nGauge;0.3\nDrift;0.4\nU95;1.0\n"
    rows = send("files/budgets", text).json()["rows"]
    assert [(row["line"], row["name"]) for row in rows if row["left_out"]] == [(4, "U95")]
    [budget] = send("files/budgets", text, include="4", exclude="2").json()["budgets"]
    assert [source["name"] for source in budget["document"]["inputs"]["x"]["sources"]] == ["Drift", "U95"]
    assert paths(send("files/budgets", text, include="9")) == ["include"]
    assert paths(send("files/budgets", text, include="2, 3", exclude="3")) == ["exclude"]


def test_an_import_is_stored_once_with_its_notes(api, send):
    first, again = (send("budgets/import", TABLE, "gauge.csv", {"Idempotency-Key": "k"}) for _ in range(2))
    assert (first.status_code, again.json(), Budget.objects.count()) == (201, first.json(), 1)
    assert api.get(first["Location"]).json()["title"] == "gauge"
    history = Entry.objects.get(object_type="budgets.budget").text
    assert "gauge.csv" in history and first.json()["notes"][0] in history


def test_an_import_guesses_and_drops_nothing(send):
    two = f"{BUDGET.format('Sound', 0.1)}---\n{BUDGET.format('Faulty', -1)}"
    for fields, path in [
        ({}, "budget"),
        ({"budget": 3}, "budget"),
        ({"budget": 2}, "inputs.x.sources.0.u"),
        ({"budget": 1, "unit": "g"}, "unit"),
        ({"budget": [2, 1]}, "budget"),
        ({"budgit": 1}, "budgit"),
    ]:
        assert paths(send("budgets/import", two, "two.yaml", **fields)) == [path]
    assert paths(send("budgets/import", TABLE, roles="source,value")) == ["roles"]
    assert not Budget.objects.exists()
    assert send("budgets/import", two, "two.yaml", budget=1).json()["document"]["inputs"]["x"]["value"] == "1.50"
