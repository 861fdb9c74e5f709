"""A budget as a file."""

from django.http import HttpResponseBase
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request

from labunc.api.frame.fields import PointQuerySerializer, file_answer
from labunc.api.frame.resource import Resource
from labunc.budgets.models import Budget
from labunc.transfer import services


class Exports(Resource):
    queryset = Budget.objects.all()
    filter_backends = ()

    @extend_schema(responses=file_answer(services.MEDIA_TYPES["xlsx"]), parameters=[PointQuerySerializer])
    @action(detail=True, url_path="budget.xlsx")
    def workbook(self, request: Request, pk: int) -> HttpResponseBase:
        """A workbook whose GUM and Kragten sheets are live formulas. It needs no evaluation."""
        point = self.query(PointQuerySerializer).get("point", "")
        return services.download(self.actor, self.get_object(), "xlsx", str(point))

    @extend_schema(responses=file_answer(services.MEDIA_TYPES["yaml"]))
    @action(detail=True, url_path="budget.yaml")
    def yaml(self, request: Request, pk: int) -> HttpResponseBase:
        """One self-contained budget document, with its sub-budgets and today's figures of its standards."""
        return services.download(self.actor, self.get_object(), "yaml")

    @extend_schema(responses=file_answer(services.MEDIA_TYPES["json"]))
    @action(detail=True, url_path="budget.json")
    def json(self, request: Request, pk: int) -> HttpResponseBase:
        """The same document as budget.yaml."""
        return services.download(self.actor, self.get_object(), "json")


ROUTES = {"budgets": Exports}
