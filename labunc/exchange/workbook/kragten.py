"""Kragten's sheet: a column for each source, in which that source alone is shifted by its standard uncertainty."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from engine.public.budgets import Budget
from labunc.exchange.workbook.formulas import step_formula
from labunc.exchange.workbook.givens import Pair, Source
from labunc.exchange.workbook.sheet import Live, Ref, Sheet, Text, check_cells
from labunc.exchange.workbook.steps import Steps

UNSHIFTED = 1


def write_kragten(
    sheet: Sheet,
    budget: Budget,
    steps: Steps,
    inputs: dict[str, Ref],
    sources: list[Source],
    pairs: list[Pair],
    exported: Mapping[str, Any],
) -> dict[str, Ref]:
    """The cell of each output's u. `exported` holds the engine's result for each."""
    check_cells((len(sources) + 2) * (len(inputs) + len(steps.model)))
    sheet.add(Text("Kragten's method", "title"))
    sheet.remarks("Each column shifts one source by its standard uncertainty and works the model out again.")
    sheet.headings("Quantity", "No shift", *(f"{source.variable}: {source.name}" for source in sources))
    sheet.sheet.set_row(sheet.row - 1, 45)
    sheet.sheet.freeze_panes(sheet.row, 1)
    shifts = sheet.add("Shift", None, *(Live(f"{s.u}*{s.weight}", s.u.value * s.weight.value) for s in sources))[2:]
    rows: dict[str, list[Ref]] = {}
    for name, cell in inputs.items():
        base = sheet.at(UNSHIFTED)
        copies = [
            Live(f"{base}+{shift}", cell.value + shift.value, "shifted")
            if source.variable == name
            else Live(str(base), cell.value, "value")
            for source, shift in zip(sources, shifts, strict=True)
        ]
        rows[name] = sheet.add(name, cell.copy("value"), *copies)[UNSHIFTED:]
    known = {name: np.array([cell.value for cell in cells]) for name, cells in rows.items()}
    sheet.add()
    for step in steps.model:
        known[step.name] = np.broadcast_to(step.formula(known), len(sources) + 1)
        text = step_formula(step, lambda name: f"@{rows[name][0].row + 1}")
        columns = enumerate(known[step.name], UNSHIFTED)
        formulas = [Live(text.replace("@", xl_col_to_name(column)), value, "value") for column, value in columns]
        rows[step.name] = sheet.add(step.name, *formulas)[UNSHIFTED:]
    return {
        output.name: _combine(sheet, output.name, output.unit, rows[output.name], pairs, exported[output.name])
        for output in budget.measurands
    }


def _combine(sheet: Sheet, name: str, unit: str, row: list[Ref], pairs: list[Pair], exported: Mapping[str, Any]) -> Ref:
    sheet.add()
    sheet.add(Text(name + (f" in {unit}" if unit else ""), "section"))
    sheet.remarks(exported.get("reason", ""))
    base, *shifted = row
    changes = sheet.add("Difference d", None, *(Live(f"{cell}-{base}", cell.value - base.value) for cell in shifted))[
        2:
    ]
    squares = [Live(f"{cell}^2", cell.value**2) for cell in changes]
    across = f"SUM({sheet.at(2)}:{sheet.at(len(squares) + 2 - bool(squares)).here})"
    terms = [sheet.add("d², summed on the left", Live(across, np.sum([each.value for each in squares])), *squares)[1]]
    for pair in pairs:
        one, other = changes[pair.first], changes[pair.second]
        label = f"2·r·d·d of columns {xl_col_to_name(one.column)} and {xl_col_to_name(other.column)}"
        terms.append(sheet.add(label, Live(f"2*{pair.r}*{one}*{other}", 2 * pair.r.value * one.value * other.value))[1])
    variance = np.maximum(np.sum([term.value for term in terms]), 0)
    combined = Live(f"SQRT(MAX(SUM({replace(terms[0], last_row=terms[-1].row)}),0))", np.sqrt(variance), "result")
    u = sheet.add("Combined standard uncertainty u", combined)[1]
    sheet.add(Text("labunc, at export", "muted"), exported.get("u"))
    return u
