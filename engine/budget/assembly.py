"""Puts a document's parts together into a Budget, listing every fault on the way."""

import math
from collections.abc import Mapping

from engine.budget.inputs import InputReader
from engine.budget.measurands import check_magnitude, measurand
from engine.budget.parts import Budget, Quantity, Term
from engine.budget.terms import Terms
from engine.document.schema import Document, Output
from engine.errors import Findings, Issue
from engine.model import stages
from engine.model.curves import Fit
from engine.model.equations import Equations
from engine.model.jets import Differentiator
from engine.model.lowering import Lowering, Model
from engine.model.units import pretty_unit

_NEED_CURVATURE = {"second_order", "kurtosis", "eupl"}


def assemble(
    document: Document,
    equations: Equations,
    fits: dict[str, Fit],
    findings: Findings,
    unchanged: Mapping[str, Quantity],
) -> Budget:
    """Raises DocumentError if `findings` holds any fault by the end."""
    quantities = InputReader(document, fits, findings).read(unchanged)
    known = {name: quantity.value for name, quantity in quantities.items()}
    model = Lowering(document, equations, known, fits, findings).lower()
    listed = Terms(document, quantities, findings)
    groups = listed.groups(fits, model.coefficients)
    findings.stop_on_errors()

    for curve, names in model.coefficients.items():
        known |= zip(names, fits[curve].coefficients.tolist(), strict=True)
    values = _values(model, known, equations, findings)
    for use in model.curve_uses:
        unit = pretty_unit(document.curves[use.curve].x_unit)
        if outside := fits[use.curve].beyond(values[use.abscissa], use.curve, unit):
            findings.warn(use.path, outside, "extrapolation")

    spreads = _largest_spreads(listed.terms)
    second_order = not _NEED_CURVATURE.isdisjoint([*document.methods, document.report.method])
    jets = Differentiator(values, {name: u > 0 for name, u in spreads.items()}, second_order).through(model.stages)
    others = {name: (quantity.value, quantity.entry.unit) for name, quantity in quantities.items()}
    others |= {name: (values[name], unit) for name, unit in model.units.items()}
    measurands = []
    for name in equations.outputs:
        with findings.at(equations.paths[name]):
            check_magnitude(name, jets[name], list(spreads.values()))
        output = document.outputs.get(name) or Output()
        measurands.append(measurand(name, output, model.units[name], jets[name], others, findings))
    findings.stop_on_errors()
    return Budget(
        document, quantities, fits, model, values, list(spreads), listed.terms, listed.rows, groups, measurands
    )


def _values(model: Model, known: dict[str, float], equations: Equations, findings: Findings) -> dict[str, float]:
    values = {name: float(value) for name, value in stages.run(model.stages, known).items()}
    for name in equations.trees:
        if not math.isfinite(values[name]):
            path, reason = stages.breakdown(model.stages, known, name)
            findings.errors.append(Issue(path, f"At the inputs' values, {reason}.", code="numbers"))
    findings.stop_on_errors()
    return values


def _largest_spreads(terms: list[Term]) -> dict[str, float]:
    spreads: dict[str, float] = {}
    for term in terms:
        spreads[term.variable] = max(term.u, spreads.get(term.variable, 0.0))
    return spreads
