"""A configuration file as a budget document."""

import html
import re
from itertools import combinations
from typing import Any

from engine.public.budgets import limits
from engine.public.errors import Fault
from labunc.exchange.calculators import values
from labunc.exchange.calculators.nist.distributions import input_of
from labunc.exchange.calculators.nist.programs import Model
from labunc.exchange.errors import quoted
from labunc.exchange.imported import Imported

LINE = re.compile(r"(\w+)\s*[=;]?(.*)")
SETTINGS = {"version", "seed", "nbVar", "nbReal", "outputFile", "symmetrical"}
CORRELATION = {"correlation", "copula", "copulaValue", "correlationValue"}
DEFAULT_SEED = 5


def read_configuration(text: str, title: str) -> Imported:
    """Raises `Fault`."""
    notes: list[str] = []
    settings, variables, programs = _entries(text, notes)
    if (count := values.number(settings.get("nbVar"), "nbVar")) != len(variables):
        raise Fault(f"nbVar says there are {count:g} inputs, but the file lists {len(variables)}.")
    if not programs:
        raise Fault("The file has no expression line.")
    model = Model([fields[0] for fields in variables], notes)
    for program in programs:
        model.add_output(program)
    inputs = {name: input_of(name, fields[1:], notes) for name, fields in zip(model.inputs, variables, strict=True)}
    kinds = {source["kind"] for entry in inputs.values() for source in entry.get("sources", [])}
    if _is_true(settings.get("symmetrical")):
        notes.append("Coverage intervals centred on the mean were not carried over: these leave equal tails.")
    document = {
        "format": 1,
        "title": title,
        "model": [f"{name} = {expression}" for name, expression in model.equations.items()],
        "outputs": {name: {} for name in model.outputs},
        "inputs": inputs,
        "correlations": _correlations(settings, inputs, notes),
        "coverage": {"p": 0.95},
        "type_a": "bayesian" if "readings" in kinds else None,
        "monte_carlo": values.monte_carlo(settings.get("nbReal"), settings.get("seed", DEFAULT_SEED), notes),
        "report": {"interval": "symmetric"},
    }
    return Imported(values.filled(document), notes)


def _entries(text: str, notes: list[str]) -> tuple[dict[str, str], list[list[str]], list[str]]:
    settings: dict[str, str] = {}
    variables: dict[int, list[str]] = {}
    programs = []
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    if len(lines) > limits.INPUTS + limits.OUTPUTS + len(SETTINGS | CORRELATION):
        raise Fault(f"The file is past the limit of {limits.INPUTS} inputs and {limits.OUTPUTS} outputs.")
    for number, line in lines:
        key, content = found.groups() if (found := LINE.match(line)) else ("", "")
        if key in settings:
            raise Fault(f"Line {number}: {key} is given twice.")
        if key == "expression":
            programs.append(re.sub(r"&(?:lt|gt|amp|quot|#\d{2,3});", lambda entity: html.unescape(entity[0]), content))
        elif variable := re.fullmatch(r"variable([0-9]{1,4})", key):
            settings[key] = content
            variables[int(variable[1])] = [field.strip() for field in content.rstrip("; ").split(";")]
        elif key in SETTINGS | CORRELATION:
            settings[key] = content.strip()
        elif programs and "outputFile" not in settings and not line.startswith("#"):
            raise Fault(f"Line {number}: {quoted(line)} seems to continue an expression, which must be on one line.")
        else:
            notes.append(f"Line {number}, {quoted(line)}, was not understood and was left out.")
    return settings, [variables[index] for index in sorted(variables)], programs


def _is_true(setting: str | None) -> bool:
    if (word := (setting or "false").lower()) not in ("true", "false"):
        raise Fault(f"{quoted(setting)} should be true or false.")
    return word == "true"


def _correlations(settings: dict[str, str], inputs: dict[str, Any], notes: list[str]) -> list[dict[str, Any]]:
    if not _is_true(settings.get("correlation")):
        return []
    pairs = list(combinations(inputs, 2))
    given = [item for item in settings.get("correlationValue", "").split(";") if item.strip()]
    if len(given) != len(pairs):
        raise Fault(f"correlationValue has {len(given)} coefficients, but {len(inputs)} inputs need {len(pairs)}.")
    if settings.get("copula") == "1":
        notes.append("The Student copula was not carried over: Monte Carlo joins the inputs by a Gaussian copula.")
    return [
        {"between": [a, b], "r": values.kept(r, "A correlation")}
        for (a, b), r in zip(pairs, given, strict=True)
        if values.number(r, "A correlation") and "sources" in inputs[a] and "sources" in inputs[b]
    ]
