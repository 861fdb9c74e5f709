"""The causes of a budget's uncertainty, grouped by the quantities that its measurands are calculated from."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from engine.public.errors import Fault
from engine.public.expressions import NAME, curves_in, names_in, parse_equation


@dataclass(frozen=True)
class Cause:
    """A source of uncertainty of `quantity`. `share` is its part of the variance, where that is known."""

    quantity: str
    name: str
    share: float | None


@dataclass(frozen=True)
class Branch:
    """An input, a curve or an intermediate quantity, with every source that acts through it.

    A budget with no equation has one branch, which has no name.
    """

    quantity: str
    causes: list[Cause]


def branches_of(budget: Mapping[str, Any]) -> tuple[list[str], list[Branch]]:
    """The measurands and their branches, from a result or from a document, which may be unfinished.

    A source stands once, on the branch nearest to the measurand.
    """
    uses = _uses(budget.get("model") or [])
    measurands = list(budget.get("outputs") or list(uses)[-1:])
    causes = _causes(budget, _shares(budget))
    direct = list(dict.fromkeys(used for name in measurands for used in uses.get(name, ()) if used not in measurands))
    seen = {*measurands, *direct}
    branches = []
    for name in direct:
        found, waiting = [], [name]
        for quantity in waiting:
            found += causes.get(quantity, [])
            waiting += [used for used in uses.get(quantity, ()) if used not in seen]
            seen.update(waiting)
        if found or name in causes:
            branches.append(Branch(name, found))
    if len(measurands) == len(branches) == 1 and is_identity(budget.get("model") or []):
        causes_of_result = [replace(cause, quantity="") for cause in branches[0].causes]
        return measurands, [Branch("", causes_of_result)]
    return measurands, branches


def is_identity(model: str | list[str]) -> bool:
    """A budget with no equation is stored as `y = x`, and its author never sees the x."""
    texts = [model] if isinstance(model, str) else model
    return len(texts) == 1 and bool(NAME.fullmatch(texts[0].partition("=")[2].strip()))


def _uses(model: str | list[str]) -> dict[str, list[str]]:
    uses = {}
    for text in [model] if isinstance(model, str) else model:
        with suppress(Fault):
            equation = parse_equation(text)
            uses[equation.name] = names_in(equation.tree, constants=True) + curves_in(equation.tree)
    return uses


def _shares(budget: Mapping[str, Any]) -> dict[tuple[str, str], float]:
    """Only a result with one measurand has one share for each source."""
    outputs = list((budget.get("outputs") or {}).values())
    rows = (outputs[0] or {}).get("gum", {}).get("budget", []) if len(outputs) == 1 else []
    return {(row["input"], row["source"]): row["share"] for row in rows if row["share"] is not None}


def _causes(budget: Mapping[str, Any], shares: dict[tuple[str, str], float]) -> dict[str, list[Cause]]:
    inputs = budget.get("inputs") or {}
    if isinstance(inputs, list):
        inputs = {entry["name"]: entry for entry in inputs}
    causes = {}
    for quantity, entry in inputs.items():
        names = [str(source.get("name") or "Unnamed source") for source in entry.get("sources") or ()]
        names += ["Result of another budget"] if "from_budget" in entry else []
        causes[quantity] = [Cause(quantity, name, shares.get((quantity, name))) for name in names]
    for curve in budget.get("curves") or ():
        parts = [share for (quantity, _), share in shares.items() if quantity == curve]
        causes[curve] = [Cause(curve, "Fit of the curve", sum(parts) if parts else None)]
    return causes
