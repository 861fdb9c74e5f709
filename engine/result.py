"""The shape of a result. Numbers are unrounded and in the output's unit; infinite degrees of freedom are null."""

from dataclasses import dataclass
from typing import Any, Literal, NotRequired, cast

# pydantic, which describes the result in the API's schema, needs this TypedDict before Python 3.12.
from typing_extensions import TypedDict

Decision = Literal["pass", "conditional_pass", "conditional_fail", "fail"]
Verdict = Literal["valid", "not_valid", "undecided"]


class Inapplicable(TypedDict):
    """A method whose assumptions do not hold for this budget."""

    applicable: Literal[False]
    reason: str


class Remark(TypedDict):
    path: str
    message: str
    code: str | None


class WorkingStep(TypedDict):
    title: str
    clause: str
    formula: str
    numbers: str
    result: str
    expression: str | None


class RowName(TypedDict):
    input: str
    source: str


class GumRow(RowName):
    type: str
    distribution: str
    divisor: float | None
    u: float
    unit: str
    dof: float | None
    sensitivity: float
    contribution: float
    share: float


class Gum(TypedDict):
    """The law of propagation of uncertainty (JCGM 100)."""

    value: float
    u: float
    dof: float | None
    k: float
    p: float
    U: float
    correlation_share: float
    budget: list[GumRow]


class KragtenRow(RowName):
    u: float
    shifted: float
    difference: float
    share: float


class Kragten(TypedDict):
    value: float
    u: float
    budget: list[KragtenRow]


class SecondDerivative(TypedDict):
    first: str
    second: str
    exact: float
    increments: float | None


class SecondOrder(TypedDict):
    value: float
    u: float
    value_shift: float
    variance_shift: float
    value_significant: bool
    variance_significant: bool
    derivatives: list[SecondDerivative]


class KurtosisRow(RowName):
    distribution: str
    u: float
    sensitivity: float
    kurtosis: float
    contribution: float


class Kurtosis(TypedDict):
    value: float
    u: float
    kurtosis: float
    k: float
    U: float
    budget: list[KurtosisRow]


class StudentRow(RowName):
    scale: float
    dof: float
    t: float
    contribution: float
    expanded: float


class Eupl(TypedDict):
    """The expanded uncertainty propagation law."""

    value: float
    u: float
    U_A: float
    U_B: float
    U: float
    type_a: list[StudentRow]
    type_b: list[KurtosisRow]


class Histogram(TypedDict):
    edges: list[float]
    density: list[float]


class Convergence(TypedDict):
    trials: int
    mean: float | None
    u: float | None
    low: float
    high: float


class MonteCarloRow(RowName):
    contribution: float | None
    share: float | None
    group: str | None


class MonteCarloResult(TypedDict):
    """Propagation of distributions (JCGM 101). A moment that does not exist is null."""

    mean: float | None
    median: float
    u: float | None
    U: float
    p: float
    trials: int
    seed: int
    generator: str
    adaptive: bool
    converged: bool | None
    outside_domain: int
    symmetric: list[float]
    shortest: list[float]
    histogram: Histogram
    convergence: list[Convergence]
    budget: list[MonteCarloRow]
    interaction: float | None


class Validation(TypedDict):
    """Whether Monte Carlo confirms the GUM result (JCGM 101, clause 8)."""

    delta: float
    d_low: float
    d_high: float
    U: float
    verdict: Verdict
    message: str


class ComparisonRow(TypedDict):
    method: str
    label: str
    applicable: bool
    reason: str | None
    value: float | None
    u: float | None
    k: float | None
    U: float | None
    low: float | None
    high: float | None


class Comparison(TypedDict):
    rows: list[ComparisonRow]
    recommended: str | None
    sentence: str


class Conformity(TypedDict):
    decision: Decision
    probability: float
    acceptance: list[float | None]
    tur: float | None
    rule: str
    r: float
    lower: float | None
    upper: float | None
    guard_band: float


class ReportedInterval(TypedDict):
    kind: str
    low: str
    high: str
    median: str


class Unrounded(TypedDict):
    value: float
    U: float


class Reported(TypedDict):
    """Rounded as on a certificate. `value`, `U` and `k` are plain ASCII decimals."""

    method: str
    value: str
    U: str
    k: str | None
    unit: str
    p: float
    statement: str
    interval: ReportedInterval | None
    cmc_applied: bool
    unrounded: Unrounded


class RangeLine(TypedDict):
    """U = a + b·x, nowhere below U at the points."""

    a: float
    b: float
    over: str
    x_unit: str
    x: list[float]
    U: list[float]
    statement: str


class OutputResult(TypedDict):
    unit: str
    description: str
    gum: Gum | Inapplicable
    kragten: NotRequired[Kragten | Inapplicable]
    second_order: NotRequired[SecondOrder | Inapplicable]
    kurtosis: NotRequired[Kurtosis | Inapplicable]
    eupl: NotRequired[Eupl | Inapplicable]
    monte_carlo: NotRequired[MonteCarloResult | Inapplicable]
    validation: NotRequired[Validation | Inapplicable]
    comparison: Comparison
    reported: Reported | Inapplicable
    conformity: NotRequired[Conformity | Inapplicable]
    range_formula: NotRequired[RangeLine | Inapplicable]
    working: dict[str, list[WorkingStep]]


class SourceResult(TypedDict):
    name: str
    kind: str
    type: str
    distribution: str
    shape: str
    size: str
    u: float
    unit: str
    divisor: float | None
    dof: float | None
    note: str


class InputResult(TypedDict):
    name: str
    description: str
    unit: str
    value: float
    sources: list[SourceResult]


class Band(TypedDict):
    x: list[float]
    y: list[float]
    u: list[float]


class CurveResult(TypedDict):
    """Coefficients are those of 1, x, x² and so on. Through the origin, the first is exactly zero."""

    coefficients: list[float]
    u: list[float]
    correlation: list[list[float]]
    s: float | None
    dof: float | None
    degree: int
    through_origin: NotRequired[Literal[True]]
    fit: Literal["ordinary", "weighted", "both_axes"]
    x: list[float]
    y: list[float]
    u_x: list[float] | None
    u_y: list[float] | None
    x_unit: str
    y_unit: str
    residuals: list[float]
    band: Band


Correlations = dict[str, dict[str, dict[str, float | None]]]


class Evaluated(TypedDict):
    inputs: list[InputResult]
    outputs: dict[str, OutputResult]
    output_correlations: Correlations
    working: list[WorkingStep]


class PointResult(Evaluated):
    at: dict[str, Any]


class ResultDict(Evaluated):
    title: str
    description: str
    model: list[str]
    curves: dict[str, CurveResult]
    points: list[PointResult]
    warnings: list[Remark]
    advice: list[Remark]


@dataclass(frozen=True)
class Result:
    data: ResultDict

    def to_dict(self) -> dict[str, Any]:
        """Plain data that JSON can hold, with no NaN and no infinity."""
        return cast(dict[str, Any], self.data)
