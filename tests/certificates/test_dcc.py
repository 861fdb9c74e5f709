"""The digital calibration certificate. PTB's schema and PTB's parser of D-SI units are the judges."""

import os
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from dsi_unit import DsiUnit
from lxml import etree

from engine.procedure.tables import Interval, Unrounded
from labunc.calibrations.work.describing import content_of
from labunc.certificates.dcc.certificate import dcc_xml
from labunc.certificates.dcc.units import forms_of
from labunc.certificates.document.signature import Signature
from labunc.certificates.document.wording import Wording

pytestmark = pytest.mark.once

NAMES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}
SIGNATURE = Signature(
    number="C-7",
    name="Reviewer <&>",
    meaning="Authorised",
    time=datetime(2030, 1, 2, tzinfo=UTC),
    public_url="https://lab.example.org/verify/x/",
    self_signed=True,
)


def change(content, stage, point, column="result", *, result=(), outcome=(), **cell):
    """Puts other figures into one cell of the content."""
    cells = content["tables"][stage].rows[point].cells
    if old := cells[column].result:
        cell["result"] = replace(old, outcome=replace(old.outcome, **dict(outcome)), **dict(result))
    cells[column] = replace(cells[column], **cell)


@pytest.fixture
def plain(office):
    return content_of(office.submit())


@pytest.fixture
def elaborate(office, lab):
    """Every optional part, and every kind of row."""
    planned = [{"nominal": "10", "tolerance": each, "range": "20 bar"} for each in ("", "≤ 0.01", "none", "", "")]
    planned.append(planned[0] | {"tolerance": "±0.005"})
    texts = dict.fromkeys(["adjustment", "deviations", "customer_data", "opinions", "remarks"], " <a> & ]]> 圧力\n b ")
    calibration = office.draft(
        [{"as_found": ["10.012"], "as_left": ["10.000"]}] * 6,
        procedure=office.approve("CP-2", points=planned, rule="non_binary"),
        reference="PO 1",
        received_on=lab.today(),
        due_on=lab.today() + timedelta(days=9),
        place="customer",
        place_address="Hall 3",
        **texts,
    )
    content = content_of(calibration)
    content["lab"] |= {"accreditation_number": "K-1", "name": "Lab\x0bwith a control character"}
    content["amends"] = {"calibration": 1, "certificate_number": "C-6", "reason": "A slip", "differences": []}
    change(content, 0, 0, result={"scope_line": "Pressure"})
    change(content, 0, 3, outcome={"interval": Interval("shortest", "0.012", "0.021", "0")})
    change(content, 0, 4, outcome={"k": None, "u": None})
    return content


def found(content, path):
    return etree.fromstring(dcc_xml(content, SIGNATURE)).xpath(f"{path}/text()", namespaces=NAMES)


@pytest.mark.skipif(not os.environ.get("LABUNC_DCC_SCHEMA"), reason="LABUNC_DCC_SCHEMA does not name PTB's dcc.xsd")
def test_it_validates_against_the_schema(plain, elaborate):
    parser = etree.XMLParser(no_network=True, resolve_entities=False, load_dtd=False)
    schema = etree.XMLSchema(etree.parse(os.environ["LABUNC_DCC_SCHEMA"], parser))
    for content in (plain, elaborate):
        schema.assertValid(etree.fromstring(dcc_xml(content, SIGNATURE), parser))


def test_a_result_in_bar_stands_first_in_pascals(plain):
    error = "//dcc:quantity[@refType='basic_measurementError']/si:hybrid/si:realListXMLList"
    assert found(plain, f"{error}/si:unitXMLList") == [r"\pascal", r"\bar"]
    assert found(plain, f"{error}/si:valueXMLList") == ["1600", "0.0160"]
    assert found(plain, f"{error}//si:valueExpandedMUXMLList") == ["520", "0.0052"]
    assert found(plain, f"{error}//si:coverageFactorXMLList") == ["2.00", "2.00"]
    assert found(plain, "//*[@refType='basic_referenceValue']//si:valueXMLList") == ["999600", "9.9960"]
    assert found(plain, "//dcc:influenceCondition//si:value") == ["23.1", "22.7", "23.5", "45"]
    assert found(plain, "//dcc:conformityXMLList") == found(plain, "//dcc:conformity") == ["pass"]


def test_every_row_is_there_once_and_no_list_has_a_gap(elaborate):
    root = etree.fromstring(dcc_xml(elaborate, SIGNATURE))
    for table in root.iterfind(".//dcc:list", NAMES):
        lists = table.xpath(".//*[contains(name(), 'XMLList') and not(*) and name() != 'si:unitXMLList']")
        assert len({len(each.text.split()) for each in lists}) == 1
        assert not any("NaN" in each.text or "None" in each.text for each in lists)
    before = "//dcc:measurementResult[.//dcc:status='beforeAdjustment']"
    labels = found(elaborate, f"{before}//*[@refType='basic_measurementError']/si:hybrid/*[1]/si:labelXMLList")
    assert labels == list("123456")
    decisions = ["conditionalPass", "fail", "conditionalPass", "conditionalPass", "fail"]
    assert found(elaborate, f"{before}//dcc:conformityXMLList") == decisions
    assert found(elaborate, f"{before}//si:intervalMinXMLList") == ["1200", "0.012"]
    assert found(elaborate, "//dcc:statement[dcc:name/*='Remarks']/dcc:declaration/*") == ["<a> & ]]> 圧力\n b"]


def test_guard_bands_that_overlap_leave_no_acceptance_limits(elaborate):
    """Point 6 has U = 0.0052 bar against ±0.005 bar."""
    first = "(//dcc:measurementResult)[1]//dcc:metaData"
    labels = "/si:hybrid/*[1]/si:labelXMLList"
    assert found(elaborate, f"{first}//*[@refType='basic_acceptanceLimitUpper']{labels}") == ["1", "2", "4", "5"]
    overlapping = f"{first}[contains(dcc:declaration/*, 'guard bands overlap')]"
    assert found(elaborate, f"{overlapping}//dcc:quantity{labels}") == ["6", "6"]


@pytest.mark.parametrize(
    ("unit", "expected", "one_is"),
    [
        ("", r"\one", "1"),
        ("mm", r"\milli\metre", "1"),
        ("µm/m", r"\micro\metre\metre\tothe{-1}", "1"),
        ("kg/m³", r"\kilogram\metre\tothe{-3}", "1"),
        ("mg", r"\milli\gram", "1"),
        ("N·m", r"\newton\metre", "1"),
        ("MΩ", r"\mega\ohm", "1"),
        ("hPa", r"\hecto\pascal", "1"),
        ("mL/min", r"\milli\litre\minute\tothe{-1}", "1"),
        ("nV/Hz^0.5", r"\nano\volt\hertz\tothe{-0.5}", "1"),
        ("°C", r"\degreecelsius", "1"),
        ("1/°C", r"\kelvin\tothe{-1}", "1"),
        ("%RH", r"\percent", "1"),
        ("″", r"\arcsecond", "1"),
        ("dB", r"\decibel", "1"),
        # The factors are those of NIST SP 811, B.8, to the digits that the definitions give.
        ("mbar", r"\pascal", "100"),
        ("psi", r"\pascal", "6894.75729317"),
        ("ft", r"\metre", "0.3048"),
        ("lbf·ft", r"\newton\metre", "1.35581794833"),
        ("ppm", r"\one", "0.000001"),
        ("gon", r"\radian", "0.0157079632679"),
        ("°F", r"\degreecelsius", "-17.2222222222"),
    ],
)
def test_units_are_valid_d_si(unit, expected, one_is):
    first, *others = forms_of(unit)
    assert (first.unit, first.value("1")) == (expected, one_is)
    assert all(DsiUnit(form.unit).valid for form in (first, *others))
    assert [form.value("1") for form in others] == ([] if one_is == "1" else ["1"])


def test_a_difference_of_temperatures_has_no_offset():
    assert [(form.unit, form.value("0.9")) for form in forms_of("°F", difference=True)] == [
        (r"\kelvin", "0.5"),
        ("|°F", "0.9"),
    ]
    assert forms_of("°F")[0].size("0.9") == "0.5"
    assert [form.unit for form in forms_of("°C", difference=True)] == [r"\kelvin"]


@pytest.mark.parametrize(("unit", "expected"), [("pH", "|pH"), ("HBW 10/3000", "|HBW_10/3000"), ("a (b", "|a_(b")])
def test_a_unit_that_cannot_be_converted_is_marked_as_free_text(unit, expected):
    assert [form.unit for form in forms_of(unit)] == [expected]


@pytest.mark.parametrize(
    ("equation", "value", "unit"), [("E = t - t_0", 5, r"\kelvin"), ("E = t", 100, r"\degreecelsius")]
)
def test_a_measured_value_in_fahrenheit_is_a_difference_if_its_temperatures_cancel(office, equation, value, unit):
    noise = [{"name": "Noise", "kind": "normal", "u": 0.1}]
    inputs = {name: {"value": 203, "unit": "°F", "sources": noise} for name in equation.split()[2::2]}
    budget = {"model": [equation], "outputs": {"E": {"unit": "°F"}}, "inputs": inputs}
    nominal = "9" if value == 5 else "212"
    roles = {"kind": "value", "reference": "", "indication": "", "temperature": "point"}
    procedure = office.approve("CP-2", budget, **roles, inputs={"t": 1}, points=[{"nominal": nominal}])
    tree = etree.fromstring(dcc_xml(content_of(office.draft([{"as_found": ["212"]}], procedure=procedure)), SIGNATURE))
    for kind in ("basic_nominalValue", "basic_measuredValue"):
        in_si = tree.find(f".//dcc:quantity[@refType='{kind}']//si:realListXMLList", NAMES)
        assert float(in_si.findtext("si:valueXMLList", namespaces=NAMES)) == pytest.approx(value)
        assert in_si.findtext("si:unitXMLList", namespaces=NAMES) == unit


def test_the_dcc_and_the_printed_words_say_which_figures_are_means_differences_or_unrounded(elaborate):
    for stage, point in [*((0, each) for each in range(6)), *((1, each) for each in range(1, 6))]:
        change(elaborate, stage, point, "p_ind", values=[1, 2, 3], texts=["1", "2", "3"])
    change(elaborate, 0, 1, outcome={"unrounded": Unrounded("0.0104", "0.00521")})
    for table in elaborate["tables"]:
        differences = ("nominal", "indication", "result")
        table.columns[:] = [replace(each, difference=each.name in differences) for each in table.columns]
    notes = [
        "Each indication comes from the mean of 3 readings (the number of readings is 1 at point 1 as left).",
        "Each nominal value and indication is a difference of temperatures, not a temperature.",
    ]
    assert found(elaborate, "(//dcc:result)[1]/dcc:description/*")[1:] == notes
    unrounded = found(elaborate, "//dcc:statement[@refType='basic_conformity']/dcc:declaration/*")[-1]
    assert all(words in unrounded for words in ("point 2 as found", "0.0104\u00a0bar", "0.00521\u00a0bar"))
    wording = Wording(elaborate)
    ((_, lead, footnotes),) = wording.tests
    assert lead.endswith(" ".join(notes)) and footnotes[-1] == f"‡ {unrounded}"
    assert ["‡" in str(row[-1]) for row in wording.printed[0].rows.block.rows] == [False, True, *[False] * 4]


def test_columns_that_miss_the_result_by_rounding_are_explained(plain):
    assert "rounded on its own" not in Wording(plain).tests[0][1]
    for column, text in {"indication": "8.0058", "reference": "7.9994", "result": "0.0063"}.items():
        change(plain, 0, 0, column, texts=[text], reading=None)
    assert "rounded on its own" in Wording(plain).tests[0][1]


def test_a_coverage_probability_is_never_rounded_to_a_certainty(elaborate):
    change(elaborate, 0, 0, outcome={"p": 0.9999})
    assert "99.99\u00a0%" in Wording(elaborate).printed[0].rows.block.rows[0]


@pytest.mark.parametrize(
    "unit",
    ["ft-lb", "in-lb", "oz·in", "kg/cm²", "slpm", "mb", "RH", "C", "F", "µV/C", "Nm3/h", "cp", "gal", "mils", "G"],
)
def test_a_unit_of_uncertain_meaning_gets_no_si_value(unit):
    assert [form.unit for form in forms_of(unit)] == [f"|{unit}"]


@pytest.mark.parametrize(("unit", "si_value"), [("cfm", 4.719474e-4), ("rps", 1), ("kmph", 1 / 3.6), ("pF", 1)])
def test_a_unit_of_certain_meaning_gets_its_true_si_value(unit, si_value):
    assert float(forms_of(unit)[0].value("1")) == pytest.approx(si_value, rel=1e-6)
