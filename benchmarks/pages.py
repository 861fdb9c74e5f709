"""What a person waits for on `labunc serve`: the editor's preview, a result, a report and a certificate."""

import statistics
from collections.abc import Iterator

from playwright.sync_api import Page, sync_playwright

from benchmarks.budgets import Document, budget, of_sources
from benchmarks.serving import Visitor, call, installation
from benchmarks.timing import Figure, duration, seconds, within
from tests.fixtures.browser import launch
from tests.fixtures.server import Installation

EDITS, RESULTS, SIGNATURES = 100, 7, 3
# The browser's own clock, since a driver notices a new page late. By then it is laid out, with its fonts and plots.
_SHOWN = """async () => {
    const painted = await new Promise(done => new PerformanceObserver(list => done(list.getEntries()[0].startTime))
        .observe({type: "paint", buffered: true}));
    return performance.timeOrigin + Math.max(painted, performance.getEntriesByType("navigation")[0].loadEventStart);
}"""


def _median(what: str, times: list[float], limit: float) -> Figure:
    """No run is left out as a warm-up: the first person after a start waits for it."""
    figure = within(what, statistics.median(times), limit)
    return figure._replace(measured=f"{figure.measured} (slowest of {len(times)}: {duration(max(times))})")


def _open_editor(site: Installation, page: Page, document: Document) -> None:
    created = site.api().post("budgets/", json=document)
    created.raise_for_status()
    page.goto(f"{site.url}/budgets/{created.json()['id']}/edit/")


def _edits(site: Installation, page: Page) -> Iterator[float]:
    """From the browser's sending of an edit to the last byte of the answer, which has saved it and has a new result."""
    _open_editor(site, page, of_sources(30))
    fields = page.locator("#sheet input[name$='-value']").all()
    for edit in range(EDITS):
        with page.expect_request_finished(lambda request: request.url.endswith("/update/")) as sent:
            fields[edit % len(fields)].fill(f"{3 + edit / 64}")
        answer = sent.value.response().json()
        if answer["state"] != "saved" or "±" not in answer["live"]["panel"]:
            raise RuntimeError("An edit gave no result")
        yield (sent.value.timing["responseEnd"] - sent.value.timing["requestStart"]) / 1000


def _result(site: Installation, page: Page, document: Document) -> float:
    """From the click to the loaded page, with every method and the Monte Carlo budget. The page stays open."""
    _open_editor(site, page, document | {"methods": None, "monte_carlo": {"trials": 10**6}})
    page.evaluate("addEventListener('click', () => sessionStorage.pressed = Date.now(), true)")
    page.click("#evaluate")
    page.get_by_role("link", name="PDF report").wait_for()
    page.wait_for_load_state()
    return (page.evaluate(_SHOWN) - int(page.evaluate("sessionStorage.pressed"))) / 1000


def _in_the_browser(site: Installation, page: Page, visitor: Visitor) -> Iterator[Figure]:
    percentile = statistics.quantiles(_edits(site, page), n=20)[-1]
    yield within("An edit to the updated preview, 30 sources, 95th percentile", percentile, 0.15)
    for name in ("cadmium", "30 sources"):
        results, reports = [], []
        for _ in range(RESULTS):
            results.append(_result(site, page, budget(name)))
            reports.append(seconds(lambda: visitor.get(f"{page.url.removeprefix(site.url)}report.pdf")))
        yield _median(f"Evaluate pressed to the result on screen, 10⁶ trials, {name}", results, 1.5)
        yield _median(f"A report's PDF, {name}", reports, 2)


def _signature(site: Installation, reviewer: Visitor, path: str, **options: str) -> float:
    """From the password to the certificate's page: the DCC, the PDF, its seal, and storing them."""
    form = {"content": path.rpartition("=")[2], "password": site.password, **options}
    answer = reviewer.submit(path, **form)
    if "/certificates/" not in answer.url:
        raise RuntimeError("No certificate was issued")
    return sum(each.elapsed.total_seconds() for each in (*answer.history, answer))


def measure() -> Iterator[Figure]:
    with installation() as site:
        waiting = call(site, "lab", "signing_pages", 2 * SIGNATURES, 50)
        reviewer = Visitor(site.serve(), "reviewer")
        with sync_playwright() as playwright:
            page = launch(playwright).new_page(viewport={"width": 1360, "height": 900})
            page.context.add_cookies([{"name": c.name, "value": c.value, "url": site.url} for c in reviewer.cookies])
            yield from _in_the_browser(site, page, reviewer)
        plain = [_signature(site, reviewer, path) for path in waiting[:SIGNATURES]]
        yield _median("Signing a certificate of 50 points", plain, 5)
        annexed = [_signature(site, reviewer, path, annex="on") for path in waiting[SIGNATURES:]]
        yield _median("The same with its annex", annexed, 5)
