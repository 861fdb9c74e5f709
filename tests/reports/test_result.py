"""The result page and the PDF. Expected figures are those of the reference cases."""

import io
import re

import pytest
from django.http import Http404
from lxml import html
from pypdf import PdfReader

from engine.reference import load_cases
from labunc.reports.blocks import Prose
from labunc.reports.content.outline import Outline
from labunc.reports.html import text_html
from labunc.reports.numbers import Numbers
from labunc.reports.pages import result_body
from labunc.reports.pdf import report_pdf

MARKUP = '<img src="x"> & <b>$x^2$</b>'
POINTS = {
    "model": ["E = reading - 1"],
    "outputs": {"E": {"tolerance": {"lower": -1, "upper": 1}}},
    "inputs": {"reading": {"value": 1, "sources": [{"name": "Noise", "kind": "normal", "u": 0.1}]}},
    "points": [{"reading": 1.5}, {"reading": 3}],
    "methods": ["gum"],
}


def page(record, **query):
    return html.fromstring(f"<main>{result_body(record, query, pdf_url='/report.pdf')}</main>")


def text(element):
    return " ".join(element.text_content().split())


def rows(body, section):
    return [[text(cell) for cell in row] for row in body.get_element_by_id(section).iterfind(".//tbody/tr")]


@pytest.fixture(scope="module")
def torque(record_of, case):
    return record_of(case("paper-torque-certified"))


def test_the_page_leads_with_the_statement_and_gives_the_budget(torque):
    body = page(torque)
    assert text(body).startswith("T = (700.1032 ± 0.0052) N·m, k = 2.04")
    arm = ["L", "Arm certificate", "B", "normal", "2", "0.00400", "mm", "0.3501", "0.00140", "∞", "30.8 %", ""]
    assert rows(body, "budget")[3] == arm
    assert "GUM distribution" in text(body.get_element_by_id("monte-carlo"))
    assert not body.xpath("//*[@style] | //style | //script")


def test_the_pdf_holds_what_identifies_and_reproduces_it(torque, pages_of):
    pages = pages_of(report_pdf(torque, annex=True))
    for number, printed in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in printed
        assert "Example Laboratory" in printed
        assert "U-2026-00007" in printed
    whole = " ".join(pages)
    for wanted in ("(700.1032 ± 0.0052) N·m", "by Technician on 2026-03-04", "Seed 1", "ab" * 32, "JCGM 100, G.4.1"):
        assert wanted in whole


def test_a_long_table_repeats_its_heading_on_letter_paper_with_a_decimal_comma(record_of, pages_of):
    record = record_of({**POINTS, "points": [{"reading": n / 4} for n in range(70)]}, paper="Letter", decimal_mark=",")
    pdf = report_pdf(record)
    with_rows = [printed for printed in pages_of(pdf) if "0,20 2,00" in printed]
    assert len(with_rows) > 1
    assert all("of conformance" in printed for printed in with_rows)
    assert list(PdfReader(io.BytesIO(pdf)).pages[0].mediabox) == [0, 0, 612, 792]


def test_markup_stays_text(record_of, pages_of):
    source = {"name": MARKUP, "note": MARKUP, "kind": "normal", "u": 1}
    document = {
        "title": MARKUP,
        "description": MARKUP,
        "model": ["y = x"],
        "outputs": {"y": {"description": MARKUP}},
        "inputs": {"x": {"value": 1, "description": MARKUP, "sources": [source]}},
    }
    record = record_of(document, lab=MARKUP, author=MARKUP)
    for view in ("result", "inputs", "working"):
        body = page(record, view=view)
        assert MARKUP in text(body)
        assert not body.xpath("//img | //b")
    assert pages_of(report_pdf(record))[0].count(MARKUP) >= 5


def test_a_failing_point_is_not_hidden_behind_the_nominal_result(record_of):
    record = record_of(POINTS)
    body = page(record)
    summary = body.get_element_by_id("result")
    assert "Conformity: 1 pass, 1 fail" in text(summary.find_class("error")[0])
    assert not summary.find_class("badge")
    assert [row[:6] for row in rows(body, "points")] == [
        ["Point 1", "1.5", "0.50", "0.20", "2.00", "Pass"],
        ["Point 2", "3", "2.00", "0.20", "2.00", "Fail"],
    ]
    second = page(record, point="2")
    assert re.search(r"E = \(?2.00 ± 0.20\)?, k = 2.00 Fail", text(second))
    assert "/report.pdf?point=2" in second.xpath("//a/@href")


@pytest.mark.parametrize("query", [{"point": "3"}, {"point": "0"}, {"point": "x"}, {"output": "F"}, {"view": "x"}])
def test_what_a_result_lacks_is_not_found(record_of, query):
    with pytest.raises(Http404):
        result_body(record_of(POINTS), query)


def test_every_recorded_step_is_on_a_working_page(record_of, case):
    record = record_of(case("paper-cadmium-all-methods"))
    recorded = record.result["outputs"]["c"]["working"]
    assert {"gum", "kragten", "second_order", "kurtosis", "eupl", "monte_carlo", "reported"} <= set(recorded)
    for stage, steps in recorded.items():
        assert len(page(record, view="working", stage=stage).find_class("step")) == len(steps)


def test_a_method_that_does_not_apply_says_why(record_of, case):
    record = record_of({**case("three-readings"), "methods": ["gum", "kurtosis", "monte_carlo"]})
    assert "6 readings or more" in text(page(record).get_element_by_id("comparison"))


@pytest.mark.parametrize(
    ("name", "view", "plot"), [("iso28037-both-axes", "inputs", "curve"), ("paper-pressure-range", "result", "range")]
)
def test_curves_and_ranges_are_plotted(record_of, case, name, view, plot):
    assert page(record_of(case(name)), view=view).xpath(f"//figure[@class='plot-{plot}']/svg//path")


def test_a_curve_through_the_origin_has_no_constant_term(record_of, case):
    told = text(page(record_of(case("line-through-zero")), view="inputs"))
    assert "Ordinary least squares, through the origin" in told
    assert "a1" in told and "a0" not in told


def test_every_reference_case_can_be_told(record_of):
    for case in load_cases():
        if not case.refused:
            record = record_of(case.budget)
            outline = Outline(record.document, record.result, Numbers())
            keys = {section.key for chapter in outline.report() + outline.annex() for section in chapter.sections}
            assert {"result", "model", "budget", "gum"} <= keys, case.name


def test_a_power_is_no_part_of_a_subscript():
    shown = text_html(Prose("4σ_i² of “a_b”, half_width"))
    assert shown == "4<var>σ</var><sub>i</sub>² of “a_b”, half_width"


def test_on_paper_a_figure_stays_with_its_unit():
    shown = text_html(Prose("0.029 V, or 7.9 % of 20 readings"), on_paper=True)
    assert shown == "0.029\u00a0V, or 7.9\u00a0% of 20 readings"


def test_a_second_order_u_that_exceeds_the_gums_in_a_linear_model_is_explained(record_of):
    """With ν = 9, Student's t has a standard deviation of √(9/7) times its scale."""
    for source, explained in (({"kind": "readings", "s": 1, "n": 10}, True), ({"kind": "normal", "u": 1}, False)):
        inputs = {"x": {"value": 1, "sources": [{"name": "Noise", **source}]}}
        record = record_of({"model": ["y = 2 * x"], "inputs": inputs, "methods": ["gum", "second_order"]})
        assert ("before the shift" in text(page(record))) == explained


def test_in_a_browser_the_bars_switch_and_the_page_is_accessible(server, open_page, assert_accessible, case):
    api = server.api("technician")
    document = {**case("paper-torque-certified"), "monte_carlo": {"trials": 20_000, "seed": 1}}
    budget = api.post("budgets/", json=document).json()
    evaluation = api.outcome(api.post(f"budgets/{budget['id']}/evaluations/").json()["id"])
    shown = open_page(server, "viewer", color_scheme="dark")
    shown.goto(f"/evaluations/{evaluation['id']}/")
    row = shown.locator("#budget tbody tr").nth(3)
    assert row.locator(".by-variance").is_visible()
    shown.locator("#budget").get_by_label("Contribution").check()
    assert row.locator(".by-contribution").is_visible()
    assert not row.locator(".by-variance").is_visible()
    assert_accessible(shown)
    shown.get_by_role("link", name="Working", exact=True).click()
    shown.get_by_role("link", name="GUM", exact=True).click()
    shown.get_by_text("Effective degrees of freedom", exact=True).wait_for()
    assert_accessible(shown)


def test_the_inputs_list_their_readings_as_entered(record_of):
    sources = [{"name": "Scatter", "kind": "readings", "values": ["20.10", 20.2, *range(101)]}]
    record = record_of({"model": ["y = 2 * x"], "inputs": {"x": {"sources": sources}}, "methods": ["gum"]})
    *_, listed = rows(page(record, view="inputs"), "inputs")[-1]
    assert listed.startswith("20.10; 20.2; 0; 1; ")
    assert listed.endswith("; 97 and 3 more")


@pytest.mark.parametrize("method, section", [("gum", "advice"), ("eupl", "result")])
def test_doubt_about_a_method_leads_the_report_only_if_that_method_is_reported(record_of, method, section):
    sources = [
        {"name": "Step", "kind": "resolution", "step": 0.5},
        {"name": "Scatter", "kind": "readings", "values": [20.3, 20.4, 20.2, 20.5, 20.3]},
    ]
    document = {"model": ["y = 2 * x"], "inputs": {"x": {"sources": sources}}, "report": {"method": method}}
    record = record_of(document | {"methods": ["gum", "eupl"]})
    outline = Outline(record.document, record.result, Numbers("."))
    assert [part.key for part in (outline.summary(), *outline.remarks()) if "may be off" in repr(part)] == [section]


LISTED = {
    "model": ["y = x"],
    "inputs": {
        "x": {
            "value": 25,
            "unit": "mm",
            "sources": [
                {"name": "Scatter", "kind": "readings", "s": 0.001, "n": 9},
                {"name": "Room", "kind": "normal", "u": 2, "unit": "K", "sensitivity": 0.0003},
            ],
        }
    },
    "methods": ["gum", "kragten", "kurtosis", "eupl"],
}


@pytest.mark.parametrize("method", ["budget", "kragten", "kurtosis", "eupl"])
def test_a_source_with_a_sensitivity_keeps_its_own_unit(record_of, method):
    row = rows(page(record_of(LISTED)), method)[-1]
    assert row[row.index("2.00") + 1] == "K"


@pytest.mark.parametrize("query", [{}, {"view": "inputs"}, {"point": "2"}])
def test_a_budget_with_no_equation_names_no_input(record_of, query):
    record = record_of(LISTED | {"points": [{"x": 10}, {"x": 20}], "range_formula": {"over": "x"}})
    body = page(record, **query)
    assert "Room" in text(body)
    assert "x" not in body.xpath("//var/text() | //tspan/text()")


def test_each_point_lists_its_readings(record_of):
    points = [{"x": ["1.10", 1.2]}, {"x/Scatter": {"values": ["2.10", 2.2, 2.3]}}]
    record = record_of(LISTED | {"points": points, "methods": ["gum"]})
    listed = [(row[0], row[-1]) for row in rows(page(record, view="inputs"), "inputs")[-2:]]
    assert listed == [("Point 1", "1.10; 1.2"), ("Point 2", "2.10; 2.2; 2.3")]
    assert rows(page(record, view="inputs", point="2"), "inputs")[-1] == ["Scatter", "2.10; 2.2; 2.3"]


def test_a_tolerance_is_shown_with_every_digit_that_matters(record_of):
    inputs = {"f": {"value": 10**7, "sources": [{"name": "Noise", "kind": "normal", "u": 1e-6}]}}
    outputs = {"y": {"tolerance": {"upper": 10000000.000005}}}
    record = record_of({"model": ["y = f"], "inputs": inputs, "outputs": outputs, "methods": ["gum"]})
    assert "at most 10000000.000005" in text(page(record))


@pytest.mark.parametrize(("method", "is_asked"), [("gum", True), ("monte_carlo", False)])
def test_the_report_says_how_to_report_monte_carlo_until_that_is_done(record_of, method, is_asked):
    inputs = {"x": {"value": 0, "sources": [{"name": "Limit", "kind": "rectangular", "half_width": 1}]}}
    record = record_of({"model": ["y = 2 * x"], "inputs": inputs, "report": {"method": method}})
    assert ("Choose Monte Carlo" in repr(Outline(record.document, record.result, Numbers()).summary())) is is_asked
