"""A set with two pieces of one nominal value, and a polynomial, in the register."""

from datetime import date

import pytest

from labunc.equipment import drift, validity
from labunc.equipment.lookup import stored
from labunc.exchange.readings import read_readings

pytestmark = pytest.mark.once
SET = {"name": "Pieces", "unit": "g", "deviation_unit": "mg", "states": "correction", "k": "2", "between": "never"}


def pieces(*marked):
    return [SET | {"points": [{"at": "20", "marking": m, "deviation": each, "U": "0.025"} for m, each in marked]}]


def test_each_piece_drifts_by_itself(make_standard, add_certificate, client_for, api_for, viewer):
    standard = make_standard(ranges=pieces(("*", "0.50")), calibrated_on=date(2021, 1, 1))
    add_certificate(standard, pieces(("", "0.01"), ("*", "0.53")), date(2022, 1, 1))
    add_certificate(standard, pieces(("*", "0.52"), ("", "0.03")), date(2023, 1, 1))
    tracks = drift.tracks(stored(validity.ranges_in_force(standard)[0]))
    assert {track.marking: (len(track.results), track.largest_change) for track in tracks} == {
        "": (2, pytest.approx(2e-5)),
        "*": (3, pytest.approx(3e-5)),
    }
    url = f"/api/v1/standards/{standard.pk}/figures/?value=20&unit=g"
    answers = [api_for(viewer).get(url + more).json() for more in ("", "&marking=*")]
    assert [(each["figures"]["correction"], each["drift"]["half_width"]) for each in answers] == [
        (3e-5, 2e-5),
        (52e-5, 3e-5),
    ]
    client = client_for(viewer)
    assert "Pieces at 20 g*" in client.get(f"/standards/{standard.pk}/drift/").text
    assert "from the piece 20 g*" in client.get(f"/standards/{standard.pk}/", {"value": "20 g*"}).text


@pytest.mark.parametrize(
    ("text", "marking"),
    [
        ("10\t0.01\t0.020\n20\t0.02\t0.025\n20*\t-0.03\t0.025", "*"),
        ("10 g\t0.01\t0.020\n20 g\t0.02\t0.025\n20 g (B)\t-0.03\t0.025", "B"),
        ("10\t\t0.01\t0.020\n20\t\t0.02\t0.025\n20\t•\t-0.03\t0.025", "•"),
        ("10 0.01 0.020\n20 0.02 0.025\n20 * -0.03 0.025", "*"),
        ("Nennwert;Kennzeichnung;Abweichung;U\n10;-;0,01;0,02\n20;ohne;0,02;0,025\n20;17;-0,03;0,025", "17"),
    ],
)
def test_a_pasted_table_keeps_its_markings(text, marking):
    readings = read_readings(text, markings=True)
    assert [column.values for column in readings.columns] == [[10, 20, 20], [0.01, 0.02, -0.03], [0.02, 0.025, 0.025]]
    assert readings.markings == ["", "", marking]
    assert not any(column.empty_before for column in readings.columns)


def test_a_polynomial_is_shown_as_it_was_understood(make_standard, client_for, viewer):
    curve = {"name": "t", "unit": "°C", "deviation_unit": "mK", "states": "error", "k": "2", "U": "10"}
    standard = make_standard(ranges=[curve | {"low": "0", "high": "100", "polynomial": "0.01 (x - 50)^2"}])
    page = client_for(viewer).get(standard.certificates.get().get_absolute_url())
    assert "Error in mK = 25 − 1·x + 0.01·x², where x is the indicated value in °C" in page.text.replace("\xa0", " ")
    assert page.context["ranges"][0].columns[-1].texts == ["−25.00", "−6.25", "0.00", "−6.25", "−25.00"]
