import json

import pytest

import engine
from engine.model.operations import OPERATIONS
from engine.reference import load_cases
from labunc.core.frozen import thawed
from labunc.evaluations import reproduction, services
from labunc.evaluations.models import Evaluation
from labunc.work.turns import drain


@pytest.fixture
def rerun(viewer, client_for, api_for):
    """`rerun(evaluation)` is the verdict that the API gives, and the text of the page."""

    def run(evaluation):
        again = services.rerun(viewer, Evaluation.objects.get(pk=evaluation.pk))
        drain("short")
        verdict = api_for(viewer).get(f"/api/v1/evaluations/{again.pk}/").json()["reproduction"]["verdict"]
        return verdict, client_for(viewer).get(again.get_absolute_url()).text

    return run


@pytest.fixture
def upgrade(monkeypatch):
    """`upgrade(change)` stands for a new version, whose engine sees the document with these keys changed."""

    def install(change):
        evaluate = engine.evaluate
        monkeypatch.setattr(engine, "evaluate", lambda document, **options: evaluate(document | change, **options))
        monkeypatch.setattr("labunc.evaluations.tasks.VERSIONS", {"labunc": "99"})

    return install


def test_on_the_same_versions_it_reproduces_bit_for_bit(done_evaluation, rerun):
    verdict, page = rerun(done_evaluation)
    assert verdict == "identical"
    assert "Reproduced bit for bit" in page


def test_other_random_numbers_reproduce_within_sampling_error(done_evaluation, rerun, upgrade):
    upgrade({"monte_carlo": {"trials": 10_000, "seed": 2}})
    verdict, page = rerun(done_evaluation)
    assert verdict == "within_sampling_error"
    assert "The software has changed since" in page


def test_a_changed_formula_does_not_reproduce(done_evaluation, rerun, upgrade):
    upgrade({"model": ["T = m * g * L * 1.00000001"]})
    verdict, page = rerun(done_evaluation)
    assert verdict == "different"
    assert "Not reproduced" in page


@pytest.mark.django_db(transaction=True)
def test_a_record_altered_behind_the_triggers_is_found_out(done_evaluation, rerun, client_for, api_for, viewer):
    with thawed():
        Evaluation.objects.update(result_text=done_evaluation.result_text.replace("0.0052", "0.0042"))
    verdict, page = rerun(done_evaluation)
    assert verdict == "different"
    assert "does not match its hash" in page
    assert "does not match its hash" in client_for(viewer).get(done_evaluation.get_absolute_url()).text
    assert api_for(viewer).get(f"/api/v1/evaluations/{done_evaluation.pk}/report.pdf").status_code == 409


def test_a_changed_distribution_is_more_than_sampling_error(torque_document):
    torque_document["monte_carlo"]["trials"] = 200_000
    stored = engine.evaluate(torque_document).to_dict()
    found = json.loads(json.dumps(stored))
    run = found["outputs"]["T"]["monte_carlo"]
    run["symmetric"][1] += 0.2 * run["u"]
    differing = [figure.label for figure in reproduction.compare_results(stored, found) if not figure.agrees]
    assert differing == ["T: Monte Carlo, high end"]


def test_a_changed_statement_does_not_pass_for_sampling_error(torque_document):
    torque_document["outputs"]["T"]["cmc"] = 0.01
    stored = engine.evaluate(torque_document).to_dict()
    del torque_document["outputs"]["T"]["cmc"]
    found = engine.evaluate(torque_document).to_dict()
    differing = [figure.label for figure in reproduction.compare_results(stored, found) if not figure.agrees]
    assert "T: reported U" in differing


def test_pressing_twice_queues_one_rerun(done_evaluation, viewer):
    assert services.rerun(viewer, done_evaluation) == services.rerun(viewer, done_evaluation)


@pytest.fixture
def stored_by_the_release(technician, monkeypatch):
    """Stores a document with the result that release 0.1.0 gave: that of the document `as_read`."""

    def store(document, as_read):
        evaluate, check = engine.evaluate, engine.check
        with monkeypatch.context() as patch:
            patch.setattr(engine, "evaluate", lambda _, **options: evaluate(as_read, **options))
            patch.setattr(engine, "check", lambda _: check(as_read))
            patch.setattr("labunc.evaluations.tasks.VERSIONS", {"labunc": "0.1.0"})
            evaluation = services.start(technician, document)
            drain("short")
        return evaluation

    return store


def one_source(value, unit, size, **keys):
    entry = {"value": value, "unit": unit, "sources": [{"name": "Data sheet", "kind": "normal", "u": size}], **keys}
    return {"model": ["y = x"], "inputs": {"x": entry}, "methods": ["gum"], "monte_carlo": {"seed": 1}}


@pytest.mark.parametrize(
    ("document", "as_read", "reason"),
    [
        (one_source(50, "km/h", "1 kmph"), one_source(50, "km/h", 1609.344), "“kmph” was given a wrong meaning"),
        (one_source("77 K", "°C", 1, temperature="point"), one_source(77, "°C", 1), "typed in kelvins"),
        (
            one_source(1, "V", 0.01) | {"outputs": {"y": {"cmc": 0.1}}, "coverage": {"k": 3}},
            one_source(1, "V", 0.01) | {"outputs": {"y": {"cmc": 0.1}}, "coverage": {"k": 2}},
            "The CMC was not brought",
        ),
        (
            one_source(1, "V", 0.07) | {"outputs": {"y": {"cmc": 0.1}}, "coverage": {"k": 1}},
            one_source(1, "V", 0.07) | {"outputs": {"y": {"cmc": 0.2}}, "coverage": {"k": 1}},
            "The CMC was not brought",
        ),
    ],
)
def test_a_rerun_that_differs_because_of_a_correction_says_so(stored_by_the_release, rerun, document, as_read, reason):
    verdict, page = rerun(stored_by_the_release(document, as_read))
    assert verdict == "different"
    assert "because labunc has been corrected" in page and reason in page


def test_a_rerun_says_that_the_probability_ignored_the_cmc(stored_by_the_release, rerun, monkeypatch):
    document = one_source(1, "V", 0.01) | {"outputs": {"y": {"cmc": 0.1, "tolerance": {"upper": 1.02}}}}
    with monkeypatch.context() as patch:
        patch.setattr("engine.reporting.conformity._raised_u", lambda *_: 0.01)
        stored = stored_by_the_release(document, document)
    verdict, page = rerun(stored)
    assert verdict == "different" and "ignored that U was raised" in page and "was not brought" not in page


def test_a_rerun_says_that_angles_were_torn_at_the_cut(stored_by_the_release, rerun, monkeypatch):
    (phase,), (north,) = (
        [case.budget for case in load_cases() if case.name.endswith(name)] for name in ("at-the-cut", "across-north")
    )
    with monkeypatch.context() as patch:
        patch.setitem(OPERATIONS, "near", lambda angle, _: angle)
        patch.setattr("engine.document.sources.statistical.spreads_over_half_a_turn", lambda *_: False)
        stored = [stored_by_the_release(document, document) for document in (phase, north)]
    for evaluation, reason in zip(stored, ("Trials of atan2", "end of the scale were averaged"), strict=True):
        verdict, page = rerun(evaluation)
        assert verdict == "different" and reason in page


def test_no_correction_is_blamed_for_a_difference_that_none_explains(stored_by_the_release, rerun):
    document = one_source("5e1 km/h", "km/h", "1e-2 of x + 1 % rdg", description="kmph")
    verdict, page = rerun(stored_by_the_release(document, one_source(50, "km/h", 3)))
    assert verdict == "different" and "has been corrected" not in page


def test_a_rerun_of_text_that_was_misread_and_is_refused_says_so(stored_by_the_release, viewer, client_for):
    stored = stored_by_the_release(one_source(100, "s", "0.1% + 2d"), one_source(100, "s", 172_800.1))
    again = services.rerun(viewer, Evaluation.objects.get(pk=stored.pk))
    drain("short")
    page = client_for(viewer).get(again.get_absolute_url()).text
    assert "has been corrected since" in page and "2 digits" in page


def test_a_rerun_shows_a_warning_that_the_stored_result_lacks(stored_by_the_release, rerun):
    verdict, page = rerun(stored_by_the_release(one_source(4, "V", "0.07% + 2"), one_source(4, "V", "0.07% + 2 V")))
    assert verdict == "within_sampling_error" and "The 2 has no unit" in page
