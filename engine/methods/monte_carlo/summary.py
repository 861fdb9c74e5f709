"""One output's result from its sorted trials."""

import math
from dataclasses import dataclass

import numpy as np

from engine.distributions import Array
from engine.errors import NotApplicable
from engine.methods.case import Case, named, share
from engine.methods.monte_carlo import intervals
from engine.methods.monte_carlo.ordering import Ordered
from engine.methods.monte_carlo.running import DOMAIN_LIMIT, Run
from engine.methods.monte_carlo.sampling import Sampler
from engine.methods.monte_carlo.simulation import Simulation, mean_and_deviation
from engine.model.stages import breakdown
from engine.result import Convergence, MonteCarloResult, MonteCarloRow
from engine.working import Step, counted, percent, show, show_value

_MOST_MARKS = 200


@dataclass(frozen=True)
class Sampled:
    result: MonteCarloResult
    # The standard errors of the symmetric interval's ends.
    errors: tuple[float, float]
    # How many trials have a value, and how many of those are within the tolerance.
    valid: int
    conforming: int


def weakest_moment(case: Case, samplers: list[Sampler]) -> tuple[float, str]:
    """The order below which the output's moments exist, and the source that sets it."""
    reaches = case.measurand.jet.reaches
    orders = [
        (order, term.label)
        for sampler in samplers
        for term, order in zip(sampler.terms, sampler.moments, strict=True)
        if term.variable in reaches
    ]
    return min(orders, default=(math.inf, ""))


def summarise(case: Case, simulation: Simulation, run: Run, output: int, steps: list[Step]) -> Sampled:
    ordered, estimate, p = run.trials[output], case.value, case.p
    count, valid = run.count, ordered.count
    if valid < count:
        _report_failures(case, run.sums.failures[output], count - valid, count)
    mean, u = _moments(case, simulation, run.sums.whole[output], ordered)
    ranks = {"symmetric": intervals.symmetric_ranks(valid, p), "shortest": intervals.shortest_ranks(ordered, p)}
    ends = {kind: [estimate + ordered.at(rank) for rank in pair] for kind, pair in ranks.items()}
    low, high = ranks["symmetric"]
    rows, interaction = _budget(case, simulation, run.sums.alone[:, output], u)
    spread, delta = run.stability[output] if run.stability else (0.0, 0.0)
    if spread > delta:
        case.warn(
            f"After {counted(count)} trials, the cap, the results for {case.name} are not yet stable to "
            f"{simulation.settings.digits} digits. Ask for fewer digits, or for a fixed number of trials.",
            "not_converged",
        )
    result: MonteCarloResult = {
        "mean": mean,
        "median": estimate + intervals.median(ordered),
        "u": u,
        "U": (ordered.at(high) - ordered.at(low)) / 2 + case.measurand.uncorrected,
        "p": p,
        "trials": count,
        "seed": simulation.seed,
        "generator": simulation.settings.generator,
        "adaptive": run.batches is not None,
        "converged": spread <= delta if run.stability else None,
        "outside_domain": count - valid,
        "symmetric": ends["symmetric"],
        "shortest": ends["shortest"],
        "histogram": intervals.histogram(ordered, estimate, p, ranks["shortest"]),
        "convergence": [] if run.batches is None else _convergence(run.batches[:, output], count, estimate, u),
        "budget": rows,
        "interaction": interaction,
    }
    if case.detailed:
        _write_draws(case, simulation, steps)
        if run.stability:
            formula = "Stop when twice the standard deviation of each figure's average over the batches is within δ"
            numbers = f"the largest is {show(spread)}, and δ = {show(delta)}"
            steps.append(Step("Adaptive trials", "JCGM 101, 7.9.4", formula, numbers, f"M = {count}"))
        _write_summary(case, result, run.sums.whole[output], ranks, steps)
    errors = intervals.standard_error(ordered, low), intervals.standard_error(ordered, high)
    return Sampled(result, errors, valid, _conforming(case, ordered))


def _report_failures(case: Case, trial: dict[str, float], failed: int, count: int) -> None:
    reason = breakdown(case.budget.model.stages, case.budget.values | trial, case.name)[1]
    finding = f"In {counted(failed)} of {counted(count)} trials ({percent(failed / count, 2)}), {reason}"
    if failed > DOMAIN_LIMIT * count:
        raise NotApplicable(f"{finding}. Choose distributions that keep the inputs within the model's domain.")
    case.warn(f"{finding}. Monte Carlo's results for {case.name} leave those trials out.", "outside_domain")


def _moments(case: Case, simulation: Simulation, sums: Array, ordered: Ordered) -> tuple[float | None, float | None]:
    order, source = weakest_moment(case, simulation.samplers)
    shift, u = mean_and_deviation(sums)
    if order <= 2:
        case.warn(
            f"{source} is Student's t with ν = {show(order)}, which has no {'mean and no ' if order <= 1 else ''}"
            f"variance, so Monte Carlo gives none for {case.name}. Its median and intervals still stand; four "
            "readings or more give the rest.",
            "no_variance",
        )
        return case.value + shift if order > 1 else None, None
    furthest = max(shift - ordered.at(0), ordered.at(ordered.count - 1) - shift)
    if ordered.count >= 10_000 and u and furthest / u > math.sqrt(0.2 * ordered.count):
        case.warn(
            f"A single trial makes up over a fifth of the variance of {case.name}, so Monte Carlo's mean and u will "
            "change with the seed. Rely on its median and intervals.",
            "unstable_variance",
        )
    return case.value + shift, u


def _budget(
    case: Case, simulation: Simulation, alone: Array, u: float | None
) -> tuple[list[MonteCarloRow], float | None]:
    if not simulation.settings.budget:
        return [], None
    found: dict[int, float | None] = {}
    for sampler, sums in zip(simulation.samplers, alone, strict=True):
        exists = weakest_moment(case, [sampler])[0] > 2 and math.isfinite(spread := mean_and_deviation(sums)[1])
        found[sampler.group.terms[0]] = spread if exists else None
    rows: list[MonteCarloRow] = []
    for row in case.budget.rows:
        group = case.budget.group_of[row.terms[0]]
        part = found.get(group.terms[0], 0.0)
        label = group.label if len(group.terms) > len(row.terms) else None
        fraction = None if part is None or u is None else share(part, u)
        rows.append({**named(row), "contribution": part, "share": fraction, "group": label})
    if u is None or None in found.values():
        return rows, None
    return rows, 1 - sum(share(part or 0.0, u) for part in found.values()) if u else 0.0


def _convergence(batches: Array, trials: int, estimate: float, u: float | None) -> list[Convergence]:
    averages = np.cumsum(batches, axis=0) / np.arange(1, len(batches) + 1)[:, None]
    marks: list[Convergence] = []
    for done in np.unique(np.geomspace(1, len(batches), _MOST_MARKS).round().astype(int)).tolist():
        centre, spread, low, high = averages[done - 1].tolist()
        marks.append(
            {
                "trials": trials // len(batches) * done,
                "mean": None if u is None else estimate + centre,
                "u": None if u is None else spread,
                "low": estimate + low,
                "high": estimate + high,
            }
        )
    return marks


def _conforming(case: Case, ordered: Ordered) -> int:
    measurand = case.measurand
    lower = -math.inf if measurand.lower is None else measurand.lower - case.value - measurand.jet.noise
    upper = math.inf if measurand.upper is None else measurand.upper - case.value + measurand.jet.noise
    return int(np.diff(ordered.below([lower, math.nextafter(upper, math.inf)]))[0])


def _write_draws(case: Case, simulation: Simulation, steps: list[Step]) -> None:
    generator = "SFC64" if simulation.settings.generator == "numpy" else "Wichmann–Hill"
    formula, numbers = "Each block of trials has its own stream, made from the seed", f"seed {simulation.seed}"
    steps.append(Step("Random numbers", "JCGM 101, annex C", formula, numbers, generator))
    for sampler in simulation.samplers:
        if not case.measurand.jet.reaches.isdisjoint(sampler.variables):
            formula = f"Added to {', '.join(dict.fromkeys(sampler.variables))} in each trial"
            steps.append(Step(f"Draws of {sampler.group.label}", "JCGM 101, 6.4", formula, "", sampler.description))


def _write_summary(
    case: Case, result: MonteCarloResult, sums: Array, ranks: dict[str, tuple[int, int]], steps: list[Step]
) -> None:
    count, total, squares = int(sums[0]), float(sums[1]), float(sums[2])
    if result["mean"] is not None:
        formula = "mean = y + Σd/M, where d is a trial's deviation from the estimate y"
        numbers = f"{show_value(case.value)} + ({show(total)})/{count}"
        steps.append(Step("Mean", "JCGM 101, 7.6", formula, numbers, case.estimate(result["mean"])))
    if result["u"] is not None:
        formula, numbers = (
            "u = √((Σd² − (Σd)²/M)/(M − 1))",
            f"√(({show(squares)} − ({show(total)})²/{count})/{count - 1})",
        )
        steps.append(Step("Standard uncertainty", "JCGM 101, 7.6", formula, numbers, f"u = {case.size(result['u'])}"))
    for title, choice, (low, high), ends in (
        ("Symmetric interval", "r = ⌈(M − q)/2⌉", ranks["symmetric"], result["symmetric"]),
        ("Shortest interval", "the r that makes it narrowest", ranks["shortest"], result["shortest"]),
    ):
        formula = f"Sorted trials number r and r + q, with q = ⌊p·M + ½⌋ and {choice}"
        numbers = f"p = {case.p}, M = {count}, q = {high - low}, r = {low + 1}"
        steps.append(
            Step(title, "JCGM 101, 7.7.2", formula, numbers, f"{show_value(ends[0])} to {case.estimate(ends[1])}")
        )
    for row in result["budget"]:
        if row["contribution"] and row["share"] is not None and result["u"]:
            title = f"Share of {row['input']}: {row['source']}"
            formula = f"(s/u)², where s is the standard deviation when only {row['group'] or 'this source'} varies"
            numbers = f"({show(row['contribution'])}/{show(result['u'])})²"
            steps.append(Step(title, "JCGM 101, annex B", formula, numbers, percent(row["share"])))
