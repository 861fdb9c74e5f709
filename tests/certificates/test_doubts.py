"""Work from 20 days ago to yesterday, against what happened to its standard on the days between."""

import random
from datetime import timedelta

import pytest
from django.db import transaction

from labunc.calibrations.work.services import review
from labunc.core.errors import Conflict, Refused
from labunc.equipment.services import certificates, standards

pytestmark = pytest.mark.usefixtures("short_files")


@pytest.fixture
def ago(lab):
    return lambda days: lab.today() - timedelta(days=days)


@pytest.fixture
def long_work(office, ago):
    return office.draft(performed_on=ago(20), performed_until=ago(1))


@pytest.fixture
def stop(office, reviewer, ago):
    """Stops the standard, and puts it back in service later."""

    def run(status, since=10, back=8):
        standards.set_status(reviewer, office.standard, status, reason="Leaks", since=ago(since))
        standards.set_status(reviewer, office.standard, "in_service", reason="Mended", since=ago(back))

    return run


@pytest.fixture
def doubted_on(client_for, viewer, office):
    """Which of the pages that tell of a doubt do so for this certificate."""
    client = client_for(viewer)

    def find(certificate):
        pages = {
            "own": (certificate.get_absolute_url(), "In doubt."),
            "calibration": (certificate.calibration.get_absolute_url(), "In doubt."),
            "today": ("/", "Certificates in doubt"),
            "list": ("/certificates/?status=doubt", certificate.number),
            "badge": ("/certificates/", "In doubt</span>"),
        }
        return {name for name, (address, words) in pages.items() if words in client.get(address, follow=True).text}

    return find


EVERYWHERE = {"own", "calibration", "today", "list", "badge"}


@pytest.mark.parametrize("status", ["withdrawn", "out_of_service", "retired"])
def test_a_stop_between_the_first_and_the_last_day_blocks_the_work(office, long_work, stop, status, client_for, viewer):
    office.submit(long_work)
    stop(status)
    words = status.replace("_", " ")
    with pytest.raises(Refused, match=f"is {words} from"):
        office.issue(long_work)
    review.recall(office.technician, long_work)
    with pytest.raises(Refused, match=f"is {words} from"):
        office.submit(long_work)
    page = client_for(viewer).get(f"/standards/{office.standard.pk}/reliance/").text
    assert f"{words.capitalize()} during the work" in page


def test_a_listed_standard_that_lapses_between_two_certificates_blocks_the_work(
    office, make_standard, add_certificate, ago, client_for, viewer
):
    listed = make_standard("LISTED", due_on=ago(10))
    add_certificate(listed, calibrated_on=ago(5))
    calibration = office.draft(performed_on=ago(20), performed_until=ago(1), other_standards=[listed])
    with pytest.raises(Refused, match="LISTED is overdue"):
        office.submit(calibration)
    assert "Overdue during the work" in client_for(viewer).get(f"/standards/{listed.pk}/reliance/").text


def test_a_certificate_in_doubt_says_so_until_the_doubt_is_gone(
    office, long_work, stop, doubted_on, add_certificate, reviewer, ago, client_for
):
    certificate, standard = office.issue(office.submit(long_work)), office.standard
    assert not doubted_on(certificate)
    for event, words in [
        (lambda: stop("withdrawn"), "Withdrawn during the work"),
        (lambda: certificates.void(reviewer, standard.certificates.get(), reason="Forged"), "Its certificate is void"),
        (lambda: add_certificate(standard, calibrated_on=ago(30)), "A later certificate held"),
    ]:
        with transaction.atomic():
            event()
            assert doubted_on(certificate) == EVERYWHERE
            assert words in client_for(reviewer).get(f"/standards/{standard.pk}/reliance/").text
            transaction.set_rollback(True)
    add_certificate(standard, calibrated_on=ago(0))
    assert not doubted_on(certificate)
    stop("withdrawn", since=10, back=10)
    assert not doubted_on(certificate), "a false alarm, cleared from its first day"


def test_the_pages_agree_with_a_calendar_of_the_status(office, long_work, doubted_on, reviewer, ago):
    certificate, dice = office.issue(office.submit(long_work)), random.Random(1)
    stopped, seen = dict.fromkeys(range(26), False), set()
    for _ in range(20):
        status, since = dice.choice(["in_service", "in_service", "out_of_service"]), dice.choice([25, 20, 19, 10, 1, 0])
        try:
            standards.set_status(reviewer, office.standard, status, reason="Found so", since=ago(since))
        except Conflict:
            continue
        stopped |= dict.fromkeys(range(since + 1), status != "in_service")
        expected = any(stopped[day] for day in range(1, 21))
        seen.add(expected)
        assert doubted_on(certificate) == (EVERYWHERE if expected else set())
    assert seen == {True, False}
