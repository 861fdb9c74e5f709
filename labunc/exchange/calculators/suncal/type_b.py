"""A Type B component as a source with the same standard uncertainty."""

import math
import re
from collections.abc import Callable
from itertools import pairwise
from statistics import NormalDist, stdev
from typing import Any

from engine.public.budgets import student_factor
from engine.public.errors import Fault
from labunc.exchange.calculators import values
from labunc.exchange.calculators.suncal.parameters import Parameters
from labunc.exchange.calculators.suncal.units import unit_of
from labunc.exchange.errors import quoted

Source = dict[str, Any]
Remark = Callable[[str], None]
LABELS = {"name", "desc", "description", "dist", "units", "degf", "df"}
BOUNDED = {"uniform": "rectangular", "triangular": "triangular", "arcsine": "arcsine"}
# SciPy has a closed form for the variance of each of these; for some others it would integrate for minutes.
SCIPY = (
    "anglit bernoulli betaprime bradford burr chi chi2 cosine dgamma dweibull erlang exponnorm f fatiguelife fisk "
    "foldnorm genextreme gennorm genpareto geom gumbel_l gumbel_r halflogistic halfnorm hypsecant invgamma invgauss "
    "laplace loggamma logistic loguniform maxwell nakagami nbinom pareto powerlaw randint rayleigh reciprocal rice "
    "semicircular skewnorm trapezoid triang truncexpon truncnorm wald weibull_max weibull_min"
)


def type_b(component: dict[str, Any], estimate: float, input_unit: str, remark: Remark) -> Source:
    unit = unit_of(component.get("units"))
    same_step = unit == input_unit or (unit, input_unit) in (("K", "°C"), ("delta_degF", "°F"))
    given = Parameters(component, estimate, input_unit, "" if same_step else unit)
    dof = _dof(component)
    source = _source(values.text(component.get("dist")).lower() or "normal", given, dof, remark)
    if dropped := [key for key in component if key in given and key not in LABELS | given.used]:
        remark(f"{', '.join(map(quoted, dropped[:9]))} played no part and was left out.")
    if given.relative and (given.unit or estimate < 0):
        remark("the relative part is taken of the estimate's size, converted; Suncal may take its bare, signed number.")
    note = " ".join(filter(None, (values.text(component.get("desc")), source.pop("note", ""))))
    return values.filled({**source, "dof": None if math.isinf(dof) else _whole(dof), "note": note})


def _whole(number: float) -> float:
    return int(number) if number.is_integer() else number


def _dof(component: dict[str, Any]) -> float:
    raw = component.get("degf", component.get("df"))
    if re.fullmatch(r"(?i)|\.?inf(inity)?", values.text(raw)):
        return math.inf
    if (dof := values.number(raw, "degf")) < 0.1:
        raise Fault("degf must be at least 0.1.")
    return dof


def _source(name: str, given: Parameters, dof: float, remark: Remark) -> Source:
    if name in ("normal", "norm", "gaussian", "t"):
        source = _stated(given, dof, name == "t", remark)
        given.used |= {"k", "conf"}
        return source
    if name in BOUNDED:
        return {"kind": BOUNDED[name], "half_width": given.size("a")}
    if name == "resolution":
        return {"kind": "resolution", "step": given.size("a")}
    if name in ("curvtrap", "ctrap"):
        return {"kind": "curvilinear", "half_width": given.size("a"), "d": given.size("d")}
    try:
        mean, sd = _moments(name, given, remark)
    except Fault:
        raise
    except (ValueError, ArithmeticError):
        mean = sd = math.nan
    if not 0 <= sd < math.inf:
        raise Fault(f"With these parameters the {name} distribution has no standard deviation.")
    offset = f" Suncal's Monte Carlo also adds this distribution's mean, {mean:.6g}; here it is centred." * bool(mean)
    if exact := _bounded_twin(name, given):
        if offset:
            remark(f"the shape is kept.{offset}")
        return exact
    kind = _skewed_twin(name, given)
    if kind and not given.unit and math.isclose(mean, given.estimate):
        remark(f"the shape is kept, with the estimate as its mean.{offset}")
        return {"kind": kind, "u": given.sized(sd)}
    remark(f"the {name} shape was not carried over: Monte Carlo draws a normal with the same u.{offset}")
    return {"kind": "normal", "u": given.sized(sd), "note": f"The standard deviation of a {name} distribution."}


def _bounded_twin(name: str, given: Parameters) -> Source | None:
    """The source that a symmetric member of a wider family is. Each of these families spans `scale`."""
    keys: Source
    if name == "beta" and given["a"] == given["b"] in (0.5, 1):
        keys = {"kind": "rectangular" if given["a"] == 1 else "arcsine"}
    elif name == "triang" and given["c"] == 0.5:
        keys = {"kind": "triangular"}
    elif name == "trapezoid" and math.isclose(given["c"] + given["d"], 1):
        keys = {"kind": "trapezoidal", "beta": values.tidy(given["d"] - given["c"])}
    else:
        return None
    return keys | {"half_width": given.sized(given.get("scale", 1) / 2)}


def _skewed_twin(name: str, given: Parameters) -> str | None:
    """The kind that has this shape from zero upwards. A Weibull of shape 1 is an exponential, which is a gamma."""
    if name in ("chi2", "erlang") or (name == "weibull_min" and given["c"] == 1):
        return None if given.get("loc", 0) else "gamma"
    return {"gamma": "gamma", "lognorm": "lognormal", "expon": "gamma"}.get(name)


def _t_remark(dof: float) -> str:
    """Suncal's u is the standard deviation of its t, and that of the kind `t` is the scale, so one must give way."""
    remark = "u and ν are kept, so the GUM result is the same, but Monte Carlo draws a normal in place of the t"
    if dof <= 2:
        return f"{remark}."
    scale = math.sqrt((dof - 2) / dof)
    return (
        f"{remark}: its 95 % lie within ±1.96 u, not ±{student_factor(0.95, dof) * scale:.2f} u. To draw Suncal's t, "
        f"choose the kind Student's t with a scale of {scale:.4g} u; the GUM then takes that scale for u."
    )


def _stated(given: Parameters, dof: float, is_t: bool, remark: Remark) -> Source:
    """A certificate with degrees of freedom would be drawn as a wider t, so such a component becomes a normal."""
    is_t = is_t and math.isfinite(dof)
    if is_t and "unc" not in given and "std" not in given and dof <= 2:
        remark("a t with 2 degrees of freedom or fewer has no standard deviation, so u is its scale.")
        return {"kind": "t", "scale": given.size("scale")}
    if is_t:
        remark(_t_remark(dof))
    if "unc" not in given:
        if "std" in given or "scale" not in given:
            return {"kind": "normal", "u": given.size("std")}
        return {"kind": "normal", "u": given.sized(given["scale"] * (math.sqrt(dof / (dof - 2)) if is_t else 1))}
    expanded = given.size("unc")
    if "conf" in given:
        if not 0 < (p := given["conf"]) < 1:
            raise Fault("conf must be a fraction between 0 and 1, such as 0.95.")
        k, stated = student_factor(p, max(dof, 2)) if is_t else NormalDist().inv_cdf((1 + p) / 2), {"p": p}
    else:
        if (k := given.get("k", 1.0)) <= 0:
            raise Fault("k must be greater than zero.")
        stated = {"k": _whole(k)}
    if k == 1:
        return {"kind": "normal", "u": expanded}
    if math.isinf(dof):
        return {"kind": "certificate", "U": expanded, **stated}
    return {"kind": "normal", "u": given.sized(given["unc"] / k), "note": f"(U = {expanded}, k = {k:.6g})"}


def _moments(name: str, given: Parameters, remark: Remark) -> tuple[float, float]:
    """What Suncal's Monte Carlo adds to the estimate, and the standard deviation."""
    match name:
        case "gamma" if "alpha" not in given and "a" in given and "scale" in given:
            remark("a and scale were read as SciPy's shape and scale. Suncal 1.7 drops them and takes u = 1.")
            return given["a"] * given["scale"], math.sqrt(given["a"]) * given["scale"]
        case "gamma":
            return given["alpha"] / given["beta"], math.sqrt(given["alpha"]) / given["beta"]
        case "lognorm":
            mean = math.exp(given["mu"] + given["std"] ** 2 / 2)
            return mean, mean * math.sqrt(math.expm1(given["std"] ** 2))
        case "expon":
            return 1 / given["lambda"], 1 / given["lambda"]
        case "beta":
            a, b, width = given["a"], given["b"], given.get("scale", 1)
            return width * a / (a + b), width * math.sqrt(a * b / (a + b + 1)) / (a + b)
        case "poisson":
            return 0, math.sqrt(given["v"])
        case "binom":
            return given["n"] * given["p"], math.sqrt(given["n"] * given["p"] * (1 - given["p"]))
        case "histogram" | "hist" if "hist" in given:
            return 0, _spread(given.series("edges"), given.series("hist"))
        case "histogram" | "hist":
            remark("u is the standard deviation of the data; Suncal's is that of their histogram.")
            return 0, stdev(given.series("data"))
        case "piecewise":
            return 0, _spread(given.series("x"), given.series("pdf")[:-1])
    return _from_scipy(name, given)


def _spread(edges: list[float], densities: list[float]) -> float:
    """The standard deviation of a density that is level between the edges."""
    steps = [(d * (b - a), (a + b) / 2, b - a) for (a, b), d in zip(pairwise(edges), densities, strict=True)]
    total = math.fsum(weight for weight, _, _ in steps)
    mean = math.fsum(weight * middle for weight, middle, _ in steps) / total
    return math.sqrt(math.fsum(weight * ((mid - mean) ** 2 + width**2 / 12) for weight, mid, width in steps) / total)


def _from_scipy(name: str, given: Parameters) -> tuple[float, float]:
    if name not in SCIPY.split():
        raise Fault(f"The distribution {quoted(name)} cannot be imported. Enter its standard deviation as a normal.")
    from scipy import stats

    family = getattr(stats, name)
    keys = re.findall(r"\w+", family.shapes or "") + [key for key in ("loc", "scale") if key in given]
    if isinstance(family, stats.rv_discrete) and "scale" in keys:
        keys.remove("scale")
    mean, variance = family.stats(**{key: given[key] for key in keys})
    return float(mean), math.sqrt(variance)
