import json

import pytest

from labunc.work.turns import drain

URL = "/api/v1/budgets/"
DOCUMENT = {
    "title": "Area",
    "model": ["A = a * a"],
    "inputs": {"a": {"value": "10.000", "unit": "mm", "sources": [{"name": "Rule", "kind": "normal", "u": 0.1}]}},
    "methods": ["gum"],
}


@pytest.fixture
def api(api_for, technician, lab):
    return api_for(technician)


def post(api, url, body=None):
    return api.post(url, body or {}, content_type="application/json")


@pytest.fixture
def url(api):
    answer = post(api, URL, DOCUMENT)
    assert (answer.status_code, answer["Location"]) == (201, f"{URL}{answer.json()['id']}/")
    return answer["Location"]


def test_a_document_comes_back_as_it_was_sent(api, url):
    assert api.get(url).json()["document"] == json.loads(api.get(f"{url}budget.json").getvalue()) == DOCUMENT


def test_a_bad_document_is_refused_with_every_fault(api):
    source = {"name": "Rule", "kind": "normal", "u": -1}
    answer = post(api, URL, DOCUMENT | {"titel": "x", "inputs": {"a": {"value": 1, "sources": [source]}}})
    assert answer.status_code == 400
    assert {error["path"] for error in answer.json()["errors"]} == {"titel", "inputs.a.sources.0.u"}
    assert api.get(URL).json()["count"] == 0


def test_an_update_with_an_old_etag_is_refused(api, url):
    def put(title, etag):
        return api.put(url, DOCUMENT | {"title": title}, content_type="application/json", headers={"If-Match": etag})

    etag = api.get(url)["ETag"]
    first = put("First", etag)
    assert (first.status_code, put("Second", etag).status_code) == (200, 412)
    assert api.get(url).json()["title"] == "First"
    assert put("Third", first["ETag"]).json()["version"] == 3


def test_an_evaluation_is_listed_with_its_budget(api, url):
    answer = post(api, f"{url}evaluations/")
    assert answer.status_code == 202
    drain("short")
    assert api.get(answer["Location"]).json()["result"]["outputs"]["A"]["gum"]["u"] == pytest.approx(2)
    assert [(each["id"], each["status"]) for each in api.get(f"{url}evaluations/").json()["results"]] == [
        (answer.json()["id"], "done")
    ]


def test_a_revision_can_be_another_budget_s_input(api, url):
    revision = post(api, f"{url}revisions/", {"note": "Checked"})
    assert api.get(revision["Location"]).json()["document"] == DOCUMENT
    assert [each["note"] for each in api.get(f"{url}revisions/").json()["results"]] == ["Checked"]
    assert api.get(f"{url}revisions/2/").status_code == 404
    link = {"from_budget": {"revision": revision.json()["id"], "output": "A"}}
    parent = post(api, URL, {"model": ["y = 2 * S"], "inputs": {"S": link}})
    exported = api.get(f"{parent['Location']}budget.json").getvalue()
    assert json.loads(exported)["model"] == ["y = 2 * S", "S = S_a * S_a"]


def test_duplicate_archive_and_filters(api, url):
    def titles(query):
        return [each["title"] for each in api.get(f"{URL}?{query}").json()["results"]]

    assert post(api, f"{url}duplicate/").status_code == 201
    assert post(api, f"{url}archive/").json()["archived"] is True
    assert (titles("archived=true"), titles("archived=false"), titles("search=COPY+rule"), titles("standard=1")) == (
        ["Area"],
        ["Area (copy)"],
        ["Area (copy)"],
        [],
    )
    assert post(api, f"{url}evaluations/").status_code == 409
    assert post(api, f"{url}unarchive/").json()["archived"] is False


def test_a_viewer_reads_and_does_not_write(api_for, viewer, url):
    api = api_for(viewer)
    assert (api.get(url).status_code, post(api, URL, DOCUMENT).status_code) == (200, 403)
