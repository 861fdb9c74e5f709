"""Each numbered distribution as an input with one source of the same mean and standard deviation."""

import math
import re
from collections.abc import Callable
from statistics import NormalDist, fmean, stdev
from typing import Any, NamedTuple

from engine.public.budgets import limits
from engine.public.errors import Fault
from labunc.exchange.calculators import values
from labunc.exchange.errors import quoted

NORMAL = NormalDist()


class Spread(NamedTuple):
    """`kind` is the source that has this very shape, if there is one."""

    mean: float
    sd: float
    kind: str | None = None
    dof: float | None = None


def _beta(a: float, b: float, left: float = 0, right: float = 1) -> Spread:
    _need(a > 0 and b > 0)
    return Spread(left + (right - left) * a / (a + b), (right - left) * math.sqrt(a * b / (a + b + 1)) / (a + b))


def _truncated(mean: float, sd: float, left: float, right: float) -> Spread:
    from scipy.stats import truncnorm

    _need(sd > 0 and left < right)
    centre, variance = truncnorm.stats((left - mean) / sd, (right - mean) / sd)
    return Spread(mean + sd * float(centre), sd * math.sqrt(variance))


def _student(centre: float, scale: float, dof: float) -> Spread:
    return Spread(centre, scale * math.sqrt(dof / (dof - 2)) if dof > 2 else scale, "t", dof)


def _student_by_sd(mean: float, sd: float, dof: float) -> Spread:
    _need(dof > 2)
    return Spread(mean, sd, "t", dof)


def _triangular(left: float, mode: float, right: float) -> Spread:
    _need(left <= mode <= right)
    rise, fall = mode - left, right - mode
    kind = "triangular" if math.isclose(rise, fall) else None
    return Spread((left + mode + right) / 3, math.sqrt((rise**2 + rise * fall + fall**2) / 18), kind)


def _weibull(shape: float, scale: float) -> Spread:
    _need(shape > 0)
    first, second = math.gamma(1 + 1 / shape), math.gamma(1 + 2 / shape)
    return Spread(scale * first, scale * math.sqrt(second - first**2))


def _asymmetric(median: float, left: float, right: float, coverage: float) -> Spread:
    if not left < median < right:
        raise Fault("its left and right are the ends of an interval, which must hold the median")
    return Spread(median, (right - left) / (2 * NORMAL.inv_cdf((1 + coverage) / 2)))


def _need(holds: bool) -> None:
    if not holds:
        raise ValueError


def _limits(kind: str, divisor: float) -> Callable[[float, float], Spread]:
    return lambda left, right: Spread((left + right) / 2, (right - left) / 2 / divisor, kind)


DIVISORS = {"rectangular": math.sqrt(3), "triangular": math.sqrt(6)}
DISTRIBUTIONS: dict[int, tuple[str, Callable[..., Spread]]] = {
    0: ("Bernoulli", lambda p: Spread(p, math.sqrt(p * (1 - p)))),
    1: ("Beta", lambda mean, sd: Spread(mean, sd)),
    2: ("Beta", lambda a, b: _beta(a, b)),
    3: ("Chi-squared", lambda dof: Spread(dof, math.sqrt(2 * dof), "gamma")),
    4: ("Exponential", lambda mean: Spread(mean, mean, "exponential")),
    5: ("Gamma", lambda mean, sd: Spread(mean, sd, "gamma")),
    6: ("Gamma", lambda shape, scale: Spread(shape * scale, math.sqrt(shape) * scale, "gamma")),
    7: ("Normal", lambda mean, sd: Spread(mean, sd, "normal")),
    8: ("Truncated normal", _truncated),
    **dict.fromkeys((9, 16), ("Rectangular", lambda mean, sd: Spread(mean, sd, "rectangular"))),
    **dict.fromkeys((10, 17), ("Rectangular", _limits("rectangular", DIVISORS["rectangular"]))),
    11: ("Student's t", _student_by_sd),
    12: ("Student's t", _student),
    13: ("Triangular", lambda mean, sd: Spread(mean, sd, "triangular")),
    14: ("Triangular", _limits("triangular", DIVISORS["triangular"])),
    15: ("Triangular", _triangular),
    18: ("Weibull", lambda mean, sd: Spread(mean, sd)),
    19: ("Weibull", _weibull),
    20: ("Constant", lambda value: Spread(value, 0)),
    21: ("Stretched beta", lambda mean, sd, left, right: Spread(mean, sd)),
    22: ("Stretched beta", lambda a, b, left, right: _beta(a, b, left, right)),
    23: ("Lognormal", lambda mean, sd: Spread(mean, sd, "lognormal")),
    24: ("Sample", lambda *sample: Spread(fmean(sample), stdev(sample))),
    26: ("Asymmetric", _asymmetric),
    27: ("Binomial", lambda n, p: Spread(n * p, math.sqrt(n * p * (1 - p)))),
    28: ("Negative binomial", lambda mean, dispersion: Spread(mean, math.sqrt(mean + mean**2 / dispersion))),
    29: ("Poisson", lambda rate: Spread(rate, math.sqrt(rate))),
}
REMARKS = {
    21: "The stated standard deviation is used; the Uncertainty Machine's own trials may spread differently.",
    24: "u is the standard deviation of the values, not of their mean.",
    26: "Its value is the median, and u comes from the interval's width.",
    28: "Its variance is taken as mean + mean²/dispersion.",
}


def input_of(name: str, fields: list[str], notes: list[str]) -> dict[str, Any]:
    """`fields` is the distribution's number, then its parameters."""
    index, *typed = fields or [""]
    if not re.fullmatch("[0-9]{1,2}", index) or int(index) not in DISTRIBUTIONS:
        raise Fault(f"Input {name}: {quoted(index)} is not the number of a distribution.")
    label, moments = DISTRIBUTIONS[int(index)]
    if label == "Sample" and len(typed) == 1:
        typed = re.split(r"[,\s]+", typed[0])
    if len(typed) > limits.READINGS:
        raise Fault(f"Input {name} has more values than the limit of {limits.READINGS:,}.")
    parameters = [_parameter(text, name) for text in typed]
    try:
        spread = moments(*parameters)
        _need(math.isfinite(spread.mean) and 0 <= spread.sd < math.inf)
    except (TypeError, ValueError, ArithmeticError) as error:
        why = error.message if isinstance(error, Fault) else f"{quoted('; '.join(typed[:9]))} cannot be its parameters"
        raise Fault(f"Input {name} ({label.lower()} distribution): {why}.") from None

    def written(number: float) -> float | str:
        same = (text for text, parameter in zip(typed[:4], parameters, strict=False) if parameter == number)
        return values.kept(text, name) if (text := next(same, "")) else values.tidy(number)

    if not spread.sd:
        return {"value": written(spread.mean)}
    if spread.kind is None:
        notes.append(
            f"{name}: the shape ({label.lower()}) was not carried over, so Monte Carlo draws a normal distribution "
            f"with the same mean and standard deviation. {REMARKS.get(int(index), '')}".strip()
        )
    return {"value": written(spread.mean), "sources": [{"name": label, **_source(spread, written)}]}


def _parameter(text: str, name: str) -> float:
    return float(text) if text in ("Inf", "-Inf") else values.number(text, f"A parameter of {name}")


def _source(spread: Spread, written: Callable[[float], float | str]) -> dict[str, Any]:
    if spread.kind in DIVISORS:
        return {"kind": spread.kind, "half_width": float(f"{spread.sd * DIVISORS[spread.kind]:.12g}")}
    if spread.dof is not None and spread.dof <= 2:
        return {"kind": "t", "scale": written(spread.sd), "dof": written(spread.dof)}
    if spread.dof is not None:
        # Only a Bayesian Type A source both draws a t and takes its standard deviation for u.
        scale = values.tidy(spread.sd * math.sqrt((spread.dof - 2) / spread.dof))
        note = "A scaled t distribution: s is its scale, and u its standard deviation."
        return {"kind": "readings", "s": scale, "n": 1, "dof": written(spread.dof), "note": note}
    if spread.kind == "exponential":
        return {"kind": "exponential"}
    return {"kind": spread.kind or "normal", "u": written(spread.sd)}
