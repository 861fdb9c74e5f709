"""Which rows of a budget table are sources, and in which unit they come out."""

import math

import pytest

import engine
from labunc.exchange.budget_tables import FaultyRows, convert, read_table
from labunc.exchange.documents import read_budgets
from labunc.exchange.workbook import workbook

# Two sources whose root sum of squares is 0.017.
PLAIN = "Source;Standard uncertainty\nReference;0.008\nDrift;0.015\n"
FULL = "Source;Value;Distribution;Divisor;ci;ui\nReference;0.016;normal;2;1;0.008\nDrift;0.026;rect;√3;1;0.015\n"


def converted(text, counted=None):
    table = read_table(text)
    return convert(table, table.roles, None, counted)


def u(text, unit="", value="", counted=None):
    document = converted(text, counted).imported("Table", value, unit).document
    return engine.preview(document).to_dict()["outputs"]["y"]["gum"]["u"]


@pytest.mark.parametrize(
    "rows",
    [
        "U (k=2);0.034",
        "U95;0.034",
        "U_95%;0.033",
        "U;0.04",
        "Overall uncertainty;0.017",
        "Overall uncertainty;0.034",
        "Measurement uncertainty;0.034",
        "uc(y);0.017\nk;2\nU;0.034",
        "u;0.017",
        "RSS;0.017\nEffective degrees of freedom;48\nCoverage factor;2.05\nExpanded;0.035",
        "**Total**;0.017",
        ";0.017",
        "Gesamtunsicherheit;0.017",
        "Incertitude-type composée;0.017\nIncertitude élargie;0.034",
        "Niepewność złożona;0.0170\nNiepewność rozszerzona;0.0340",
        "Combined uncertainty of the gauge block;0.017",
        "Expanded uncertainty of the calibration (k = 2);0.034",
        "Expanded uncertainty;0.034\nTolerance;0.15\nTUR;4.4\nChecked by;AB",
    ],
)
def test_a_result_is_no_source(rows):
    assert u(PLAIN + rows) == pytest.approx(0.017)


@pytest.mark.parametrize(
    "rows",
    [
        "Combined standard uncertainty;;normal;;;0.017\nExpanded uncertainty;;normal (k=2);;;0.034",
        "Expanded uncertainty;0.034;normal;2;;",
        "U (k=2);0.034;;;;",
        "Wynik;0.017;;;;",
        "l_x;;;;;0.017",
    ],
)
def test_a_result_is_no_source_among_described_rows(rows):
    budget = converted(FULL + rows)
    assert ([line.name for line in budget.lines], budget.doubts) == (["Reference", "Drift"], [])


@pytest.mark.parametrize(
    "name",
    [
        "Expanded uncertainty of gauge block / 2",
        "Expanded uncertainty of the reference",
        "Combined effect of temperature",
        "Total harmonic distortion",
        "Coverage of the sensor",
        "Systematic",
        "Type A",
        "Repeatability",
    ],
)
@pytest.mark.parametrize("place", [1, 2, 3])
def test_a_source_may_have_the_name_of_a_result(name, place):
    rows = PLAIN.splitlines()
    rows.insert(place, f"{name};0.144")
    assert u("\n".join(rows)) == pytest.approx(0.145)
    assert u("\n".join([*rows, "Combined;0.145", "U (k=2);0.29"])) == pytest.approx(0.145)


@pytest.mark.parametrize("name", ["Repeatability", "C", "Expanded uncertainty of gauge block / 2"])
def test_a_source_may_happen_to_equal_the_total(name):
    assert u(f"{PLAIN}{name};0.017") == pytest.approx(0.017 * math.sqrt(2))


@pytest.mark.parametrize(
    "text",
    [
        PLAIN + "Type B subtotal;0.017\nRepeatability;0.144",
        PLAIN + "Combined type B;0.017\nRepeatability;0.144\nType A total;0.144\nTotal;0.145",
        PLAIN + "Sum for the standard;0.017\nRepeatability;0.144",
        PLAIN + "Combined;0.017\nRepeatability;0.144",
        "Source;u\nRepeatability;0.144\nReference;0.008\nDrift;0.015\nSubtotal;0.017\nu_c;0.145",
        "Source;u\nType B;0.017\nReference;0.008\nDrift;0.015\nType A;0.144",
        "Source;u\nCombined uncertainty;0.145\nU (k=2);0.29\nReference;0.008\nDrift;0.015\nRepeatability;0.144",
    ],
)
def test_a_subtotal_is_not_counted_twice(text):
    assert (u(text), converted(text).doubts) == (pytest.approx(0.145), [])


@pytest.mark.parametrize(
    "rows",
    [
        "Type A;0.4\nType B;0.4\nScale;0.7",
        "R;0.7\nI;0.4\nU;0.4",
        "u(a);0.4\nu(b);0.4\nu(c);0.7",
        "CMC;0.4\nA;0.4\nB;0.7",
    ],
)
def test_short_names_are_sources_unless_the_arithmetic_says_otherwise(rows):
    assert u(f"Source;u\n{rows}") == pytest.approx(0.9)


def test_table_h1_of_the_gum():
    """JCGM 100, H.1.5, gives 32 nm. Its parts of d and θ have no contribution of their own."""
    text = """Component\tSource of uncertainty\tStandard uncertainty\tSensitivity\tContribution (nm)\tDegrees of freedom
u(lS)\tCalibration of standard end gauge\t25 nm\t1\t25\t18
u(d)\tMeasured difference between end gauges\t9.7 nm\t1\t9.7\t25.6
u(d)\trepeated observations\t5.8 nm\t\t\t24
u(d1)\trandom effects of comparator\t3.9 nm\t\t\t5
u(d2)\tsystematic effects of comparator\t6.7 nm\t\t\t8
u(θ)\tTemperature of test bed\t0.41 °C\t0\t0\t
u(θ)\tmean temperature of bed\t0.2 °C\t\t\t
u(Δ)\tcyclic variation of temperature of room\t0.35 °C\t\t\t
u(δα)\tDifference in expansion coefficients\t0.58e-6 1/K\t5e6\t2.9\t50
u(δθ)\tDifference in temperatures\t0.029 °C\t-575\t16.6\t2
"""
    assert u(text) == pytest.approx(32, abs=0.5)


def test_a_result_that_the_rows_do_not_give_is_pointed_out():
    assert (
        "expanded uncertainty is 0.05, but with k = 2 its rows give 0.034"
        in converted(PLAIN + "U (k=2);0.05").doubts[0]
    )


@pytest.mark.parametrize("size", ["#REF!", "NaN", "about 0.008"])
def test_a_spoilt_first_row_is_not_taken_for_headings(size):
    with pytest.raises(FaultyRows, match="Line 2"):
        converted(PLAIN.replace("0.008", size))


def test_a_last_row_with_only_a_contribution_is_a_result_even_if_it_differs():
    budget = converted(FULL + "l_x;;;;;0.021")
    assert len(budget.lines) == 2 and "the rows above it give 0.017" in budget.doubts[0]


def test_any_row_can_be_taken_in_or_out():
    text = PLAIN + "Overall uncertainty;0.017\n"
    assert u(text, counted={4: True}) == pytest.approx(0.017 * math.sqrt(2))
    assert u(text, counted={2: False}) == pytest.approx(0.015)
    assert "uncertainty is 0.017, but its rows give 0.015" in converted(text, {2: False}).doubts[0]
    with pytest.raises(FaultyRows, match=r"Line 4.*not a number"):
        converted(PLAIN + "Cable;small")
    assert u(PLAIN + "Cable;small", counted={4: False}) == pytest.approx(0.017)
    with pytest.raises(engine.DocumentError, match="no row at line 9"):
        converted(text, {9: True})


@pytest.mark.parametrize(
    "text",
    [
        "Source;Value;Distribution;Divisor\nDelay;0.008;exponential;1\nScale;0.030;trapezoidal;2",
        "Source;u;Distribution\nDelay;0.008;lognormal\nScale;0.015;Poisson",
        "Source;U (k=2)\nReference;0.016\nScale;0.030",
        "Source;Type A;Type B\nReference;;0.008\nScale;0.009;0.012\nRSS;0.009;0.0144\nCombined;0.017;",
        "Source;Contribution\nType A;0.008\nType B;0.015",
        "Source;Contribution\nReference;0.008\nScale;-0.015",
        "Source;u(xi);ci;Contribution (%)\nReference;0.004;2;22\nScale;0.015;1;78",
        "| Source | u(x) | c | \\|c\\|·u |\n|:--|--:|--:|--:|\n| $a$ | 0.004 | 2 | 0.008 |\n| b | 0.015 | 1 | 0.015 |\n"
        "| **Combined** | | | **0.017** |",
    ],
)
def test_other_layouts(text):
    assert (u(text), converted(text).unit) == (pytest.approx(0.017), "")


@pytest.mark.parametrize(
    "text",
    [
        "Source;u;Unit;ci\nBlock;0.3;µm;1\nRoom;0.5;K;0.8",
        "Source;u;ci;Contribution (µm)\nBlock;0.3;1;0.3\nRoom;0.5;-0.8;0.4",
        "Source;u (µm);ci\nBlock;0.3;-1\nProbe;0.8;0.5",
        "Source;u (µm);ci\nBlock;0.6;0.5\nProbe;0.8;0.5",
        "Source;u;ci\nBlock;0.3;1\nRoom;0.5;0.8\nCombined uncertainty (µm);0.5;",
        "Source;u;ci\nBlock;300 nm;1\nRoom;500 mK;0.8 µm/K",
        "Source;u;ci;ui(y)\nBlock;300 nm;0.001;0.3 µm\nRoom;0.5 K;0.8;0.4 µm",
        "Source;u;Unit;ci;ui (µm)\nBlock;0.0003;mm;1;0.3\nRoom;0.5;K;0.8;0.4",
        "Source;u;Unit\nBlock;0.3;µm\nProbe;0.4;",
    ],
)
@pytest.mark.parametrize(("unit", "expected"), [("mm", 0.0005), ("µm", 0.5), ("nm", 500)])
def test_a_table_in_micrometres_is_converted_to_the_measurand_s_unit(text, unit, expected):
    assert u(text, unit, "25") == pytest.approx(expected)


def test_a_sensitivity_that_already_converts_is_not_converted_again():
    assert u("Source;u (µm);ci\nBlock;0.3;0.001\nProbe;0.4;0.001", "mm") == pytest.approx(0.0005)


def test_a_relative_table_is_a_part_of_the_measured_value():
    assert u("Source;u (ppm);ci\nStandard;3;1\nDivider;2;2", "V", "10") == pytest.approx(50e-6)


def test_an_exported_workbook_is_refused_with_a_pointer_to_the_document():
    source = {"name": "Scale", "kind": "normal", "u": 0.1}
    data = workbook({"model": ["y = 3 * x"], "inputs": {"x": {"value": 1, "sources": [source]}}})
    for read in (read_table, read_budgets, lambda data: read_table(data, "Sources")):
        with pytest.raises(engine.DocumentError, match=r"labunc exported.*YAML"):
            read(data)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("Name;Value x;u(x);u(x)/x\nMass (g);50;2;0.04\nVolume (mL);10;0.3;0.03", "mg/L", 10),
        ("Source;u(x)/x;Sensitivity\nPrecision;0.015;2\nBias;0.04;1", "mg/kg", 10),
        ("Source;Relative standard uncertainty\nPrecision;0.03\nBias;0.04", "V", 10),
        ("Source;Relative standard uncertainty;Unit\nPrecision;3;%\nBias;4;%", "V", 10),
        ("Component;RSD %\nPrecision;3\nBias;4", "V", 10),
        ("Source;Relative standard uncertainty (×10⁻⁶)\nReference;3\nDrift;4", "V", 0.001),
        ("Source;u / 10^-3 mm\nReference;3\nDrift;4", "mm", 0.005),
        ("Source;Standard uncertainty (mm) x 10^-3\nReference;3\nDrift;4", "µm", 5),
        ("All values in µm\nSource;u\nReference;3\nDrift;4", "mm", 0.005),
        ("Source;u\nReference (mV);3\nDrift (V);0.004", "V", 0.005),
        ("Source;Limits (full width);Distribution\nResolution;1;rectangular", "V", 1 / math.sqrt(12)),
        ("Größe;Breite der Verteilung;Verteilung;Teiler;Unsicherheit u(xi)\nNormal;0,06;Normal;2;0,03", "V", 0.03),
    ],
)
def test_a_heading_or_a_title_says_what_the_figures_are_worth(text, unit, expected):
    assert u(text, unit, "200") == pytest.approx(expected)


def test_a_relative_table_says_when_its_figures_are_no_part_of_the_value():
    table = converted("Source;Relative standard uncertainty (%)\nPrecision;3\nBias;4")
    assert "whatever the measured value" in table.unit_doubts("%")[0]
