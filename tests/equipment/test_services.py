from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.utils import timezone
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from engine.errors import DocumentError
from engine.standards import ranges
from labunc.audit.models import Entry
from labunc.core.errors import Conflict, Refused, Stale
from labunc.equipment.lookup import look_up
from labunc.equipment.models import CertificateFile, Event, Point, Range, StandardCertificate
from labunc.equipment.services import certificates, standards

PDF = ("scan.pdf", b"%PDF-1.7 scanned")
POINT = {"at": "1", "deviation": "0.010", "U": "0.0020"}
TABLE = {"name": "Main", "unit": "V", "states": "error", "k": "2", "points": [POINT]}
FORMULA = {"name": "Main", "unit": "V", "k": "2", "low": "0", "high": "10", "U": "2 µV + 5 ppm"}


def refusal(call, *args, **kwargs):
    with pytest.raises(Refused) as caught:
        call(*args, **kwargs)
    return {problem.path: problem.message for problem in caught.value.errors}


@pytest.mark.parametrize(
    ("range_", "path", "cause"),
    [
        (TABLE | {"states": ""}, "states", "corrections, errors or reference values"),
        (TABLE | {"states": "none"}, "points.0.deviation", "correction or an error"),
        (TABLE | {"k": ""}, "k", "coverage factor"),
        (TABLE | {"k": "95"}, "k", "between 1 and 20"),
        (TABLE | {"dof": "0"}, "dof", "at least 1"),
        (TABLE | {"unit": "V^^"}, "unit", "cannot be read"),
        (TABLE | {"deviation_unit": "kg"}, "deviation_unit", "cannot be converted"),
        (TABLE | {"margin": "-1"}, "margin", "negative"),
        (TABLE | {"U": "1"}, "U", "not both"),
        (TABLE | {"colour": "red"}, "colour", "no such field"),
        (TABLE | {"points": [POINT | {"U": "0"}]}, "points.0.U", "greater than zero"),
        (TABLE | {"points": [POINT | {"U": "-1"}]}, "points.0.U", "negative"),
        (TABLE | {"points": [POINT | {"deviation": ""}]}, "points.0.deviation", "Enter a number"),
        (TABLE | {"points": [POINT | {"at": "10,002"}]}, "points.0.at", "decimals or thousands"),
        (TABLE | {"points": [POINT, POINT | {"at": "1000 mV"}]}, "points.1.at", "twice"),
        (TABLE | {"unit": "°C", "points": [POINT | {"at": "293.15 K"}]}, "points.0.at", "temperature scale"),
        (TABLE | {"unit": "°C", "points": [POINT | {"at": "77 K"}]}, "points.0.at", "temperature scale"),
        (TABLE | {"unit": "%RH", "points": [POINT | {"U": "1 %"}]}, "points.0.U", "ambiguous"),
        (TABLE | {"points": [POINT | {"deviation": "±0.1"}]}, "points.0.deviation", "one sign"),
        (TABLE | {"points": [POINT] * 501}, "points", "500 points"),
        (FORMULA | {"high": ""}, "high", "both ends"),
        (FORMULA | {"low": "11"}, "high", "below"),
        (FORMULA | {"states": "value"}, "states", "need a table"),
        (FORMULA | {"U": "0"}, "U", "greater than zero"),
        (FORMULA | {"U": "2 + 5 ppm", "deviation_unit": "µV"}, "U", "unit after each number"),
    ],
)
def test_a_fault_is_named_at_its_place(make_standard, range_, path, cause):
    problems = refusal(make_standard, ranges=[range_])
    assert list(problems) == [f"ranges.0.{path}"]
    assert cause in problems[f"ranges.0.{path}"]
    assert not StandardCertificate.objects.exists()


def test_every_fault_is_listed_at_once(make_standard):
    bad = TABLE | {"name": "Other", "points": [POINT | {"deviation": "x", "U": ""}]}
    problems = refusal(make_standard, ranges=[TABLE, bad, TABLE], due_on=date(2000, 1, 1), pdf=("a.pdf", b"<html>"))
    assert set(problems) == {"due_on", "ranges.1.points.0.deviation", "ranges.1.points.0.U", "ranges.2.name", "pdf"}


TEXTS = st.lists(st.sampled_from([*"0123456789.,-+eE %()[];Q", " of ", "ppm", "mV", "K", "°C", "reading"]), max_size=7)


@settings(max_examples=300, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.sampled_from(["unit", "deviation_unit", "margin", "low", "deviation", "U", "k"]), TEXTS.map("".join))
def test_a_formula_that_is_accepted_gives_figures_all_over_its_range(field, text):
    try:
        formula = ranges.read(Range(**FORMULA | {"states": "error", "deviation": "1 ppm", field: text}), [])
    except DocumentError as error:
        assert all(issue.path in certificates.RANGE_FIELDS for issue in error.errors)
    else:
        for value in (formula.low, (formula.low + formula.high) / 2, formula.high):
            assert ranges.covers(formula, value)
            assert formula.at(value)[0].U >= 0


def test_dates_numbers_and_files_are_checked(make_standard, add_certificate, settings):
    standard = make_standard(number="A-1")
    assert "future" in refusal(add_certificate, standard, calibrated_on=date(2999, 1, 1))["calibrated_on"]
    assert "already" in refusal(add_certificate, standard, number="a-1")["number"]
    assert "identifier" in refusal(make_standard, code=" ref-1")["code"]
    settings.UPLOAD_LIMIT = 2**20
    assert "1 MB" in refusal(add_certificate, standard, pdf=("a.pdf", b"%PDF-" + bytes(2**20)))["pdf"]


def test_a_slip_is_mended_by_a_new_entry_and_the_old_one_stays(make_standard, add_certificate):
    standard = make_standard(ranges=[TABLE], number="A-1", pdf=PDF)
    old, mended = standard.certificates.get(), [TABLE | {"states": "correction"}]
    assert list(refusal(add_certificate, standard, mended, number="A-1", replaces=old)) == ["reason"]
    refusal(add_certificate, standard, [TABLE | {"k": ""}], replaces=old, reason="Sign")
    assert standard.certificates.get().voided_at is None

    new = add_certificate(standard, mended, number="A-1", replaces=old, reason="Sign")
    old.refresh_from_db()
    assert (old.void_reason, old.ranges.get().states, bytes(new.file.content)) == ("Sign", "error", PDF[1])
    assert look_up(standard, timezone.localdate(), 1, "V").figures.correction == 0.01
    created, voided = Entry.objects.all()[:2]
    assert (created.after["ranges"][0]["points"][0]["U"], voided.action) == ("0.0020", "voided")
    with pytest.raises(Conflict):
        add_certificate(standard, mended, replaces=old, reason="Again")


def test_the_database_refuses_to_alter_a_certificate_or_the_logbook(make_standard, technician):
    standard = make_standard(pdf=PDF)
    standards.log(technician, standard, kind="check", day=date(2024, 1, 1), text="Zero checked")
    changes = [
        lambda: StandardCertificate.objects.update(due_on=date(2999, 1, 1)),
        lambda: Range.objects.update(k="1"),
        lambda: Point.objects.update(U="0.1"),
        lambda: Point.objects.all().delete(),
        lambda: CertificateFile.objects.all().delete(),
        lambda: Event.objects.update(text="Nothing"),
        lambda: [
            certificates.void(technician, standard.certificates.get(), reason="Wrong gauge"),
            StandardCertificate.objects.update(voided_at=None),
        ],
    ]
    for change in changes:
        with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
            change()


def test_a_pdf_is_attached_once(make_standard, technician):
    certificate = make_standard().certificates.get()
    certificates.attach(technician, certificate, ("page.html", PDF[1]))
    assert CertificateFile.objects.get().name == "page.html.pdf"
    with pytest.raises(Conflict):
        certificates.attach(technician, certificate, PDF)


def test_a_viewer_changes_nothing(make_standard, viewer):
    standard = make_standard()
    certificate = standard.certificates.get()
    for call in [
        lambda: standards.create(viewer, code="X", name="X"),
        lambda: standards.update(viewer, standard, name="X"),
        lambda: standards.set_status(viewer, standard, "retired", reason="X"),
        lambda: standards.log(viewer, standard, kind="note", day=date(2024, 1, 1), text="X"),
        lambda: certificates.add(viewer, standard, ranges=[TABLE]),
        lambda: certificates.void(viewer, certificate, reason="X"),
        lambda: certificates.attach(viewer, certificate, PDF),
    ]:
        with pytest.raises(PermissionDenied):
            call()


def test_only_a_reviewer_clears_work_that_is_in_doubt(make_standard, technician, reviewer):
    standard, yesterday = make_standard(), timezone.localdate() - timedelta(days=1)
    standards.set_status(technician, standard, "withdrawn", reason="Dropped")
    for status in ("in_service", "out_of_service"):
        with pytest.raises(PermissionDenied):
            standards.set_status(technician, standard, status, reason="Looks fine")
    standards.set_status(reviewer, standard, "out_of_service", reason="At the maker's")
    with pytest.raises(PermissionDenied):
        standards.set_status(technician, standard, "in_service", reason="Back", since=yesterday)
    standards.set_status(technician, standard, "in_service", reason="Back")
    assert look_up(standard, yesterday, 10, "bar").blockers[0].code == "withdrawn"
    with pytest.raises(Conflict):
        standards.set_status(technician, standard, "in_service", reason="Back")


def test_an_edit_is_audited_and_never_overwrites_another(make_standard, technician):
    standard = make_standard()
    standards.update(technician, standard, version=standard.version, location="Room 2")
    assert (Entry.objects.first().before, Entry.objects.first().after) == ({"location": ""}, {"location": "Room 2"})
    with pytest.raises(Stale):
        standards.update(technician, standard, version=standard.version, location="Room 3")
