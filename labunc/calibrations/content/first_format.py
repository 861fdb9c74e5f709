"""Reads content of format 1, which had one measurand, as that of a procedure with one test."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from engine.public.procedures import Cell, Heading, row_keys
from labunc.calibrations.content.simple_names import LABELS, MAIN, TITLE, column_names

Raw = dict[str, Any]
_OUTCOME = (
    "method value U k p u interval cmc_applied decision unrounded acceptance probability tur validation shortfall"
)
_BASES = {"reference value": "reference", "indication": "indication"}


def upgraded(content: Raw, scope: str) -> Raw:
    """Returns the same statements under today's keys."""
    quantity, rule = content["quantity"], content["decision_rule"] or {}
    names = column_names([each["name"] for each in quantity["measured"]])
    headings = _headings(content, names, scope)
    return {key: held for key, held in content.items() if key not in ("quantity", "results", "decision_rule")} | {
        "procedure": content["procedure"] | {"hash": content["procedure"]["revision_hash"]},
        "amends": content["amends"] and _amends(content),
        "parameters": [],
        "conditions": [
            {key: each[key] for key in ("name", "unit", "spread")}
            | {"label": each["name"], "text": each["value"], "difference": each["is_difference"]}
            for each in content["conditions"]
        ],
        "tables": [_table(results, quantity, names, headings) for results in content["results"]],
        "specification": rule.get("specification", ""),
        "changes": [{"code": "", "message": text} for text in content["changes"]],
        "warnings": _issues(content["warnings"]),
    }


def outcome(raw: Raw) -> Raw:
    """Returns an outcome whose warnings have paths, which those of format 1 lacked."""
    return raw | {"warnings": _issues(raw.get("warnings", ()))}


def _amends(content: Raw) -> Raw:
    """A change is in figures if it is named after one of the content's own stages or conditions."""
    stages, conditions = (
        {each["label"] for each in content["results"]},
        {each["name"] for each in content["conditions"]},
    )
    changes = []
    for each in content["amends"]["differences"]:
        first, _, rest = each["what"].partition(", ")
        changes.append(each | {"is_figures": first in stages or rest in conditions})
    return {**content["amends"], "differences": changes}


def _issues(cautions: Collection[Raw]) -> list[Raw]:
    return [{"path": "", **each} for each in cautions]


def _headings(content: Raw, names: Mapping[str, str], scope: str) -> list[Heading]:
    quantity, rule = content["quantity"], content["decision_rule"] or {}
    rows = [row for results in content["results"] for row in results["rows"]]
    differences, kind = quantity["differences"], quantity["kind"]
    read_for = {each["column"]: each["name"] for each in quantity["measured"]}
    found = [
        Heading(names["range"], LABELS["range"], "set", "range", type="text"),
        Heading(names["nominal"], LABELS["nominal"], "set", "nominal", quantity["nominal_unit"]),
    ]
    for each in quantity["measured"]:
        count = max((len(row["readings"].get(each["name"], ())) for row in rows), default=1)
        unit = quantity.get(f"{each['column']}_unit") or ""
        found.append(Heading(each["name"], each["label"], "read", unit=unit, readings=count, printed=False))
    for role in ("reference", "indication"):
        if (unit := quantity[f"{role}_unit"]) is not None:
            found.append(Heading(names[role], LABELS[role], "estimate", role, unit, read_from=read_for.get(role, "")))
    found = [replace(each, difference=each.role in differences) for each in found]
    result = Heading(names["result"], LABELS[kind], "result", kind, quantity["unit"], formula=quantity["output"])
    judged = replace(result, rule=rule.get("rule"), guard_band=rule.get("r", ""), scope=scope)
    return [*found, replace(judged, difference="value" in differences, uses=[(MAIN, each.name) for each in found[1:]])]


def _table(results: Raw, quantity: Raw, names: Mapping[str, str], headings: list[Heading]) -> Raw:
    cells = [_cells(row, quantity, names) for row in results["rows"]]
    keyed = [{names[role]: Cell(**each[names[role]]) for role in ("range", "nominal")} for each in cells]
    rows = [
        {"number": row["point"], "key": key, "cells": own}
        for row, key, own in zip(results["rows"], row_keys(headings, keyed), cells, strict=True)
    ]
    return {"test": MAIN, "title": TITLE, "stage": results["stage"], "plot": names["result"]} | {
        "columns": headings,
        "rows": rows,
    }


def _cells(row: Raw, quantity: Raw, names: Mapping[str, str]) -> Raw:
    cells: Raw = {
        names["range"]: {"typed": [row["range"]], "texts": [row["range"]]}
        if row["range"]
        else {"state": "not_included"},
        names["nominal"]: _numbers([row["nominal"]]),
        **{name: _numbers(texts) for name, texts in row["readings"].items()},
    }
    for role in ("reference", "indication"):
        if row[role] is not None:
            cells[names[role]] = {"values": [row["estimates"][role]], "texts": [row[role]]}
    result = {
        "outcome": outcome({key: row[key] for key in (*_OUTCOME.split(), "warnings")}),
        "output": quantity["output"],
        "at": row["scope_value"],
        "at_unit": quantity["nominal_unit"],
        "bases": [_BASES[name] for name in row["bases"]],
        **{key: row[key] for key in ("key", "cmc", "scope_line", "uncorrected", "evaluation")},
    }
    cells[names["result"]] = {
        "values": [row["estimates"]["value"]],
        "texts": [row["value"]],
        "decisions": [row["decision"]] if row["decision"] else [],
        "result": result,
        "doubts": _issues(row["doubts"]),
        **{key: row[key] for key in ("lower", "upper", "certificates")},
    }
    return cells


def _numbers(texts: list[str]) -> Raw:
    return {"typed": texts, "values": [float(text) for text in texts], "texts": texts}
