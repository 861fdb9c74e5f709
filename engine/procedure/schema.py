"""The keys of the procedure document."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from engine.document.fields import AnyCase, Part, Text, Whole, requiring, within
from engine.document.schema import Temperature
from engine.errors import Fault
from engine.procedure import limits

FORMAT = 1
LONGEST_KEY = 200

Rule = Literal["simple", "guard_band", "non_binary"]
RULE_NAMES: dict[Rule, str] = {
    "simple": "Simple acceptance",
    "guard_band": "Guard band",
    "non_binary": "Guard band, four outcomes",
}
Kind = Literal["set", "read", "formula", "result", "estimate", "check"]
SetType = Literal["number", "text", "size", "tolerance", "load"]
ParameterType = Literal["number", "text", "size", "tolerance", "list", "choice", "unit"]
# What a column or a parameter means to the rest of its test. A test has each of the first seven at most once.
Role = Literal[
    "nominal", "range", "resolution", "tolerance", "budget_point", "reference", "indication",
    "error", "correction", "value",
]  # fmt: skip
# A set column or a parameter of one of these names has that role, unless another claims it.
ROLES_BY_NAME: tuple[Role, ...] = ("nominal", "range", "resolution", "tolerance", "budget_point")
RESULT_ROLES: tuple[Role, ...] = ("error", "correction", "value")
KINDS: tuple[Kind, ...] = ("set", "read", "formula", "result", "estimate", "check")


def _key(text: str) -> str:
    if not text.strip() or text != text.strip() or "`" in text or len(text) > LONGEST_KEY:
        raise Fault(f"A name has 1 to {LONGEST_KEY} characters, no ` and no space at either end.")
    return text


def _nothing_as_empty(raw: Any) -> Any:
    return {} if raw is None else raw


Key = Annotated[Text, AfterValidator(_key)]
# An expression, with or without a leading equals sign.
Formula = Text
# Text as it is typed, or a formula after an equals sign.
Typed = Text
Empty = BeforeValidator(_nothing_as_empty)


class Named(Part):
    label: Text = Field("", title="Label", description="What pages and certificates call it. Left out, its name.")
    unit: Text = Field("", title="Unit", description="Such as mm. $name is the unit that the parameter name gives.")
    temperature: Temperature | None = Field(
        None, title="Temperature", description="Whether a value in °C or °F is a temperature or a difference."
    )
    optional: bool = Field(False, title="May be left empty")


class Parameter(Named):
    """Something that is said once for a calibration, such as the item's span."""

    type: Annotated[ParameterType, AnyCase] = Field("number", title="Type")
    choices: list[Text] = Field([], title="Choices")
    like: Text = Field("", title="Like", description="For a unit: one of the same kind, such as bar.")
    default: Text | list[Text] | None = Field(None, title="Default", description="Used unless a calibration gives one.")
    positive: bool = Field(False, title="Must be above zero")
    role: Annotated[Role, AnyCase] | None = Field(
        None, title="Meaning", description="Left out, a name such as range, resolution or tolerance gives it."
    )
    when: Formula = Field("", title="Only when", description="A condition on the parameters before it.")
    given_by: Annotated[Literal["lab", "type", "calibration"], AnyCase] | None = Field(
        None, title="Given by", description="Who knows it: the lab, the instrument's type, or each calibration."
    )
    help: Text = Field("", title="Help", description="Shown where it is entered.")
    printed: bool = Field(False, title="Printed on the certificate")

    @model_validator(mode="before")
    @classmethod
    def _implied_type(cls, raw: Any) -> Any:
        if isinstance(raw, dict) and not raw.get("type") and (raw.get("choices") or raw.get("like")):
            return raw | {"type": "choice" if raw.get("choices") else "unit"}
        return raw

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.type == "choice") != bool(self.choices):
            raise Fault("A choice, and only a choice, lists its choices.", key="choices")
        if (self.type == "unit") != bool(self.like):
            raise Fault("A unit, and only a unit, names one that it is like, such as bar.", key="like")
        if self.type == "unit" and (self.optional or self.when):
            raise Fault("A unit is always needed. Give it a default instead.", key="optional")
        return self


class Condition(Named):
    """Something that is recorded once for a calibration, such as the room's temperature."""

    low: Text = Field("", title="At least")
    high: Text = Field("", title="At most")


class StandardRole(Part):
    """A part that a reference standard plays."""

    label: Text = Field("", title="Label")
    like: Text = Field("", title="Like", description="A unit of what the standard measures or embodies.")


class LookUpTable(Part):
    """Figures that a formula looks up as name(key), or name(key, column)."""

    key_unit: Text = Field("", title="Unit of the keys")
    unit: Text = Field("", title="Unit of the figures")
    columns: list[Text] = Field([], title="Columns", description="Their headings, if there is more than one.")
    match: Annotated[Literal["exact", "up_to"], AnyCase] = Field(
        "exact", title="Match", description="Whether a row serves only its key, or every value up to it."
    )
    rows: Annotated[
        list[list[Text]],
        requiring(lambda rows: 0 < len(rows) <= limits.TABLE_ROWS, f"Give 1 to {limits.TABLE_ROWS:,} rows."),
    ] = Field(title="Rows", description="Each is a key and its figures. A dash is a figure that does not exist.")


class Column(Named):
    """A column of a test, or one of its figures. Exactly one of the first six keys says which kind it is."""

    set: Annotated[SetType, AnyCase] | None = Field(None, title="Set as", description="Planned, and open to change.")
    read: Annotated[Whole, within(1, limits.READINGS)] | None = Field(
        None, title="Readings", description="How many are taken in each row."
    )
    formula: Formula | None = Field(None, title="Formula")
    result: Text | None = Field(None, title="Result", description="A measurand of the budget.")
    estimate: Text | None = Field(None, title="Estimate", description="A quantity of the budget, printed without U.")
    check: bool = Field(False, title="Check", description="Pass, fail or not applicable, with a note.")

    role: Annotated[Role, AnyCase] | None = Field(
        None, title="Meaning", description="What it is to the rest of the test. A result needs one."
    )
    when: Formula = Field("", title="Only when", description="A condition on the parameters.")
    order: Annotated[Literal["forward", "reverse"], AnyCase] = Field("forward", title="Order of taking")

    limits: Typed = Field("", title="Limits", description="A tolerance such as ±0.05, or a formula such as =tolerance.")
    lower: Typed = Field("", title="Lower limit")
    upper: Typed = Field("", title="Upper limit")
    at: Formula = Field("", title="Taken at", description="Where on the scale it lies. Left out, at the nominal value.")
    relative_to: Formula = Field(
        "", title="Relative to", description="What a value in % is a part of, if not of the value at which it is taken."
    )

    budget: Text = Field("", title="Budget", description="Left out, the one named as the test is, or the only one.")
    scope: Text = Field("", title="Quantity in the scope", description="U is never reported below its CMC.")
    floor: Typed = Field("", title="Floor under U", description="The smallest U that the method allows.")
    rule: Annotated[Rule, AnyCase] | None = Field(None, title="Decision rule", description="Left out, the procedure's.")
    guard_band: Text = Field("", title="Guard band", description="As a multiple of U.")

    printed: bool = Field(True, title="Printed on the certificate")
    tur: bool = Field(False, title="Print the TUR")
    digits: Annotated[Whole, within(1, 15)] | None = Field(None, title="Significant digits")
    step: Typed = Field("", title="Rounded to", description="The size of the last digit, such as =resolution/10.")

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        kinds = [kind for kind in KINDS if getattr(self, kind) not in (None, False)]
        if len(kinds) != 1:
            raise Fault(f"Give exactly one of {', '.join(KINDS)}.")
        for key, allowed in ONLY_FOR.items():
            if getattr(self, key) and kinds[0] not in allowed:
                raise Fault(f"Only a {' or '.join(allowed)} column has this.", key=key)
        if self.limits and (self.lower or self.upper):
            raise Fault("Give the limits together, or as lower and upper, not both.", key="limits")
        if self.role in ROLES_BY_NAME and not self.set:
            raise Fault(f"Only a set column can be the {self.role.replace('_', ' ')}.", key="role")
        return self

    @property
    def kind(self) -> Kind:
        return next(kind for kind in KINDS if getattr(self, kind) not in (None, False))

    @property
    def is_entered(self) -> bool:
        """Whether a person fills it in at the bench."""
        return self.kind in ("read", "check")

    @property
    def has_limits(self) -> bool:
        return bool(self.limits or self.lower or self.upper)


# The keys that only some kinds of column have.
ONLY_FOR: dict[str, tuple[Kind, ...]] = {
    **dict.fromkeys(("scope", "floor", "rule", "guard_band", "tur"), ("result",)),
    **dict.fromkeys(("digits", "step"), ("formula", "estimate")),
    **dict.fromkeys(("limits", "lower", "upper", "at", "relative_to"), ("read", "formula", "result", "estimate")),
    "budget": ("result", "estimate"),
    "optional": ("set", "read", "check"),
}


# A figure that is only a formula may be written as that formula.
Figure = Annotated[Column, BeforeValidator(lambda raw: {"formula": raw} if isinstance(raw, str) else raw)]


class Fit(Part):
    """The least-squares curve y = Σ coefficient × term through a test's rows. Later tests call it as name(x)."""

    x: Key = Field(title="x", description="A column of the test.")
    y: Key = Field(title="y", description="A column of the test.")
    terms: Annotated[
        dict[Key, Formula],
        requiring(lambda terms: 0 < len(terms) <= limits.FIT_TERMS, f"Give 1 to {limits.FIT_TERMS} terms."),
    ] = Field(title="Terms", description="Each coefficient's name, and the formula in x that it multiplies.")
    margin: Text = Field("", title="Margin", description="How far beyond its outermost rows the curve may be used.")
    independent: list[Text] = Field(
        [],
        title="Independent sources",
        description="Besides readings and resolution. The rows share all others.",
    )


class Test(Part):
    """One table of a procedure."""

    __test__ = False

    title: Text = Field("", title="Title")
    instructions: Text = Field("", title="Instructions", description="Shown at the bench.")
    note: Text = Field("", title="Note", description="Printed on the certificate.")
    when: Formula = Field("", title="Only when", description="A condition on the parameters.")
    optional: bool = Field(False, title="May be left out", description="Leaving it out is then no deviation.")
    order: Annotated[Literal["rows", "columns"], AnyCase] = Field(
        "rows", title="Readings are taken by", description="Row after row, or column after column."
    )
    least_rows: Formula = Field(
        "", title="Least number of rows", description="With it, the planned rows are only a proposal."
    )
    rows: list[dict[Text, Typed | None]] = Field(
        [], title="Planned rows", description="The set columns of each. A formula that gives a list makes several rows."
    )
    columns: dict[Key, Column] = Field({}, title="Columns")
    figures: dict[Key, Figure] = Field({}, title="Figures")
    fits: dict[Key, Fit] = Field({}, title="Fits")
    plot: Text = Field("", title="Plot", description="The column that is plotted against the nominal value.")

    @property
    def needs_readings(self) -> bool:
        return any(column.is_entered for column in self.columns.values())

    def column_with(self, role: Role) -> str | None:
        """Returns the name of the column that has this role, if there is one."""
        claimed = next((name for name, column in self.columns.items() if column.role == role), None)
        named = self.columns.get(role) if role in ROLES_BY_NAME else None
        return claimed or (role if named and named.set and not named.role else None)


class AttachedBudget(Part):
    """A budget document in which any value or size may be a formula, and a source may draw on a standard's role."""

    document: dict[str, Any] = Field(title="Budget")
    settings: dict[Text, Any] = Field(
        {}, title="Settings", description="What each row sets in the budget, as a calibration point of it would."
    )

    @model_validator(mode="before")
    @classmethod
    def _written_flat(cls, raw: Any) -> Any:
        """In a file, `settings` stands among the budget's own keys."""
        if not isinstance(raw, dict) or "document" in raw:
            return raw
        return {"document": {k: v for k, v in raw.items() if k != "settings"}, "settings": raw.get("settings")}


class Procedure(Part):
    """A way of calibrating: what is measured, what is computed from it, and what the certificate says."""

    format: Annotated[
        Whole, requiring(lambda number: number == FORMAT, f"This version of labunc reads format {FORMAT} only.")
    ] = FORMAT
    title: Text = Field("", title="Title")
    method: Text = Field("", title="Method", description="How the calibration is done, as printed on certificates.")
    guide: Text = Field("", title="Guide", description="The guide that it follows, with its edition.")
    leaves_out: list[Text] = Field([], title="Leaves out", description="What the guide covers and this does not.")
    traceability: Text = Field("", title="Traceability", description="As printed on certificates.")
    specification: Text = Field("", title="Specification", description="Where the tolerances come from.")
    rule: Annotated[Rule, AnyCase] = Field("simple", title="Decision rule")
    guard_band: Text = Field("1", title="Guard band", description="As a multiple of U, if the rule has one.")
    parameters: dict[Key, Annotated[Parameter, Empty]] = {}
    conditions: dict[Key, Annotated[Condition, Empty]] = {}
    standards: dict[Key, Annotated[StandardRole, Empty]] = {}
    tables: dict[Key, LookUpTable] = {}
    budgets: dict[Key, AttachedBudget] = {}
    tests: Annotated[dict[Key, Test], requiring(bool, "Give at least one test.")]

    def parameter_with(self, role: Role) -> str | None:
        """Returns the name of the parameter that has this role, if there is one."""
        claimed = next((name for name, parameter in self.parameters.items() if parameter.role == role), None)
        named = self.parameters.get(role) if role in ROLES_BY_NAME else None
        return claimed or (role if named and not named.role else None)

    def budget_of(self, test: str, column: Column) -> str:
        """Returns the name of the budget that a result or an estimate comes from. It may not exist."""
        return column.budget or (next(iter(self.budgets)) if len(self.budgets) == 1 else test)
