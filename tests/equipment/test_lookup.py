"""Every expected figure is worked out by hand from the table or formula in the test."""

import math
from datetime import date

import pytest

from labunc.core.errors import Refused
from labunc.equipment.lookup import StandardOnDay, look_up
from labunc.equipment.services import certificates, standards

pytestmark = pytest.mark.once

CALIBRATED, DAY, DUE = date(2024, 1, 10), date(2024, 6, 1), date(2025, 1, 9)


@pytest.fixture
def gauge(make_standard):
    return make_standard(calibrated_on=CALIBRATED, due_on=DUE)


@pytest.fixture
def standard_with(make_standard):
    def make(*ranges):
        return make_standard(ranges=[{"name": "Main", "k": "2"} | r for r in ranges], calibrated_on=CALIBRATED)

    return make


def table(*rows):
    return [dict(zip(("at", "deviation", "U", "k", "dof"), row, strict=False)) for row in rows]


def codes(found):
    return [blocker.code for blocker in found.blockers]


@pytest.mark.parametrize(
    ("value", "unit", "correction", "expanded"),
    [
        (10, "bar", -0.004, 0.002),
        (0, "bar", 0, 0.001),
        (2.5, "bar", -0.001, 0.002),
        (15, "bar", -0.001, 0.003),
        (1000, "kPa", -0.4, 0.2),
        (2, "MPa", 0.0002, 0.0003),
    ],
)
def test_an_error_is_subtracted_and_the_larger_uncertainty_taken(gauge, value, unit, correction, expanded):
    found = look_up(gauge, DAY, value, unit)
    assert (found.figures.correction, found.figures.U, found.figures.k) == (correction, expanded, 2)
    assert found.blockers == []
    assert "opposite sign" in found.figures.note


@pytest.mark.parametrize(
    ("states", "deviation"),
    [("correction", "+0,15"), ("error", "−0.15"), ("value", "100.000 15"), ("error", "-150 µg")],
)
def test_each_way_of_stating_a_heavy_weight_gives_one_correction(standard_with, states, deviation):
    weight = standard_with(
        {"unit": "g", "deviation_unit": "mg", "states": states, "points": table(("100", deviation, "0.05"))}
    )
    figures = look_up(weight, DAY, 0.1, "kg").figures
    assert (figures.correction, figures.U) == (1.5e-7, 5e-8)


def test_between_points_the_larger_standard_uncertainty_and_the_fewer_degrees_count(standard_with):
    points = table(("0", "0", "0.22", "2.87", "4"), ("1", "0", "0.20"))
    source = look_up(standard_with({"unit": "V", "states": "error", "points": points}), DAY, 0.5, "V").figures.source()
    assert (source["U"], source["k"], source["dof"]) == (0.2, 2, 4)


@pytest.mark.parametrize(("value", "correction"), [(10, -23e-6), (-10, 17e-6), (0, -3e-6)])
def test_an_error_of_gain_changes_sign_with_the_value(standard_with, value, correction):
    formula = {"low": "-10", "high": "10", "states": "error", "deviation": "3 µV + 2 ppm", "U": "2 µV + 5 µV/V"}
    figures = look_up(standard_with({"unit": "V"} | formula), DAY, value, "V").figures
    assert (figures.correction, figures.U) == pytest.approx((correction, 2e-6 + 5e-6 * abs(value)), rel=1e-12, abs=0)


def test_a_root_sum_of_squares(standard_with):
    blocks = standard_with({"unit": "mm", "low": "0.5", "high": "100", "U": "Q[30 nm; 0.4 ppm]"})
    assert look_up(blocks, DAY, 100, "mm").figures.U == 50e-6


def test_a_comma_that_could_mark_decimals_does_not_part_the_squares(standard_with):
    with pytest.raises(Refused, match="semicolon"):
        standard_with({"unit": "nm", "low": "0.5", "high": "100", "U": "Q[30,40]"})


@pytest.mark.parametrize(("value", "blocked"), [(0, False), (20, False), (20.0001, True), (-0.0001, True)])
def test_the_table_ends_at_its_points(gauge, value, blocked):
    assert codes(look_up(gauge, DAY, value, "bar")) == ["outside_range"] * blocked


def test_weights_are_not_interpolated_and_a_margin_does_not_extrapolate(standard_with):
    points = table(("10", "1", "0.1"), ("20", "2", "0.1"))
    weights = standard_with(
        {"unit": "g", "states": "correction", "between": "never", "margin": "1 %", "points": points}
    )
    assert codes(look_up(weights, DAY, 15, "g")) == ["outside_range"]
    assert codes(look_up(weights, DAY, 20.21, "g")) == ["outside_range"]
    edge = look_up(weights, DAY, 20.2, "g")
    assert (edge.blockers, edge.figures.correction) == ([], 2)


@pytest.mark.parametrize("unit", ["K", "°F", "mK", "bar", "", "m^^"])
def test_another_temperature_scale_or_quantity_gives_no_figures(standard_with, unit):
    points = table(("0", "5 mK", "10 mK"), ("400", "5 mK", "10 mK"))
    thermometer = standard_with({"unit": "°C", "states": "correction", "points": points})
    found = look_up(thermometer, DAY, 293.15, unit)
    assert (found.figures, codes(found)) == (None, ["unit"])
    assert look_up(thermometer, DAY, 20, "degC").figures.correction == 0.005


def test_a_range_is_never_guessed(standard_with):
    meter = StandardOnDay(
        standard_with(
            {"name": "DC 10 V", "unit": "V", "low": "0", "high": "10", "U": "0.001"},
            {"name": "DC 100 V", "unit": "V", "low": "0", "high": "100", "U": "0.01"},
            {"name": "10 kΩ", "unit": "kΩ", "low": "0", "high": "10", "U": "2 Ω"},
        ),
        DAY,
    ).figures
    assert (meter.at(5, "V").figures, codes(meter.at(5, "V"))) == (None, ["ambiguous_range"])
    assert meter.at(5, "V", "DC 10 V").figures.U == 0.001
    assert meter.at(50, "V").range_name == "DC 100 V"
    assert meter.at(5000, "ohm").figures.U == 2
    assert codes(meter.at(50, "V", "DC 10 V")) == ["outside_range"]
    assert "Did you mean “DC 10 V”" in meter.at(5, "V", "dc 10V").blockers[0].message
    assert meter.at(math.nan, "V").figures is None


@pytest.mark.parametrize(
    ("day", "expected"),
    [(date(2024, 1, 9), ["no_certificate"]), (CALIBRATED, []), (DUE, []), (date(2025, 1, 10), ["overdue"])],
)
def test_a_certificate_holds_from_its_calibration_to_its_due_date(gauge, day, expected):
    assert codes(look_up(gauge, day, 10, "bar")) == codes(StandardOnDay(gauge, day)) == expected


def test_the_day_picks_the_certificate_and_a_void_one_is_passed_over(gauge, add_certificate, technician):
    first, second = gauge.certificates.get(), add_certificate(gauge, calibrated_on=date(2024, 12, 1))
    assert look_up(gauge, date(2024, 11, 30), 10, "bar").certificates == [first.pk]
    assert look_up(gauge, date(2024, 12, 1), 10, "bar").certificates == [second.pk]
    certificates.void(technician, second, reason="Belongs to another gauge")
    assert look_up(gauge, date(2024, 12, 1), 10, "bar").certificates == [first.pk]


@pytest.mark.parametrize("partial", [False, True])
def test_only_a_partial_certificate_leaves_earlier_ranges_in_force(gauge, add_certificate, partial):
    current = {"name": "Current", "unit": "mA", "low": "4", "high": "20", "U": "0.002", "k": "2"}
    add_certificate(gauge, [current], calibrated_on=DAY, partial=partial)
    assert codes(look_up(gauge, DAY, 10, "bar")) == ([] if partial else ["unit"])
    assert codes(look_up(gauge, date(2025, 2, 1), 10, "bar")) == (["overdue"] if partial else ["unit"])
    assert codes(look_up(gauge, date(2025, 2, 1), 10, "mA")) == []
    assert gauge.due_on == (DUE if partial else date(2025, 6, 1))


def test_a_withdrawal_reaches_back_to_the_last_calibration_and_outlasts_the_repair(gauge, technician, reviewer):
    standards.set_status(technician, gauge, "withdrawn", reason="Dropped")
    assert codes(look_up(gauge, CALIBRATED, 10, "bar")) == ["withdrawn"]
    standards.set_status(reviewer, gauge, "in_service", reason="Repaired", since=date(2024, 7, 1))
    assert "Dropped" in look_up(gauge, DAY, 10, "bar").blockers[0].message
    assert codes(look_up(gauge, date(2024, 7, 1), 10, "bar")) == []


@pytest.mark.parametrize("status", ["retired", "out_of_service"])
def test_work_done_before_a_standard_left_service_stands(gauge, technician, status):
    standards.set_status(technician, gauge, status, reason="Sent away", since=date(2024, 6, 2))
    assert codes(look_up(gauge, DAY, 10, "bar")) == []
    assert codes(look_up(gauge, date(2024, 6, 2), 10, "bar")) == [status]


@pytest.mark.parametrize(
    ("deviation", "unit", "correction"),
    [
        ("2", "µV/V", -20e-6),
        ("-2", "ppm", 20e-6),
        ("-3 µV + 2 µV/V", "", -23e-6),
        ("-(3 µV + 2 ppm of reading)", "", 17e-6),
        ("1 ppm of 20 V", "", 20e-6),
    ],
)
def test_relative_corrections_at_minus_ten_volts(standard_with, deviation, unit, correction):
    points = table(("-10", deviation, "1 µV"))
    meter = standard_with({"unit": "V", "deviation_unit": unit, "states": "correction", "points": points})
    assert look_up(meter, DAY, -10, "V").figures.correction == correction


def test_correcting_the_earlier_of_two_certificates_of_a_day_leaves_the_later_in_force(gauge, add_certificate):
    before, after = gauge.certificates.get(), add_certificate(gauge, calibrated_on=CALIBRATED, adjusted=True)
    add_certificate(gauge, calibrated_on=CALIBRATED, replaces=before, reason="A digit")
    assert look_up(gauge, DAY, 10, "bar").certificates == [after.pk]
