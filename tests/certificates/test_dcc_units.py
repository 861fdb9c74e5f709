"""Units whose symbols are each certain, but that mean something else together."""

import pytest

from labunc.certificates.dcc.units import forms_of


@pytest.mark.parametrize(
    "unit", ["kPa(g)", "bar·g", "psi(d)", "m³(N)/h", "mV/g", "pC/g", "g²/Hz", "us/cm", "m·V", "%·H", "Gs"]
)
def test_a_misleading_unit_gets_no_si_value(unit):
    assert [form.unit for form in forms_of(unit)] == [f"|{unit}"]


@pytest.mark.parametrize(("unit", "expected"), [("mgon", r"\radian"), ("Pa·s", r"\pascal\second")])
def test_an_angle_is_in_radians_and_a_true_product_stays_one(unit, expected):
    assert forms_of(unit)[0].unit == expected
