"""A standard's range and a line of the scope that hold only in a band of frequency."""

import pytest
from django.urls import reverse

from labunc.audit.models import Entry
from labunc.calibrations.models import ScopeLine
from labunc.equipment.models import Range
from tests.fixtures.forms import form_at

JSON = "application/json"
VOLTS = {"unit": "V", "low": "0", "high": "20", "k": "2"}
RANGES = [
    VOLTS | {"name": "DC", "U": "0.001"},
    VOLTS | {"name": "AC, low", "U": "0.005", "when": {"frequency": "45 Hz to 10 kHz"}},
    VOLTS | {"name": "AC, high", "U": "0.02", "when": {"frequency": "11 kHz to 100 kHz"}},
]


def test_a_program_enters_bands_and_looks_up_by_frequency(lab, api_for, technician, make_standard):
    api, standard = api_for(technician), make_standard(ranges=[])
    heading = {"issuer": "Example Institute", "number": "1", "calibrated_on": "2020-01-01", "due_on": "2099-01-01"}
    body = heading | {"standard": standard.pk, "ranges": RANGES}
    entered = api.post("/api/v1/standard-certificates/", body, JSON).json()
    assert [each["when"] for each in entered["ranges"]] == [each.get("when", {}) for each in RANGES]
    assert "45 Hz to 10 kHz" in Entry.objects.filter(action="created").latest("id").text

    def look_up(**query):
        return api.get(f"/api/v1/standards/{standard.pk}/figures/", {"value": "10", "unit": "V"} | query).json()

    asked = [{}, {"when": "frequency: 50 Hz"}, {"when": "frequency: 20000 Hz"}]
    assert [look_up(**each)["figures"]["U"] for each in asked] == [0.001, 0.005, 0.02]
    for doubtful in ("frequency: 1 MHz", "frequency: 50"):
        assert [each["code"] for each in look_up(when=doubtful)["blockers"]] == ["outside_band"]
    assert look_up(when="50 Hz")["errors"][0]["path"] == "when"


@pytest.mark.parametrize("band", ["45 Hz to 10 kHz", "frequency: 10 kHz to 45 Hz", "frequency: 45 Hz to 1,000 Hz"])
def test_a_faulty_band_is_marked_at_its_field(lab, client_for, reviewer, make_standard, band):
    client, certificate = client_for(reviewer), make_standard(ranges=RANGES).certificates.get()
    form = form_at(client, reverse("equipment:correct", args=[certificate.pk]))
    answer = form.send(client, {"reason": "Slip", "range-1-when": band})
    assert list(answer.context["form"].ranges[1].errors) == ["when"] and band in answer.text
    line = {"quantity": "AC voltage", "unit": "V", "low": "0", "high": "20", "cmc": "0.01", "when": band}
    answer = form_at(client, reverse("calibrations:new-scope-line")).send(client, line)
    assert list(answer.context["form"].errors) == ["when"] and not ScopeLine.objects.exists()


def test_the_pages_show_bands_and_keep_them_through_a_correction(lab, client_for, technician, make_standard):
    client, standard = client_for(technician), make_standard(ranges=RANGES)
    old = standard.certificates.get()
    form = form_at(client, reverse("equipment:correct", args=[old.pk]))
    page = form.send(client, {"reason": "Slip", "range-2-when": "frequency: 11 kHz to 50 kHz"}, follow=True)
    bands = [each.when.get("frequency") for each in Range.objects.filter(certificate__voided_at=None)]
    assert bands == [None, "45 Hz to 10 kHz", "11 kHz to 50 kHz"] and "frequency: 11 kHz to 50 kHz" in page.text
    assert "frequency: 11 kHz to 100 kHz" in client.get(old.get_absolute_url()).text
    found = client.get(standard.get_absolute_url(), {"value": "10 V", "when.frequency": "1 kHz"}).context["found"]
    assert (found.range_name, found.figures.U) == ("AC, low", 0.005)


def test_a_line_of_the_scope_has_its_band(lab, client_for, api_for, reviewer):
    client = client_for(reviewer)
    line = {"quantity": "AC voltage", "unit": "V", "low": "0", "high": "20", "cmc": "0.01"}
    form = form_at(client, reverse("calibrations:new-scope-line"))
    assert "frequency: ≤ 1 kHz" in form.send(client, line | {"when": "frequency: ≤ 1 kHz"}, follow=True).text
    assert api_for(reviewer).get("/api/v1/scope-lines/").json()["results"][0]["when"] == {"frequency": "≤ 1 kHz"}
    address, entries = reverse("calibrations:scope-line", args=[ScopeLine.objects.get().pk]), Entry.objects.count()
    form_at(client, address).send(client)
    assert Entry.objects.count() == entries
    form_at(client, address).send(client, {"when": ""})
    assert ScopeLine.objects.get().when == {} and "≤ 1 kHz" in Entry.objects.latest("id").text
