"""Finds the sections of the manual that hold every word of a query."""

import re
from typing import NamedTuple

from labunc.manual.markdown import Section
from labunc.manual.pages import Page, pages

MOST_WORDS = 8
_LEAD, _REST = 80, 180


class Hit(NamedTuple):
    page: Page
    section: Section
    before: str
    word: str
    after: str


def find(query: str) -> list[Hit]:
    """Those with the most words in their heading come first, and then those that use the words most."""
    words = [re.compile(re.escape(word[:100]), re.IGNORECASE) for word in query.split()[:MOST_WORDS]]

    def rank(hit: Hit) -> list[int]:
        return [sum(len(word.findall(text)) for word in words) for text in (hit.section.title, hit.section.text)]

    hits = [
        Hit(page, section, *_excerpt(section.text, words[0]))
        for page in pages().values()
        for section in page.sections
        if words and all(word.search(f"{section.title} {section.text}") for word in words)
    ]
    return sorted(hits, key=rank, reverse=True)


def _excerpt(text: str, word: re.Pattern[str]) -> tuple[str, str, str]:
    start, end = found.span() if (found := word.search(text)) else (0, 0)
    before, after = text[:start], text[end:]
    if len(before) > _LEAD:
        before = "… " + before[-_LEAD:].partition(" ")[2]
    if len(after) > _REST:
        after = after[:_REST].rpartition(" ")[0] + " …"
    return before, text[start:end], after
