"""The keys of the budget document."""

from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, Field, PlainValidator, TypeAdapter, model_validator

from engine.document import limits
from engine.document.fields import (
    AnyCase,
    CoverageFactor,
    Name,
    Number,
    Part,
    Probability,
    Quantity,
    Size,
    Text,
    Whole,
    requiring,
    within,
)
from engine.document.sources import AnySource
from engine.errors import Fault

FORMAT = 1
Method = Literal["gum", "kragten", "second_order", "kurtosis", "eupl", "monte_carlo"]
METHODS: tuple[Method, ...] = get_args(Method)
Temperature = Annotated[Literal["point", "difference"], AnyCase]
LARGEST_SEED = 2**63 - 1
_WHOLE = TypeAdapter(Whole)


def _as_list(raw: Any) -> Any:
    return [raw] if isinstance(raw, str | int | float) else raw


def _trials(raw: Any) -> int | str:
    if isinstance(raw, str) and raw.strip().lower() == "adaptive":
        return "adaptive"
    try:
        trials = _WHOLE.validate_python(raw)
    except ValueError:
        raise Fault("Give a whole number of trials, such as 1000000, or “adaptive”.") from None
    if not 100 <= trials <= limits.TRIALS:
        raise Fault(f"The number of trials must be between 100 and the limit of {limits.TRIALS:,} a point.")
    return trials


class Tolerance(Part):
    lower: Quantity | None = Field(None, title="Lower limit")
    upper: Quantity | None = Field(None, title="Upper limit")
    rule: Annotated[Literal["simple", "guard_band", "non_binary"], AnyCase] = Field("simple", title="Decision rule")
    r: Annotated[Number, within(-10, 10)] = Field(1.0, title="Guard band", description="As a multiple of U.")

    @model_validator(mode="after")
    def _has_limit(self) -> Self:
        if self.lower is None and self.upper is None:
            raise Fault("Give a lower limit, an upper limit, or both.")
        return self


class Output(Part):
    unit: Text | None = Field(None, title="Unit", description="Left out, it is the unit that the equation gives.")
    description: Text = Field("", title="Description")
    uncorrected: Size | None = Field(None, title="Uncorrected effect", description="Its size is added to U.")
    tolerance: Tolerance | None = Field(None, title="Tolerance")
    cmc: Size | None = Field(None, title="CMC", description="The reported U is never below it.")


class Intermediate(Part):
    unit: Text = Field("", title="Unit")
    description: Text = Field("", title="Description")
    temperature: Temperature | None = Field(None, title="Temperature")


class Input(Part):
    value: Quantity | None = Field(None, title="Value", description="Left out, it is the mean of the readings.")
    unit: Text = Field("", title="Unit")
    description: Text = Field("", title="Description")
    temperature: Temperature | None = Field(
        None, title="Temperature", description="Whether the value is a temperature or a difference between two."
    )
    sources: list[AnySource] = Field([], title="Sources", description="With none, the input is an exact constant.")


class Correlation(Part):
    between: Annotated[list[Text], requiring(lambda pair: len(pair) == 2, "Name exactly two sources.")] = Field(
        title="Between", description="Each is an input with one source, or input/Source name."
    )
    r: Annotated[Number, within(-1, 1)] = Field(title="Correlation coefficient")


class Curve(Part):
    x: list[Quantity]
    y: list[Quantity]
    degree: Annotated[Whole, within(1, limits.CURVE_DEGREE)] = 1
    through_origin: bool = Field(False, description="Hold the curve to y = 0 at x = 0.")
    x_unit: Text = ""
    y_unit: Text = ""
    u_x: Annotated[list[Size], BeforeValidator(_as_list, json_schema_input_type=list[Size] | Size)] | None = Field(
        None, description="Standard uncertainties of x: one for all points, or one for each."
    )
    u_y: Annotated[list[Size], BeforeValidator(_as_list, json_schema_input_type=list[Size] | Size)] | None = Field(
        None, description="Standard uncertainties of y: one for all points, or one for each."
    )


class RangeFormula(Part):
    over: Name = Field(title="Over", description="The input that is x in U = a + b·x.")


class Coverage(Part):
    p: Probability = Field(0.9545, title="Coverage probability")
    k: CoverageFactor | None = Field(None, title="Fixed coverage factor", description="It wins over the method.")
    method: Annotated[Literal["student", "dominant", "chebyshev", "gauss"], AnyCase] = Field("student", title="Method")
    dof: Annotated[Literal["truncate", "exact"], AnyCase] = Field("truncate", title="Effective degrees of freedom")


class MonteCarlo(Part):
    trials: Annotated[int | Literal["adaptive"], PlainValidator(_trials, json_schema_input_type=int | str)] = Field(
        1_000_000, title="Trials", description="A number, or adaptive."
    )
    digits: Annotated[Whole, within(1, 4)] = Field(
        2, title="Significant digits", description="Of u, for the validation and for adaptive trials."
    )
    seed: Annotated[Whole, within(0, LARGEST_SEED)] | None = Field(
        None, title="Seed", description="Left out, one is drawn and recorded."
    )
    generator: Annotated[Literal["numpy", "wichmann_hill"], AnyCase] = Field("numpy", title="Random numbers")
    budget: bool = Field(True, title="Monte Carlo budget", description="Also find each source's contribution.")
    paired: Annotated[Literal["gum", "jcgm102"], AnyCase] = Field(
        "gum", title="Paired readings", description="Drawn with ν = n − 1 (gum), or ν = n − N (jcgm102)."
    )


class Report(Part):
    method: Annotated[Literal["gum", "monte_carlo", "kurtosis", "eupl"], AnyCase] = Field(
        "gum", title="Reported method"
    )
    digits: Annotated[Whole, within(1, 6)] = Field(2, title="Significant digits of U")
    rounding: Annotated[Literal["nearest", "up"], AnyCase] = Field("nearest", title="Rounding of U")
    interval: Annotated[Literal["shortest", "symmetric"], AnyCase] = Field(
        "shortest", title="Interval of a skewed result"
    )


class Document(Part):
    """A whole uncertainty budget."""

    format: Annotated[
        Whole, requiring(lambda number: number == FORMAT, f"This version of labunc reads format {FORMAT} only.")
    ] = FORMAT
    title: Text = ""
    description: Text = ""
    model: Annotated[
        list[Text],
        BeforeValidator(_as_list, json_schema_input_type=list[str] | str),
        requiring(bool, "Give the measurement's equation, as in T = m * g * L."),
    ] = Field(description="Equations, name = expression, in any order.")
    outputs: dict[Name, Annotated[Output, BeforeValidator(lambda raw: {} if raw is None else raw)]] = Field(
        {}, description="Left out, the last equation's name is the measurand."
    )
    intermediates: dict[Name, Intermediate] = Field(
        {}, description="Equations that are not reported, but are held in a stated unit as an input would be."
    )
    inputs: dict[Name, Input] = {}
    units: Annotated[Literal["check", "labels"], AnyCase] = "check"
    correlations: list[Correlation] = []
    paired: list[list[Text]] = Field([], description="Groups of inputs whose readings were taken together.")
    curves: dict[Name, Curve] = {}
    start: dict[Name, Quantity] = Field({}, description="Starting values for equations that form a cycle.")
    points: list[dict[Text, Any]] = Field(
        [],
        description="Calibration points. Each sets an input to a value or to readings, `input/Source name` to keys "
        "of that source, or a measurand's name to its `tolerance`, `cmc` or `uncorrected`.",
    )
    range_formula: RangeFormula | None = None
    coverage: Coverage = Field(default_factory=Coverage)
    type_a: Annotated[Literal["classical", "bayesian"], AnyCase] = "classical"
    methods: list[Annotated[Method, AnyCase]] = list(METHODS)
    monte_carlo: MonteCarlo = Field(default_factory=MonteCarlo)
    report: Report = Field(default_factory=Report)
