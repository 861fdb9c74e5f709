"""Each calculation of a project that is a budget, as a document."""

import re
from typing import Any

from engine.public.budgets import limits
from engine.public.errors import Fault
from engine.public.expressions import names_in, parse_equation
from labunc.exchange.calculators import values
from labunc.exchange.calculators.suncal import correlations
from labunc.exchange.calculators.suncal.functions import model_of
from labunc.exchange.calculators.suncal.type_a import type_a
from labunc.exchange.calculators.suncal.type_b import Remark, type_b
from labunc.exchange.calculators.suncal.units import temperature_of, unit_of
from labunc.exchange.errors import quoted
from labunc.exchange.imported import Imported, unique

BUDGETS = ("uncertainty", "wizard", "sweep", "reverse", "reversesweep", "system")
OTHERS = {
    "risk": "a risk analysis",
    "curvefit": "a curve fit",
    "data": "a data set",
    "distributions": "a distribution explorer",
    "mqa": "a measurement quality assurance study",
}


def read_project(calculations: list[dict[str, Any]], title: str) -> list[Imported]:
    """Raises `Fault` if no calculation can be imported. Otherwise each budget's notes list those left out."""
    budgets, left_out = [], []
    for calculation in calculations:
        mode = values.text(calculation.get("mode")) or "uncertainty"
        name = values.text(calculation.get("name"))
        label = quoted(name or mode)
        if mode not in BUDGETS:
            what = "a calibration interval study" if mode.startswith("interval") else OTHERS.get(mode, quoted(mode))
            left_out.append(f"The calculation {label} was left out: it is {what}, not a budget.")
            continue
        try:
            budgets.append(_budget(calculation, mode, title if name in ("", *BUDGETS) else name))
        except Fault as fault:
            left_out.append(f"The calculation {label} cannot be imported. {fault.message}")
    if not budgets:
        raise Fault(" ".join(left_out))
    return [Imported(document, [*dict.fromkeys(notes), *left_out]) for document, notes in budgets]


def _budget(calculation: dict[str, Any], mode: str, title: str) -> Imported:
    notes: list[str] = []
    if mode == "system":
        functions, entries = _system(calculation, notes)
    else:
        functions = values.entries(calculation.get("functions"), "functions", limits.OUTPUTS)
        entries = values.entries(calculation.get("inputs"), "inputs", limits.INPUTS)
    if not functions:
        raise Fault("It has no function.")
    inputs = _inputs(entries, notes)
    model = model_of(functions, inputs, notes)
    inputs = {name: entry for name, entry in inputs.items() if name not in model.outputs}
    used = {name for equation in model.equations for name in names_in(parse_equation(equation).tree)}
    if missing := sorted(used - inputs.keys() - model.outputs.keys()):
        raise Fault(f"No value is given for {', '.join(map(quoted, missing[:9]))}; Suncal would take 0.")
    pairs = correlations.declared(calculation.get("correlations"), inputs, notes)
    is_paired = mode == "system" and calculation.get("correlate") is not False
    paired = correlations.taken_together(inputs, pairs, notes) if is_paired else []
    if values.text(calculation.get("unitdefs")):
        notes.append(f"The unit definitions {quoted(calculation['unitdefs'])} were not carried over.")
    if calculation.get("reverse"):
        notes.append("The reverse calculation was not carried over: this is the budget with the inputs as saved.")
    document = {
        "format": 1,
        "title": title if mode in ("uncertainty", "wizard", "system") else f"{title} ({mode})",
        "description": values.text(calculation.get("description") or calculation.get("desc")),
        "model": model.equations,
        "outputs": model.outputs,
        "inputs": inputs,
        "paired": paired,
        "correlations": correlations.between_sources(pairs, inputs, notes),
        "start": model.start,
        "points": _points(calculation.get("sweeps"), inputs, notes),
        "coverage": {"p": values.kept(calculation.get("confidence") or 0.95, "The confidence")},
        "monte_carlo": values.monte_carlo(calculation.get("samples"), calculation.get("seed"), notes),
    }
    return Imported(values.filled(document), notes)


def _system(calculation: dict[str, Any], notes: list[str]) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    """The quantities of a measurement system as functions and inputs."""
    functions, inputs = [], []
    for quantity in values.entries(calculation.get("quantities"), "quantities", limits.INPUTS):
        description = values.text(quantity.get("desc") or quantity.get("description") or quantity.get("name"))
        common = {**quantity, "name": values.text(quantity.get("symbol")), "desc": description}
        if quantity.get("type") == "indirect":
            functions.append({**common, "expr": quantity.get("equation")})
        elif quantity.get("type") == "direct":
            inputs.append({**common, "mean": quantity.get("testpoint"), "uncerts": quantity.get("typeb")})
        else:
            notes.append("A curve fit among the quantities was left out.")
    used = set(re.findall(r"\w+", " ".join(values.text(function["expr"]) for function in functions)))
    results = [entry for entry in inputs if entry["name"] not in used or entry.get("tolerance")]
    return functions + [
        {**entry, "name": f"{entry['name']}_result", "expr": entry["name"]} for entry in results
    ], inputs


def _inputs(entries: list[dict[str, Any]], notes: list[str]) -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    for entry in entries:
        name = values.text(entry.get("name"))
        if not name or name in inputs:
            raise Fault(f"Two inputs are called {quoted(name)}." if name else "An input has no name.")
        try:
            inputs[name] = _input(name, entry, notes)
        except Fault as fault:
            raise Fault(f"Input {name[:100]}: {fault.message}") from None
        if sum(len(each.get("sources", [])) for each in inputs.values()) > limits.SOURCES:
            raise Fault(f"There are more components than the limit of {limits.SOURCES:,}.")
    return inputs


def _input(name: str, entry: dict[str, Any], notes: list[str]) -> dict[str, Any]:
    def remarks(subject: str) -> Remark:
        return lambda text: notes.append(f"{subject}: {text}")

    stated, units = entry.get("mean"), entry.get("units")
    if isinstance(stated, str) and (with_unit := re.fullmatch(r"([-+\d.eE]+) +([^\W\d].*)", stated)):
        stated, units = with_unit.groups()
    unit = unit_of(units)
    mean, readings = type_a(entry, remarks(name))
    value = values.kept(stated, "The mean") if mean is None else mean
    sources = {"Type A": readings} if readings else {}
    for component in values.entries(entry.get("uncerts"), "components", limits.SOURCES):
        label = unique(re.sub(r"[{}\\$]", "", values.text(component.get("name"))) or "Type B", sources)
        try:
            sources[label] = type_b(component, float(value), unit, remarks(f"{name}, {label}"))
        except Fault as fault:
            raise Fault(f"component {quoted(label)}. {fault.message}") from None
    return values.filled(
        {
            "value": None if readings and "values" in readings else value,
            "unit": unit,
            "description": values.text(entry.get("desc")),
            "temperature": temperature_of(units),
            "sources": [{"name": label, **source} for label, source in sources.items()],
        }
    )


def _points(raw: object, inputs: dict[str, Any], notes: list[str]) -> list[dict[str, Any]]:
    """A sweep of estimates is a list of points."""
    sweeps = values.entries(raw, "sweeps", limits.INPUTS)
    columns = {values.text(sweep.get("var")): sweep.get("values") for sweep in sweeps if sweep.get("comp") == "nom"}
    lists = [column for name, column in columns.items() if isinstance(column, list) and "value" in inputs.get(name, {})]
    if len(lists) < len(sweeps) or len({len(column) for column in lists}) > 1:
        notes.append("The sweep was not carried over: only a sweep of estimates becomes calibration points.")
        return []
    return [
        {name: values.kept(value, "A value of the sweep") for name, value in zip(columns, row, strict=True)}
        for row in zip(*lists, strict=True)
    ]
