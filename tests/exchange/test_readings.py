"""Readings as people save and paste them give the same numbers as a clean file, or a refusal that names the cause."""

import contextlib
import itertools
import json

import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import DocumentError
from engine.errors import Fault
from engine.typed import read_value
from labunc.cli import main
from labunc.exchange.readings import DecimalMarkNeeded, read_readings
from labunc.exchange.readings.offers import as_one_list, offers

LOAD = [50.014, 50.021, 49.987, 50.006]
AIR = [21.4, 21.5, 21.7, 21.6]
TABLE = "Load (N)\tAir (°C)\n50.014\t21.4\n50.021\t21.5\n49.987\t21.7\n50.006\t21.6\n"


def series(data, **options):
    return [column.values for column in read_readings(data, **options).columns if not column.counter]


def each(form, joint="\n", numbers=LOAD):
    return joint.join(
        form.format(number, n=n, comma=str(number).replace(".", ",")) for n, number in enumerate(numbers, 1)
    )


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    columns = read_readings(TABLE.replace("\n", line_end).encode(encoding)).columns
    assert [(c.name, c.unit, c.values) for c in columns] == [("Load", "N", LOAD), ("Air", "°C", AIR)]


TWO_COLUMNS = {
    "commas": TABLE.replace("\t", ","),
    "comma and space": TABLE.replace("\t", ", "),
    "semicolons and decimal commas": TABLE.replace("\t", ";").replace(".", ","),
    "tabs and decimal commas": TABLE.replace(".", ","),
    "spaces and decimal commas": TABLE.replace("\t", "   ").replace(".", ","),
    "quoted decimal commas": "\n".join(
        f'"{line}"'.replace("\t", '","') for line in TABLE.replace(".", ",").splitlines()
    ),
    "declared separator": "sep=;\n" + TABLE.replace("\t", ";"),
    "markdown": "| Load | Air |\n|---|---|\n" + "".join(f"| {a} | {b} |\n" for a, b in zip(LOAD, AIR, strict=True)),
    "title and settings": "Bench 3, force\nOperator:\tnight shift\nRange:\t100\n\n" + TABLE,
    "comments": "# logger 4.2\n# 2 channels\n" + TABLE + "# end\n",
    "empty rows": TABLE.replace("\n", "\n\t\n\n"),
    "empty first column": "".join(f"\t{line}\t\n" for line in TABLE.splitlines()),
    "units in a second row": TABLE.replace(" (N)", "").replace(" (°C)", "\nN\t°C"),
    "repeated headings": TABLE.replace("49.987", "Load (N)\tAir (°C)\n49.987"),
    "footer": TABLE + "\nExported on 2026-03-04\nPage 1 of 1\n",
    "rows as series": "Load (N)," + each("{}", ",") + "\nAir (°C)," + each("{}", ",", AIR),
    "time stamps": "Time,Load,Air\n"
    + "".join(f"2026-03-04 10:0{n}:00,{a},{b}\n" for n, (a, b) in enumerate(zip(LOAD, AIR, strict=True))),
    "summaries": "No;Load;Air\n"
    + "".join(f"{n + 1};{a};{b}\n" for n, (a, b) in enumerate(zip(LOAD, AIR, strict=True)))
    + "Mittelwert;50.007;21.55\ns;0.015;0.13\nn;4;4",
}
ONE_COLUMN = {
    "bare": each("{}"),
    "one row": each("{}", " "),
    "one row with semicolons": each("{comma}", "; "),
    "scpi row": each("{:+.8E}", ","),
    "scpi with decimal commas": each("{:+.5E}").replace(".", ","),
    "scpi block": "#263" + each("{:+.8E}", ","),
    "units": each("{} N"),
    "attached units": each("{}mV"),
    "no-break spaces": each("\xa0{}\u202fg"),
    "meter suffix": each("{:+.6E} VDC"),
    "meter prefix": each("NDCV{:+.6E}"),
    "meter triples": each("{:+.6E}VDC,+0000{n}.250SECS,+0000{n}RDNG#", ","),
    "balance status": each("ST,+0{} g"),
    "balance sics": each("S S    {} g"),
    "balance with tare": each("G   + 60.5 g\nT   + 10.5 g\nN   + {} g"),
    "balance with header": "Balance ID 1234\nDate 04.03.2026\n-----------\n"
    + each("{n:03d}  N  + {} g")
    + "\n-----------\nSignature",
    "numbered": each("{n}: {}"),
    "numbered with points": each("{n}. {}"),
    "labelled": each("Reading {n}: {} V"),
    "named samples": "Sample,Load\n" + each("S{n},{}") + "\nAverage,50.007",
    "text cells": each("'{}"),
    "trailing separator": each("{};"),
    "bracketed list": f"[{each('{}', ', ')}]",
    "unit column": "Value,Unit\n" + each("{},N"),
    "remarks": "Load,Remark\n" + each("{},ok").replace("ok", "door opened", 1),
    "summary with a colon": each("{}") + "\nMean: 50.007\nSD: 0.015",
    "summary with equals": each("{}") + "\n\nmean = 50.007\ns = 0.015",
    "summary on its own line": each("{}") + "\nAverage\n50.007",
    "unlabelled summary": each("{}") + "\n\n50.007\n0.0147",
    "french summary": "Essai;Force\n" + each("{n};{comma}") + "\nMoyenne;50,007\nÉcart-type;0,015",
    "summary above": "Mean,50.007\nStdev,0.015\n\nRun,Load\n" + each("{n},{}"),
    "summary beside": "Load,,\n50.014,Mean,50.007\n50.021,Stdev,0.015\n49.987,,\n50.006,,",
    "summary column": "Point,R1,R2,R3,R4,Mean\nA," + each("{}", ",") + ",50.007",
    "mixed prefixes": "50.014 V\n50021 mV\n49.987 V\n50.006 V",
    "full-width digits": each("{}").translate(str.maketrans("0123456789.", "０１２３４５６７８９．")),
}


@pytest.mark.parametrize("form", TWO_COLUMNS)
def test_forms_of_a_table(form):
    assert series(TWO_COLUMNS[form].encode()) == [LOAD, AIR]


@pytest.mark.parametrize("form", ONE_COLUMN)
def test_forms_of_a_column(form):
    found = series(ONE_COLUMN[form].encode())
    assert found[0] == LOAD
    assert len(found) == 1 or form == "meter triples"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("−0,031\n–0,02\n+0,005", [-0.031, -0.02, 0.005]),
        ("N  -  0.0003 g\nN  +  0.0002 g", [-0.0003, 0.0002]),
        ("1,234.5\n1,234.7\n999.9", [1234.5, 1234.7, 999.9]),
        ("Mass, g\n1.234,5\n1.234,7\n999,9", [1234.5, 1234.7, 999.9]),
        ("1 234,5\n1 234,7\n999,9", [1234.5, 1234.7, 999.9]),
        ("1'234.5\n1'234.7", [1234.5, 1234.7]),
        ("20,1\n20,2\n20,1", [20.1, 20.2, 20.1]),
        ("10,002\n10,01\n9,998", [10.002, 10.01, 9.998]),
        ("1.5×10⁻³\n1.6×10⁻³", [0.0015, 0.0016]),
        ("1.5×10-3\n1.6×10−3", [0.0015, 0.0016]),
        (".5\n.6\n-.4", [0.5, 0.6, -0.4]),
        ("45.1 %\n45.3 %", [45.1, 45.3]),
        ("1002\n1003\n1001", [1002, 1003, 1001]),
    ],
)
def test_ways_to_write_a_number(text, expected):
    assert series(text) == [expected]


def test_zeros_are_kept_and_what_is_left_out_is_said():
    readings = read_readings("Run,Mass (g)\n1,2.500\n2,2.510\n3,2.490\nMean,2.5")
    assert readings.columns[1].texts == ["2.500", "2.510", "2.490"]
    assert "“Mean,2.5” (line 5)" in readings.notes[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("5.1\n-9.9E+37\n5.2", "Line 2.*overload"),
        ("5.1\n9.91E37\n5.2", "Line 2.*not a number"),
        ("5.1,+9.90000000E+37,5.2", "overload"),
        ("5.1\n5.2\nOL", "Line 3.*overload"),
        ("OVLD\n5.1\n5.2", "Line 1.*overload"),
        ("5.1\n-9999\n5.2", "Line 2.*missing value"),
        ("V\n5.1\n#DIV/0!\n5.2", "#DIV/0!"),
        ("5.1\nNaN\n5.2", "NaN"),
        ("5.1\n5.l2\n5.2", "5.l2"),
        ("5.O1\n5.1\n5.2", "5.O1"),
        ("5.1\n5.2\n5.2O", "5.2O"),
        ("5.12\n5.13\n5.1q4", "5.1q4"),
        ("x5.12\n5.13\n5.14", "x5.12"),
        ("a,b\nabout 5.12,20.1\n5.13,20.2\n5.14,20.1", "about 5.12"),
        ("5.13\n5.14\n5.12\nca. 5.1", "ca. 5.1"),
        ("(0.012)\n0.004\n0.005", "0.012"),
        ("5.12 V\n5.13 V\n0.L V", "overload"),
        ("5.1\n5..2\n5.2", r"5\.\.2"),
        ("5.12\n5.1.3\n5.21", r"5\.1\.3"),
        ("5.12\n5. 13\n5.21", r"5\. 13"),
        ("5.12\n5 13\n5.21\n5.18", "5 13"),
        ("5.1\n<0.5\n5.2", "<0.5"),
        ("Wert\n5,1\n05. Feb\n5,3", "date"),
        ("5.1 g\n5.2 V\n5.3 g", "one unit"),
        ("ST,+005.10 g\nUS,+005.31 g\nST,+005.11 g", "unstable"),
        ("1,002\n1.003\n1,004", "decimal mark"),
        ("a,b\n5,01,20,5\n5,02,20,4", "comma"),
        ("5.1\n5.2\n5.6\n\n5.3", "mean"),
        ("Load\n\n", "No readings"),
        ("", "nothing"),
        ("1e999\n2", "overload"),
        ("1e-400\n2e-3", "Line 1.*between 1e-100"),
        (b"%PDF-1.7\n1 0 obj", "not a text file"),
        (b"PK\x03\x04 broken", "damaged"),
        ("1.5\n" * 130_000, "limit of 120,000 rows"),
        (b"1" * 20_000_001, "limit of 20 MB"),
        ("1.5," * 600_000, "Line 1 holds more than the limit of 100,000 readings"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_refusals_name_the_cause(text, words):
    with pytest.raises(DocumentError, match=words):
        read_readings(text)


def test_a_comma_before_three_digits_is_asked_about():
    text = "25,004\n25,007\n25,001"
    with pytest.raises(DecimalMarkNeeded, match="comma"):
        read_readings(text)
    assert series(text, decimal=",") == [[25.004, 25.007, 25.001]]
    assert series(text, decimal=".") == [[25004, 25007, 25001]]


def test_a_setting_never_overrides_what_the_file_shows():
    assert series("20,15\n20,2", decimal=".") == [[20.15, 20.2]]


@pytest.mark.parametrize("mark", [None, ","])
def test_a_file_reads_a_number_as_a_field_does(mark):
    mantissas = ["7", "0.125", "0,125", "12,5", "12.125", "12,125", "1 234,567", "0.000 012", ".5"]
    for sign, mantissa, power in itertools.product(["", "+", "−"], mantissas, ["", "e-3", "E+02", " × 10⁻³", "·10^2"]):
        text = f"{sign}{mantissa}{power} mV"
        file = f"Cell\tRemark\n{text}\tok"
        try:
            typed = read_value(text, "mV", mark=mark).number
        except Fault:
            with pytest.raises(DecimalMarkNeeded):
                read_readings(file, decimal=mark)
        else:
            assert read_readings(file, decimal=mark).columns[0].values == [typed], text


def test_a_column_is_offered_in_the_unit_of_the_field():
    columns = read_readings("No;U (mV);t (°C)\n1;100,10;20,1\n2;100,20;20,2").columns
    counter, voltage, temperature = offers(columns, "V", many=False)
    assert (voltage.texts, voltage.chosen) == (["0.10010", "0.10020"], True)
    assert (temperature.texts, temperature.chosen, counter.chosen) == (["20.1 °C", "20.2 °C"], False, False)
    assert not any(offer.chosen for offer in offers(columns, "", many=False))


def test_a_heading_s_unit_is_never_lost_unseen():
    wide, unknown = offers(read_readings("Mass（mg）;Tare (grs)\n1.5;2.5\n1.6;2.6").columns, "g", many=False)
    assert wide.texts == ["0.0015", "0.0016"] and "“grs” was not read as a unit" in unknown.note


def test_a_block_in_one_unit_is_also_offered_as_one_list():
    block = read_readings("1.1\t1.2\t1.3\n1.4\t1.5\t1.6\n1.7").columns
    assert as_one_list(offers(block, "V", many=False))["texts"] == [f"1.{n}" for n in range(1, 8)]
    assert as_one_list(offers(read_readings(TABLE).columns, "N", many=False)) is None


@settings(max_examples=400, derandomize=True, deadline=None)
@given(
    st.lists(
        st.sampled_from([*'0123456789,,..;;\t\n\n\n -+"eE#:', "Mean", " g", "10.5", "N", "OL", "\n\n"]), max_size=40
    )
)
def test_any_text_gives_numbers_or_a_refusal(pieces):
    with contextlib.suppress(DocumentError):
        json.dumps(read_readings("".join(pieces)).to_dict(), allow_nan=False)


def test_the_command(tmp_path):
    file = tmp_path / "load.txt"
    file.write_text("Load [N]\n25,004\n25,007\n")
    asked = CliRunner().invoke(main, ["readings", str(file), "--json"])
    assert asked.exit_code == 2
    assert json.loads(asked.stdout)["errors"][0]["path"] == "decimal"
    assert "--decimal comma" in asked.stderr
    answered = CliRunner().invoke(main, ["readings", str(file), "--json", "--decimal", ","])
    assert json.loads(answered.stdout)["columns"] == [
        {"name": "Load", "unit": "N", "values": [25.004, 25.007], "counter": False}
    ]
    assert "25.007" in CliRunner().invoke(main, ["readings", str(file), "--decimal", "comma"]).stdout
