"""Tell what kind of budget file this is, and read it."""

import json
import re
from pathlib import PurePath
from typing import Any

from engine.public.errors import Fault
from labunc.exchange import limits
from labunc.exchange.budget_tables.layout import refuse_own_workbook
from labunc.exchange.documents import json_reader
from labunc.exchange.documents.yaml_reader import read_yaml
from labunc.exchange.errors import refusal
from labunc.exchange.imported import Imported
from labunc.exchange.tables.spreadsheets import is_spreadsheet, read_sheets
from labunc.exchange.text import decode

UNCERTAINTY_MACHINE = re.compile(r"^[ \t]*nbVar[ \t]*=", re.MULTILINE)
FENCED = re.compile(r"```\w*(\n.*\n)```", re.DOTALL)
SUNCAL_KEYS = {"functions", "quantities", "mode"}
DOCUMENT = re.compile(r"\A[-\s]*[{\[]|^[- ]*(?:model|inputs|functions|quantities|mode|format|title):", re.MULTILINE)


def is_table(data: bytes | str, name: str = "") -> bool:
    """Whether the file is a spreadsheet or delimited text, which `read_budgets` does not take."""
    limits.check_size(data)
    suffix = PurePath(name).suffix.lower()
    if is_spreadsheet(data) or suffix in (".csv", ".tsv"):
        return True
    start = decode(data).content[:100_000]
    return suffix not in (".yaml", ".yml", ".json") and not (
        DOCUMENT.search(start) or UNCERTAINTY_MACHINE.search(start)
    )


def read_budgets(data: bytes | str, name: str = "") -> list[Imported]:
    """The budgets in a file: at least one, or `DocumentError`. The content decides the format."""
    limits.check_size(data)
    if isinstance(data, bytes) and is_spreadsheet(data):
        refuse_own_workbook(read_sheets(data))
        raise refusal("This is a spreadsheet. Import it in the browser, where its columns can be matched.")
    text, notes = decode(data)
    if fenced := FENCED.fullmatch(text.rstrip()):
        text = fenced[1]
    try:
        budgets = _budgets_in(text, name, notes)
    except Fault as fault:
        raise refusal(fault.message) from None
    return [Imported(document, [*notes, *own]) for document, own in budgets]


def read_document(data: bytes | str, name: str = "") -> tuple[Any, list[str]]:
    """Returns the one document of a YAML or JSON file, with its numbers as typed, and notes. Raises DocumentError."""
    limits.check_size(data)
    text, notes = decode(data)
    fenced = FENCED.fullmatch(text.rstrip())
    documents = _parse(fenced[1] if fenced else text, name, notes)
    if len(documents) != 1:
        raise refusal(f"The file holds {len(documents)} documents. Keep one." if documents else "The file is empty.")
    return documents[0], notes


def _budgets_in(text: str, name: str, notes: list[str]) -> list[Imported]:
    title = PurePath(name).stem or "Imported budget"
    if UNCERTAINTY_MACHINE.search(text, 0, 2000):
        from labunc.exchange.calculators.nist.configuration import read_configuration

        return [read_configuration(text, title)]
    entries = [entry for part in _parse(text, name, notes) for entry in (part if isinstance(part, list) else [part])]
    if not entries:
        raise refusal("The file is empty.")
    if not all(isinstance(entry, dict) for entry in entries):
        raise refusal("This is not a budget file: it should hold keys such as model and inputs.")
    if len(entries) > limits.BUDGETS:
        raise refusal(f"The file holds more than the limit of {limits.BUDGETS} budgets.")
    if any(SUNCAL_KEYS & entry.keys() and "model" not in entry and _lists_inputs(entry) for entry in entries):
        from labunc.exchange.calculators.suncal.project import read_project

        return read_project(entries, title)
    return [Imported(entry, []) for entry in entries]


def _lists_inputs(entry: dict[str, Any]) -> bool:
    """Suncal's inputs are a list. A budget with `mode` mistyped for `model` is still a budget."""
    return not isinstance(entry.get("inputs"), dict)


def _parse(text: str, name: str, notes: list[str]) -> list[Any]:
    if text.lstrip().startswith(("{", "[")):
        try:
            return [json_reader.read_json(text)]
        except json.JSONDecodeError as error:
            if name.lower().endswith(".json"):
                raise json_reader.located(error) from None
    contents, remarks = read_yaml(text)
    notes += remarks
    return contents
