import hashlib
import math

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction

import engine
from labunc.core.errors import Conflict, Refused
from labunc.evaluations import services
from labunc.evaluations.models import Evaluation
from labunc.evaluations.signals import finished
from labunc.work.models import Job
from labunc.work.turns import drain


def test_a_result_is_stored_with_what_reproduces_it(done_evaluation):
    assert done_evaluation.statement == "T = (700.1032 ± 0.0052) N·m, k = 2.04"
    stored = f"{done_evaluation.document_text}\n{done_evaluation.result_text}"
    assert done_evaluation.hash == hashlib.sha256(stored.encode()).hexdigest()
    assert (done_evaluation.seed, done_evaluation.progress) == (1, 1)
    assert {"labunc", "NumPy"} <= done_evaluation.versions.keys()
    assert list(done_evaluation.document["inputs"]) == ["m", "g", "L"]


def test_with_points_the_statement_counts_their_decisions(technician, torque_document):
    torque_document["points"] = [{"m": mass} for mass in (35, 35.5, 37)]  # 685, 695 and 724 N·m
    plain = services.start(technician, torque_document)
    torque_document["outputs"]["T"]["tolerance"] = {"upper": 710}
    judged = services.start(technician, torque_document)
    drain("short")
    statements = [Evaluation.objects.get(pk=evaluation.pk).statement for evaluation in (plain, judged)]
    assert statements == ["T at 3 points", "T at 3 points: 2 pass, 1 fail"]


def test_the_database_refuses_to_change_an_evaluation_that_has_ended(done_evaluation):
    for change in (lambda: Evaluation.objects.update(result_text="{}"), done_evaluation.delete):
        with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
            change()


def test_a_seed_is_drawn_before_the_work_is_queued(technician, torque_document):
    del torque_document["monte_carlo"]["seed"]
    first, second = (services.start(technician, torque_document) for _ in range(2))
    assert first.document["monte_carlo"] == {"trials": 10_000, "seed": first.seed}
    assert first.seed != second.seed


def test_infinite_degrees_of_freedom_survive_as_json(technician, torque_document):
    torque_document["inputs"]["g"]["sources"][0]["dof"] = math.inf
    evaluation = services.start(technician, torque_document)
    drain("short")
    evaluation.refresh_from_db()
    assert evaluation.result["outputs"]["T"]["gum"]["budget"][2]["dof"] is None


def test_long_runs_have_a_queue_of_their_own_and_no_stateless_call(technician, torque_document):
    for trials in (10**6, 10**8):
        torque_document["monte_carlo"]["trials"] = trials
        services.start(technician, torque_document)
    assert list(Job.objects.order_by("pk").values_list("queue", flat=True)) == ["short", "long"]
    with pytest.raises(Refused, match="too much work"):
        services.evaluate_now(technician, torque_document)


def test_the_stateless_call_stores_nothing(api_for, technician, torque_document):
    response = api_for(technician).post("/api/v1/evaluate/", torque_document, content_type="application/json")
    assert response.json()["outputs"]["T"]["reported"]["value"] == "700.1032"
    assert not Evaluation.objects.exists()


def test_a_cancelled_evaluation_is_not_run(technician, viewer, torque_document):
    evaluation = services.start(technician, torque_document)
    with pytest.raises(PermissionDenied):
        services.cancel(viewer, evaluation)
    services.cancel(technician, evaluation)
    drain("short")
    evaluation.refresh_from_db()
    assert (evaluation.status, evaluation.result) == ("cancelled", None)
    with pytest.raises(Conflict):
        services.rerun(technician, evaluation)


@pytest.mark.parametrize(
    ("error", "reason"),
    [
        (engine.DocumentError([engine.Issue("model.0", "No solution.")]), "No solution."),
        (MemoryError(), "ran out of memory"),
        (ZeroDivisionError(), "internal error"),
    ],
)
def test_a_failure_shows_its_reason(technician, torque_document, client_for, api_for, monkeypatch, error, reason):
    def fail(*args, **options):
        raise error

    monkeypatch.setattr(engine, "evaluate", fail)
    evaluation = services.start(technician, torque_document)
    drain("short")
    assert reason in client_for(technician).get(evaluation.get_absolute_url()).text
    answer = api_for(technician).get(f"/api/v1/evaluations/{evaluation.pk}/").json()
    assert (answer["status"], answer["result"]) == ("failed", None)
    assert api_for(technician).get(f"/api/v1/evaluations/{evaluation.pk}/report.pdf").status_code == 409
    assert not Job.objects.exists()


def test_a_faulty_listener_cannot_leave_it_running(technician, torque_document):
    def listen(**_):
        raise KeyError

    evaluation = services.start(technician, torque_document)
    finished.connect(listen)
    try:
        drain("short")
    finally:
        finished.disconnect(listen)
    evaluation.refresh_from_db()
    assert (evaluation.status, evaluation.result) == ("failed", None)
