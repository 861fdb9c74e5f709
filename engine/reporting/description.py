"""What went into a result: its inputs and its curves, with the working that all outputs share."""

from collections.abc import Iterator

import numpy as np

from engine.budget.parts import Assessed, Budget
from engine.distributions import Array
from engine.methods.case import finite_or_none
from engine.methods.sensitivities import equation_steps
from engine.model.curves import Fit
from engine.model.units import pretty_unit
from engine.result import CurveResult, InputResult, SourceResult
from engine.working import Step, series, show, show_value, squares

_BAND_POINTS = 81
_COMMON_KEYS = {"name", "kind", "type", "note", "unit"}
_WORDS = {"half_width": "±", "u_ref": "u_ref = ", "beta": "β = ", "dof": "ν = ", "shape": "shape ", "curve": "curve "}
_CLAUSES = {"ordinary": "JCGM 100, H.3.2", "weighted": "ISO/TS 28037, 6", "both_axes": "ISO/TS 28037, 7"}
_OBJECTIVES = {
    "ordinary": "Σ residual²",
    "weighted": "Σ (residual/u_y)²",
    "both_axes": "Σ ((Δx/u_x)² + (Δy/u_y)²)",
}


def inputs(budget: Budget) -> list[InputResult]:
    return [
        {
            "name": name,
            "description": quantity.entry.description,
            "unit": pretty_unit(quantity.entry.unit),
            "value": quantity.value,
            "sources": [_source(assessed) for assessed in quantity.sources],
        }
        for name, quantity in budget.quantities.items()
    ]


def _source(assessed: Assessed) -> SourceResult:
    source, found = assessed.source, assessed.assessment
    stated = [_stated(key, held) for key, held in source if held is not None and key not in _COMMON_KEYS]
    return {
        "name": source.name,
        "kind": source.kind,
        "type": assessed.type,
        "distribution": found.distribution.label,
        "shape": found.distribution.shape,
        # A kind's own keys come after those that every source has.
        "size": ", ".join(sorted(stated, key=lambda text: text.startswith(("ν", "sensitivity", "correction")))),
        "u": found.u,
        "unit": assessed.unit,
        "divisor": found.divisor,
        "dof": finite_or_none(found.dof),
        "note": source.note,
    }


def _stated(key: str, held: object) -> str:
    if isinstance(held, list):
        return f"{len(held)} {'readings' if key == 'values' else key}"
    if key == "sensitivity" and not isinstance(held, float | str):
        return f"sensitivity from curve {getattr(held, 'curve', '')}"
    text = show_value(held) if isinstance(held, float) else str(held).replace("from_k", "from k").lstrip("± ")
    return _WORDS.get(key, f"{key} = ") + text


def curve(budget: Budget, name: str) -> CurveResult:
    fit, stated = budget.fits[name], budget.document.curves[name]
    x = np.linspace(*fit.fitted_range, _BAND_POINTS)
    with np.errstate(all="ignore"):
        u, directions = fit.spread(fit.to_powers_of_x)
        coefficients = fit.to_powers_of_x @ fit.coefficients
    described: CurveResult = {
        "coefficients": coefficients.tolist(),
        "u": u.tolist(),
        "correlation": np.clip(directions @ directions.T, -1, 1).tolist(),
        "s": fit.s,
        "dof": finite_or_none(fit.dof),
        "degree": fit.degree,
        "fit": fit.kind,
        "x": fit.x.tolist(),
        "y": fit.y.tolist(),
        "u_x": _listed(fit.u_x),
        "u_y": _listed(fit.u_y),
        "x_unit": pretty_unit(stated.x_unit),
        "y_unit": pretty_unit(stated.y_unit),
        "residuals": fit.residuals.tolist(),
        "band": {
            "x": x.tolist(),
            "y": (fit.powers(x) @ fit.coefficients).tolist(),
            "u": fit.spread(fit.powers(x))[0].tolist(),
        },
    }
    if fit.through_origin:
        described["through_origin"], described["correlation"][0][0] = True, 1.0
    return described


def _listed(sizes: Array | None) -> list[float] | None:
    return None if sizes is None else list(sizes.tolist())


def common_steps(budget: Budget) -> Iterator[Step]:
    for name, fit in budget.fits.items():
        yield from _curve_steps(name, fit, budget.model.coefficients.get(name))
    for quantity in budget.quantities.values():
        yield from quantity.steps
    for group in budget.groups:
        if group.kind == "paired":
            terms = [budget.terms[term] for term in group.terms]
            found = (
                f"r({first.variable}, {second.variable}) = {show(group.correlation[i, j] * first.sign * second.sign)}"
                for i, first in enumerate(terms)
                for j, second in enumerate(terms)
                if i < j
            )
            formula = "r = Σ(a_k − ā)(b_k − b̄)/√(Σ(a_k − ā)²·Σ(b_k − b̄)²)"
            yield Step(f"Correlations of the {group.label}", "JCGM 100, 5.2.3", formula, "", series(found, "; "))
    yield from equation_steps(budget)


def _curve_steps(name: str, fit: Fit, variables: list[str] | None) -> Iterator[Step]:
    names = variables or [f"{name}_b{power}" for power in fit.exponents]
    terms = zip(fit.exponents, names, strict=True)
    polynomial = " + ".join(b + ("", "·z", f"·z^{power}")[min(power, 2)] for power, b in terms)
    formula = f"y = {polynomial}, with the least {_OBJECTIVES[fit.kind]}"
    numbers = f"{len(fit.x)} points; z = (x − {show_value(fit.centre)})/{show(fit.span)}"
    if fit.through_origin:
        numbers = f"{len(fit.x)} points, and held to the origin; z = x" + (f"/{show(fit.span)}" * (fit.span != 1))
    spreads = fit.spread(np.eye(len(names)))[0]
    found = (
        f"{b} = {show_value(value)}, u = {show(u)}"
        for b, value, u in zip(names, fit.coefficients, spreads, strict=True)
    )
    yield Step(f"Fit of the curve {name}", _CLAUSES[fit.kind], formula, numbers, "; ".join(found))
    if fit.kind == "ordinary":
        formula = f"s = √(Σ residual²/(n − degree{'' if fit.through_origin else ' − 1'}))"
        numbers = f"√(({squares(fit.residuals)})/{fit.redundancy})"
        yield Step(
            f"Scatter about {name}",
            _CLAUSES[fit.kind],
            formula,
            numbers,
            f"s = {show(fit.s or 0.0)}, ν = {fit.redundancy}",
        )
