"""A standard's figures that may have been meant otherwise, or that release 0.1.0 misread."""

import pytest

import engine
from labunc.budgets.resolving import preview
from labunc.core.frozen import thawed
from labunc.equipment.models import Point, Range

pytestmark = pytest.mark.once

FORMULA = {"name": "DC", "unit": "V", "states": "none", "low": "0", "high": "10", "U": "0.02 % + 0.01 %", "k": "k = 2"}


def budget(standard, unit):
    source = {"name": "Certificate", "kind": "standard", "standard": standard.pk}
    return {"model": ["y = x"], "inputs": {"x": {"value": "10", "unit": unit, "sources": [source]}}}


def test_a_doubtful_u_keeps_its_number_and_warns_on_its_page_and_in_a_budget(make_standard, client_for, viewer):
    standard = make_standard(ranges=[FORMULA])
    result = preview(budget(standard, "V"))
    assert result["outputs"]["y"]["gum"]["u"] == pytest.approx(0.0015)
    assert [warning["code"] for warning in result["warnings"]] == ["two_parts"]
    assert "Both parts" in client_for(viewer).get(standard.certificates.get().get_absolute_url()).text


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("is_table", [True, False])
def test_stored_text_that_is_refused_today_opens_but_gives_no_figures(make_standard, client_for, viewer, is_table):
    standard, unit = (make_standard(), "bar") if is_table else (make_standard(ranges=[FORMULA]), "V")
    with thawed():
        (Point if is_table else Range).objects.update(U=f"0.1 % {unit}")
    client, address = client_for(viewer), standard.get_absolute_url()
    page = client.get(standard.certificates.get().get_absolute_url()).text
    assert f"0.1 % {unit}" in page and "is not one unit" in page
    assert "is not one unit" in client.get(address, {"value": f"10 {unit}"}).text
    assert client.get(f"{address}drift/").status_code == 200
    with pytest.raises(engine.DocumentError, match="is not one unit"):
        preview(budget(standard, unit))
