from datetime import date, timedelta

import pytest

from labunc.equipment.drift import suggested_source
from labunc.equipment.services import certificates

pytestmark = pytest.mark.once

START = date(2020, 1, 1)


@pytest.fixture
def history(make_standard, add_certificate):
    """Certificates that hold for 400 days, each as (day, correction at 10 V in mV, further keys)."""

    def make(*entries):
        standard = make_standard(ranges=[])
        for day, correction, more in entries:
            points = [
                {"at": "0", "deviation": "0", "U": "0.1"},
                {"at": "10 V", "deviation": correction, "U": "0.1", "as_found": more.get("as_found")},
            ]
            range_ = {"name": "DC", "unit": more.get("unit", "V"), "deviation_unit": "mV", "k": "2", "points": points}
            add_certificate(
                standard,
                [range_ | {"states": more.get("states", "correction")}],
                calibrated_on=START + timedelta(day),
                due_on=START + timedelta(day + 400),
                adjusted=more.get("adjusted", False),
            )
        return standard

    return make


@pytest.mark.parametrize(
    ("entries", "half_width"),
    [
        ([(0, "1", {})], None),
        ([(0, "1", {}), (400, "1", {})], None),
        ([(0, "1.0", {}), (400, "1.3", {}), (800, "0.8", {})], 0.5),
        ([(800, "0.8", {}), (0, "1.0", {}), (400, "1.3", {})], 0.5),
        ([(0, "1", {}), (200, "1.3", {})], 0.6),
        ([(0, "1", {}), (800, "1.3", {})], 0.3),
        ([(0, "1", {}), (4, "1.3", {})], 0.3),
        ([(0, "1", {}), (400, "1.301", {})], 0.31),
        ([(0, "-1", {"states": "error", "unit": "mV"}), (400, "1.2", {})], 0.2),
        ([(0, "5", {}), (400, "0", {"adjusted": True}), (800, "0.2", {})], 0.2),
        ([(0, "5", {}), (400, "0", {"adjusted": True, "as_found": "5.7"})], 0.7),
    ],
)
def test_the_suggestion_is_the_largest_change_over_the_interval(history, entries, half_width):
    assert (suggested_source(history(*entries), 10_000, "mV") or {}).get("half_width") == half_width


def test_between_points_the_larger_drift_counts_and_void_entries_do_not(history, technician):
    standard = history((0, "1", {}), (400, "90", {}), (800, "1.4", {}))
    certificates.void(technician, standard.certificates.get(number="C-2"), reason="Another meter's")
    source = suggested_source(standard, 1, "V")
    assert (source["kind"], source["half_width"]) == ("rectangular", 0.0004)
    assert [suggested_source(standard, *where) for where in [(0, "V"), (11, "V"), (1, "kg")]] == [None] * 3
