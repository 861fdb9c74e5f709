"""What all routes share, shown on evaluations."""

import json
import time
from datetime import timedelta

import pytest
from django.db import OperationalError
from django.test import Client
from django.utils import timezone

from labunc.accounts.models import Role, Token
from labunc.accounts.services import tokens
from labunc.api.frame import throttle
from labunc.api.models import Answer
from labunc.core.hashing import sha256
from labunc.evaluations import services
from labunc.evaluations.models import Evaluation
from labunc.work.scheduler import tidying

URL = "/api/v1/evaluations/"


@pytest.fixture
def api(api_for, technician):
    return api_for(technician)


def post(api, body, url=URL, **headers):
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    return api.post(url, body, content_type="application/json", headers=headers)


def refusal(response):
    [error] = response.json()["errors"]
    return response.status_code, error["path"], error["message"]


def test_without_a_valid_token_the_answer_is_401(api, client_for, admin):
    assert api.get(URL).status_code == 200
    Token.objects.update(expires_at=timezone.now())
    for caller in (api, Client(), client_for(admin)):
        response = caller.get(URL)
        assert (refusal(response)[0], response["WWW-Authenticate"]) == (401, "Bearer")


def test_a_token_acts_with_its_own_role_and_not_its_accounts(admin, torque_document):
    api = Client(headers={"Authorization": f"Bearer {tokens.issue(None, admin.username, Role.VIEWER)}"})
    assert api.get(URL).status_code == 200
    assert refusal(post(api, torque_document)) == (403, "", "This needs the role of technician.")


def test_every_fault_of_a_document_is_listed_by_its_path(api, torque_document):
    torque_document["inputs"]["m"]["sources"][0]["s"] = -1
    torque_document["coverage"] = {"p": 2}
    response = post(api, torque_document)
    assert response.status_code == 400
    assert {error["path"] for error in response.json()["errors"]} == {"inputs.m.sources.0.s", "coverage.p"}
    assert not Evaluation.objects.exists()


@pytest.mark.parametrize(
    ("body", "path", "cause"),
    [
        ('{"model": ', "", "not valid JSON"),
        ("[1]", "", "must be a JSON object"),
        ('{"title": "a", "title": "b"}', "", "given twice"),
        ('{"a": [{"b": NaN}]}', "a.0.b", "finite number"),
        ('{"a": 1e999}', "a", "finite number"),
        ('{"title": "\\u0000"}', "title", "NUL"),
        ('{"\\ud800": 1}', "", "lone surrogate"),
        (b'{"title": "\xb5m"}', "", "UTF-8"),
        pytest.param('{"a":' * 100_000, "", "nested", id="deep"),
    ],
)
def test_a_faulty_body_is_refused_with_its_cause(api, body, path, cause):
    status, at, message = refusal(post(api, body))
    assert (status, at) == (400, path)
    assert cause in message


def test_other_refusals_have_the_same_shape(api, settings):
    assert refusal(api.get(f"{URL}{10**30}/"))[0] == 404
    assert refusal(api.post("/api/v1/evaluations"))[0] == 404
    assert refusal(api.delete(URL))[0] == 405
    assert refusal(api.post(URL, "model: y = x", content_type="text/plain"))[0] == 415
    assert refusal(post(api, " " * (settings.UPLOAD_LIMIT + 1)))[0] == 413


def test_a_file_is_not_given_for_a_query_that_it_would_ignore(api, done_evaluation):
    for name, value in (("point", 2), ("pont", 1), ("annex", "yes")):
        assert refusal(api.get(f"{URL}{done_evaluation.pk}/report.pdf", {name: value}))[:2] == (400, name)


def test_a_database_that_is_down_gives_503(api, monkeypatch):
    def fail(secret):
        raise OperationalError

    monkeypatch.setattr(tokens, "authenticate", fail)
    response = api.get(URL)
    assert (refusal(response)[0], response["Retry-After"]) == (503, "5")


def test_a_replay_repeats_the_first_answer(api, api_for, reviewer, torque_document):
    first = post(api, torque_document, Idempotency_Key="job-1")
    services.cancel(reviewer, Evaluation.objects.get())
    again = post(api, json.dumps(torque_document, indent=2), Idempotency_Key="job-1")
    assert (again.status_code, again.content, again["Location"]) == (202, first.content, first["Location"])
    assert again["Idempotent-Replayed"] == "true"
    assert refusal(post(api, torque_document | {"title": "Other"}, Idempotency_Key="job-1"))[0] == 422
    assert Evaluation.objects.count() == 1
    assert post(api_for(reviewer), torque_document, Idempotency_Key="job-1").json()["id"] != first.json()["id"]


def test_a_refused_call_does_not_use_up_its_key(api, torque_document):
    assert post(api, {}, Idempotency_Key="job-1").status_code == 400
    assert post(api, torque_document, Idempotency_Key="job-1").status_code == 202


def test_keys_are_forgotten_after_thirty_days(api, torque_document):
    for key, days in (("old", 31), ("young", 29)):
        post(api, torque_document, Idempotency_Key=key)
        Answer.objects.filter(key=key).update(created_at=timezone.now() - timedelta(days=days))
    tidying.send(None)
    assert Answer.objects.get().key == "young"


def test_etags_spare_a_download_and_stop_a_write_to_a_changed_record(api, torque_document):
    created = post(api, torque_document)
    url, etag = created["Location"], created["ETag"]
    assert api.get(url, headers={"If-None-Match": etag}).status_code == 304
    Evaluation.objects.update(status="running")
    assert refusal(post(api, "", f"{url}cancel/", If_Match=etag))[0] == 412
    assert post(api, "", f"{url}cancel/", If_Match=api.get(url)["ETag"]).json()["status"] == "cancelled"
    assert refusal(post(api, "", f"{url}cancel/"))[0] == 409


def test_lists_have_pages_filters_and_a_fixed_number_of_queries(
    api, technician, torque_document, django_assert_num_queries
):
    first, second, third = (services.start(technician, torque_document) for _ in range(3))
    Evaluation.objects.update(status="running")
    since = timezone.now()
    services.cancel(technician, first)

    page = api.get(URL, {"page_size": 2}).json()
    assert (page["count"], [row["id"] for row in page["results"]]) == (3, [third.pk, second.pk])
    assert [row["id"] for row in api.get(page["next"]).json()["results"]] == [first.pk]
    for query in ({"changed_since": since.isoformat()}, {"status": "cancelled"}):
        assert [row["id"] for row in api.get(URL, query).json()["results"]] == [first.pk]
    for name, value in (
        *(("staus", "done"), ("status", "lost"), ("status", ["done", "failed"]), ("number", " ")),
        ("changed_since", "0001-01-01T00:00:00+09:00"),
    ):
        assert refusal(api.get(URL, {name: value}))[:2] == (400, name)
    assert api.get(URL, {"changed_since": "2000-01-01T00:00:00+22:16"}).json()["count"] == 3
    with django_assert_num_queries(3):
        api.get(URL)


def test_each_token_has_its_own_rate_limit(api, api_for, viewer, settings, monkeypatch):
    assert settings.API_RATE_LIMIT == 6000
    settings.API_RATE_LIMIT = 2
    now = time.time()
    monkeypatch.setattr(throttle.time, "time", lambda: now)
    assert [api.get(URL).status_code for _ in range(3)] == [200, 200, 429]
    assert api_for(viewer).get(URL).status_code == 200
    now += 45.5
    assert api.get(URL)["Retry-After"] == "15"
    now += 15
    assert api.get(URL).status_code == 200


def test_a_client_can_check_the_audit_chain_for_itself(api, done_evaluation):
    entries = api.get("/api/v1/audit/", {"after_id": 0}).json()["results"]
    previous = "0" * 64
    for entry in entries:
        assert json.loads(entry["text"])["previous"] == previous
        previous = sha256(entry["text"])
        assert entry["hash"] == previous
    query = {"object_type": "evaluations.evaluation", "object_id": done_evaluation.pk}
    assert [entry["action"] for entry in api.get("/api/v1/audit/", query).json()["results"]] == ["finished", "started"]


def test_a_json_number_too_small_to_hold_is_not_taken_as_zero(api_for, technician):
    body = '{"model": ["y = x"], "inputs": {"x": {"value": 1e-400}}}'
    answer = api_for(technician).post("/api/v1/evaluate/", body, content_type="application/json")
    assert answer.status_code == 400 and "1e-400" in answer.text
