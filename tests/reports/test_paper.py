"""What is laid out for WeasyPrint. Poppler is the judge of where text stands."""

import subprocess

import pytest
from lxml import html

from labunc.reports.blocks import Column, Section, Table
from labunc.reports.ishikawa import diagram
from labunc.reports.numbers import Numbers
from labunc.reports.paper import tables
from labunc.reports.paper.drawings import drawing
from labunc.reports.printing import render_pdf

COLUMNS = [Column("Name", "name"), Column("Count", "num"), Column("Kind"), Column("Size", "num")]


def test_each_text_of_a_joined_row_stands_under_its_heading():
    tiny = Numbers().figure(1.5e-7)
    rows = [["AVATAR Wave", "11", "first", tiny], ["温度", "22", "second", "3.25"], ["fi", "333", "third", "4.25"]]
    table = Table(COLUMNS, rows)
    assert tables.markup(table, "Letter").body.count("<td") == 4
    context = {"paper": "Letter", "number": "", "chapters": [{"sections": [Section("", "", [table])]}], "closing": []}
    pdf = render_pdf("reports/report.html", context)
    found = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True).stdout
    words = html.fromstring(found).iter("word")
    left, right = {}, {}
    for word in words:
        left[word.text], right[word.text] = float(word.get("xmin")), float(word.get("xmax"))
    assert [right[figure] for figure in ("11", "22", "333")] == pytest.approx([right["Count"]] * 3, abs=0.7)
    assert [left[kind] for kind in ("first", "second", "third")] == pytest.approx([left["Kind"]] * 3, abs=0.7)
    assert [left["1.50"], left["3.25"]] == pytest.approx([left["4.25"]] * 2, abs=1.2)
    assert right["Size"] == pytest.approx(612 - (17 + 1.1) * 72 / 25.4, abs=0.7)


def test_figures_too_wide_for_the_page_get_no_fixed_columns_to_overlap_in():
    assert not tables.markup(Table(COLUMNS, [["Name", "1" * 80, "kind", "2" * 80]]), "A4").widths


def test_only_text_that_needs_shaping_is_lifted_out_of_a_drawing():
    sources = [{"name": "معامل التمدد"}, {"name": "Drift"}]
    shown = html.fromstring(drawing(diagram({"model": "y = x", "inputs": {"x": {"sources": sources}}}), 170))
    assert [label.text for label in shown.iterfind("div")] == ["معامل التمدد"]
