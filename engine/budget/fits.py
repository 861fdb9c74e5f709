"""Reads a document's curves and fits them."""

import numpy as np
from scipy import special

from engine.distributions import Array
from engine.document.schema import Curve, Document
from engine.document.sources.base import quantities
from engine.errors import Fault, Findings, under
from engine.model.curves import Fit, fit
from engine.typed.doubts import Doubt, Warn, warnings_at
from engine.typed.scale import Scale
from engine.working import show


def fit_curves(document: Document, findings: Findings) -> dict[str, Fit]:
    fits = {}
    for name, curve in document.curves.items():
        with findings.at(f"curves.{name}"), np.errstate(all="ignore"):
            fits[name] = fitted = _fitted(curve, warnings_at(findings, f"curves.{name}"))
            weighed = fitted.kind != "ordinary" and fitted.redundancy
            if weighed and fitted.chi_squared > (bound := float(special.chdtri(fitted.redundancy, 0.05))):
                findings.warn(
                    f"curves.{name}",
                    f"The points lie further from the curve than their uncertainties allow (χ² = "
                    f"{show(fitted.chi_squared, digits=3)}, above {show(bound, digits=3)}), so its uncertainty may be "
                    "too small. Check the uncertainties, or try another degree.",
                    "poor_fit",
                )
    return fits


def _fitted(curve: Curve, warn: Warn) -> Fit:
    x, y = quantities("x", curve.x, curve.x_unit, warn), quantities("y", curve.y, curve.y_unit, warn)
    if len(x) != len(y):
        raise Fault(f"There are {len(x)} x values but {len(y)} y values.", key="y")
    if curve.u_x is not None and curve.u_y is None:
        raise Fault("A fit with u_x needs u_y too.", key="u_y")
    unknowns = curve.degree + (not curve.through_origin)
    least, places = unknowns + (curve.u_y is None), set(x) - ({0.0} if curve.through_origin else set())
    if len(x) < least or len(places) < unknowns:
        held, other = (" through the origin", " other than 0") if curve.through_origin else ("", "")
        raise Fault(
            f"A curve of degree {curve.degree}{held} needs at least {least} point{'s' * (least > 1)}, at {unknowns} "
            f"{'different ' * (unknowns > 1)}x{other}.",
            key="x",
        )
    u_x = _uncertainties("u_x", curve.u_x, x, curve.x_unit, warn)
    u_y = _uncertainties("u_y", curve.u_y, y, curve.y_unit, warn)
    if u_y is not None and not u_y.all():
        raise Fault("Each u_y must be greater than zero.", key="u_y")
    return fit(x, y, curve.degree, u_x, u_y, curve.through_origin)


def _uncertainties(
    key: str, sizes: list[float | str] | None, values: list[float], unit: str, warn: Warn
) -> Array | None:
    if sizes is None:
        return None
    if len(sizes) not in (1, len(values)):
        raise Fault(f"Give one {key} for all {len(values)} points, or one for each.", key=key)

    def unless_at_zero(doubt: Doubt) -> None:
        """A curve often has a point at zero, and its relative uncertainty is rightly zero there."""
        if doubt.code != "relative_to_zero":
            warn(doubt)

    with under(key):
        each = sizes * (len(values) // len(sizes))
        scales = (Scale(unit, value, {}, unless_at_zero) for value in values)
        return np.array([scale.size(size) for scale, size in zip(scales, each, strict=True)])
