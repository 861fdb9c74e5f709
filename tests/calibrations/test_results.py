"""The figures of a calibration, against closed forms."""

import math

import pytest

from labunc.calibrations.describing import content_of
from labunc.calibrations.models import Status

# Three readings with s = 0.01 bar, a resolution of 0.01 bar, and the reference's U = 0.002 bar at 10 bar.
U_AT_10 = math.sqrt(0.01**2 / 3 + 0.01**2 / 12 + 0.001**2)


def rows_of(calibration, stage=0):
    return content_of(calibration)["results"][stage]["rows"]


def test_a_point_has_its_error_uncertainty_and_verdict_at_once(calibration):
    row = rows_of(calibration)[1]
    assert (row["reference"], row["indication"], row["value"]) == ("9.996", "10.020", "0.024")
    assert row["u"] == pytest.approx(U_AT_10, rel=1e-9)
    assert (row["U"], float(row["k"]), row["decision"]) == ("0.013", 2, "pass")
    assert (row["lower"], row["upper"], row["evaluation"]) == ("-0.05", "0.05", None)


def test_submitting_evaluates_each_point_on_its_own(submitted):
    assert submitted.status == Status.SUBMITTED
    rows = rows_of(submitted)
    assert len({row["evaluation"]["id"] for row in rows}) == 3
    assert [row["value"] for row in rows] == ["0.020", "0.024", "0.018"]
    assert all(row["validation"] for row in rows)
