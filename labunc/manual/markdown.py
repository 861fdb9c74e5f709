"""Markdown as a code host shows it, with the same anchors, but with raw HTML left as text."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.anchors import anchors_plugin

from labunc.manual import links

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").use(anchors_plugin, max_level=6)
# What can scroll sideways must be reachable by the keyboard.
_MARKDOWN.add_render_rule("table_open", lambda *_: '<div class="table-wrap" tabindex="0"><table>\n')
_MARKDOWN.add_render_rule("table_close", lambda *_: "</table></div>\n")


@dataclass
class Section:
    """A heading and the plain text up to the next one."""

    level: int
    anchor: str
    title: str
    text: str = ""


def parse(text: str) -> list[Token]:
    return _MARKDOWN.parse(text)


def targets(tokens: Sequence[Token]) -> list[str]:
    """Where the links and images lead, as written."""
    inline = [child for token in tokens for child in token.children or ()]
    return [str(token.attrs[key]) for token in inline for key in ("href", "src") if key in token.attrs]


def sections(tokens: Sequence[Token]) -> list[Section]:
    found: list[Section] = []
    for before, token in zip([None, *tokens], tokens, strict=False):
        if before and before.type == "heading_open":
            found.append(Section(int(before.tag[1]), str(before.attrs["id"]), _plain(token)))
        elif found and token.content:
            found[-1].text += f"{_plain(token)} "
    return found


def _plain(token: Token) -> str:
    if token.children is None:
        return token.content
    return "".join(" " if child.type.endswith("break") else child.content for child in token.children)


def to_html(text: str) -> SafeString:
    tokens = parse(text)
    for token in tokens:
        # A column's alignment comes as a style attribute, which the content security policy forbids.
        if style := token.attrs.pop("style", None):
            token.attrs["class"] = str(style).removeprefix("text-align:")
        for child in token.children or ():
            for key in child.attrs.keys() & {"href", "src"}:
                if address := links.address(str(child.attrs.pop(key))):
                    child.attrs[key] = address
    html = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {})
    return SafeString(html.replace("<pre>", '<pre tabindex="0">'))
