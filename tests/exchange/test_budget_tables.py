"""A lab's own budget table gives the same uncertainty as it did in the spreadsheet."""

import contextlib
import io
import math

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from labunc.exchange.budget_tables import convert, read_table
from labunc.exchange.errors import DecimalMarkNeeded

ROWS = [
    ["Micrometer, 25 mm"],
    [],
    ["Source of uncertainty", "Type", "Value", "Unit", "Distribution", "Divisor", "ci", "ui (µm)", "νi"],
    ["Gauge block, certificate", "B", "0.12", "µm", "Normal", "2", "1", "0.060", "∞"],
    ["Resolution", "B", "1", "µm", "Rectangular", "√12", "1", "0.289", "∞"],
    ["Temperature", "B", "±0.5", "°C", "U-shaped", "1.41", "-0.29", "0.103", ""],
    ["Flatness", "B", "0.3", "µm", "Rect", "SQRT(3)", "1", "0.173", "inf"],
    ["Repeatability", "A", "0.45", "µm", "Normal", "√5", "1", "0.201", "4"],
    ["Combined standard uncertainty", "", "", "", "Normal", "", "", "0.410", "69"],
    ["Expanded uncertainty (k = 2)", "", "", "", "", "", "", "0.82", ""],
]
U = math.sqrt(0.06**2 + 1 / 12 + (0.5 * 0.29) ** 2 / 2 + 0.3**2 / 3 + 0.45**2 / 5)


def text(separator="\t", rows=ROWS):
    return "\n".join(separator.join(f'"{cell}"' if separator in cell else cell for cell in row) for row in rows)


def xlsx():
    workbook = openpyxl.Workbook()
    workbook.active.append(["Procedure", "Length 4"])
    sheet = workbook.create_sheet("Budget")
    for row in ROWS:
        sheet.append([None, *(float(cell) if cell.lstrip("-")[:1].isdigit() else cell for cell in row)])
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def converted(data, roles=None, decimal=None):
    table = read_table(data)
    return convert(table, roles or table.roles, decimal)


def gum(budget, value=""):
    return engine.preview(budget.document("Table", value, budget.unit)).to_dict()["outputs"]["y"]["gum"]


@pytest.mark.parametrize(
    "data", [text(), text(","), text(";").replace(".", ",").encode("utf-16"), xlsx()], ids=range(4)
)
def test_each_form_gives_the_uncertainty_of_the_table(data):
    budget = converted(data)
    result = gum(budget)
    assert (budget.unit, budget.doubts, result["k"]) == ("µm", [], 2)
    assert result["u"] == pytest.approx(U)
    assert result["dof"] == pytest.approx(U**4 / ((0.45**2 / 5) ** 2 / 4))
    assert [line.keys["kind"] for line in budget.lines] == [
        "certificate",
        "resolution",
        "arcsine",
        "rectangular",
        "readings",
    ]


def test_a_slip_in_the_spreadsheet_is_pointed_out():
    doubts = converted(text().replace("0.173", "0.300").replace("0.410", "0.478")).doubts
    assert "“Flatness”: the table's contribution is 0.300, but its row gives 0.1732" in doubts[0]
    assert "combined standard uncertainty is 0.478" in doubts[1]


def test_a_divisor_that_contradicts_the_distribution_keeps_its_u():
    budget = converted("Source,Value,Distribution,Divisor\nDrift,0.4,Rectangular,2")
    assert gum(budget)["u"] == pytest.approx(0.2)
    assert "not the divisor of a rectangular" in budget.doubts[0]


def test_beside_a_standard_uncertainty_a_value_is_an_estimate():
    budget = converted(
        "Quantity;Value;Standard uncertainty;Distribution;Sensitivity\nm;100,0;0,03;rectangular;2\nd;5,0;0,08;normal;1"
    )
    assert gum(budget)["u"] == pytest.approx(0.1)


def test_without_sensitivities_units_are_converted():
    budget = converted("Source,Value,Unit,Divisor\nA,0.3,g,1\nB,0.4,g,1\nC,1200,mg,1")
    assert gum(budget)["u"] == pytest.approx(1.3)


def test_a_source_may_be_called_an_expanded_uncertainty():
    budget = converted('Source,Value,Distribution\nExpanded uncertainty of the standard,0.2,"Normal, k=2"\nTotal,0.1,')
    assert [line.u for line in budget.lines] == [0.1]


def test_columns_without_headings_are_mapped_by_hand():
    data = "Drift\t0.3\t1\nNoise\t0.8\t2"
    with pytest.raises(engine.DocumentError, match="which column names the source"):
        converted(data)
    assert gum(converted(data, ["source", "value", "divisor"]))["u"] == pytest.approx(0.5)


def test_a_doubtful_comma_is_asked_about():
    data = "Source\tValue\tDivisor\nDrift\t1,500\t2"
    with pytest.raises(DecimalMarkNeeded):
        converted(data)
    assert converted(data, decimal=",").lines[0].u == 0.75


def test_every_faulty_row_is_named():
    data = "Source,Value,Distribution,Divisor\nA,O.3,normal,1\nB,0.3,weibull,\nC,0.3,normal,0\n,0.3,normal,1\nE,0.3,T,"
    with pytest.raises(engine.DocumentError) as refused:
        converted(data)
    assert [issue.message[:6] for issue in refused.value.errors] == [f"Line {n}" for n in range(2, 7)]


def test_a_total_is_no_source_but_total_distortion_is():
    budget = converted("Source,Value,Divisor\nTotal harmonic distortion,0.2,\nDrift,,2\nTotal,0.2,2")
    assert [line.name for line in budget.lines] == ["Total harmonic distortion"]
    assert "“Drift”: it has no size" in budget.doubts[1]


def test_a_table_that_ends_with_its_measurand():
    head = "Quantity Xi;Estimate xi;Standard uncertainty u(xi);Sensitivity coefficient ci;Contribution ui(y)\n"
    budget = converted(head + "a;10,5 g;3 mg;1,0;3 mg\nt;20 °C;0,5 K;8,0;4 mg\nm;10,5 g;;;5,0 mg")
    assert (budget.unit, budget.doubts, gum(budget)["u"]) == ("mg", [], pytest.approx(5))


CELLS = [
    "",
    "Drift",
    "Total",
    "Combined",
    "k",
    "0",
    "-1",
    "1,500",
    "2",
    "0.5 g",
    "1e999",
    "1e-90",
    "√0",
    "√3",
    "∞",
    ">9",
]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.sampled_from([*CELLS, "normal", "rect"]), min_size=7, max_size=7), max_size=3))
def test_any_table_gives_a_budget_or_a_refusal(rows):
    head = ["Source", "Value", "Distribution", "Divisor", "ci", "dof", "ui"]
    with contextlib.suppress(engine.DocumentError):
        assert converted(text(rows=[head, ["A", "1", "normal", "2"], *rows])).document("", "", "g")["inputs"]


@pytest.mark.parametrize(("sensitivity", "doubted"), [("0.29 µm/K", False), ("290 nm/K", False), ("2 ppm", True)])
def test_a_sensitivity_whose_unit_does_not_fit_is_pointed_out(sensitivity, doubted):
    budget = converted(f"Source\tValue\tUnit\tDistribution\tSensitivity\nRoom\t0.5\t°C\tRect\t{sensitivity}")
    assert bool(budget.unit_doubts("µm")) == doubted
