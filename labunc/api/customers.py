"""Customers and their items."""

from typing import Any

import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from labunc.api.frame.fields import Strict
from labunc.api.frame.lists import Id, Since
from labunc.api.frame.references import RecordId
from labunc.api.frame.resource import Resource, created
from labunc.calibrations.customers import services
from labunc.calibrations.models import Customer, InstrumentType, Item
from labunc.core.errors import Refused
from labunc.equipment.models import Standard

# The service says whose a reference is, and a one-call calibration looks a record up by it.
UNCHECKED_REFERENCE: dict[str, dict[str, Any]] = {"reference": {"validators": [], "required": False}}


class CustomerSerializer(Strict, serializers.ModelSerializer[Customer]):
    class Meta:
        model = Customer
        fields = ("id", *services.CUSTOMER_FIELDS, "changed_at")
        extra_kwargs = UNCHECKED_REFERENCE


class ItemSerializer(Strict, serializers.ModelSerializer[Item]):
    customer = RecordId(queryset=Customer.objects.all())
    standard = RecordId(
        queryset=Standard.objects.all(), required=False, allow_null=True, help_text="If it is one of the lab's own."
    )
    instrument_type = RecordId(
        queryset=InstrumentType.objects.all(),
        required=False,
        allow_null=True,
        help_text="It gives each calibration its parameters and points.",
    )

    class Meta:
        model = Item
        fields = ("id", "customer", *services.ITEM_FIELDS, "changed_at")
        extra_kwargs = UNCHECKED_REFERENCE


class CustomerFilters(django_filters.FilterSet):  # type: ignore[misc]
    name = django_filters.CharFilter()
    reference = django_filters.CharFilter()
    changed_since = Since("changed_at")


class ItemFilters(django_filters.FilterSet):  # type: ignore[misc]
    customer = Id("customer_id")
    serial_number = django_filters.CharFilter()
    reference = django_filters.CharFilter()
    changed_since = Since("changed_at")


class Customers(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Whose items are calibrated, newest first."""

    queryset = Customer.objects.order_by("-id")
    serializer_class = CustomerSerializer
    filterset_class = CustomerFilters

    @extend_schema(responses={201: CustomerSerializer})
    def create(self, request: Request) -> Response:
        """Register a customer."""
        customer = services.create_customer(self.actor, **self.valid(CustomerSerializer))
        return created("customers", CustomerSerializer(customer).data)

    def partial_update(self, request: Request, pk: int) -> Response:
        """Change some details. What has been submitted or issued keeps the old ones."""
        customer = self.get_object()
        services.update_customer(self.actor, customer, **self.valid(CustomerSerializer))
        return Response(CustomerSerializer(customer).data)


class Items(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The customers' instruments, newest first."""

    queryset = Item.objects.all()
    serializer_class = ItemSerializer
    filterset_class = ItemFilters

    @extend_schema(responses={201: ItemSerializer})
    def create(self, request: Request) -> Response:
        """Register an item. It needs a serial number or an asset number."""
        return created("items", ItemSerializer(services.create_item(self.actor, **self.valid(ItemSerializer))).data)

    def partial_update(self, request: Request, pk: int) -> Response:
        """Change some details. What has been submitted or issued keeps the old ones."""
        item, fields = self.get_object(), self.valid(ItemSerializer)
        if fields.pop("customer", item.customer) != item.customer:
            raise Refused.at("customer", "An item stays with its customer. Register it anew for another.")
        services.update_item(self.actor, item, **fields)
        return Response(ItemSerializer(item).data)


ROUTES = {"customers": Customers, "items": Items}
