"""What the form for a procedure starts with."""

import re
from collections.abc import Mapping
from typing import Any

from labunc.budgets.models import Revision
from labunc.calibrations.common.rows import POINT_FIELDS
from labunc.calibrations.models import Kind, Procedure, ProcedurePoint
from labunc.calibrations.procedures.services import FIELDS, ROOM
from labunc.calibrations.procedures.simple import vetting
from labunc.calibrations.procedures.simple.document import simple_document
from labunc.calibrations.procedures.simple.quantities import Quantities

_DIFFERENCE = re.compile(r"\s*(\w+)\s*=[\s(]*(\w+)\s*[-−]\s*(\w+)\s*(?:[-−+)]|$)")


def _uses(counts: Mapping[str, int]) -> dict[str, Any]:
    uses: dict[str, Any] = {f"inputs.{name}": "readings" if count else "nominal" for name, count in counts.items()}
    return uses | {f"count.{name}": count for name, count in counts.items() if count}


def from_procedure(old: Procedure) -> dict[str, Any]:
    return {
        **{name: getattr(old, name) for name in FIELDS},
        **_uses(dict(old.inputs.values_list("name", "readings"))),
        "points": old.points.values(*POINT_FIELDS),
        "conditions": old.conditions.values(*vetting.CONDITION_FIELDS),
    }


def from_budget(revision: Revision, quantities: Quantities) -> dict[str, Any]:
    """A first proposal, for the reviewer to correct."""
    draft, output = revision.draft, next(iter(quantities.outputs))
    kind, reference, indication = _roles(draft, output, quantities)
    counts = {name: entry.readings for name, entry in quantities.inputs.items() if entry.readings}
    nominal, read = (_varied(name, quantities) for name in (reference, indication))
    counts = {name: count for name, count in {nominal: 0, read: 1, **counts}.items() if name}
    common = draft.get("outputs", {}).get(output, {}).get("tolerance", {})
    return {
        "title": revision.title,
        "method": draft.get("description", ""),
        "output": output,
        "kind": kind,
        "reference": reference,
        "indication": indication,
        "resolution_source": next((s for s in quantities.resolution_sources if s.startswith(f"{read}/")), ""),
        "tolerance": _tolerance(common),
        "rule": common.get("rule", "simple"),
        "guard_band": common.get("r", "1"),
        **_uses(counts),
        "points": [
            {
                "nominal": point[nominal] if isinstance(point.get(nominal), str) else "",
                "tolerance": _tolerance((point.get(output) or {}).get("tolerance") or {}),
                "budget_point": number,
            }
            for number, point in enumerate(quantities.points, start=1)
        ],
        "conditions": ROOM,
    }


def proposed_document(revision: Revision) -> dict[str, Any]:
    """Returns the document of the first proposal. Raises Refused if the budget leaves too much open."""
    quantities = Quantities(revision)
    start = from_budget(revision, quantities)
    procedure = Procedure(revision=revision, **{name: start[name] for name in FIELDS if name in start})
    vetting.check_roles(procedure, quantities, has_unit=False)
    counts = {name: start.get(f"count.{name}", 0) for name in quantities.inputs if f"inputs.{name}" in start}
    inputs = vetting.point_inputs(procedure, quantities, counts)
    procedure.differences = vetting.differences(procedure, quantities, inputs)
    return simple_document(procedure, inputs, [], [ProcedurePoint(**point) for point in start["points"]])


def _roles(draft: Mapping[str, Any], output: str, quantities: Quantities) -> tuple[Kind, str, str]:
    """An equation that starts as a − b is taken for an error, or for a correction if a draws on a standard."""
    for text in draft["model"]:
        match = _DIFFERENCE.match(text)
        if match and match[1] == output and {match[2], match[3]} <= {*quantities.inputs, *quantities.equations}:
            sources = draft["inputs"].get(match[2], {}).get("sources", ())
            if any(source.get("kind") == "standard" for source in sources):
                return Kind.CORRECTION, match[2], match[3]
            return Kind.ERROR, match[3], match[2]
    return Kind.VALUE, "", ""


def _varied(name: str, quantities: Quantities) -> str:
    """The input itself; or, of a sub-budget, the first input that the budget's own points set."""
    if name in quantities.inputs:
        return name
    stepped = (key for point in quantities.points[:1] for key in point if key in quantities.inputs)
    return next((key for key in stepped if key.startswith(f"{name}.")), "")


def _tolerance(limits: Mapping[str, str]) -> str:
    lower, upper = limits.get("lower"), limits.get("upper")
    if lower and upper:
        return f"{lower} to {upper}"
    return f"≥ {lower}" if lower else f"≤ {upper}" if upper else ""
