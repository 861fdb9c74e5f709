"""The lab calibrates its own working standard against its reference, and then a gauge against that."""

from datetime import timedelta

import pytest
from django.utils import timezone

from labunc.calibrations.customers import services as customers
from labunc.calibrations.work.services.issuing import start_amendment
from labunc.certificates.doubts import doubts_about, in_doubt
from labunc.certificates.services import registering, withdrawing
from labunc.core.errors import Conflict, Refused
from labunc.equipment.lookup import look_up
from labunc.equipment.services import certificates, standards
from labunc.equipment.usage import origin_of
from tests.fixtures.equipment import PRESSURE


@pytest.fixture
def working(office, make_standard):
    standard = make_standard("WORK-1", ranges=[])
    customers.update_item(office.technician, office.item, standard=standard)
    return standard


def enter(office, own, standard):
    today = timezone.localdate()
    heading = {"issuer": "Us", "number": own.number, "calibrated_on": today, "due_on": today + timedelta(days=365)}
    return registering.enter(office.technician, own, standard=standard, ranges=[PRESSURE], **heading)


def issue_against(office, standard, item_is=None):
    """Returns the certificate of another gauge, which may be a standard too."""
    office.standard = standard
    office.procedure = office.approve(f"CP-{standard.code}")
    office.item = customers.create_item(
        office.technician, office.customer, description="Gauge", serial_number=standard.code, standard=item_is
    )
    return office.issue()


def test_the_signed_figures_are_offered_confirmed_and_used(office, working, client_for):
    own, client = office.issue(), client_for(office.technician)
    url = f"/certificates/{own.pk}/register/"
    assert url in client.get(own.get_absolute_url()).text
    form = client.get(url).context["form"]
    assert not working.certificates.exists()
    (range_,) = form.ranges
    posted = {field.html_name: field.value() or "" for each in (form, range_) for field in each}
    posted |= {f"range-0-point-{name}": text for name, text in range_.points[0].texts.items()}
    client.post(url, posted | {"range": "0", "due_on": "2999-01-01"})
    entry = working.certificates.get()
    assert (entry.number, entry.file.sha256) == (own.number, own.pdf_hash)
    # The reference was at 9.996 bar when the gauge showed 10.012 bar.
    figures = look_up(working, timezone.localdate(), 10.012, "bar").figures
    assert (figures.correction, figures.U, figures.k) == (-0.016, 0.0052, 2)
    assert own.get_absolute_url() in client.get(entry.get_absolute_url()).text
    assert entry.get_absolute_url() in client.get(url, follow=True).text


def test_doubt_and_reliance_follow_the_chain(office, working, make_standard, client_for, short_files):
    reference, client, second = office.standard, client_for(office.technician), make_standard("WORK-2", ranges=[])
    first = office.issue()
    slip = enter(office, first, working)
    heading = {name: getattr(slip, name) for name in certificates.FIELDS}
    entry = certificates.add(office.technician, working, ranges=[PRESSURE], replaces=slip, reason="Slip", **heading)
    middle = issue_against(office, working, item_is=second)
    enter(office, middle, second)
    last = issue_against(office, second)

    def further_down():
        sections = client.get(f"/standards/{reference.pk}/reliance/").context["sections"]
        return [(use.label, doubt) for use, doubt in sections[1]["rows"]]

    assert further_down() == [(last.number, ""), (middle.number, "")]
    assert not in_doubt()
    standards.set_status(office.technician, reference, status="withdrawn", reason="It leaks")
    assert further_down() == [(each.number, f"Rests on {first}") for each in (last, middle)]
    assert set(in_doubt()) == {first, middle, last}
    assert [doubt.standard for doubt in doubts_about(last)] == [second]
    assert "is in doubt" in client.get(entry.get_absolute_url()).text


def test_withdrawing_ours_voids_the_entry(office, working, short_files):
    own = office.issue()
    entry = enter(office, own, working)
    later = issue_against(office, working)
    withdrawing.withdraw(office.reviewer, own, "Wrong gauge")
    entry.refresh_from_db()
    assert entry.void_reason == f"Our certificate {own} is withdrawn: Wrong gauge"
    assert look_up(working, timezone.localdate(), 10, "bar").figures is None
    assert list(in_doubt()) == [later]
    with pytest.raises(Conflict, match="withdrawn"):
        enter(office, own, working)


def test_amending_ours_voids_the_entry_and_offers_the_amendment(office, working, short_files):
    own = office.issue()
    entry = enter(office, own, working)
    amended = office.issue(office.submit(start_amendment(office.technician, own.calibration, "A slip")))
    entry.refresh_from_db()
    assert entry.voided_at
    assert origin_of(entry).successor_url == amended.get_absolute_url()
    assert origin_of(enter(office, amended, working)).number == amended.number


def test_a_certificate_is_entered_once_and_only_for_its_own_standard(office, working, api_for, short_files):
    own = office.issue()
    with pytest.raises(Refused, match="is for WORK-1"):
        enter(office, own, office.standard)
    body = {"standard": working.pk, "own_certificate": own.pk, "issuer": "Us", "number": "1", "ranges": [PRESSURE]}
    body |= {"calibrated_on": "2024-01-01", "due_on": "2999-01-01"}
    api, url = api_for(office.technician), "/api/v1/standard-certificates/"
    assert [api.post(url, body | {"number": n}, "application/json").status_code for n in "12"] == [201, 409]
    for standard, says in [(None, "not one of the lab's standards"), (working, "against itself")]:
        office.approve = lambda code, approve=office.approve: approve(f"{code}-2")
        with pytest.raises(Conflict, match=says):
            enter(office, issue_against(office, working, item_is=standard), working)
