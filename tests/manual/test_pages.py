import tomllib

import pytest
from lxml import html

from labunc.manual.markdown import to_html
from labunc.manual.pages import pages
from tests.manual.texts import DOCS, ROOT

pytestmark = pytest.mark.once


@pytest.fixture
def read(client_for, viewer, lab):
    client = client_for(viewer)

    def read(path, **query):
        answer = client.get(path, query)
        assert answer.status_code == 200, path
        return html.fromstring(answer.content.decode())

    read.client = client
    return read


def test_every_link_and_image_of_every_page_leads_somewhere(read):
    served = {page.get_absolute_url(): read(page.get_absolute_url()) for page in pages().values()}
    assert len(served) == len(list(DOCS.glob("*.md")))
    for path, page in served.items():
        for link in page.xpath("//main//a/@href[not(contains(., '://'))]"):
            target, _, anchor = link.partition("#")
            assert anchor in ("", *served[target or path].xpath("//article//@id")), link
        for source in page.xpath("//article//img/@src"):
            answer = read.client.get(source)
            assert (answer["Content-Type"], b"".join(answer.streaming_content)[:4]) == ("image/png", b"\x89PNG")
        assert len(set(ids := page.xpath("//@id"))) == len(ids), path


def test_a_page_has_its_contents_and_its_neighbours(read):
    page = read("/manual/budgets/")
    assert page.xpath("//nav[@class='manual-contents']//a/text()") == page.xpath("//article/h2/text()") != []
    assert page.xpath("//a[@rel]/@href") == ["/manual/first-budget/", "/manual/reports/"]
    assert page.xpath("//a[@aria-current]/text()") == ["Manual", "Budgets"]


@pytest.mark.parametrize("path", ["/manual/nowhere/", "/manual/images/nowhere.png", "/manual/images/"])
def test_what_is_not_in_the_manual_is_not_found(read, path):
    assert read.client.get(path).status_code == 404


def test_html_stays_text_and_no_style_is_inline():
    page = html.fromstring(
        to_html("<b>x</b> [a](javascript:void) [b](../LICENSE) [c](api.md#routes)\n\n| n |\n|--:|\n| 1 |")
    )
    assert page.text_content().startswith("<b>x</b> [a](javascript:void) b c")
    assert page.xpath("//@href") == ["/manual/api/#routes"]
    assert (page.xpath("//@style"), page.xpath("//td/@class")) == ([], ["right"])


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("/procedures/scope/", ["/manual/procedures/#scope-and-cmc"]),
        ("/standards/", ["/manual/standards/"]),
        ("/", ["/manual/#where-to-start"]),
        ("/manual/", []),
    ],
)
def test_a_page_leads_to_its_section(read, path, expected):
    assert read(path).xpath("//a[@class='topbar-help']/@href") == expected


def test_an_empty_list_leads_to_the_manual(read):
    assert "/manual/first-budget/" in read("/budgets/").xpath("//div[@class='empty']//a/@href")


def test_search_puts_a_matching_heading_first(read):
    assert read("/manual/search/", q="signing KEY").xpath("//section//li/a/@href")[0].endswith("/#the-signing-key")


@pytest.mark.parametrize("query", ["", "<i>(unheard</i> [", "backup \0", "x" * 5000], ids=lambda query: query[:9])
def test_a_search_that_finds_nothing_says_what_to_do(read, query):
    page = read("/manual/search/", q=query)
    assert "Try one word" in page.text_content()
    assert page.xpath("//main//i") == []


def test_the_wheel_and_the_image_carry_the_pages():
    wheel = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]["targets"]["wheel"]
    assert wheel["force-include"]["docs"] == "labunc/docs"
    assert "!docs" in (ROOT / ".dockerignore").read_text().split()
