"""Propagation of distributions by Monte Carlo (JCGM 101 and 102). All outputs share one run of trials."""

import math
from collections.abc import Sequence

import numpy as np

from engine.coverage import effective_dof, factor_at_p
from engine.distributions import Array
from engine.methods.case import Case
from engine.methods.monte_carlo import running
from engine.methods.monte_carlo.simulation import Simulation
from engine.methods.monte_carlo.summary import Sampled, summarise, weakest_moment
from engine.methods.monte_carlo.threads import Threads
from engine.rounding import tolerance_of
from engine.working import Step, counted, percent

__all__ = ["Sampled", "Trials"]


def _claim(case: Case) -> running.Claim | None:
    if case.measurand.jet.kink:
        return None
    budget, parts = case.budget, case.sensitivities * case.budget.u
    u = budget.combined(parts)
    k = factor_at_p(budget, parts, effective_dof(budget, parts, u, []), [])
    return k * u, tolerance_of(u, budget.document.monte_carlo.digits)


class Trials:
    def __init__(self, cases: Sequence[Case], seed: int, cap: int, threads: int, progress: running.Progress) -> None:
        """`cap` is the most trials that an adaptive run may take."""
        self.places = {case.name: place for place, case in enumerate(cases)}
        budget, findings, p = cases[0].budget, cases[0].findings, cases[0].p
        self.simulation = Simulation(budget, seed, findings)
        self.has_variance = [weakest_moment(case, self.simulation.samplers)[0] > 2 for case in cases]
        count = budget.document.monte_carlo.trials
        with Threads(threads) as pool:
            if count == "adaptive":
                claims = [_claim(case) if has else None for case, has in zip(cases, self.has_variance, strict=True)]
                self.run = running.adaptive(self.simulation, cap, self.has_variance, claims, pool, progress)
            else:
                self.run = running.fixed(self.simulation, count, pool, progress)
            for ordered in self.run.trials:
                ordered.merge_tails(pool)
        advised = math.ceil(10**4 / (1 - p) - 1e-6)
        if (cap if count == "adaptive" else count) < advised:
            findings.warn(
                "monte_carlo.trials",
                f"{counted(self.run.count)} trials are few for a {percent(p, 8)} interval; "
                f"JCGM 101 advises at least {counted(advised)}.",
                "few_trials",
            )

    def evaluate(self, case: Case, steps: list[Step]) -> Sampled:
        return summarise(case, self.simulation, self.run, self.places[case.name], steps)

    def covariance(self) -> Array:
        """Between the outputs, times the number of trials; NaN for one that has no variance."""
        products = self.run.sums.products
        with np.errstate(all="ignore"):
            centred = products[1:, 1:] - np.outer(products[0, 1:], products[0, 1:]) / products[0, 0]
        return np.where(np.outer(self.has_variance, self.has_variance), centred, np.nan)
