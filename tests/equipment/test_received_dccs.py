"""A received DCC fills in a certificate. Each test saves that, and asks for the correction that a budget would get."""

import json
from datetime import date
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from labunc.audit.models import Entry
from labunc.core.errors import Refused
from labunc.equipment.arrivals.choosing import Choice
from labunc.equipment.arrivals.filling import fill_from_dcc
from labunc.equipment.lookup import look_up
from labunc.equipment.services import certificates
from labunc.exchange.dcc.units import converted, symbol_of
from tests.fixtures.dccs import (
    ERROR,
    GAUGE,
    INDICATION,
    REFERENCE,
    UNMARKED,
    condition,
    dcc,
    in_pdf,
    item,
    measurement,
    numbers,
    quantity,
    table,
)

pytestmark = pytest.mark.once
BAR, KG = r"\bar", r"\kilogram"
NOMINAL = quantity("nominalValue", numbers("10 20", BAR))


@pytest.fixture
def entered(make_standard, technician):
    """Saves what a DCC fills in, which must leave no question, and returns a function for its figures."""

    def enter(data, choices=None):
        standard = make_standard(ranges=[])
        filled = fill_from_dcc(data, standard, choices)
        assert not questions(filled)
        certificates.add(technician, standard, ranges=filled.ranges, **filled.fields)
        return lambda *where, **more: look_up(standard, date(2025, 1, 1), *where, **more).figures

    return enter


def questions(filled):
    notes = [*filled.notes, *(note for offered in filled.tables for note in offered.notes)]
    return " ".join(note.text for note in notes if note.is_question)


def one_table(*columns):
    return dcc(measurement(table(*columns)))


def row(reference, indication, error, U):
    kinds = {"referenceValue": (reference, BAR), "measuredValue": (indication, BAR)}
    error = quantity("measurementError", numbers(error, BAR, U))
    return [*(quantity(kind, numbers(*given)) for kind, given in kinds.items()), error]


@pytest.mark.parametrize(
    "data",
    [
        GAUGE,
        in_pdf(b"<other/>", GAUGE),
        b"\n" + GAUGE.decode().encode("cp1252"),
        GAUGE.decode().encode("utf-16"),
        GAUGE.replace(b"dcc:", b"").replace(b"xmlns:dcc", b"xmlns").replace(b"3.2.1", b"3.0.0"),
        one_table(REFERENCE, ERROR),
        one_table(REFERENCE, INDICATION, quantity("correction", numbers("-400 200", r"\pascal", "100 300"))),
        one_table(REFERENCE, quantity("measuredValue", numbers("10.004 19998", r"\bar \milli\bar", "0.001 3"))),
        one_table(REFERENCE, INDICATION, quantity("measurementError", numbers("4e-4 -1e-4", r"\one", "1e-4"))),
        dcc(
            measurement(
                table(*row("10.000", "10.004", "0.004", "0.001"), name="Point 1"),
                table(*row("20.000", "19.998", "-0.002", "0.003"), name="Point 2"),
            )
        ),
    ],
    ids=["xml", "pdf", "ansi", "utf-16", "3.0", "no indication", "correction", "values", "relative", "by rows"],
)
def test_every_way_of_stating_a_gauge_gives_its_correction(entered, data):
    figures = entered(data)
    assert figures(10.004, "bar").correction == pytest.approx(-0.004)
    assert figures(19.998, "bar").correction == pytest.approx(0.002)
    assert (figures(10.004, "bar").U, figures(10.004, "bar").k) == (pytest.approx(0.001, rel=1e-3), 2)


def test_the_heading_and_the_digits_are_the_certificates():
    filled = fill_from_dcc(GAUGE)
    heading = {"issuer": "Prüfamt", "number": "D-17", "calibrated_on": date(2024, 3, 5), "due_on": date(2999, 3, 4)}
    assert filled.fields | heading == filled.fields
    assert filled.ranges[0]["points"][1] == {"at": "19.998", "deviation": "-2.0", "U": "3.0", "k": "2.1"}


@pytest.mark.parametrize(
    ("columns", "asks"),
    [
        ([REFERENCE, INDICATION, quantity("measurementError", numbers("-0.004 0.002", BAR, "1"))], "sign of correct"),
        ([REFERENCE, INDICATION, quantity("measurementError", numbers("4 -2", BAR, "1"))], "not the difference"),
        ([NOMINAL, ERROR], "which way"),
        ([NOMINAL, INDICATION, ERROR], "which way"),
        ([NOMINAL, quantity("measuredValue", numbers("10.004 19.998", BAR, "1"))], "does not say what"),
    ],
)
def test_a_sign_that_is_not_certain_is_left_open(columns, asks, make_standard, technician):
    filled = fill_from_dcc(one_table(*columns))
    assert asks in questions(filled)
    with pytest.raises(Refused) as refusal:
        certificates.add(technician, make_standard(ranges=[]), ranges=filled.ranges, **filled.fields)
    assert [error.path for error in refusal.value.errors] == ["ranges.0.states"]


@pytest.mark.parametrize(
    ("columns", "asks"),
    [
        ([REFERENCE, INDICATION, ERROR, ERROR], "several columns"),
        ([REFERENCE, quantity("measuredValue", numbers("4 20", r"\milli\ampere", "1"))], "different quantities"),
        ([REFERENCE, INDICATION], "U and k"),
        ([REFERENCE, quantity("measurementError", numbers("1 2", BAR, "1 2 3"))], "2 values but 3 uncertainties"),
        ([REFERENCE, quantity("measurementError", numbers("1 NaN", BAR, "1"))], "no number"),
        ([REFERENCE, quantity("measurementError", numbers("1 2", r"\furlongs", "1"))], "not known"),
        ([quantity("referenceValue", numbers("1000 2000", r"\pascal"), numbers("10 20", BAR)), ERROR], "disagree"),
        ([quantity("referenceValue", numbers("10.000 10.001", BAR)), ERROR], "more than once"),
    ],
)
def test_what_is_doubtful_is_asked(columns, asks):
    assert asks in questions(fill_from_dcc(one_table(*columns)))


def test_a_person_says_what_unmarked_columns_are(entered):
    assert fill_from_dcc(UNMARKED).ranges == []
    assert "may be a factor" in questions(fill_from_dcc(UNMARKED, choices={0: Choice(0, 2, "correction", 2)}))
    figures = entered(UNMARKED, {0: Choice(0, 1, "error", 1)})(10.004, "bar")
    assert (figures.correction, figures.U) == pytest.approx((-4e-4 * 10.004, 1e-4 * 10.004))


BEFORE = table(
    quantity("referenceValue", numbers("20.001 10.002", BAR)),
    quantity("measuredValue", numbers("20.051 10.032", BAR)),
    quantity("measurementError", numbers("0.050 0.030", BAR, "0.1")),
)


@pytest.mark.parametrize(
    "measurements",
    [
        [measurement(table(REFERENCE, INDICATION, ERROR), conditions=condition("beforeAdjustment", BEFORE))],
        [
            measurement(BEFORE, conditions=condition("beforeRepair")),
            measurement(table(REFERENCE, INDICATION, ERROR), conditions=condition("afterRepair")),
        ],
    ],
)
def test_results_from_before_an_adjustment_are_as_found(measurements):
    filled = fill_from_dcc(dcc(*measurements))
    (range_,) = filled.ranges
    assert filled.fields["adjusted"]
    assert [(point["deviation"], point["as_found"]) for point in range_["points"]] == [("4.0", "30"), ("-2.0", "50")]


def test_results_from_before_an_adjustment_never_stand_in_for_those_after():
    filled = fill_from_dcc(dcc(measurement(BEFORE, conditions=condition("beforeAdjustment"))))
    assert filled.ranges == []
    assert "before an adjustment" in questions(filled)


def test_a_temperature_is_converted_as_a_point_and_its_uncertainty_as_a_difference(entered):
    reference = quantity("referenceValue", numbers("273.150 373.100", r"\kelvin", "0.02"))
    figures = entered(one_table(reference, quantity("measuredValue", numbers("0.10 100.00", r"\degreecelsius"))))
    assert (figures(100, "°C").correction, figures(100, "°C").U) == pytest.approx((-0.05, 0.02))


@pytest.mark.parametrize("with_deviation", [False, True])
def test_the_pieces_of_a_set_keep_their_markings(entered, with_deviation):
    pieces = {"a": ("0.02", "0.02000003", "3e-8"), "b": ("0.02", "0.01999999", "-1e-8"), "c": ("0.05", "0.05", "0")}
    measurements = [
        measurement(
            quantity("nominalValue", numbers(nominal, KG)),
            quantity("measuredValue", numbers(mass, KG, "2.5e-8")),
            quantity("measurementError", numbers(deviation, KG, "2.5e-8")) * with_deviation,
            item=key,
        )
        for key, (nominal, mass, deviation) in pieces.items()
    ]
    assert "their markings" in questions(fill_from_dcc(dcc(*measurements, items=map(item, pieces))))
    figures = entered(dcc(*measurements, items=[item("a"), item("b", marking="*"), item("c")]))
    assert figures(20000, "mg").correction == pytest.approx(0.03)
    assert figures(20000, "mg", marking="*").correction == pytest.approx(-0.01)


def test_each_table_and_each_frequency_is_a_range(entered):
    volts = [
        quantity("", numbers("50 1000", r"\hertz"), name="Frequency"),
        quantity("referenceValue", numbers("1.0000 1.0000", r"\volt")),
        quantity("measuredValue", numbers("1.0001 1.0005", r"\volt", "0.0002")),
    ]
    figures = entered(dcc(measurement(table(REFERENCE, INDICATION, ERROR)), measurement(table(*volts), name="AC")))
    assert figures(10.004, "bar").correction == pytest.approx(-0.004)
    assert figures(1.0005, "V", "", {"frequency": (1, "kHz")}).correction == pytest.approx(-0.0005)


def test_the_register_lends_its_unit_and_range_name_and_checks_the_serial_number(make_standard):
    standard = make_standard(ranges=[{"name": "Main", "unit": "Pa", "low": "0", "high": "1", "U": "1", "k": "2"}])
    standard.serial_number = "S 2"
    filled = fill_from_dcc(GAUGE, standard)
    assert (filled.ranges[0]["name"], filled.ranges[0]["points"][0]["at"]) == ("Main", "1000400")
    assert "“S-1”" in questions(filled)


@pytest.mark.parametrize(
    ("unit", "size", "of"),
    [
        (r"\kilogram\metre\tothe{2}\ampere\tothe{-2}\second\tothe{-3}", 1, "Ω"),
        (r"\kilogram\metre\tothe{-1}\second\tothe{-2}", 1, "Pa"),
        (r"\milli\gram\per\centi\metre\tothe{3}", 1, "kg/m^3"),
        (r"\kilo\metre\per\hour", 1 / 3.6, "m/s"),
        (r"\micro\volt\hertz\tothe{-0.5}", 1e-6, "V*s^0.5"),
        (r"\degreeCelsius", 274.15, "K"),
        ("|psi", 6894.757, "Pa"),
    ],
)
def test_units_have_their_size(unit, size, of):
    assert float(converted(Decimal(1), symbol_of(unit), of)) == pytest.approx(size)


def test_no_entity_is_read(tmp_path):
    (secret := tmp_path / "secret").write_text("SECRET")
    declared = f'?><!DOCTYPE x [<!ENTITY e SYSTEM "{secret.as_uri()}">]>'.encode()
    with pytest.raises(Refused, match="document type declaration"):
        fill_from_dcc(GAUGE.replace(b"?>", declared).replace(b"D-17", b"&e;"))


@pytest.mark.parametrize(
    ("make", "says"),
    [
        (lambda: b"", "neither a PDF nor"),
        (lambda: GAUGE[:-20], "well-formed"),
        (lambda: b"<html/>", "not a DCC"),
        (lambda: dcc(version="2.4.0"), "2.4.0"),
        (lambda: GAUGE + b" " * 10**7, "10 MB"),
        (lambda: in_pdf(), "no DCC attached"),
        (lambda: in_pdf(GAUGE, UNMARKED), "several DCCs"),
        (lambda: b"%PDF-1.7 cut short", "cannot be opened"),
        (lambda: one_table(quantity("", numbers("1 " * 50_001, BAR))), "50,000 values"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(make, says):
    with pytest.raises(Refused, match=says):
        fill_from_dcc(make())


def test_the_api_stores_nothing_and_answers_with_what_it_takes(api_for, technician, viewer, make_standard):
    api, url, standard = api_for(technician), "/api/v1/standard-certificates/", make_standard(ranges=[])

    def read(data, client=api, **more):
        return client.post(f"{url}read-dcc/", {"file": SimpleUploadedFile("a.xml", data), **more})

    entries = Entry.objects.count()
    chosen = json.dumps({"0": {"at": 0, "deviation": 1, "states": "error", "U": 1}})
    answer = read(UNMARKED, standard=standard.pk, choices=chosen).json()
    assert [column["name"] for column in answer["tables"][0]["columns"]] == ["Shown", "Relative error", "Factor"]
    assert (Entry.objects.count(), standard.certificates.count()) == (entries, 0)
    assert api.post(url, answer["certificate"], "application/json").status_code == 201
    figures = api.get(f"/api/v1/standards/{standard.pk}/figures/?value=19.998&unit=bar").json()["figures"]
    assert figures["correction"] == pytest.approx(19.998e-4)
    for choices in ("[]", '{"7": {}}', '{"0": {"at": 9}}', '{"0": {"states": "x"}}'):
        assert read(GAUGE, choices=choices).json()["errors"][0]["path"].startswith("choices")
    assert read(b"<html/>").json()["errors"][0]["path"] == "file"
    assert read(GAUGE, api_for(viewer)).status_code == 403
