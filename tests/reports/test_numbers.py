from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labunc.reports.numbers import Numbers, paddings

POINT, COMMA = Numbers(), Numbers(",")


def spaced(text):
    return text.replace("\u00a0", " ")


def read(figure):
    """A shown figure as a number again."""
    return Decimal(spaced(figure).replace(" × 10", "e").translate(str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")))


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (0.0025233, "0.00252"),
        (0.1 + 0.2, "0.300"),
        (2.675, "2.68"),
        (0.9996, "1.00"),
        (-1.2e-6, "−1.20 × 10⁻⁶"),
        (12345.6, "12346"),
        (4.2e9, "4.20 × 10⁹"),
        (-0.0, "0"),
        (None, "—"),
    ],
)
def test_three_significant_digits(value, shown):
    assert spaced(POINT.figure(value)) == shown


@pytest.mark.parametrize(
    ("value", "uncertainty", "shown"),
    [
        (700.10321777, 0.00252, "700.10322"),
        (50000838.6, 31.7, "50000838.6"),
        (10_000_000.0000123, 2e-6, "10000000.00001230"),
        (-1e-9, 0.5, "0.000"),
        (5.670374e-8, 1.3e-13, "5.6703740 × 10⁻⁸"),
    ],
)
def test_a_value_ends_where_its_uncertainty_does(value, uncertainty, shown):
    assert spaced(POINT.like(value, uncertainty)) == shown


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.floats(-1e300, 1e300).filter(lambda x: abs(x) > 1e-300), st.floats(1e-12, 10))
def test_a_shown_figure_reads_back_as_its_value(value, relative):
    exact, uncertainty = Decimal(value), abs(value) * relative
    assert abs(read(POINT.figure(value)) - exact) <= abs(exact) * Decimal("0.00501")
    assert abs(read(POINT.like(value, uncertainty)) - exact) <= Decimal(uncertainty) * Decimal("0.0052")


def test_degrees_of_freedom_are_never_rounded_up():
    assert [POINT.dof(dof) for dof in (8.99, 8.9999999999, 130.9, None)] == ["8.9", "9", "130", "∞"]


def test_a_decimal_comma_leaves_clauses_and_quotations_alone():
    text = "t(0.95, 30) = 2.04 for “Gauge 1.5” (JCGM 101, 7.9)."
    assert COMMA.prose(text) == "t(0,95; 30) = 2,04 for “Gauge 1.5” (JCGM 101, 7.9)."


def test_a_column_lines_up_on_the_decimal_mark():
    assert paddings(["1.25", "10.5", "3"]) == [0, 2, 5]


def test_a_sentence_has_the_powers_of_ten_of_a_table():
    shown = Numbers(",").sentence("From 7.5e−8 m to 2e+6 m, in “3e5” and 1/2e−3.")
    assert shown.replace("\u00a0", " ") == "From 7,5 × 10⁻⁸ m to 2 × 10⁶ m, in “3e5” and 1/2e−3."
