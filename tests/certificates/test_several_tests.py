"""What the printed tables, the PDF and the DCC say of a procedure with several tests."""

import copy
import os
import re
import subprocess

import pytest
from lxml import etree

from labunc.calibrations.content.printing import printed_content, tur_text
from labunc.certificates.dcc.certificate import dcc_xml
from labunc.certificates.document import annex
from labunc.certificates.document.pdf import draft_pdf
from labunc.certificates.document.wording import Wording
from labunc.certificates.rechecking import doubtful_records
from labunc.reports.blocks import Badge, parts
from tests.certificates.test_dcc import NAMES, SIGNATURE
from tests.fixtures.records import RECORDS

pytestmark = pytest.mark.once


def plain(text):
    return " ".join("".join(each.text if isinstance(each, Badge) else each for each in parts(text)).split())


def lines(grid):
    return [" ".join(filter(None, map(plain, row))) for row in grid.block.rows]


def printed(content, test, **options):
    return next(each for each in printed_content(content, **options) if each.table.test == test)


def cover(content):
    return [plain((each.stage, " ", each.badge, " ", each.extent)) for each in Wording(content).conformity.verdicts]


def in_dcc(content, path):
    content["lab"]["country_code"] = "DE"
    return etree.fromstring(dcc_xml(content, SIGNATURE)).xpath(f"{path}/text()", namespaces=NAMES)


def six_series(record, document):
    """A gauge that reads 0.3 mbar low as found, and true as left."""
    record["parameters"] = {"unit": "mbar", "span": "1600", "sequence": "A", "resolution": "0.001"}
    record["parameters"] |= {"display": "digital", "tolerance": "±0.25"}
    certified = {"name": "p", "unit": "mbar", "low": "0", "high": "2000", "states": "none", "k": "2", "U": "0.02"}
    record["standards"] = {"reference": {"ranges": [certified]}}
    for stage, error in (("tests", -0.3), ("as_left", 0)):
        rows = [{"p": f"{p}.000"} | {f"M{i}": f"{p + error:.3f}" for i in range(1, 7)} for p in (100, 800, 1500)]
        record[stage] = {"error": rows}


def test_each_range_is_printed_in_its_own_unit_with_the_typed_digits(drafted):
    def edit(record, document):
        record["tests"]["dc_voltage"][1]["indication"] = "-100.0100 mV"
        record["tests"]["ac_voltage"][0]["frequency"] = "50.0 Hz"

    content = drafted("multimeter", edit, decimal_mark=",")
    # The limit is 0.005 % of 100 mV and 0.0035 % of the range. U is 1.96 × 2.08 µV.
    assert (
        lines(printed(content, "dc_voltage").rows)[1]
        == "2 100 mV −100,0000 mV −100,0100 mV −0,0100 mV 0,0041 mV 1,96 ±0,0085 mV 2,0 Fail"
    )
    assert [line.split()[3:5] for line in lines(printed(content, "ac_voltage").rows)] == [["50,0", "Hz"], ["50", "kHz"]]
    assert "(TUR) is half the width of the tolerance" in plain(Wording(content).uncertainty)
    resistance = printed(content, "resistance").rows
    assert {each.unit for each in resistance.block.columns} == {"", "kΩ"} and "10,00042" in lines(resistance)[0]
    indication = "//dcc:list[dcc:name/*='100 mV']/*[@refType='basic_measuredValue']//si:"
    assert in_dcc(content, f"{indication}valueXMLList") == ["-100.0100"]
    assert in_dcc(content, f"{indication}unitXMLList") == [r"\milli\volt"]
    accepted = "//dcc:list[dcc:name/*='100 mV']//*[@refType='basic_acceptanceLimitUpper']//si:valueXMLList"
    assert in_dcc(content, accepted) == ["0.0085"]


def test_ranges_in_different_units_share_a_plot_over_their_tolerances(drafted):
    def edit(record, document):
        document["tests"]["dc_voltage"]["plot"] = "E"
        record["tests"]["dc_voltage"].append(record["tests"]["dc_voltage"][0])

    ((plot,),) = (each.plots for each in Wording(drafted("multimeter", edit)).plotted)
    assert "% of the tolerance" in plot.svg


def test_a_column_of_single_values_without_u_can_be_plotted(drafted):
    def edit(record, document):
        six_series(record, document)
        document["tests"]["error"]["plot"] = "series"

    (section,) = Wording(drafted("pressure-gauge", edit)).plotted
    assert "Error of each series in mbar" in section.plots[0].svg and not section.caption


@pytest.mark.parametrize(
    ("tur", "text"), [(3.96, "3.9"), (4.0, "4.0"), (0.3 / 0.1, "3.0"), (14.9, "14"), (0.256, "0.25")]
)
def test_a_tur_is_rounded_down(tur, text):
    assert tur_text(tur) == text


def test_a_load_shows_its_pieces_and_each_cell_knows_its_source(drafted):
    content = drafted("balance")
    grid = printed(content, "error").rows
    assert lines(grid)[4].startswith("5 220 200 + 20 220.00010 220.0014 0.00130")
    row, cells = grid.lines[4]
    assert [(cell.row, cell.heading.name) for cell in cells if cell.part == "U"] == [(row, "E")]
    assert "Minimum weight 0.0729 g" in lines(printed(content, "in_use").figures)
    asked = printed(content, "error", unprinted=True).rows
    assert "Mean indication" in [each.head for each in asked.block.columns] and len(asked.columns) > len(grid.columns)


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("calliper", "Fail in “Inspection” at 1 of 2 points"),
        ("multimeter", "Fail in “DC voltage” at 1 of 2 points"),
        ("pipette", "Fail in “Volume” at 1 of 3 points (random error)"),
        ("torque-wrench", "Fail in “Relative error” at the point calibrated"),
    ],
)
def test_the_cover_says_which_test_failed(drafted, name, verdict):
    assert cover(drafted(name)) == [verdict]


def test_what_fails_is_printed_though_the_procedure_hides_it(drafted):
    def wrench(record, document):
        document["tests"]["error"]["columns"]["errors"]["printed"] = False

    def balance(record, document):
        document["tests"]["repeatability"]["figures"]["n"]["lower"] = "10"

    # (100 − 95)/95 and (100 − 105.5)/105.5
    assert (
        "5.26 ! −0.99 −0.50 −5.21 ! −0.20 ±4 Fail" in lines(printed(drafted("torque-wrench", wrench), "error").rows)[0]
    )
    content = drafted("balance", balance)
    assert lines(printed(content, "repeatability").figures)[1] == "Number of readings 5 ≥ 10 Fail"
    assert cover(content) == ["Fail in “Repeatability” (number of readings)"]
    assert in_dcc(content, "//dcc:quantity[dcc:name/*='Number of readings']//dcc:conformityXMLList") == ["fail"]


def test_a_test_that_was_not_repeated_still_fails_the_item_as_left(drafted):
    def edit(record, document):
        record["as_left"] = {"inside": record["tests"]["inside"]}

    assert cover(drafted("calliper", edit))[1] == "As left Fail in “Inspection” at 1 of 2 points"


def test_the_pdf_tells_of_checks_own_standards_and_tests_not_done(drafted, pages_of):
    def edit(record, document):
        record["tests"]["checks"][1]["result"] = {"result": "fail", "note": "Chipped <b>jaw</b>"}
        record["tests"]["checks"].append({"check": "Lock holds", "result": "n/a"})
        record["standards"]["ring"] = copy.deepcopy(record["standards"]["blocks"]) | {"code": "RING-4"}
        record["tests"]["inside"][0]["standards"] = {"blocks": "ring"}
        del record["tests"]["outside"], record["tests"]["depth"]

    content = drafted("calliper", edit)
    first, *others = pages_of(draft_pdf(content, logo=b"", annex=False))
    assert "Fail in “Inspection” at 1 of 2 points" in first and "Tests not done Outside measurement" in first
    for expected in (
        "Resolution 0.05 mm",
        "2 Jaws undamaged Fail Chipped <b>jaw</b>",
        "3 Lock holds Not applicable",
        "±0.15 Pass RING-4",
        "The tests “Outside measurement” and “Depth measurement” were not done.",
    ):
        assert expected in " ".join(others)
    assert "2: fail; Chipped <b>jaw</b>" in in_dcc(content, "//dcc:noQuantity/*")
    assert in_dcc(content, "(//dcc:usedMethodQuantity)[1]//si:value") == ["0.05"]


def test_the_floor_the_rules_and_the_terms_left_out_are_told(drafted):
    ((_, _, footnotes),) = Wording(drafted("pressure-gauge", floored)).tests
    assert [plain(each) for each in footnotes if "marked" in plain(each)] == [
        "In results marked §, U is the least uncertainty that the procedure allows, which exceeds the uncertainty "
        "evaluated."
    ]

    def guarded(record, document):
        record["rule"] = "guard_band"

    wording = Wording(drafted("pipette", guarded))
    with_u, without = wording.conformity.rules
    assert with_u.startswith("For “Systematic error”: Binary decision with a guard band w = 1 × U")
    assert without.startswith("For “Random error”:") and "judged by simple acceptance" in without
    assert wording.tests[0][2][0].startswith("Not included in the uncertainty: ")
    assert "evaporation; handling" in wording.tests[0][2][0]


def floored(record, document):
    document["tests"]["error"]["columns"]["E"]["floor"] = "5"


def many_readings(record, document):
    record["tests"]["error"][0]["X"] = [f"{100 + n / 100:.4f}" for n in range(30)]


@pytest.mark.parametrize(
    ("name", "edit", "paper", "last"),
    [("pressure-gauge", six_series, "A4", "1499.700"), ("torque-wrench", many_readings, "Letter", "100.2900")],
)
def test_wide_tables_stay_within_the_margins_in_readable_type(drafted, name, edit, paper, last):
    content = drafted(name, edit, paper=paper)
    pdf = draft_pdf(content, logo=b"", annex=False)
    boxes = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    ends = {word: float(end) for end, word in re.findall(r'xMax="([\d.]+)" yMax="[\d.]+">([−\d.]+)<', boxes)}
    # The right margin is 17 mm.
    assert last in ends and max(ends.values()) < {"A4": 595.3, "Letter": 612}[paper] - 48
    sizes = {piece.size for each in Wording(content).sections for stage in each.stages for piece in stage.pieces}
    assert sizes <= {"", "close"}


@pytest.mark.skipif(not os.environ.get("LABUNC_DCC_SCHEMA"), reason="LABUNC_DCC_SCHEMA does not name PTB's dcc.xsd")
@pytest.mark.parametrize(("name", "edits"), [*((name, ()) for name in RECORDS), ("pressure-gauge", [six_series])])
def test_each_dcc_validates_and_holds_every_printed_value(drafted, name, edits):
    content = drafted(name, *edits)
    content["lab"] |= {"country_code": "DE", "address": "1 Example Street", "accreditation_number": "K-1"}
    content["customer"] |= {"name": "Example Works", "address": "2 Mill Lane"}
    content["item"] |= {"description": "Item", "serial_number": "1"}
    content["work"]["performed_by"] = "Technician"
    parser = etree.XMLParser(no_network=True, resolve_entities=False, load_dtd=False)
    root = etree.fromstring(dcc_xml(content, SIGNATURE), parser)
    etree.XMLSchema(etree.parse(os.environ["LABUNC_DCC_SCHEMA"], parser)).assertValid(root)
    tables = [each for each in printed_content(content) if each.table.done]
    for table, result in zip(tables, root.iterfind(".//dcc:measurementResult", NAMES), strict=True):
        held = " ".join(result.xpath(".//si:valueXMLList/text()", namespaces=NAMES)).split()
        assert {value for each in table.shown for value in each.values} <= set(held)


def test_an_issued_certificate_has_every_test_on_its_page_in_the_api_and_in_the_annex(
    office, from_library, client_for, api_for, viewer, monkeypatch
):
    certificate = office.issue(office.submit(from_library("calliper")))
    assert certificate.decision == "fail" and not list(doubtful_records())
    client = client_for(viewer)
    page = client.get(certificate.get_absolute_url()).text
    (link,) = re.findall(r'href="([^"]+)"[^>]*>49\.95<', page)
    assert "Inside measurement" in client.get(link.replace("&amp;", "&")).text
    answer = api_for(viewer).get(f"/api/v1/certificates/{certificate.pk}/").json()
    assert [(each["test"], each["decision"]) for each in answer["tests"]][:2] == [
        ("checks", "fail"),
        ("outside", "pass"),
    ]
    assert [each["test"] for each in answer["results"]] == ["outside", "outside", "inside", "depth"]
    monkeypatch.setattr(annex, "MOST_BUDGETS", 2)
    titles = [section.title.partition(",")[0] for section in annex.annex_of(certificate.content).sections]
    assert titles == ["Outside measurement", "Inside measurement", "Depth measurement"]
