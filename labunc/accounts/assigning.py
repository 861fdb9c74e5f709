"""Takes typed fields into a row. The lab's decimal mark decides here which numbers come in."""

from collections.abc import Collection, Mapping
from typing import Any

from django.db.models import Model

from engine.public.budgets import UNPRINTABLE
from engine.public.errors import Fault, Findings
from labunc.accounts.models import Lab
from labunc.core.decimals import admit
from labunc.core.errors import Refused
from labunc.core.printable import printable

IDENTIFIERS = ("serial_number", "asset_number")
"""These are searched for and compared, so they are stored without invisible characters."""


def assign(row: Model, fields: Mapping[str, Any], allowed: Collection[str], path: str = "") -> None:
    """A model lists in `typed_numbers` those of its fields that hold numbers as they were typed."""
    findings = Findings()
    for name, value in fields.items():
        with findings.at(path + name):
            if name not in allowed:
                raise Fault("There is no such field.")
            if isinstance(value, dict) and name in getattr(row, "typed_numbers", ()):
                value = {key: _cleaned(row, name, text) for key, text in value.items()}
            setattr(row, name, _cleaned(row, name, value))
    if findings.errors:
        raise Refused(findings.errors)


def _cleaned(row: Model, name: str, value: Any) -> Any:
    if not isinstance(value, str):
        return value
    if UNPRINTABLE.search(value):
        raise Fault("This text holds a control character; type it again.")
    if "," in value and name in getattr(row, "typed_numbers", ()):
        admit(value, Lab.current().decimal_mark)
    return (printable(value) if name in IDENTIFIERS else value).strip().replace("\r\n", "\n")
