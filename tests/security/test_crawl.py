"""Follows the links of a lab that has markup in its text, to one page of each kind, and sends the forms as a viewer."""

import re
from collections import deque
from io import BytesIO
from urllib.parse import parse_qs, urljoin, urlsplit

import pytest
from django.db.models import CharField, F, TextField, Value
from django.db.models.functions import Concat
from django.urls import resolve
from lxml import etree, html
from pypdf import PdfReader

from labunc.accounts.models import Role
from labunc.accounts.services import lab as labs
from labunc.accounts.services import tokens
from labunc.audit.models import Entry
from labunc.audit.services import record
from labunc.backup.contents import kept_models
from labunc.budgets import services as budgets
from labunc.core.frozen import thawed
from labunc.webhooks import services as webhooks
from labunc.work.turns import drain

pytestmark = pytest.mark.once

MARKUP = "\"' x-typed='1'></textarea></title><x-typed>&lt;"
FREE_TEXT = re.compile(
    r"(\w+_)?(name|title|address|note|description|reason|comment|issuer|manufacturer|location|traceability|reference"
    r"|contact|remarks|phone|body|serial_number|accreditation_number)"
)
# Symbols, keys, and rows that are checked against a hash. Budgets get their markup through the services.
NOT_FREE = re.compile(r"(budgets|evaluations|audit)\.|calibrations\.(condition\.|pointinput\.|procedure\.reference)")
# The forms that a viewer may send: an assessor re-runs evaluations.
OPEN_TO_VIEWERS = {"accounts:sign-in", "accounts:sign-out", "certificates:verify", "evaluations:rerun"}


@pytest.fixture
def records(admin, technician, make_standard, office, torque_document):
    make_standard("REF-2", pdf=(f"{MARKUP}.pdf", b"%PDF-1.7\n"))
    _, to_submit, to_issue = (office.draft() for _ in range(3))
    tokens.issue(admin, "lims", Role.VIEWER)
    mass = torque_document["inputs"]["m"]
    mass["description"] = mass["sources"][0]["name"] = mass["sources"][1]["note"] = MARKUP
    budget = budgets.create(technician, torque_document | {"title": MARKUP, "description": MARKUP})
    budgets.evaluate(technician, budget)
    drain("short")
    record(admin, "changed", budget, before={MARKUP: MARKUP}, after={MARKUP: f"{MARKUP}!"})
    with thawed():
        for model in kept_models():
            names = [field.name for field in model._meta.fields if takes_text(field)]
            model.objects.update(**{name: Concat(F(name), Value(MARKUP), output_field=TextField()) for name in names})
    for row in (to_submit, to_issue, office.technician, office.reviewer):
        row.refresh_from_db()
    office.submit(to_submit)
    office.issue(office.submit(to_issue))


def takes_text(field):
    if NOT_FREE.match(str(field).lower()):
        return False
    return isinstance(field, CharField | TextField) and not field.choices and FREE_TEXT.fullmatch(field.name)


def crawl(client, files=True):
    """The address and the answer of one page for each route and each view of it."""
    waiting, seen = deque(["/"]), set()
    while waiting:
        url = waiting.popleft()
        parts = urlsplit(url)
        if parts.scheme or parts.path.startswith("/static/") or ("." in parts.path and not files):
            continue
        query = parse_qs(parts.query)
        name = resolve(parts.path).view_name
        # A calibration's pages differ with its state.
        place = parts.path if name.startswith("calibrations:") else name
        kind = (place, *query.get("view", []), "record" in query)
        if kind in seen:
            continue
        seen.add(kind)
        answer = client.get(url)
        assert answer.status_code in (200, 302), url
        if answer.status_code == 302:
            waiting.append(answer.url)
            continue
        if answer["Content-Type"].startswith("text/html"):
            answer.page = html.fromstring(answer.text)
            waiting.extend(urljoin(url, link) for link in answer.page.xpath("//a/@href | //@hx-get"))
        yield url, answer


def test_markup_stays_text_and_a_viewer_can_send_no_form(records, client_for, admin, viewer):
    """One test, because the crawl is what takes the time."""
    answers = dict(crawl(client_for(admin)))
    check_markup(answers)
    check_forms(answers, client_for(viewer))


def test_no_page_offers_a_link_that_the_role_may_not_follow(records, client_for, admin, viewer, technician, reviewer):
    """The crawl follows one link of each kind, and an audit entry's links differ with the kind of its record."""
    webhooks.save(admin, None, name="LIMS", url="http://127.0.0.1:9/", events=["certificate.issued"])
    labs.update(admin, phone="1")
    entries = {entry.object_type: entry for entry in Entry.objects.exclude(object_type="")}
    for user in (viewer, technician, reviewer):
        client = client_for(user)
        pages = {url: answer.page for url, answer in crawl(client, files=False) if hasattr(answer, "page")}
        for kind, entry in entries.items():
            assert client.get(f"/audit/{entry.pk}/record/", follow=True).status_code == 200
            for url in (f"/audit/{entry.pk}/", f"/audit/?record={kind}:{entry.object_id}"):
                pages[url] = html.fromstring(client.get(url).text)
        offered = {
            (url, urlsplit(urljoin(url, link)).path, method)
            for url, page in pages.items()
            for method, links in (("GET", "//a/@href"), ("POST", "//form[@method='post']/@action"))
            for link in page.xpath(links)
            if not urlsplit(link).scheme and not link.startswith("/static/")
        }
        rules = {link: getattr(resolve(link[1]).func, "rule", None) for link in offered}
        assert [link for link, rule in rules.items() if rule and not user.has_role(rule.role_for(link[2]))] == []
        assert "/validation/" in pages


def check_markup(answers):
    shown = set()
    for url, answer in answers.items():
        assert "default-src 'self'" in answer["Content-Security-Policy"], url
        assert "unsafe" not in answer["Content-Security-Policy"], url
        if hasattr(answer, "page"):
            assert not answer.page.xpath("//x-typed | //@x-typed"), url
            inline = "//script[not(@src or @type = 'application/json')] | //style | //@style"
            assert not answer.page.xpath(f"{inline} | //@*[starts-with(name(), 'on')]"), url
            text = answer.page.xpath("string(//main)")
        else:
            assert answer["Content-Type"] == "application/json" or "attachment" in answer["Content-Disposition"], url
            assert "<" not in answer.get("Content-Disposition", ""), url
            text = text_of_file(answer.getvalue())
        if "<x-typed>&lt;" in text:
            shown.add(resolve(urlsplit(url).path).view_name)
    assert shown >= {"certificates:pdf", "certificates:dcc", "calibrations:detail"}
    assert shown >= {"trail:list", "budgets:detail", "equipment:standard", "evaluations:detail", "evaluations:report"}


def text_of_file(content):
    if content.startswith(b"<?xml"):
        return "".join(etree.fromstring(content).itertext())
    if content.startswith(b"%PDF") and b"%%EOF" in content:
        return "".join("".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages)
    return ""


def check_forms(answers, viewers_client):
    targets = set()
    for url, answer in answers.items():
        if not hasattr(answer, "page"):
            continue
        targets.update(urljoin(url, form.get("action", "")) for form in answer.page.xpath("//form[@method = 'post']"))
        targets.update(urljoin(url, path) for path in answer.page.xpath("//@hx-post | //@formaction"))
    entries = Entry.objects.count()
    routes = {target: resolve(urlsplit(target).path).view_name for target in targets}
    admitted = {
        name
        for target, name in routes.items()
        if name not in OPEN_TO_VIEWERS and viewers_client.post(target, {"unknown": "1"}).status_code != 403
    }
    assert admitted == {"accounts:password"}
    assert {"accounts:lab", "budgets:evaluate"} <= set(routes.values())
    assert Entry.objects.count() == entries
