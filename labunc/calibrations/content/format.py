"""Everything that a certificate says, as plain data. A submission freezes it, and a signature covers its hash.

Dates are ISO 8601 text. A figure held as text is plain ASCII and already rounded: show it, never round it again.
Empty text means that there is nothing to print.
"""

from typing import TypedDict

FORMAT = 1


class Laboratory(TypedDict):
    name: str
    address: str
    country_code: str
    email: str
    phone: str
    accreditation_body: str
    accreditation_number: str
    decimal_mark: str
    paper: str


class CustomerFacts(TypedDict):
    id: int
    name: str
    address: str
    country_code: str
    contact: str
    email: str
    phone: str


class ItemFacts(TypedDict):
    id: int
    description: str
    manufacturer: str
    model: str
    serial_number: str
    asset_number: str
    condition: str


class ProcedureFacts(TypedDict):
    id: int
    code: str
    version: int
    title: str
    method: str
    revision: int
    revision_hash: str


class Work(TypedDict):
    """`place` is laboratory, customer or other. `due_on` is there only if the customer agreed to it."""

    received_on: str | None
    performed_on: str
    performed_until: str
    performed_by: str
    due_on: str | None
    place: str
    address: str


class ConditionFacts(TypedDict):
    name: str
    value: str
    spread: str | None
    unit: str
    is_difference: bool


class StandardCertificate(TypedDict):
    id: int
    issuer: str
    number: str
    calibrated_on: str
    due_on: str
    traceability: str


class StandardFacts(TypedDict):
    id: int
    code: str
    name: str
    manufacturer: str
    model: str
    serial_number: str
    certificates: list[StandardCertificate]


class Measured(TypedDict):
    """An input whose value is the mean of a row's `readings` of that name. `column` is the one that shows it."""

    name: str
    label: str
    column: str | None


class Quantity(TypedDict):
    """The table's columns. `kind` is error, correction or value; a column whose unit is None is not there.

    `differences` are those of nominal, reference, indication and value that hold a difference of temperatures.
    """

    kind: str
    label: str
    definition: str
    output: str
    unit: str
    nominal_unit: str
    reference_unit: str | None
    indication_unit: str | None
    differences: list[str]
    measured: list[Measured]


class DecisionRule(TypedDict):
    """`rule` is simple, guard_band or non_binary; the guard band is r·U."""

    rule: str
    r: str
    statement: str
    specification: str


class Interval(TypedDict):
    """The coverage interval of a skewed result."""

    kind: str
    low: str
    high: str
    median: str


class Unrounded(TypedDict):
    """A result with as many digits as its verdict needs, where the printed ones would give another."""

    value: str
    U: str


class Caution(TypedDict):
    """A warning. `code` names its kind, for a program."""

    message: str
    code: str | None


class Outcome(TypedDict):
    """What an evaluation gives for one point, in the result's unit. `method` is the one that the figures come from.

    `shortfall` is the part of U by which Monte Carlo's interval reaches beyond value ± U. It is negative if that
    interval lies within, and None if Monte Carlo was not run or is itself the method.
    """

    method: str
    value: str
    U: str
    k: str | None
    p: float | None
    u: float | None
    interval: Interval | None
    cmc_applied: bool
    decision: str | None
    unrounded: Unrounded | None
    acceptance: list[float | None] | None
    probability: float | None
    tur: float | None
    validation: str | None
    shortfall: float | None
    warnings: list[Caution]


class EvaluationFacts(TypedDict):
    id: int
    number: str
    hash: str


class Estimates(TypedDict):
    """The model's own values at a point, before any rounding."""

    value: float
    reference: float | None
    indication: float | None


class Row(Outcome):
    """One point at one stage. It is `accredited` if it is `in_scope` and the lab has entered its accreditation.

    `certificates` are the standards' certificates that it drew on, `doubts` are warnings beside the engine's, and `key`
    names its budget document and the software. `bases` are the columns that a relative result is a part of.
    `evaluation` is None only in a draft.
    """

    point: int
    range: str
    nominal: str
    reference: str | None
    indication: str | None
    estimates: Estimates
    bases: list[str]
    readings: dict[str, list[str]]
    lower: str | None
    upper: str | None
    doubts: list[Caution]
    uncorrected: bool
    cmc: float | None
    scope_line: str
    scope_value: float
    in_scope: bool
    accredited: bool
    certificates: list[int]
    key: str
    evaluation: EvaluationFacts | None


class Results(TypedDict):
    """`stage` is as_found or as_left. `decision` is the worst of the rows', or None if none has a tolerance."""

    stage: str
    label: str
    decision: str | None
    rows: list[Row]


class Difference(TypedDict):
    what: str
    before: str
    after: str


class Amends(TypedDict):
    """The certificate that this one replaces, and each thing that differs from it (ISO/IEC 17025, 7.8.8.1)."""

    calibration: int
    certificate_number: str
    reason: str
    differences: list[Difference]


class Content(TypedDict):
    """`changes`, `warnings` and `authors` are for the reviewer; the rest is for the certificate."""

    format: int
    calibration: int
    number: str
    reference: str
    amends: Amends | None
    lab: Laboratory
    customer: CustomerFacts
    item: ItemFacts
    procedure: ProcedureFacts
    work: Work
    conditions: list[ConditionFacts]
    standards: list[StandardFacts]
    traceability: str
    quantity: Quantity
    results: list[Results]
    decision_rule: DecisionRule | None
    adjustment: str
    deviations: str
    customer_data: str
    external_results: str
    opinions: str
    remarks: str
    changes: list[str]
    warnings: list[Caution]
    authors: list[str]


def all_rows(content: Content) -> list[Row]:
    return [row for results in content["results"] for row in results["rows"]]
