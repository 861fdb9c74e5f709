"""Everything that a certificate says, as plain data. A submission freezes it, and a signature covers its hash.

Dates are ISO 8601 text. Empty text means that there is nothing to print. What labunc itself says on a certificate is
not in here as sentences: it follows from the codes and figures when the certificate is printed.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from typing_extensions import TypedDict

from engine.public.errors import Issue
from engine.public.procedures import Departure, Given, Heading, Result, Row, Stage, Table

FORMAT = 2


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
    """`hash` is the SHA-256 of its document, or of the budget's revision for a simple procedure."""

    id: int
    code: str
    version: int
    title: str
    method: str
    hash: str


class Work(TypedDict):
    """`place` is laboratory, customer or other. `due_on` is there only if the customer agreed to it."""

    received_on: str | None
    performed_on: str
    performed_until: str
    performed_by: str
    due_on: str | None
    place: str
    address: str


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


@dataclass(frozen=True)
class Stated:
    """One thing that a certificate states. `code` says what it is, such as U, and `label` names its column."""

    code: str
    label: str = ""
    figures: list[str] = field(default_factory=list)
    words: str = ""
    unit: str = ""


@dataclass(frozen=True)
class Change:
    """What two certificates state differently of one subject.

    `code` is a key of the content, such as item.model, or a kind of subject, such as row. `label` is its name.
    """

    code: str
    label: str = ""
    stage: Stage | None = None
    point: int = 0
    before: list[Stated] = field(default_factory=list)
    after: list[Stated] = field(default_factory=list)


@dataclass(frozen=True)
class WordedChange:
    """A change as format 1 froze it. Only one that `is_figures` is printed with the lab's decimal mark."""

    what: str
    before: str
    after: str
    is_figures: bool


class Difference(TypedDict):
    """A change in words."""

    what: str
    before: str
    after: str


class Amends(TypedDict):
    """The certificate that this one replaces, and each thing that differs from it (ISO/IEC 17025, 7.8.8.1)."""

    calibration: int
    certificate_number: str
    reason: str
    differences: list[Change | WordedChange]


class Content(TypedDict):
    """`changes`, `warnings` and `authors` are for the reviewer; the rest is for the certificate.

    `format` is the one that it was frozen in. `specification` says where the tolerances come from.
    """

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
    parameters: list[Given]
    conditions: list[Given]
    standards: list[StandardFacts]
    traceability: str
    tables: list[Table]
    specification: str
    adjustment: str
    deviations: str
    customer_data: str
    external_results: str
    opinions: str
    remarks: str
    changes: list[Departure]
    warnings: list[Issue]
    authors: list[str]


def results_in(content: Content) -> Iterator[tuple[Table, Row | None, Heading, Result]]:
    """Yields every result that has figures, with where it stands. A figure has no row."""
    for table in content["tables"]:
        yield from ((table, row, heading, cell.result) for row, heading, cell in table.cells() if cell.result)


def names_accreditation(content: Content) -> bool:
    return bool(content["lab"]["accreditation_body"] or content["lab"]["accreditation_number"])


def is_accredited(content: Content, result: Result) -> bool:
    """Returns whether a result is within the scope of a lab that has entered its accreditation."""
    return bool(result.scope_line) and names_accreditation(content)
