"""Runs the methods on one budget."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar, cast

import numpy as np

from engine.budget.parts import Budget
from engine.distributions import Array
from engine.errors import Findings, NotApplicable
from engine.methods import eupl, gum, kragten, kurtosis, second_order, validation
from engine.methods.case import Case
from engine.methods.monte_carlo import Trials
from engine.reporting import comparison, conformity, description, statement
from engine.result import Correlations, Evaluated, OutputResult, WorkingStep
from engine.working import Step

Found = TypeVar("Found")
_METHODS: dict[str, Callable[[Case, list[Step]], Any]] = {
    "gum": gum.evaluate,
    "kragten": kragten.evaluate,
    "second_order": second_order.evaluate,
    "kurtosis": kurtosis.evaluate,
    "eupl": eupl.evaluate,
}


@dataclass(frozen=True)
class Options:
    seed: int
    adaptive_cap: int
    threads: int
    working: bool


def evaluate_budget(
    budget: Budget, options: Options, findings: Findings, progress: Callable[[float], None]
) -> Evaluated:
    wanted: set[str] = {"gum", budget.document.report.method, *budget.document.methods}
    cases = [Case(budget, measurand, findings, options.working) for measurand in budget.measurands]
    trials = None
    if "monte_carlo" in wanted:
        trials = Trials(cases, options.seed, options.adaptive_cap, options.threads, progress)
    outputs = {case.name: _Output(case).evaluate(wanted, trials) for case in cases}
    correlations: Correlations = {}
    if len(cases) > 1:
        correlations["gum"] = _correlations(_first_order_covariance(cases), outputs, "gum")
        if trials:
            correlations["monte_carlo"] = _correlations(trials.covariance(), outputs, "monte_carlo")
    return {
        "inputs": description.inputs(budget),
        "outputs": outputs,
        "output_correlations": correlations,
        "working": _plain(list(description.common_steps(budget))) if options.working else [],
    }


class _Output:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.results: dict[str, Any] = {}
        self.working: dict[str, list[WorkingStep]] = {}

    def _attempt(self, key: str, run: Callable[[list[Step]], Found]) -> Found | None:
        """Store what `run` finds under `key`, or why it does not apply."""
        steps: list[Step] = []
        try:
            with np.errstate(all="ignore"):
                found = run(steps)
            if not is_finite(result := getattr(found, "result", found)):
                raise OverflowError
        except OverflowError:
            self._refuse(key, "Its figures are too large for double precision.")
        except NotApplicable as error:
            self._refuse(key, str(error))
        else:
            self.results[key] = result
            if self.case.detailed:
                self.working[key] = _plain(steps)
            return found
        return None

    def _refuse(self, key: str, reason: str) -> None:
        self.results[key] = {"applicable": False, "reason": reason}

    def evaluate(self, wanted: set[str], trials: Trials | None) -> OutputResult:
        case = self.case
        found = {key: self._attempt(key, partial(run, case)) for key, run in _METHODS.items() if key in wanted}
        if not found["gum"]:
            case.warn(f"{self.results['gum']['reason']} Report Monte Carlo for {case.name}.", "no_derivative")
        sampled = judgement = None
        if trials:
            sampled = self._attempt("monte_carlo", partial(trials.evaluate, case))
            if not sampled:
                case.warn(f"Monte Carlo does not apply. {self.results['monte_carlo']['reason']}", "outside_domain")
            if sampled and found["gum"]:
                judgement = self._attempt("validation", partial(validation.judge, case, found["gum"], sampled))
            else:
                self._refuse("validation", self.results["gum" if sampled else "monte_carlo"]["reason"])
        compared = comparison.compare(case, self.results, judgement)

        method, figures = case.budget.document.report.method, None
        if method == "monte_carlo" and sampled:
            figures = statement.figures_of_trials(case, sampled)
        elif chosen := found.get(method):
            figures = statement.figures_of(case, method, chosen)
        for key, run in (("reported", statement.report), ("conformity", conformity.decide)):
            if key == "conformity" and not case.measurand.rule:
                continue
            if figures:
                self._attempt(key, partial(run, case, figures))
            else:
                label, reason = comparison.METHOD_NAMES[method], self.results[method]["reason"]
                self._refuse(key, f"The method to report ({label}) does not apply. {reason}")
        heading = {"unit": case.measurand.unit, "description": case.measurand.description}
        return cast(OutputResult, {**heading, **self.results, "comparison": compared, "working": self.working})


def is_finite(data: object) -> bool:
    if isinstance(data, float):
        return math.isfinite(data)
    if isinstance(data, dict):
        return all(map(is_finite, data.values()))
    return not isinstance(data, list) or all(map(is_finite, data))


def _plain(steps: list[Step]) -> list[WorkingStep]:
    return [cast(WorkingStep, dict(vars(step))) for step in steps]


def _first_order_covariance(cases: list[Case]) -> Array:
    """JCGM 100, H.2.3."""
    budget = cases[0].budget
    parts = [budget.u * (np.nan if case.measurand.jet.kink else case.sensitivities) for case in cases]
    return np.array([[budget.covariance(left, right) for right in parts] for left in parts])


def _correlations(covariance: Array, outputs: Mapping[str, Any], method: str) -> dict[str, dict[str, float | None]]:
    """Null where either output has no standard uncertainty by this method."""
    with np.errstate(all="ignore"):
        spreads = np.where(
            [bool(output[method].get("u")) for output in outputs.values()], np.sqrt(np.diag(covariance)), np.nan
        )
        matrix = np.clip(covariance / spreads / spreads[:, None], -1, 1)
    return {
        first: {
            second: None if math.isnan(r) else 1.0 if first == second else r
            for second, r in zip(outputs, row, strict=True)
        }
        for first, row in zip(outputs, matrix.tolist(), strict=True)
    }
