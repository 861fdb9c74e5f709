"""Customers and their items. A certificate keeps the details that it was submitted with."""

from collections.abc import Mapping
from typing import Any

from django.db.models import Q

from labunc.accounts.assigning import IDENTIFIERS, assign
from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.calibrations.common.records import refresh, store
from labunc.calibrations.models import Customer, Item
from labunc.core.errors import Refused
from labunc.core.printable import printable
from labunc.core.transactions import writing
from labunc.core.validation import validate

CUSTOMER_FIELDS = ("name", "address", "country_code", "contact", "email", "phone", "reference")
ITEM_FIELDS = (
    *("instrument_type", "description", "manufacturer", "model"),
    *("serial_number", "asset_number", "reference", "standard"),
)


def create_customer(actor: User, **fields: Any) -> Customer:
    customer = Customer()
    _save(actor, customer, fields, None)
    return customer


def update_customer(actor: User, customer: Customer, *, version: int | None = None, **fields: Any) -> None:
    _save(actor, customer, fields, version)


def create_item(actor: User, customer: Customer, **fields: Any) -> Item:
    item = Item(customer=customer)
    _save(actor, item, fields, None)
    return item


def update_item(actor: User, item: Item, *, version: int | None = None, **fields: Any) -> None:
    _save(actor, item, fields, version)


@writing()
def known_customer(actor: User, **fields: Any) -> Customer:
    """The customer with that reference, or else that name and address, brought up to date; or a new one."""
    customer = Customer.objects.filter(**_identity(fields, ("name", "address"))).first() or Customer()
    _save(actor, customer, fields, None)
    return customer


@writing()
def known_item(actor: User, customer: Customer | None, **fields: Any) -> Item:
    """The item with that reference, or else the customer's with that make and those numbers; or a new one."""
    fields |= {name: fields.get(name) or text for name, text in _given_by_type(fields).items()}
    identity = _identity(fields, ("manufacturer", "model", "serial_number", "asset_number"))
    as_stored = {name: printable(text) if name in IDENTIFIERS else text for name, text in identity.items()}
    items = Item.objects.all() if "reference" in identity else Item.objects.filter(customer=customer)
    item = items.filter(Q(**identity) | Q(**as_stored)).first()
    if item and customer not in (None, item.customer):
        raise Refused.at("customer", f"The item with this reference belongs to {item.customer}.")
    if item is None:
        if customer is None:
            raise Refused.at("customer", "This item is new, so say whose it is.")
        item = Item(customer=customer)
    _save(actor, item, fields, None)
    return item


def _given_by_type(fields: Mapping[str, Any]) -> dict[str, str]:
    """Returns what an item's type fills in where it is left empty. A generic type names no make and model."""
    if not (instrument_type := fields.get("instrument_type")):
        return {}
    return snapshot(instrument_type, ["description", *["manufacturer", "model"] * bool(instrument_type.manufacturer)])


def _identity(fields: Mapping[str, Any], names: tuple[str, ...]) -> dict[str, str]:
    return {name: fields.get(name, "") for name in (("reference",) if fields.get("reference") else names)}


@writing()
def _save(actor: User, row: Customer | Item, fields: Mapping[str, Any], version: int | None) -> None:
    require(actor, Role.TECHNICIAN)
    allowed = CUSTOMER_FIELDS if isinstance(row, Customer) else ITEM_FIELDS
    before = None
    if row.pk:
        refresh(row, version)
        before = snapshot(row, allowed)
    assign(row, fields, allowed)
    if isinstance(row, Customer):
        row.country_code = row.country_code.upper()
    for name, text in _given_by_type(fields).items():
        setattr(row, name, getattr(row, name) or text)
    if row.reference and (other := type(row).objects.filter(reference=row.reference).exclude(pk=row.pk).first()):
        raise Refused.at("reference", f"“{other}” already has this reference.")
    validate(row)
    if isinstance(row, Item) and not (row.serial_number or row.asset_number):
        raise Refused.at("serial_number", "A certificate must identify the item: give a serial or an asset number.")
    if (after := snapshot(row, allowed)) != before:
        store(row)
        record(actor, "changed" if before else "created", row, before=before, after=after)
