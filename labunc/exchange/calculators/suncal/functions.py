"""Suncal's functions as equations and outputs."""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import engine
from engine.public.errors import DocumentError, Fault
from engine.public.expressions import Call, Name, Node, Number, call, fold, names_in, parse_expression, to_text
from labunc.exchange.calculators import expressions, values
from labunc.exchange.calculators.suncal.units import SCALES, unit_of
from labunc.exchange.errors import quoted
from labunc.exchange.imported import unique

FUNCTIONS: expressions.Functions = {
    **expressions.COMMON,
    ("Abs", 1): "abs({0})",
    ("root", 2): "{0}^(1/{1})",
    ("coth", 1): "1/tanh({0})",
    ("acoth", 1): "ln(({0} + 1)/({0} - 1))/2",
    **{(f"arc{name}", 1): f"a{name}({{0}})" for name in ("sin", "cos", "tan")},
}
CONSTANT = re.compile(r"\[\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)?\s*\*?([^\[\]]*)\]")
IMPLICIT = re.compile(r"(?P<left>[^=;]+)(?:=(?P<right>[^=;]+))?;\s*(?P<name>\w+)\s*(?:~(?P<start>.+))?")
MOST_TRIED_UNITS = 24
ADDITIVE = ("+", "-", "neg")


@dataclass
class Model:
    equations: list[str] = field(default_factory=list)
    outputs: dict[str, dict[str, Any]] = field(default_factory=dict)
    start: dict[str, float | str] = field(default_factory=dict)


def model_of(functions: list[dict[str, Any]], inputs: dict[str, Any], notes: list[str]) -> Model:
    model = Model()
    texts: dict[str, str] = {}
    for function in functions:
        name, text = values.text(function.get("name")), values.text(function.get("expr"))[:20_000]
        if implicit := IMPLICIT.fullmatch(text):
            name = implicit["name"]
            right = (implicit["right"] or "0").strip()
            text = implicit["left"] if right == "0" else f"{implicit['left']} - ({right})"
            model.start[name] = values.kept(implicit["start"] or 1, f"The starting value of {name}")
        elif "=" in text:
            name, text = (part.strip() for part in text.split("=", 1))
        name = name or unique("y", {*inputs, *texts}, "")
        if name in texts:
            raise Fault(f"Two functions are called {quoted(name)}.")
        texts[name] = text
        output = {"unit": unit_of(function.get("units")), "description": values.text(function.get("desc"))}
        model.outputs[name] = values.filled({**output, "tolerance": tolerance_of(function.get("tolerance"))})
    quantities = {**inputs, **model.outputs}
    on_a_scale = {name for name, quantity in quantities.items() if quantity.get("unit") in SCALES}
    for name, text in texts.items():
        try:
            tree = parse_expression(_translated(text, quantities))
        except Fault as fault:
            raise Fault(f"Function {name}: {fault.message}") from None
        absolute = to_text(_in_kelvin(tree, on_a_scale))
        if absolute != to_text(tree):
            notes.append(f"{name}: temperatures in °C or °F enter in kelvin, as they do in Suncal.")
        if name in model.start:
            if name not in names_in(tree):
                raise Fault(f"The implicit function {name} does not hold {name}.")
            residual = to_text(_in_kelvin(call("abs", tree), on_a_scale)).removeprefix("abs")
            absolute = f"{name} - {residual}{_scale(name, residual, inputs, model)}"
        model.equations.append(f"{name} = {absolute}")
    notes += [
        f"{name} is taken as your quantity; to Suncal it is Euler's number." for name in "eE" if name in quantities
    ]
    return model


def tolerance_of(raw: object) -> dict[str, Any]:
    if not isinstance(raw, dict):
        return {}
    unit, limits = unit_of(raw.get("units")) if raw.get("units") != "None" else "", {}
    for key, theirs in (("lower", "low"), ("upper", "high")):
        if not re.fullmatch(r"(?i)|none|nan|[-+]?\.?inf(inity)?", values.text(raw.get(theirs))):
            limit = values.kept(raw[theirs], "A tolerance limit")
            limits[key] = f"{limit} {unit}" if unit else limit
    return limits


def _translated(text: str, quantities: Container[str]) -> str:
    def constant(found: re.Match[str]) -> str:
        unit = unit_of(found[2])
        return f"({found[1] or 1}[{unit}])" if unit else f"({found[1] or ''})"

    def name(word: str) -> str:
        return "exp(1)" if word in ("e", "E") and word not in quantities else word

    return expressions.translate(CONSTANT.sub(constant, text), FUNCTIONS, name)


def _in_kelvin(tree: Node, on_a_scale: set[str]) -> Node:
    """Pint converts a temperature to kelvin before it multiplies; the engine would take the Celsius number."""

    def visit(node: Node, parts: Sequence[tuple[Node, Node]]) -> tuple[Node, Node]:
        """The node as a term of the whole sum, and as an operand of anything else."""
        if isinstance(node, Call):
            operand = replace(node, arguments=tuple(part[1] for part in parts))
            term = replace(node, arguments=tuple(part[0] for part in parts))
            return term if node.function in ADDITIVE else operand, operand
        is_temperature = (
            node.name in on_a_scale if isinstance(node, Name) else isinstance(node, Number) and node.unit in SCALES
        )
        return node, call("kelvin", node) if is_temperature else node

    return fold(tree, visit)[0]


def _scale(name: str, residual: str, inputs: dict[str, Any], model: Model) -> str:
    """The factor that gives a residual its unknown's dimension. An unknown with no unit gets the first that fits."""
    stated = model.outputs[name].get("unit")
    units = [entry["unit"] for entry in inputs.values() if "unit" in entry]
    inverses = [unit[2:] if unit.startswith("1/") else f"1/({unit})" for unit in units]
    label = unique("residual", {*inputs, *model.outputs}, "_")
    for unit in [stated] if stated else list(dict.fromkeys(["", *units, *inverses]))[:MOST_TRIED_UNITS]:
        trial = {
            "model": [*model.equations, f"{label} = {residual}"],
            "inputs": {key: entry for key, entry in inputs.items() if key not in model.outputs}
            | {name: {"value": model.start[name], "unit": unit}},
        }
        try:
            found = engine.preview(trial).to_dict()["outputs"][label]["unit"]
        except DocumentError:
            continue
        model.outputs[name] |= values.filled({"unit": unit})
        return "" if found == unit else f" * 1[({unit or 1})/({found or 1})]"
    return ""
