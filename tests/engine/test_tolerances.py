"""Tolerances, readings and conditions as people type them."""

from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.document.numbers import settle_commas
from engine.errors import Fault
from engine.typed import At, read_limits
from engine.typed.entered import ADMITTED, read_condition, read_entered


class Site(NamedTuple):
    value: float
    unit: str
    result_unit: str


def limits(text, site, *, about_nominal):
    found = read_limits(text, site.result_unit, At(site.value, site.unit), mark=ADMITTED, about_value=about_nominal)
    return found.lower, found.upper


def condition_of(text, unit):
    value, spread = read_condition(text, unit)
    return value.digits, spread


VOLTS = Site(-10, "V", "mV")


@pytest.mark.parametrize(
    ("text", "site", "expected"),
    [
        ("0.5", VOLTS, (-0.5, 0.5)),
        ("+/- 0.002 V", VOLTS, (-2, 2)),
        ("±(0.1 % + 2 mV)", VOLTS, (-12, 12)),
        ("0.1 % of reading + 0.01 % of 20 V", VOLTS, (-12, 12)),
        ("−0.2 to 0.5", VOLTS, (-0.2, 0.5)),
        ("-2 to 5 V", VOLTS, (-2000, 5000)),
        ("-2 V to 5", VOLTS, (-2000, 5000)),
        ("-2e-3 to 5e-3", VOLTS, (-0.002, 0.005)),
        ("-2 × 10⁻³ to 5 × 10⁻³ V", VOLTS, (-2, 5)),
        ("0 to 5 × 10⁻³", VOLTS, (0, 0.005)),
        ("-1 500 to 200", VOLTS, (-1500, 200)),
        ("-1,500 to 2,500 V", VOLTS, (-1500, 2500)),
        ("±1,500", VOLTS, (-1.5, 1.5)),
        ("-0.1 % to +0.2 %", VOLTS, (-10, 20)),
        ("<= 3", VOLTS, (None, 3)),
        ("≥ -3", VOLTS, (-3, None)),
        ("None", VOLTS, (None, None)),
        ("0.15 °C + 0.2 %", Site(100, "°C", "mK"), (-350, 350)),
        ("4", Site(50, "N*m", "%"), (-4, 4)),
        ("-4 % to 6 %", Site(50, "N*m", "%"), (-4, 6)),
        ("1 N*m", Site(50, "N*m", "%"), (-2, 2)),
        ("1 % + 1 N*m", Site(50, "N*m", "%"), (-3, 3)),
        ("2", Site(50, "%RH", "%RH"), (-2, 2)),
    ],
)
def test_tolerances(text, site, expected):
    assert limits(text, site, about_nominal=False) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "site", "cause"),
    [
        ("-0.5", VOLTS, "both sides"),
        ("0.5 to 0.2", VOLTS, "lower limit"),
        ("-5 × 10⁻³ to 1", VOLTS, "power of ten"),
        ("-2 to 5 × 10⁻³", VOLTS, "power of ten"),
        ("0.5 kg", VOLTS, "cannot be converted"),
        ("1 %", Site(0, "V", "V"), "comes to zero"),
        ("2 %", Site(50, "%RH", "%RH"), "ambiguous"),
        ("1 N*m", Site(0, "N*m", "%"), "zero"),
    ],
)
def test_doubtful_tolerances_are_refused(text, site, cause):
    with pytest.raises(Fault, match=cause):
        limits(text, site, about_nominal=False)


@pytest.mark.parametrize(
    ("text", "mark", "expected"),
    [("10.000", ".", "10.000"), ("−0,50", ".", "-0.50"), ("10,002", ",", "10.002"), ("1500 mV", ".", "1.5")],
)
def test_readings(text, mark, expected):
    assert read_entered(text, "V", mark=mark).digits == expected


@pytest.mark.parametrize(("text", "unit"), [("1,000.5", "V"), ("1O.0", "V"), ("10.0.1", "V"), ("50 K", "°C")])
def test_doubtful_readings_are_refused(text, unit):
    with pytest.raises(Fault):
        read_entered(text, unit)


@pytest.mark.parametrize("text", ["10,002", "±(1 % + 1,500 mV)", "1...2,000", "-1,000 to 5"])
def test_a_comma_that_could_mark_thousands_comes_in_only_where_it_is_the_decimal_mark(text):
    settle_commas(text, ",")
    with pytest.raises(Fault, match="decimals or thousands"):
        settle_commas(text, ".")


@pytest.mark.parametrize("text", ["101.3 ± 0.2 kPa", "101.3 kPa ± 0.2"])
def test_a_condition_with_another_unit_on_one_number_only_is_refused(text):
    with pytest.raises(Fault, match="both numbers"):
        condition_of(text, "hPa")


@pytest.mark.parametrize(
    ("text", "expected"),
    [("23.10", ("23.10", None)), ("(23.0 ± 0.50) °C", ("23.0", "0.50")), ("23 °C +/- 500 mK", ("23", "0.5"))],
)
def test_conditions(text, expected):
    assert condition_of(text, "°C") == expected


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*"019.,-+±()%≤ e/^x", " to ", " of ", "mV", "K", "°C", "1e99"]), max_size=8))
def test_any_text_gives_a_value_or_a_fault(parts):
    text = "".join(parts)
    for read in (
        lambda: limits(text, VOLTS, about_nominal=True),
        lambda: limits(text, Site(5, "V", "%"), about_nominal=False),
        lambda: condition_of(text, "°C"),
    ):
        try:
            found = read()
        except Fault as fault:
            assert fault.message
        else:
            assert len(found) == 2
