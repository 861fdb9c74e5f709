"""The budgets that are timed."""

from typing import Any

from engine.reference import load_cases

Document = dict[str, Any]
_CASES = {"cadmium": "paper-cadmium", "end gauge": "gum-h1-end-gauge", "impedance": "gum-h2-impedance"}
_SOURCES = [
    {"kind": "certificate", "U": "0.2 %", "k": 2},
    {"kind": "rectangular", "half_width": "0.1 % + 1 mV"},
    {"kind": "resolution", "step": 0.01},
    {"kind": "readings", "s": 0.01, "n": 10},
    {"kind": "normal", "u": 0.002},
    {"kind": "triangular", "half_width": 0.005},
]


def of_sources(count: int) -> Document:
    """Inputs of three sources each, in a sum of products and quotients."""
    inputs: Document = {}
    for index in range(count):
        entry = inputs.setdefault(f"x{index // 3}", {"value": 2 + index / 3, "unit": "V", "sources": []})
        entry["sources"].append({"name": f"Source {index + 1}", **_SOURCES[index % len(_SOURCES)]})
    names = list(inputs)
    groups = [names[start : start + 3] for start in range(0, len(names), 3)]
    terms = ["{} * {} / {}".format(*group) if len(group) == 3 else " - ".join(group) for group in groups]
    return {"title": f"{count} sources", "model": [f"y = {' + '.join(terms)}"], "inputs": inputs}


def budget(name: str) -> Document:
    if name in _CASES:
        return next(case.budget for case in load_cases() if case.name == _CASES[name])
    return of_sources(int(name.removesuffix(" sources")))


def monte_carlo_alone(document: Document, trials: int) -> Document:
    settings = {"trials": trials, "seed": 1, "budget": False}
    return document | {"methods": ["monte_carlo"], "monte_carlo": settings, "coverage": {"p": 0.95}}


def everything(document: Document, trials: int) -> Document:
    return document | {"methods": None, "monte_carlo": {"trials": trials, "seed": 1}, "coverage": {"p": 0.95}}
