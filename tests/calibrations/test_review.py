"""From draft to signature: each forbidden step is refused by the services."""

import hashlib
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction

from engine.procedure.tables import Given
from labunc.accounts.models import Role
from labunc.audit.models import Entry
from labunc.calibrations.common import search
from labunc.calibrations.content.change_wording import worded
from labunc.calibrations.customers import services as customers
from labunc.calibrations.models import Calibration, Status
from labunc.calibrations.procedures import services as procedures
from labunc.calibrations.scope import services as scope
from labunc.calibrations.work import history
from labunc.calibrations.work.describing import content_of
from labunc.calibrations.work.services import drafts, evaluating, issuing, readings, review
from labunc.calibrations.work.services.readings import Cell
from labunc.core.errors import Conflict, Refused, Stale
from labunc.equipment.services import certificates, standards
from labunc.equipment.usage import uses_of
from labunc.evaluations import services as evaluations
from labunc.evaluations.models import Evaluation
from labunc.work.turns import drain
from tests.fixtures.calibrations import readings_at, rows_of
from tests.fixtures.equipment import PRESSURE


def retype(actor, calibration, text="10.04"):
    readings.type_cells(actor, calibration, [Cell(calibration.points.get(position=2).pk, "as_found", "p_ind", 0, text)])


def edits(actor, calibration):
    return [
        lambda: retype(actor, calibration),
        lambda: readings.enter(actor, calibration, [{"nominal": "1"}]),
        lambda: drafts.update(actor, calibration, remarks="Later"),
        lambda: drafts.set_points(actor, calibration, [{"nominal": "1"}]),
        lambda: drafts.cancel(actor, calibration, "No"),
        lambda: evaluating.evaluate(actor, calibration),
        lambda: review.submit(actor, calibration),
    ]


def all_refused(error, steps):
    for step in steps:
        with pytest.raises(error), transaction.atomic():
            step()


def test_only_those_authorised_may_work_on_it(calibration, viewer, technician, second_technician, admin):
    procedure = calibration.procedure
    procedures.authorise(admin, procedure, performers=[technician], signers=[])
    for actor in (viewer, second_technician):
        others = [lambda a=actor: drafts.create(a, procedure, calibration.item)]
        all_refused(
            PermissionDenied, [*edits(actor, calibration), *others, lambda a=actor: review.recall(a, calibration)]
        )


def test_nothing_changes_while_it_is_evaluated_reviewed_or_issued(calibration, technician, reviewer, mark_issued):
    all_refused(Conflict, [lambda: issuing.mark_issued(reviewer, calibration, "", "C-1")])
    review.submit(technician, calibration)
    assert calibration.status == Status.EVALUATING
    all_refused(Conflict, [*edits(technician, calibration), lambda: mark_issued(calibration)])
    drain("short")
    all_refused(Conflict, edits(technician, calibration))
    mark_issued(calibration)
    later = [
        lambda: mark_issued(calibration, "C-2"),
        lambda: review.recall(technician, calibration),
        lambda: review.return_to_author(reviewer, calibration, "Late"),
    ]
    all_refused(Conflict, [*edits(technician, calibration), *later])
    all_refused(
        IntegrityError,
        [
            lambda: Calibration.objects.update(remarks="Altered"),
            lambda: calibration.points.update(as_found={}),
            lambda: calibration.standards.all().delete(),
            lambda: calibration.submissions.update(text="{}"),
        ],
    )


def test_the_content_is_frozen_and_hashed(submitted, technician):
    submission = submitted.submissions.get()
    assert submission.hash == hashlib.sha256(submission.text.encode()).hexdigest()
    customers.update_customer(technician, submitted.item.customer, name="Renamed")
    content = content_of(Calibration.objects.get())
    assert content["customer"]["name"] == "Example Works"
    assert content["conditions"][0] == Given("Temperature", "Temperature", "20.3", "°C", spread="0.4")
    row = rows_of(submitted)[1]
    evaluation = Evaluation.objects.get(pk=row["evaluation"]["id"])
    assert evaluation.hash == row["evaluation"]["hash"]
    assert evaluation.document["inputs"]["p_ind"]["sources"][0]["values"] == readings_at(10)


def test_an_incomplete_calibration_cannot_be_submitted(procedure, item, technician):
    with pytest.raises(Refused, match="points 1 to 3: No readings yet"):
        review.submit(technician, drafts.create(technician, procedure, item))
    assert not Evaluation.objects.exists()


def test_who_may_not_sign(calibration, submit, mark_issued, technician, reviewer, second_reviewer, admin, make_user):
    retype(reviewer, calibration)
    submit(calibration)
    program = make_user("lims", Role.REVIEWER)
    program.is_api = True
    second_reviewer.token_role = Role.REVIEWER
    for actor in (technician, reviewer, program, second_reviewer):
        all_refused(PermissionDenied, [lambda actor=actor: mark_issued(calibration, actor=actor)])
    second_reviewer.token_role = None
    procedures.authorise(admin, calibration.procedure, performers=[], signers=[second_reviewer])
    all_refused(
        PermissionDenied,
        [
            lambda: mark_issued(calibration, actor=admin),
            lambda: review.return_to_author(admin, calibration, "No"),
            lambda: review.return_to_author(technician, calibration, "No"),
        ],
    )
    assert mark_issued(calibration, actor=second_reviewer).status == Status.ISSUED


def test_in_a_one_person_lab_the_author_signs_and_the_trail_says_so(
    make_calibration, submit, mark_issued, reviewer, lab
):
    lab.one_person_lab = True
    lab.save()
    mark_issued(submit(make_calibration(author=reviewer), reviewer))
    assert "signed by an author" in Entry.objects.get(action="issued").after


def test_only_what_was_reviewed_can_be_signed(submitted, submit, technician, reviewer):
    reviewed = submitted.submissions.get().hash
    with pytest.raises(Refused, match="Say what"):
        review.return_to_author(reviewer, submitted, " ")
    review.return_to_author(reviewer, submitted, "Repeat 10 bar.")
    assert (submitted.status, submitted.comment) == (Status.RETURNED, "Repeat 10 bar.")
    retype(technician, submitted)
    submit(submitted)
    with pytest.raises(Stale):
        issuing.mark_issued(reviewer, submitted, reviewed, "C-1")
    assert Evaluation.objects.count() == 4, "only the point that changed is evaluated again"


def test_an_evaluation_that_ends_without_a_result_returns_it_with_the_reason(calibration, technician, submit):
    review.submit(technician, calibration)
    evaluations.cancel(technician, Evaluation.objects.first())
    calibration.refresh_from_db()
    assert (calibration.status, calibration.submissions.count()) == (Status.RETURNED, 0)
    assert "point 3" in calibration.comment
    assert submit(calibration).status == Status.SUBMITTED


def test_points_of_a_recalled_submission_do_not_end_the_next(calibration, technician):
    review.submit(technician, calibration)
    outdated = Evaluation.objects.get(title__contains="point 2")
    review.recall(technician, calibration)
    retype(technician, calibration)
    review.submit(technician, calibration)
    evaluations.cancel(technician, outdated)
    drain("short")
    calibration.refresh_from_db()
    assert (calibration.status, rows_of(calibration)[1]["value"]) == (
        Status.SUBMITTED,
        "0.034",
    )


def test_a_standard_that_is_overdue_or_out_of_range_gives_figures_but_blocks(
    make_calibration, make_standard, reference_gauge, technician, lab
):
    def day(ago):
        return lab.today() - timedelta(days=ago)

    lapsed = make_standard("OLD", calibrated_on=day(400), due_on=day(5))
    beyond = [{"nominal": "25", "as_found": readings_at(25)}]
    for details, reason in [
        ({"substitutes": {reference_gauge.pk: lapsed}}, "OLD is overdue"),
        ({"other_standards": [lapsed], "performed_on": day(6), "performed_until": day(4)}, "OLD is overdue"),
        ({"points": beyond, "deviations": "One point only."}, "REF-1 is used at 25.bar, outside its calibration"),
    ]:
        calibration = make_calibration(**details)
        assert rows_of(calibration)
        with pytest.raises(Refused, match=reason):
            review.submit(technician, calibration)


def test_what_comes_up_after_submission_blocks_issue(
    add_line, make_procedure, make_calibration, submit, mark_issued, reference_gauge, add_certificate, reviewer, lab
):
    line = add_line()
    lab.accreditation_number = "X-1"
    lab.save()
    yesterday = lab.today() - timedelta(days=1)
    calibration = submit(make_calibration(make_procedure(scope="Pressure"), performed_on=yesterday))
    for event, reason in [
        (lambda: standards.set_status(reviewer, reference_gauge, "withdrawn", reason="Leaks"), "withdrawn"),
        (lambda: certificates.void(reviewer, reference_gauge.certificates.get(), reason="Typo"), "voided"),
        (lambda: add_certificate(reference_gauge, calibrated_on=yesterday), "no longer the one in force"),
        (lambda: scope.update_line(reviewer, line, cmc="0.0131"), "CMC at point 1"),
        (lambda: scope.update_line(reviewer, line, cmc="0.001", high="15"), "Point 3 is no longer"),
        (lambda: type(lab).objects.update(accreditation_number=""), "accreditation has changed"),
    ]:
        with transaction.atomic():
            event()
            with pytest.raises(Refused, match=reason):
                mark_issued(calibration)
            transaction.set_rollback(True)
    assert mark_issued(calibration).status == Status.ISSUED


def test_a_partial_certificate_entered_since_blocks_signing(
    make_calibration, reference_gauge, add_certificate, submit, mark_issued
):
    current = {"name": "Current", "unit": "mA", "low": "4", "high": "20", "U": "0.01", "k": "2"}
    add_certificate(reference_gauge, [PRESSURE, current])
    calibration = submit(make_calibration())
    add_certificate(reference_gauge, [PRESSURE], partial=True)
    with pytest.raises(Refused, match="has been entered since"):
        mark_issued(calibration)


def test_an_amendment_is_a_copy_that_names_what_changed(submitted, submit, mark_issued, technician, reviewer, viewer):
    all_refused(Conflict, [lambda: issuing.start_amendment(reviewer, submitted, "Early")])
    original = mark_issued(submitted)
    all_refused(PermissionDenied, [lambda: issuing.start_amendment(viewer, original, "Why")])
    all_refused(Refused, [lambda: issuing.start_amendment(reviewer, original, " ")])
    amendment = issuing.start_amendment(reviewer, original, "The serial number was wrong.")
    all_refused(Conflict, [lambda: issuing.start_amendment(reviewer, original, "Twice")])
    customers.update_item(technician, original.item, serial_number="SN-2")
    content = content_of(submit(amendment))
    assert worded(content["amends"]["differences"], ".") == [
        {"what": "Item, serial number", "before": "SN-1", "after": "SN-2"}
    ]
    assert content["tables"] == content_of(original)["tables"]
    mark_issued(amendment, "C-2")
    original.refresh_from_db()
    assert original.status == Status.AMENDED


def test_an_amendment_of_a_withdrawn_certificate_cannot_be_issued(submitted, submit, mark_issued, technician, reviewer):
    amendment = submit(issuing.start_amendment(technician, mark_issued(submitted), "A slip."))
    all_refused(PermissionDenied, [lambda: issuing.mark_withdrawn(technician, submitted)])
    issuing.mark_withdrawn(reviewer, submitted)
    with pytest.raises(Refused, match="C-1 is withdrawn"):
        mark_issued(amendment, "C-2")


def test_previous_results_and_what_relied_on_the_standard(submitted, mark_issued, make_calibration, reference_gauge):
    mark_issued(submitted)
    again = make_calibration(points=[{"as_found": readings_at(at, e)} for at, e in ((0, 0.03), (10, 0.05), (20, 0))])
    assert history.earlier(again) == [submitted]
    found = history.compared(content_of(again), submitted)
    # Two uncertainties of 0.013 combine to 0.018.
    assert [(each.change, each.is_significant) for each in found] == [
        ("+0.010", False),
        ("+0.030", True),
        ("-0.020", True),
    ]
    listed = {uses.title: [uses.describe(row).label for row in uses.rows] for uses in uses_of(reference_gauge)}
    assert (listed["Calibrations under way"], listed["Procedures"]) == ([again.number], ["CP-01 version 1"])


def test_an_issued_calibration_is_found_by_the_present_words_of_its_item_and_customer(
    submitted, mark_issued, technician
):
    issued = mark_issued(submitted)
    customers.update_customer(technician, issued.item.customer, name="Große Mühle")
    customers.update_item(technician, issued.item, serial_number="X-9")
    assert list(search.calibrations(f"GROSSE x-9 gauge {issued.number}")) == [issued]
    assert not search.calibrations("works") and not search.calibrations("sn-1")
