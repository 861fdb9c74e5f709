"""Whatever the manual points at is there."""

import re
import shlex
from urllib.parse import unquote, urlsplit

import click
import pytest
from django.urls import get_resolver, resolve

from labunc.cli import main
from labunc.manual import links, markdown
from labunc.manual.pages import pages
from labunc.manual.topics import TOPICS
from tests.manual.texts import DOCS, FILES, ROOT, blocks, each_file, spans


def resolves(link, source):
    parts = urlsplit(unquote(link))
    target = (source.parent / parts.path).resolve() if parts.path else source
    anchors = [section.anchor for section in markdown.sections(FILES.get(target, []))]
    return bool(parts.scheme) or (target.exists() and parts.fragment in ("", *anchors))


@pytest.mark.parametrize(
    ("link", "expected"),
    [("methods.md#monte-carlo", True), ("#the-pages", True), ("methods.md#nowhere", False), ("nowhere.md", False)],
)
def test_the_check_tells_a_broken_link(link, expected):
    assert resolves(link, DOCS / "README.md") is expected


@each_file
def test_every_link_and_anchor_resolves(path):
    assert [link for link in markdown.targets(FILES[path]) if not resolves(link, path)] == []


def test_the_application_serves_whatever_the_manual_links_to():
    used = [link for path in DOCS.glob("*.md") for link in markdown.targets(FILES[path])]
    assert [link for link in used if links.address(link) is None] == []


def test_the_index_names_every_page_by_its_title():
    named = dict(re.findall(r"^\| \[(.+?)\]\(([\w-]+)\.md\) \|", (DOCS / "README.md").read_text(), re.MULTILINE))
    assert list(named.items()) == [(page.title, page.name) for page in pages().values()][1:]


def test_help_on_the_application_s_pages_leads_to_sections():
    templates = "".join(path.read_text() for path in ROOT.glob("templates/**/*.html"))
    used = [*TOPICS.values(), *re.findall(r'(?:manual_url | manual=)"(.*?)"', templates)]
    assert [link for link in used if not resolves(link, DOCS / "README.md")] == []


def test_help_is_given_only_for_routes_that_exist():
    root = get_resolver()
    routes = {f"{space}:{name}" for space, (_, app) in root.namespace_dict.items() for name in app.reverse_dict}
    assert TOPICS.keys() - {*root.reverse_dict, *root.namespace_dict, *routes} == set()


@each_file
def test_the_files_that_it_names_exist(path):
    named = [span for span in spans(path) if re.fullmatch(r"(benchmarks|docs|engine|examples|labunc|tests)/\S*", span)]
    assert [name for name in named if not (ROOT / name).exists()] == []


@each_file
def test_the_commands_and_options_that_it_names_exist(path):
    lines = [*spans(path), *"".join(blocks(path, "sh") + blocks(path, "text")).splitlines()]
    for line in lines:
        if not (found := re.search(r"(?:^|[ /])labunc ([a-z].*)", line)):
            continue
        command, words = main, shlex.split(found[1], comments=True)
        while isinstance(command, click.Group) and words:
            command = command.get_command(click.Context(command), words.pop(0))
        assert command, line
        known = {name for option in command.params for name in option.opts + option.secondary_opts}
        assert set(re.findall(r"--[a-z-]+", " ".join(words))) <= known | {"--help"}, line


@each_file
def test_the_routes_that_it_names_take_that_method(path):
    for span in spans(path):
        if call := re.match(r"(GET|POST|PUT|PATCH) ([\w/][^?\s]*)", span):
            route = re.sub(r"{\w+}", "1", call[2] if call[2].startswith("/") else f"/api/v1/{call[2]}")
            found = resolve(route)
            assert found.view_name != "api:unknown", span
            assert call[1].lower() in getattr(found.func, "actions", ["get"]), span
