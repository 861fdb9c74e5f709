"""The kinds of source. To add one, subclass Source and list it in `_Kind`."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, get_args

from pydantic import BeforeValidator, Field

from engine.document.sources.base import MeasuredSensitivity, Source
from engine.document.sources.bounded import Cyclic, InexactLimits, Rectangular, Resolution, Trapezoidal, Triangular
from engine.document.sources.stated import (
    Certificate,
    Exponential,
    GammaDistributed,
    LogNormallyDistributed,
    ScaledT,
    StandardUncertainty,
)
from engine.document.sources.statistical import CurveResidual, Precision, Proficiency, Readings, ReferenceMaterial
from engine.errors import Fault, quote, suggestion

__all__ = ["ALIASES", "KINDS", "AnySource", "CurveResidual", "MeasuredSensitivity", "Readings", "Source", "kind_of"]

_Kind = (
    Readings
    | StandardUncertainty
    | Certificate
    | Rectangular
    | Triangular
    | Cyclic
    | Resolution
    | Trapezoidal
    | InexactLimits
    | ScaledT
    | Exponential
    | GammaDistributed
    | LogNormallyDistributed
    | CurveResidual
    | Precision
    | Proficiency
    | ReferenceMaterial
)
KINDS: dict[str, type[Source]] = {get_args(kind.model_fields["kind"].annotation)[0]: kind for kind in get_args(_Kind)}
ALIASES = {
    "uniform": "rectangular",
    "rectangle": "rectangular",
    "rect": "rectangular",
    "triangle": "triangular",
    "gaussian": "normal",
    "gauss": "normal",
    "u_shaped": "arcsine",
    "trapezoid": "trapezoidal",
    "student": "t",
    "student_t": "t",
    "log_normal": "lognormal",
}


def kind_of(spelling: object) -> str:
    """The kind that a spelling such as `Rectangular` or `uniform` stands for."""
    word = re.sub(r"[\s-]+", "_", str(spelling).strip().lower())
    if (kind := ALIASES.get(word, word)) in KINDS:
        return kind
    known = f"The kinds are {', '.join(KINDS)}."
    if spelling is None:
        raise Fault(f"Say which kind of source this is. {known}", key="kind")
    raise Fault(f"{quote(spelling)} is not a kind of source.{suggestion(word, KINDS)} {known}", key="kind")


def _with_known_kind(raw: Any) -> Any:
    if not isinstance(raw, Mapping):
        raise Fault("A source is a set of keys, such as {name: Drift, kind: rectangular, half_width: 0.1}.")
    return {**raw, "kind": kind_of(raw.get("kind"))}


AnySource = Annotated[_Kind, Field(discriminator="kind"), BeforeValidator(_with_known_kind)]
