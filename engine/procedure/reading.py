"""Reads a plain mapping as a procedure, with every fault located by its path."""

import json
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from pydantic import ValidationError

from engine.document.reading import issues_of
from engine.errors import DocumentError, Fault, Findings, Issue, quote, suggestion
from engine.procedure.limits import check_procedure_size
from engine.procedure.schema import Procedure
from engine.procedure.structure import Structure, structure_of

_PLACEHOLDER = re.compile(r"\$([^\W\d]\w*)")
_BRACKETED = re.compile(r"\[[^\[\]]*\]")


def read_procedure(raw: object) -> Procedure:
    """Returns the document as typed parts. Raises DocumentError if it has not the shape of a procedure."""
    if not isinstance(raw, Mapping):
        raise DocumentError([Issue("", "A procedure is a set of keys, such as title and tests.")])
    check_procedure_size(raw)
    try:
        return Procedure.model_validate(raw)
    except ValidationError as error:
        raise DocumentError(issues_of(error, Procedure)) from None


def structure_in(procedure: Procedure, units: Mapping[str, str], findings: Findings) -> Structure:
    """Returns the procedure's structure, with each `$name` replaced by the unit that this parameter gives."""
    structure, errors = _structure_in(procedure.model_dump_json(exclude_defaults=True), tuple(units.items()))
    findings.errors += errors
    return structure


@lru_cache(maxsize=64)
def _structure_in(text: str, units: tuple[tuple[str, str], ...]) -> tuple[Structure, list[Issue]]:
    findings = Findings()
    procedure = Procedure.model_validate(_with_units(json.loads(text), "", dict(units), findings))
    return structure_of(procedure, findings), findings.errors


def _with_units(raw: Any, path: str, units: Mapping[str, str], findings: Findings) -> Any:
    """A placeholder may stand in a unit, and in the square brackets after a number."""
    if isinstance(raw, dict):
        return {
            key: _with_units(held, path if key == "document" else f"{path}.{key}".lstrip("."), units, findings)
            for key, held in raw.items()
        }
    if isinstance(raw, list):
        return [_with_units(held, f"{path}.{index}", units, findings) for index, held in enumerate(raw)]
    with findings.at(path):
        if isinstance(raw, str) and path.endswith((".unit", "_unit", ".like")):
            return _unit_in(raw, units)
        if isinstance(raw, str) and units:
            return _BRACKETED.sub(lambda match: f"[{_unit_in(match[0][1:-1], units)}]", raw)
    return raw


def _unit_in(text: str, units: Mapping[str, str]) -> str:
    def unit(match: re.Match[str]) -> str:
        if match[1] not in units:
            raise Fault(f"There is no parameter {quote(match[1])} that is a unit.{suggestion(match[1], units)}")
        return units[match[1]] if match[0] == text.strip() else f"({units[match[1]]})"

    return _PLACEHOLDER.sub(unit, text)
