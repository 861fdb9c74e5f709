"""The review of a calibration with several tests, the trace from its figures, and the item's history."""

from copy import deepcopy

import pytest
from django.urls import reverse
from lxml import html

from labunc.calibrations import reliance
from labunc.calibrations.work.services import drafts, readings
from tests.calibrations.small_procedure import RECORD, REFERENCE, SCALE
from tests.fixtures.records import RECORDS

pytestmark = pytest.mark.once

MARKUP = "<img src=x>"


@pytest.fixture
def client(client_for, reviewer):
    return client_for(reviewer)


@pytest.fixture
def filled(from_library):
    return from_library("scale", RECORD, SCALE)


def page_of(client, address):
    answer = client.get(address)
    assert answer.status_code == 200, address
    return html.fromstring(answer.text)


def words(element):
    return " ".join(" ".join(element.itertext()).split())


def card(page, title):
    (found,) = page.xpath("//section[.//h2[starts-with(normalize-space(), $title)]]", title=title)
    return found


def review(calibration):
    return reverse("calibrations:review", args=[calibration.pk])


def traces(page):
    """One address for each column and figure."""
    return {link.partition("?")[2]: link for link in page.xpath("//a[contains(@href, '/results/')]/@href")}.values()


@pytest.mark.parametrize("name", RECORDS)
def test_every_column_and_figure_of_the_library_can_be_traced(name, from_library, client):
    calibration = from_library(name)
    for part in ("detail", "details", "points"):
        page_of(client, reverse(f"calibrations:{part}", args=[calibration.pk]))
    links = traces(page_of(client, f"{review(calibration)}?columns=all"))
    assert len(links) > 5
    for link in links:
        assert {"Formula", "Source", "Method", "Because"} & set(page_of(client, link).xpath("//dt/text()"))


def test_a_result_leads_through_its_formulas_to_the_readings_of_an_earlier_test(filled, submit, client):
    def follow(page, title, text):
        (link,) = card(page, title).xpath(".//a[starts-with(normalize-space(), $text)]/@href", text=text)
        return page_of(client, link)

    error = follow(page_of(client, review(submit(filled))), "Series", "0.200")
    assert "(0.200 ± 0.020) bar" in words(error)
    assert "Not included in U Creep" in words(error)
    assert "10.2" in words(card(error, "Readings"))
    assert "certificate C-1" in words(card(error, "Standards"))
    assert card(error, "Budget") is not None
    mean = follow(error, "Computed from", "10.2")
    assert "(up + down) / 2 - zero.offset" in words(mean)
    offset = follow(mean, "Computed from", "0.1")
    assert "0.0; 0.2" in words(card(follow(offset, "Computed from", "0.0"), "Readings"))


def test_the_address_of_a_point_alone_gives_its_result(submitted, client):
    assert "Error (0.024 ± 0.013) bar" in words(page_of(client, f"/calibrations/{submitted.pk}/results/as_found/2/"))
    for missing in ("as_found/9/", "as_left/1/", "as_found/figures/", "as_found/1/?column=none"):
        assert client.get(f"/calibrations/{submitted.pk}/results/{missing}").status_code == 404


def test_what_a_procedure_and_a_technician_wrote_stays_text(from_library, client):
    document, record = deepcopy(SCALE), deepcopy(RECORD)
    named = [*document["parameters"].values(), *document["conditions"].values(), *document["standards"].values()]
    for test in document["tests"].values():
        test |= {"title": MARKUP, "instructions": MARKUP, "note": MARKUP}
        named += [*test["columns"].values(), *test.get("figures", {}).values()]
    for each in named:
        each["label"] = MARKUP
    record["tests"]["inspection"][0] = {"what": MARKUP, "sound": f"fail: {MARKUP}"}
    calibration = from_library("scale", record, document)
    pages = [
        reverse(f"calibrations:{part}", args=[calibration.pk]) for part in ("detail", "details", "points", "review")
    ]
    for address in (*pages, *traces(page_of(client, review(calibration)))):
        assert MARKUP not in client.get(address).text


def test_rows_are_compared_with_last_time_by_where_they_are_measured(
    filled, submit, mark_issued, technician, item, client, api_for
):
    mark_issued(submit(filled))
    given = {key: RECORD[key] for key in ("parameters", "conditions")}
    again = drafts.create(technician, filled.procedure, item, deviations="In another order.", **given)
    drafts.set_points(technician, again, [{"nominal": "10.0"}, {"nominal": "5"}], test="series")
    typed = [
        ("inspection", {"sound": ["pass"]}),
        ("inspection", {"sound": ["fail", "Bent"]}),
        ("zero", {"z": ["0.1", "0.1"]}),
        ("series", {"up": ["10.3"], "down": ["10.3"]}),
        ("series", {"up": ["5.3"], "down": ["5.3"]}),
    ]
    readings.enter(technician, again, [{"test": test, "as_found": texts} for test, texts in typed])

    since = words(card(page_of(client, review(again)), "Since the last calibration"))
    assert "Pointer Sound Pass Fail: Bent Other verdict" in since
    assert "Offset 0.1 bar 0.1 bar 0.0 bar" in since
    assert "Error (0.100 ± 0.020) bar (0.200 ± 0.020) bar +0.100 bar Significant" in since
    assert since.count("Significant") == 1
    warnings = api_for(technician).get(f"/api/v1/calibrations/{again.pk}/").json()["warnings"]
    assert [each["path"] for each in warnings if each["code"] == "significant_change"] == ["points.4.as_found"]

    mark_issued(submit(again), "C-2")
    history = page_of(client, item.get_absolute_url())
    assert "Error (0.200 ± 0.020) bar (0.100 ± 0.020) bar" in words(card(history, "Series over time"))
    assert "Fail: Bent Pass" in words(card(history, "Inspection over time"))


def test_the_standards_of_roles_and_of_single_rows_are_relied_on(filled, technician, make_standard):
    def relying(standard):
        return [[uses.describe(each).label for each in uses.rows] for uses in reliance.uses(standard)]

    own = make_standard("REF-9", [REFERENCE])
    first, second = filled.points.filter(test="series")
    drafts.set_points(
        technician, filled, [{"id": first.pk}, {"id": second.pk, "standards": {"reference": own.pk}}], test="series"
    )
    assert relying(own) == [[filled.number], []]
    assert relying(filled.procedure.standards.get().standard) == [[filled.number], ["SCALE version 1"]]
