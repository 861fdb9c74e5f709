"""The reported result: U no lower than the CMC, rounded once, and its statement (ILAC P14, 5.2 to 5.5)."""

import math
from dataclasses import dataclass
from decimal import Decimal

from engine.coverage import dof_used, probability_of
from engine.methods.case import Case
from engine.methods.monte_carlo import Sampled
from engine.model.units import raised
from engine.reporting.cmc import cmc_factor
from engine.result import Eupl, Gum, Kurtosis, Reported, ReportedInterval
from engine.rounding import round_uncertainty, round_value
from engine.working import Step, percent, show, show_value


@dataclass(frozen=True)
class Figures:
    """What the reported method found, unrounded, with U before the CMC."""

    method: str
    value: float
    u: float | None
    U: float
    k: float | None
    p: float
    # The CMC at the coverage of U, or zero.
    floor: float
    # The ends of a skewed Monte Carlo result.
    ends: tuple[float, float] | None = None
    sampled: Sampled | None = None

    @property
    def is_raised(self) -> bool:
        return self.floor > self.U

    @property
    def stated(self) -> float:
        """The U that is reported, before rounding."""
        return max(self.U, self.floor)


def _floor(case: Case, method: str, p: float) -> float:
    return case.measurand.cmc * cmc_factor(case.budget.document.coverage, method, p)


def figures_of(case: Case, method: str, found: Gum | Kurtosis | Eupl) -> Figures:
    coverage, k = case.budget.document.coverage, found.get("k")
    if not isinstance(k, float):
        k = (found["U"] - case.measurand.uncorrected) / found["u"] if found["u"] else None
    p = coverage.p
    if method == "gum" and coverage.k:
        dof = found.get("dof")
        p = min(
            round(probability_of(coverage.k, dof_used(case.budget, dof) if isinstance(dof, float) else math.inf), 4),
            0.9999,
        )
    return Figures(method, found["value"], found["u"], found["U"], k, p, _floor(case, method, p))


def figures_of_trials(case: Case, sampled: Sampled) -> Figures:
    """Mean ± half the symmetric interval if that matches both ends at the printed digits; else a named interval."""
    found, report, extra = sampled.result, case.budget.document.report, case.measurand.uncorrected
    value = found["median"] if found["mean"] is None else found["mean"]
    expanded, ends, floor = found["U"], None, _floor(case, "monte_carlo", found["p"])
    rounded = round_uncertainty(expanded, report.digits, report.rounding, floor)
    if abs(value - sum(found["symmetric"]) / 2) > 10.0 ** int(rounded.as_tuple().exponent) / 2:
        low, high = found["shortest"] if report.interval == "shortest" else found["symmetric"]
        ends = low - extra, high + extra
        expanded = max(abs(value - ends[0]), abs(ends[1] - value))
    k = (expanded - extra) / found["u"] if found["u"] else None
    return Figures("monte_carlo", value, found["u"], expanded, k, found["p"], floor, ends, sampled)


def report(case: Case, figures: Figures, steps: list[Step]) -> Reported:
    measurand, settings = case.measurand, case.budget.document.report
    expanded, raised_to_cmc = figures.stated, figures.is_raised
    if figures.floor != measurand.cmc:
        formula = "The CMC is stated at about 95 %: multiply it by k/2, with the fixed k or a normal distribution's"
        numbers = f"{show(measurand.cmc)} × {show(figures.floor / measurand.cmc)}"
        result = f"CMC = {case.size(figures.floor)}"
        steps.append(Step("The CMC at this coverage", "ILAC P14, 4.3", formula, numbers, result))
    if measurand.cmc:
        numbers, result = f"max({show(figures.U)}, {show(figures.floor)})", f"U = {case.size(expanded)}"
        steps.append(Step("No lower than the CMC", "ILAC P14, 5.5", "U = max(U, CMC)", numbers, result))
    rounded = round_uncertainty(figures.U, settings.digits, settings.rounding, figures.floor)
    rule = "upwards" if settings.rounding == "up" else "to the nearest, but upwards if it would fall by over 5 %"
    rule += " or below the CMC" if measurand.cmc and settings.rounding != "up" else ""
    formula = f"U to {settings.digits} significant digit{'s' if settings.digits > 1 else ''}, {rule}"
    steps.append(Step("Rounding of U", "EA-4/02, 6.3", formula, show(expanded), f"U = {rounded:f} {measurand.unit}"))

    def to_last_digit(number: float) -> Decimal:
        return round_value(number, rounded, measurand.jet.noise)

    value = to_last_digit(figures.value)
    formula, result = "The value to the last digit of U", f"{case.name} = {_typeset(value)} {measurand.unit}"
    steps.append(Step("Rounding of the value", "JCGM 100, 7.2.6", formula, show_value(figures.value), result))
    k = None if figures.k is None else f"{round_value(figures.k, Decimal('0.01'), 1e-12):f}"
    interval: ReportedInterval | None = None
    if figures.sampled and figures.ends and not raised_to_cmc:
        low, high, median = map(to_last_digit, (*figures.ends, figures.sampled.result["median"]))
        interval = {"kind": settings.interval, "low": f"{low:f}", "high": f"{high:f}", "median": f"{median:f}"}
        statement = (
            f"{case.name} = {_with_unit(case, value)}, median {_with_unit(case, median)}, {settings.interval} "
            f"{percent(figures.p, 8)} interval {_with_unit(case, low)} to {_with_unit(case, high)}"
        )
    else:
        coverage = f"p = {percent(figures.p, 8)}" if k is None else f"k = {k}"
        statement = f"{case.name} = {_with_unit(case, value, rounded)}, {coverage}"
    return {
        "method": figures.method,
        "value": f"{value:f}",
        "U": f"{rounded:f}",
        "k": k,
        "unit": measurand.unit,
        "p": figures.p,
        "statement": statement,
        "interval": interval,
        "cmc_applied": raised_to_cmc,
        "unrounded": {"value": figures.value, "U": expanded},
    }


def _typeset(number: Decimal, exponent: int = 0) -> str:
    sign, digits, place = number.as_tuple()
    return f"{Decimal((sign, digits, int(place) - exponent)):f}".replace("-", "−")


def _with_unit(case: Case, *numbers: Decimal) -> str:
    """A value, or a value ± U, with a common power of ten if it would otherwise be a row of zeros."""
    leading = max((number.adjusted() for number in numbers if number), default=0)
    exponent = leading if leading < -6 or int(numbers[-1].as_tuple().exponent) > 4 else 0
    text = " ± ".join(_typeset(number, exponent) for number in numbers)
    after = ((f"× {raised('10', exponent)} " if exponent else "") + case.measurand.unit).strip()
    return f"({text}) {after}" if after and len(numbers) > 1 else f"{text} {after}".rstrip()
