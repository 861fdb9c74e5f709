import pytest

from labunc.calibrations.scope import services as scope
from labunc.calibrations.work.services import issuing


@pytest.fixture
def add_line(reviewer):
    def add(**fields):
        line = {"quantity": "Pressure", "unit": "bar", "low": "0", "high": "20", "cmc": "0.001"}
        return scope.add_line(reviewer, **line | fields)

    return add


@pytest.fixture
def mark_issued(reviewer):
    """The calibration's part of signing, with the hash that its page shows now."""

    def sign(calibration, number="C-1", actor=reviewer):
        issuing.mark_issued(actor, calibration, calibration.submissions.first().hash, number)
        return calibration

    return sign
