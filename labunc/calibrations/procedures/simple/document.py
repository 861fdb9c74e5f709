"""The procedure document that a simple procedure stands for."""

from collections.abc import Sequence
from typing import Any

from engine.public.standards import standard_sources
from labunc.budgets.resolving import flattened
from labunc.calibrations.content.simple_names import LABELS, MAIN, TITLE, column_names, role_of
from labunc.calibrations.models import Condition, PointInput, Procedure, ProcedurePoint
from labunc.equipment.models import Standard

Raw = dict[str, Any]
_SET = {"range": "text", "nominal": "number", "resolution": "size", "tolerance": "tolerance", "budget_point": "number"}


def simple_document(
    procedure: Procedure,
    inputs: Sequence[PointInput],
    conditions: Sequence[Condition],
    points: Sequence[ProcedurePoint],
) -> Raw:
    """The parts are passed in, since a procedure is checked before they are saved."""
    assert procedure.revision
    budget, inner = flattened(procedure.revision.draft)
    names = column_names([each.name for each in inputs if each.readings])
    columns = _columns(procedure, inputs, names, inner, has_points=bool(budget.get("points")))
    rows = [
        {names[role]: str(text) for role in _SET if names[role] in columns and (text := getattr(point, role))}
        for point in points
    ]
    tolerance = {"type": "tolerance", "role": "tolerance", "label": LABELS["tolerance"], "optional": True}
    return {
        **{key: getattr(procedure, key) for key in ("title", "method", "traceability", "specification")},
        "rule": str(procedure.rule),
        "guard_band": procedure.guard_band,
        "parameters": {names["tolerance"]: tolerance | {"default": procedure.tolerance or None}},
        "conditions": {each.name.replace("`", "'"): _condition(each) for each in conditions},
        "standards": _roles(budget),
        "budgets": {MAIN: budget | {"settings": _settings(procedure, inputs, conditions, names, inner)}},
        "tests": {MAIN: {"title": TITLE, "rows": rows, "columns": columns, "plot": names["result"]}},
    }


def _roles(budget: Raw) -> Raw:
    """Makes the budget name roles in place of standards, and returns those roles."""
    sources = [source for *_, source in standard_sources(budget)]
    standards = Standard.objects.in_bulk({int(source["standard"]) for source in sources})
    roles = {}
    for source in sources:
        key = int(source["standard"])
        source["standard"] = role_of(key)
        roles[role_of(key)] = {"label": str(standards[key])}
    return roles


def _condition(condition: Condition) -> Raw:
    found = {key: getattr(condition, key) for key in ("unit", "low", "high")}
    return found | ({"temperature": "difference"} if condition.is_difference else {})


def _columns(
    procedure: Procedure, inputs: Sequence[PointInput], names: Raw, inner: Raw, *, has_points: bool
) -> dict[str, Raw]:
    def temperature(column: str) -> str:
        return "difference" if column in procedure.differences else "point"

    unused = {"resolution": not procedure.resolution_source, "budget_point": not has_points}
    columns: dict[str, Raw] = {
        names[role]: {"set": kind, "role": role, "label": LABELS[role], "optional": True, "printed": role == "range"}
        for role, kind in _SET.items()
        if not unused.get(role)
    }
    columns[names["nominal"]] |= {"unit": procedure.unit, "optional": False, "printed": True}
    if "nominal" in procedure.differences:
        columns[names["nominal"]]["temperature"] = "difference"
    if procedure.resolution_source:
        columns[names["resolution"]]["unit"] = procedure.resolution_unit
    for each in inputs:
        if each.readings:
            columns[each.name] = {"read": each.readings, "label": str(each), "unit": each.unit, "printed": False}
    for role in ("reference", "indication"):
        if name := getattr(procedure, role):
            shown = {"role": role, "label": LABELS[role], "unit": getattr(procedure, f"{role}_unit")}
            columns[names[role]] = {"estimate": inner.get(name, name), **shown, "temperature": temperature(role)}
    columns[names["result"]] = {
        "result": procedure.output,
        "role": str(procedure.kind),
        "label": LABELS[procedure.kind],
        "unit": procedure.result_unit,
        "temperature": temperature("value"),
        "limits": f"={names['tolerance']}",
        "scope": procedure.scope,
    }
    return columns


def _settings(
    procedure: Procedure, inputs: Sequence[PointInput], conditions: Sequence[Condition], names: Raw, inner: Raw
) -> Raw:
    settings: Raw = {
        inner.get(each.name, each.name): f"=`{each.name if each.readings else names['nominal']}`" for each in inputs
    }
    for each in conditions:
        if each.input:
            settings[inner.get(each.input, each.input)] = f"=conditions.`{each.name.replace('`', chr(39))}`"
    if procedure.resolution_source:
        name, _, source = procedure.resolution_source.partition("/")
        step = f"=if(given({names['resolution']}), {names['resolution']})"
        settings[f"{inner.get(name, name)}/{source}"] = {"step": step}
    return settings
