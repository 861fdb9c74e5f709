"""Files of readings, and the budgets of other tools, as labunc understands them."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from labunc.api.budgets import BudgetSerializer
from labunc.api.frame.fields import DocumentField, Strict
from labunc.api.frame.resource import Resource, created
from labunc.budgets.services import require_sound
from labunc.core.decimals import MARKS
from labunc.core.errors import Refused
from labunc.exchange import limits
from labunc.exchange.budget_tables import ROLES, convert, read_table
from labunc.exchange.documents import is_table, read_budgets
from labunc.exchange.imported import Imported
from labunc.exchange.readings import read_readings
from labunc.transfer.services import import_budgets

UNUSED = "none"
TABLE_KEYS = ("sheet", "decimal", "roles", "include", "exclude", "title", "value", "unit")
LINES = r"^[0-9]{1,8}(?:, ?[0-9]{1,8})*$"


class ReadingsFileSerializer(Strict):
    file = serializers.FileField()
    sheet = serializers.CharField(required=False, trim_whitespace=False, help_text="Of a workbook, by its name.")
    decimal = serializers.ChoiceField(list(MARKS), required=False, help_text="Where the file leaves the mark open.")


class BudgetFileSerializer(ReadingsFileSerializer):
    """All but `file` is for a table."""

    roles = serializers.CharField(
        required=False,
        help_text=f"What each column holds, with commas between: {', '.join(ROLES)} or {UNUSED}. "
        "Left out, the headings decide.",
    )
    include = serializers.RegexField(LINES, required=False, help_text="Lines to count as sources, with commas between.")
    exclude = serializers.RegexField(LINES, required=False, help_text="Lines to leave out, with commas between.")
    title = serializers.CharField(required=False, max_length=500)
    value = serializers.CharField(required=False, max_length=100, help_text="Of the measurand; 0 by default.")
    unit = serializers.CharField(required=False, max_length=100, help_text="Of the measurand.")


class BudgetImportSerializer(BudgetFileSerializer):
    budget = serializers.IntegerField(
        required=False, min_value=1, help_text="Counted from 1. Needed if the file holds several."
    )


class ReadingsColumnSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    unit = serializers.CharField()
    values = serializers.ListField(child=serializers.FloatField())
    texts = serializers.ListField(child=serializers.CharField(), help_text="The values with their trailing zeros.")
    counter = serializers.BooleanField(help_text="Whether it only numbers the rows.")


class FoundReadingsSerializer(serializers.Serializer[Any]):
    columns = ReadingsColumnSerializer(many=True)
    notes = serializers.ListField(child=serializers.CharField(), help_text="What was left out or converted.")


class TableColumnSerializer(serializers.Serializer[Any]):
    heading = serializers.CharField()
    role = serializers.ChoiceField([*ROLES, UNUSED])


class TableRowSerializer(serializers.Serializer[Any]):
    line = serializers.IntegerField(help_text="In the file, counted from 1.")
    name = serializers.CharField()
    left_out = serializers.CharField(help_text="Why it is no source; empty if it is one.")


class FoundBudgetSerializer(serializers.Serializer[Any]):
    document = DocumentField(help_text="Not yet checked.")
    notes = serializers.ListField(child=serializers.CharField(), help_text="What is in doubt or not carried over.")


class FoundBudgetsSerializer(serializers.Serializer[Any]):
    budgets = FoundBudgetSerializer(many=True)
    columns = TableColumnSerializer(many=True, help_text="How a table's columns were taken; otherwise empty.")
    rows = TableRowSerializer(many=True, help_text="How a table's rows were taken; otherwise empty.")


class ImportedBudgetSerializer(BudgetSerializer):
    notes = serializers.ListField(child=serializers.CharField(), help_text="Also kept in the budget's history.")

    class Meta(BudgetSerializer.Meta):
        fields = (*BudgetSerializer.Meta.fields, "notes")


class Files(Resource):
    parser_classes = [MultiPartParser]
    replays = False

    @extend_schema(request=ReadingsFileSerializer, responses=FoundReadingsSerializer)
    @action(detail=False, methods=["post"])
    def readings(self, request: Request) -> Response:
        """Read the columns of readings in a text, CSV, xlsx, xls or ods file. Nothing is stored."""
        given = self.valid(ReadingsFileSerializer)
        found = read_readings(*_upload(given), _mark(given), given.get("sheet", ""))
        return Response(FoundReadingsSerializer(found).data)

    @extend_schema(request=BudgetFileSerializer, responses=FoundBudgetsSerializer)
    @action(detail=False, methods=["post"])
    def budgets(self, request: Request) -> Response:
        """Read the budgets in a table, or in a YAML, JSON, Suncal or Uncertainty Machine file. Nothing is stored."""
        return Response(FoundBudgetsSerializer(_budgets_in(self.valid(BudgetFileSerializer))).data)


class Imports(Resource):
    parser_classes = [MultiPartParser]

    @extend_schema(request=BudgetImportSerializer, responses={201: ImportedBudgetSerializer})
    @action(detail=False, methods=["post"], url_path="import")
    def store(self, request: Request) -> Response:
        """Store one budget from a file, read as files/budgets/ reads it. One that could not be evaluated is refused."""
        given = self.valid(BudgetImportSerializer)
        budgets = _budgets_in(given)["budgets"]
        number = given.get("budget", 1 if len(budgets) == 1 else 0)
        if not 1 <= number <= len(budgets):
            raise Refused.at("budget", f"Choose by its number, from 1, among the {len(budgets)} that the file holds.")
        document, notes = budgets[number - 1]
        [budget] = import_budgets(self.actor, [Imported(require_sound(document), notes)], given["file"].name)
        budget.notes = notes  # type: ignore[attr-defined]
        return created("budgets", ImportedBudgetSerializer(budget).data)


def _upload(given: dict[str, Any]) -> tuple[bytes, str]:
    """One byte past the limit is enough for a reader to refuse it."""
    return given["file"].read(limits.READINGS_FILE_BYTES + 1), given["file"].name


def _mark(given: dict[str, Any]) -> str | None:
    return MARKS.get(given.get("decimal", ""))


def _budgets_in(given: dict[str, Any]) -> dict[str, list[Any]]:
    """Return the file's budgets, and how the columns and rows of a table were taken."""
    data, name = _upload(given)
    if not is_table(data, name):
        if misplaced := [key for key in TABLE_KEYS if key in given]:
            raise Refused.at(misplaced[0], "This applies only to a table, and the file is not one.")
        return {"budgets": read_budgets(data, name), "columns": [], "rows": []}
    table = read_table(data, given.get("sheet", ""))
    roles = _roles(given["roles"], len(table.headings)) if "roles" in given else table.roles
    converted = convert(table, roles, _mark(given), _counted(given))
    budget = converted.imported(
        given.get("title") or table.title_or(name), given.get("value", ""), given.get("unit", "")
    )
    columns = [{"heading": text, "role": role or UNUSED} for text, role in zip(table.headings, roles, strict=True)]
    rows = [{"line": entry.row.line, "name": entry.label, "left_out": entry.left_out} for entry in converted.entries]
    return {"budgets": [budget], "columns": columns, "rows": rows}


def _counted(given: dict[str, Any]) -> dict[int, bool]:
    """Return whether each row that `include` or `exclude` names is to count as a source."""
    included, excluded = (
        {int(line) for line in given.get(key, "").split(",") if line} for key in ("include", "exclude")
    )
    if both := included & excluded:
        raise Refused.at("exclude", f"Line {min(both)} is both included and excluded.")
    return dict.fromkeys(included, True) | dict.fromkeys(excluded, False)


def _roles(text: str, count: int) -> list[str]:
    roles = [role.strip() for role in text.split(",")]
    if len(roles) != count or not set(roles) <= {*ROLES, UNUSED}:
        raise Refused.at("roles", f"Give each of the table's {count} columns one of {', '.join(ROLES)} or {UNUSED}.")
    return ["" if role == UNUSED else role for role in roles]


ROUTES = {"files": Files, "budgets": Imports}
