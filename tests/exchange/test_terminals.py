"""Logs that hold several channels or quantities, and headings that change what a number is worth."""

import pytest

from engine import DocumentError
from labunc.exchange.readings import read_readings

FIRST, SECOND = [3.31, 3.42, 3.25], [24.8, 24.9, 24.7]


def log(form):
    return "".join(form.format(a=a, b=b, n=n) + "\n" for n, (a, b) in enumerate(zip(FIRST, SECOND, strict=True)))


def found(text, **options):
    return [(column.name, column.unit, column.values) for column in read_readings(text, **options).columns]


@pytest.mark.parametrize(
    ("heading", "form", "first", "second"),
    [
        ("", "10:0{n} -> {a}, {b}", ("Column 1", ""), ("Column 2", "")),
        ("", "10:00:0{n}.123 -> {a},{b}", ("Column 1", ""), ("Column 2", "")),
        ("", "10:00:0{n}: {a}, {b}", ("Column 1", ""), ("Column 2", "")),
        ("", "[2026-01-02 10:00:0{n}.123] {a},{b}", ("Column 1", ""), ("Column 2", "")),
        ("09:59 -> U (V),t (°C)\n", "10:0{n} -> {a},{b}", ("U", "V"), ("t", "°C")),
        ("", "adc:{a},temp:{b}", ("adc", ""), ("temp", "")),
        ("", '{{"adc":{a},"temp":{b}}}', ("adc", ""), ("temp", "")),
        ("", "10:0{n} -> Supply: {a} V, Load: {b} mA, OK", ("Supply", "V"), ("Load", "mA")),
        ("", "X{a} Y{b}", ("X", ""), ("Y", "")),
        (
            "Time,Channel,Value,Unit\n",
            "10:0{n},101,{a},V\n10:0{n},102,{b},mV",
            ("Channel 101", "V"),
            ("Channel 102", "mV"),
        ),
        ("Kanal;Wert [°C]\n", "A;{a}\nB;{b}", ("A", "°C"), ("B", "°C")),
        ("sensor,reading,unit\n", "T1,{a},°C\nH1,{b},%RH", ("T1", "°C"), ("H1", "%RH")),
        ("", "AIN0: {a}\nAIN1: {b}", ("AIN0", ""), ("AIN1", "")),
        ("", "Temperature = {a} *C\nHumidity = {b} %\n", ("Temperature", "°C"), ("Humidity", "%")),
        ("Tension en V;Courant en A\n", "{a};{b}", ("Tension", "V"), ("Courant", "A")),
    ],
)
def test_each_quantity_of_a_log_gets_its_own_column(heading, form, first, second):
    assert found(heading + log(form)) == [(*first, FIRST), (*second, SECOND)]


def test_a_channel_may_miss_its_turn_and_weighings_may_go_there_and_back():
    assert found("CH1 1.1\nCH2 2.1\nCH1 1.2\nCH1 1.3\nCH2 2.2") == [
        ("CH1", "", [1.1, 1.2, 1.3]),
        ("CH2", "", [2.1, 2.2]),
    ]
    assert found("A 0.1 mg\nB 1.5 mg\nB 1.6 mg\nA 0.2 mg") == [("A", "mg", [0.1, 0.2]), ("B", "mg", [1.5, 1.6])]


def test_rows_that_take_turns_for_another_reason_stay_together_with_a_note():
    readings = read_readings("Operator,Reading\nOne,1.01\nOther,1.02\nOne,1.03\nOther,1.04")
    assert [column.values for column in readings.columns] == [[1.01, 1.02, 1.03, 1.04]]
    assert "take turns between “One”, “Other”" in readings.notes[0]


def test_whole_readings_under_sensor_are_no_channels():
    assert found("Reference,Sensor\n10.1,10\n10.2,10\n20.1,20\n20.2,20")[1] == ("Sensor", "", [10, 10, 20, 20])


def test_a_trace_is_read_from_beside_an_oscilloscopes_settings():
    text = "Record Length,3,,-0.2,0.08,\nSource,CH1,,-0.1,0.16,\nVertical Units,V,,0.0,0.24,\n,,,0.1,0.16,\n"
    assert found(text)[1] == ("CH1", "V", [0.08, 0.16, 0.24, 0.16])


def test_a_unit_may_be_stated_below_the_readings():
    assert found("25.41\n25.42\nUnit: mm") == [("Readings", "mm", [25.41, 25.42])]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("ST,GS,+0100.12kg\nUS,GS,+0100.19kg\nST,GS,+0100.11kg", "Line 2.*unstable"),
        ("+  100.0012 g\n+  100.0043\n+  100.0011 g", "Line 2.*unstable"),
        ("998.2m\n999.1m\n1.001", "Line 1.*prefix"),
        ("a:1.1,b:5.1\nb:5.2,a:1.2\na:1.3,b:5.3", "Line 2.*usual place"),
        ("Frequency\n5.000,012\n5.000,015", "5.000012 or 5000.012"),
    ],
)
def test_what_would_be_misread_is_refused(text, words):
    with pytest.raises(DocumentError, match=words):
        read_readings(text)


def test_grouped_digits_with_no_unit_keep_their_number_unless_the_mark_is_the_point():
    readings = read_readings(text := "5.000,012\n5.000,015")
    assert readings.columns[0].values == [5000.012, 5000.015]
    assert "If it is a counter's 5.000012" in readings.notes[0]
    assert found(text, decimal=".")[0][2] == [5.000012, 5.000015]
    assert found(f"Mass (g)\n{text}", decimal=".")[0][2] == [5000.012, 5000.015]


@pytest.mark.parametrize(
    ("heading", "factor"),
    [("U / 10⁻³ V", "10⁻³"), ("Force (x1000 N)", "x1000"), ("Fehler in 1/100 mm", "1/100"), ("t (0.1 °C)", "0.1")],
)
def test_a_factor_in_a_heading_is_pointed_out(heading, factor):
    readings = read_readings(f"{heading}\n231\n234\n232")
    assert readings.columns[0].unit == ""
    assert f"holds the factor “{factor}”" in readings.notes[0]


def test_a_reading_whose_channel_is_missing_joins_no_other():
    assert found("Channel,Value\n1.0,1.1\n2.0,2.1\n,1.2\n2.0,2.2\n1.0,1.3") == [
        ("Channel 1", "", [1.1, 1.3]),
        ("Channel 2", "", [2.1, 2.2]),
        ("Channel not given", "", [1.2]),
    ]
