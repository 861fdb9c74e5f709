"""A tolerance or a CMC that may have been meant otherwise keeps its number, and is pointed out."""

import pytest

from labunc.calibrations.models import ScopeLine
from tests.fixtures.calibrations import rows_of

pytestmark = pytest.mark.once


def test_the_technician_is_warned_of_a_doubtful_tolerance_and_cmc(add_line, make_procedure, make_calibration):
    add_line(form="formula", cmc="0.02 % + 0.01 %")
    procedure = make_procedure(scope="Pressure", tolerance="±(0.5 % + 2)", points=[{"nominal": "10"}])
    (row,) = rows_of(make_calibration(procedure))
    assert (row["upper"], row["cmc"]) == ("2.05", pytest.approx(0.003))
    assert {doubt["code"] for doubt in row["doubts"]} == {"bare_term", "two_parts"}


@pytest.mark.parametrize(("cmc", "shown"), [("0.02 % + 0.01 %", "Both parts"), ("0.1 % bar", "is not one unit")])
def test_the_scope_shows_a_stored_line_that_is_doubtful_or_unreadable(add_line, client_for, viewer, cmc, shown):
    add_line(cmc="0.005")
    ScopeLine.objects.update(cmc=cmc)
    page = client_for(viewer).get("/procedures/scope/")
    assert page.status_code == 200 and shown in page.text
