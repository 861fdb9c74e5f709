"""The project's Markdown files, and the code in them."""

from pathlib import Path

import pytest

from labunc.manual import markdown

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
FILES = {path: markdown.parse(path.read_text()) for path in sorted([*ROOT.glob("*.md"), *DOCS.glob("*.md")])}
each_file = pytest.mark.parametrize("path", FILES, ids=lambda path: str(path.relative_to(ROOT)))


def blocks(path, language):
    return [token.content for token in FILES[path] if token.type == "fence" and token.info == language]


def spans(path):
    """What stands between backticks."""
    return [child.content for token in FILES[path] for child in token.children or () if child.type == "code_inline"]


def each_block(language, wanted=lambda text: True):
    """Parametrises `text` by the manual's and the README's blocks in that language."""
    found = [
        pytest.param(text, id=f"{path.stem}-{number}")
        for path in FILES
        if path.parent == DOCS or path.name == "README.md"
        for number, text in enumerate(blocks(path, language), 1)
        if wanted(text)
    ]
    assert found
    return pytest.mark.parametrize("text", found)
