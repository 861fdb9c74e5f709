"""Tell what kind of budget file this is, and read it."""

import json
from typing import Any

from labunc.exchange import limits
from labunc.exchange.documents import json_reader
from labunc.exchange.documents.yaml_reader import read_yaml
from labunc.exchange.errors import refusal
from labunc.exchange.imported import Imported
from labunc.exchange.text import decode


def read_budgets(data: bytes | str, name: str = "") -> list[Imported]:
    """The budgets in a file: at least one, or `DocumentError`. The content decides the format."""
    limits.check_size(data)
    if data[:4] in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"):
        raise refusal(
            "This is a spreadsheet. Import it in the browser, where its columns can be matched to a budget's."
        )
    text, notes = decode(data)
    contents, parser_notes = _parse(text, name)
    budgets = [budget for content in contents for budget in _budgets_in(content)]
    if not budgets:
        raise refusal("The file is empty.")
    if len(budgets) > limits.BUDGETS:
        raise refusal(f"The file holds more than the limit of {limits.BUDGETS} budgets.")
    return [Imported(document, [*notes, *parser_notes, *own]) for document, own in budgets]


def _parse(text: str, name: str) -> tuple[list[Any], list[str]]:
    if text.lstrip().startswith(("{", "[")):
        try:
            return [json_reader.read_json(text)], []
        except json.JSONDecodeError as error:
            if name.lower().endswith(".json"):
                raise json_reader.located(error) from None
    return read_yaml(text)


def _budgets_in(content: Any) -> list[Imported]:
    entries = content if isinstance(content, list) else [content]
    if not all(isinstance(entry, dict) for entry in entries):
        raise refusal("This is not a budget file: it should hold keys such as model and inputs.")
    return [Imported(entry, []) for entry in entries]
