"""Sets with marked pieces, and certificates that state a polynomial."""

import numpy as np
import pytest

from engine import DocumentError
from engine.errors import Findings
from engine.procedure import read_procedure
from engine.procedure.files import CertifiedRange, answer_of, calibrate_record, read_record
from engine.standards import Certificate, Standard, fill_in
from engine.standards.ranges import read

SET = {"name": "Pieces", "unit": "g", "deviation_unit": "mg", "states": "correction", "k": "2", "between": "never"}
# Each correction is another power of two, so that a sum tells which pieces were taken.
PIECES = [("200", "", 1), ("20", "*", 2), ("20", "", 4), ("2", "A", 8), ("2", "B 7", 16), ("1", "*", 32)]
PIECES += [("5", "", 64), ("5*", "", 128), ("5", "**", 256)]
WEIGHTS = SET | {"points": [{"at": at, "marking": m, "deviation": str(c), "U": str(c / 10)} for at, m, c in PIECES]}
WEIGHING = {
    "standards": {"weights": {}},
    "budgets": {
        "mass": {
            "model": ["m = load"],
            "inputs": {"load": {"sources": [{"kind": "standard", "standard": "weights", "at": "=load"}]}},
        }
    },
    "tests": {
        "loads": {
            "columns": {
                "load": {"set": "load", "unit": "g"},
                "I": {"read": 1, "unit": "g"},
                "m": {"result": "m", "role": "value", "unit": "g"},
                "whole": {"formula": "certificate_U(weights, load)", "unit": "mg"},
                "summed": {"formula": "sum(certificate_U(weights, pieces(load)))", "unit": "mg"},
            }
        }
    },
}
GAUGE = {"name": "p", "unit": "bar", "deviation_unit": "mbar", "states": "error", "k": "2", "U": "1"}
GAUGE |= {"low": "-1", "high": "100"}


def weighed(load, weights=WEIGHTS):
    record = {"procedure": WEIGHING, "standards": {"weights": {"ranges": [weights]}}}
    return calibrate_record(
        read_procedure(WEIGHING), read_record(record | {"tests": {"loads": [{"load": load, "I": "0"}]}})
    )


def standard(typed):
    range_ = CertifiedRange.model_validate(typed)
    return Standard("S", {read(range_, range_.points): Certificate(1, "C", "S")})


def faults(typed):
    with pytest.raises(DocumentError) as refusal:
        standard(typed)
    return {error.path: error.message for error in refusal.value.errors}


@pytest.mark.parametrize(
    ("load", "nominal", "milligrams"),
    [
        ("200 + 20 + 20*", 240, 7),
        ("20", 20, 4),
        ("20*", 20, 2),
        ("20 + 20", 40, 6),
        ("20 * + 20", 40, 6),
        ("0.02 kg* + 200 g", 220, 3),
        ("20* g", 20, 2),
        ("2 (B  7)", 2, 16),
        ("2 g (A) + 2 g", 4, 24),
        ("2 + 2", 4, 24),
        ("1", 1, 32),
        ("5 + 5**", 10, 320),
        ("5 + 5 + 5", 15, 448),
    ],
)
def test_a_load_takes_the_pieces_that_it_names(load, nominal, milligrams):
    row = answer_of(weighed(load))["tests"]["loads"]["rows"][0]
    assert row["m"]["value"] - nominal == pytest.approx(milligrams / 1000)
    assert [row["m"]["u"] * 2000, row["whole"]["value"], row["summed"]["value"]] == pytest.approx([milligrams / 10] * 3)


@pytest.mark.parametrize(
    ("load", "says"),
    [
        ("20* + 20*", "has the piece 20 g* once"),
        ("20 + 20 + 20", "has 2 pieces of 20 g, but the load needs 3"),
        ("200 + 0.2 kg + 1 g", "Give every piece its unit"),
        ("200 g + 0.2 kg", "has one piece of 200 g"),
        ("1 + 1*", "has one piece of 1 g"),
        ("2", "write 2 g (A) or 2 g (B 7)"),
        ("5 + 5", "write 5 g or 5 g* or 5 g**"),
        ("200*", "has no piece 200 g*. Write 200 g."),
        ("30*", "outside its calibration"),
        ("2*20", "not a number"),
    ],
)
def test_an_unclear_load_is_refused_with_what_to_write(load, says):
    with pytest.raises(DocumentError) as refusal:
        weighed(load)
    assert says in refusal.value.errors[0].message


def test_the_working_says_which_pieces_were_taken():
    (document,) = weighed("20 + 20").documents.values()
    note = document["inputs"]["load"]["sources"][0]["note"]
    assert "the unmarked piece 20 g." in note
    assert "the piece 20 g*." in note


def test_a_set_that_is_certified_by_a_formula_takes_the_markings_as_told():
    by_class = SET | {"states": "none", "low": "1", "high": "200", "U": "0.1"}
    assert answer_of(weighed("20 + 20*", by_class))["tests"]["loads"]["rows"][0]["whole"]["value"] == pytest.approx(0.2)
    with pytest.raises(DocumentError, match=r"write 20 g \+ 20 g\*"):
        weighed("20 + 20", by_class)


def test_a_budget_names_a_marked_piece():
    source = {"kind": "standard", "standard": "S", "at": "20 g*"}
    document = {"inputs": {"m": {"value": 20, "unit": "g", "sources": [source]}}}
    fill_in(document, {"S": standard(WEIGHTS)}, Findings())
    assert document["inputs"]["m"]["sources"][0]["correction"] == 0.002


@pytest.mark.parametrize(
    ("second", "between", "path", "says"),
    [
        ({"at": "20"}, "never", "at", "different markings"),
        ({"at": "20*"}, "linear", "marking", "Only the pieces of a set"),
        ({"at": "20*", "marking": "A"}, "never", "marking", "once"),
        ({"at": "20", "marking": "A+"}, "never", "marking", "cannot hold +"),
    ],
)
def test_pieces_that_no_load_could_tell_apart_are_refused(second, between, path, says):
    points = [{"deviation": "1", "U": "1"} | each for each in ({"at": "20"}, second)]
    assert says in faults(SET | {"between": between, "points": points})[f"points.1.{path}"]


@pytest.mark.parametrize(
    "typed",
    [
        "0.5 - 0.03*x + 2e-4*x^2",
        "0,5 − 0,03 x + 2·10⁻⁴ x²",
        "2E-4x**2 - 3x/100 + .5",
        "-0.5 - 0.01 (x - 50) + 2×10^-4 (x − 50)²",
    ],
)
def test_a_polynomial_is_read_as_certificates_print_it(typed):
    gauge = standard(GAUGE | {"polynomial": typed})
    for x in (-1, 0, 37.5, 100):
        error = np.polyval([2e-4, -0.03, 0.5], x) / 1000
        assert gauge.at(x, "bar").figures.correction == pytest.approx(-error)
        assert gauge.at(x * 100, "kPa").figures.correction == pytest.approx(-error * 100)
    understood = "error in mbar = 0.5 − 0.03·x + 0.0002·x², where x is the indicated value in bar"
    assert understood in gauge.at(1, "bar").figures.note


@pytest.mark.parametrize(
    ("changes", "correction", "understood"),
    [
        ({"states": "correction", "polynomial": "-x"}, -0.05, "correction in mbar = −1·x,"),
        ({"states": "value", "polynomial": "0.01 + 1.001 x"}, 0.06, "reference value in bar = 0.01 + 1.001·x,"),
        ({"deviation_unit": "%", "polynomial": "0.002 x"}, -0.05, "error in % of x = 0.002·x,"),
    ],
)
def test_a_polynomial_gives_what_the_certificate_states(changes, correction, understood):
    figures = standard(GAUGE | changes).at(50, "bar").figures
    assert figures.correction == pytest.approx(correction)
    assert understood in figures.note


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"polynomial": "1 + 2*p"}, "Write x"),
        ({"polynomial": "1 mbar + 2 x"}, "leave units out"),
        ({"polynomial": "2 x 10^-6"}, "power of ten"),
        ({"polynomial": "1 + 2 x2"}, "x^2"),
        ({"polynomial": "e = 1 + x"}, "equals sign"),
        ({"polynomial": "1/x"}, "whole powers"),
        ({"polynomial": "sqrt(x)"}, "whole powers"),
        ({"polynomial": "x^7 * x^7"}, "highest power"),
        ({"polynomial": "9^9^9^9"}, "whole powers"),
        ({"polynomial": "1e99 x^12"}, "too large"),
        ({"polynomial": "x", "states": "none"}, "Say whether"),
        ({"polynomial": "x", "deviation": "1"}, "not both"),
    ],
)
def test_what_is_no_polynomial_is_refused(changes, says):
    assert says in faults(GAUGE | changes)["polynomial"]


def test_small_coefficients_are_shown_with_a_power_of_ten():
    assert "= −2.5×10⁻⁷·x³," in standard(GAUGE | {"polynomial": "-0.00000025 x^3"}).at(1, "bar").figures.note


@pytest.mark.parametrize(("load", "lacking"), [("100 + 20", None), ("50", "50 g"), ("100 + 100*", "100 g*")])
def test_a_piece_that_an_interpolated_table_does_not_list_is_doubted(load, lacking):
    points = [{"at": at, "deviation": "1", "U": "0.1"} for at in ("20", "100")]
    (table,) = weighed(load, SET | {"between": "linear", "points": points}).tables
    doubts = [each.message for each in table.rows[0].cells["m"].warnings if each.code == "unlisted_piece"]
    assert [f"no piece of {lacking}," in each for each in doubts] == [True] * bool(lacking)
