"""The rows of each of a calibration's tests."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.db.models import Q
from django.http import QueryDict

from engine.public.errors import Findings, quote, suggestion
from engine.public.procedures import Test, limits
from labunc.calibrations.common.parameters import with_unit
from labunc.calibrations.common.rows import POINT_FIELDS, fields_of, settings_of
from labunc.calibrations.common.tables import Column, Table, posted_id
from labunc.calibrations.models import Point
from labunc.calibrations.work.sheet import Sheet
from labunc.core.errors import Problem, Refused
from labunc.core.stale import RecordForm
from labunc.equipment.models import Standard
from labunc.equipment.models import Status as Service


class PointsOfTest:
    """The table of one test: its set columns, and then the code of the row's own standard for each role."""

    def __init__(self, data: QueryDict | None, sheet: Sheet, number: int, test: str, codes: Mapping[int, str]) -> None:
        self.number, self.name, self.test, self.codes = number, test, sheet.design.tests[test], codes
        self.title, self.points = self.test.title or test, sheet.points[test]
        in_fields = fields_of(self.test)
        # The key of each column in the table, by the name of the set column or of the role.
        self.keys = {key: in_fields.get(key, f"set.{key}") for key, each in self.test.columns.items() if each.set}
        if sheet.procedure.is_simple:
            # In the order of the page on which it was approved, so that the same block can be pasted.
            self.keys = dict(sorted(self.keys.items(), key=lambda pair: POINT_FIELDS.index(pair[1])))
        roles = sheet.design.standards if _may_use_standards(self.test) else {}
        self.role_keys = {role: f"standards.{role}" for role in roles}
        columns = [Column(key, with_unit(column, self.test.columns[column])) for column, key in self.keys.items()]
        choices = sorted(codes.values())
        columns += (Column(key, roles[role].label or role, choices, True) for role, key in self.role_keys.items())
        self.stored = [self._row(point) for point in self.points]
        blank = {row["id"] for row in self.stored if not any(row[key] for key in self.keys.values())}
        name = "points" if len(sheet.points) == 1 else f"points-{number}"
        is_posted = data is not None and any(key.startswith(f"{name}.") for key in data)
        self.table = Table(name, columns, data if is_posted else None, self.stored, kept=blank)
        self.has_own_standards = any(row[key] for row in self.table.rows for key in self.role_keys.values())

    def _row(self, point: Point) -> dict[str, str]:
        settings = settings_of(self.test, point)
        return {
            "id": str(point.pk),
            **{key: settings.get(name, "") for name, key in self.keys.items()},
            **{key: self.codes.get(point.standards.get(role), "") for role, key in self.role_keys.items()},
        }

    @property
    def has_loads(self) -> bool:
        return any(column.set == "load" for column in self.test.columns.values())

    @property
    def has_tolerances(self) -> bool:
        return self.test.column_with("tolerance") is not None

    def values(self, count: int | None) -> list[dict[str, Any]] | None:
        """Returns the rows for `drafts.set_points`, or None if they are as stored. Raises Refused.

        `count` is the number of rows of a test that has no set column to type them in.
        """
        rows = self.table.rows
        if count is not None:
            rows = [*rows, *[{}] * count][:count]
        if rows == self.stored:
            return None
        findings, ids = Findings(), {code: key for key, code in self.codes.items()}
        found = []
        for index, row in enumerate(rows):
            named = {role: code for role, key in self.role_keys.items() if (code := row.get(key))}
            for role, code in named.items():
                if code not in ids:
                    message = f"No standard in service has the code {quote(code)}.{suggestion(code, ids)}"
                    findings.error(f"points.{index}.{self.role_keys[role]}", message)
            found.append(
                {
                    "id": posted_id(row.get("id", "")),
                    "settings": {name: row.get(key, "") for name, key in self.keys.items()},
                    "standards": {role: ids.get(code) for role, code in named.items()},
                }
            )
        if findings.errors:
            raise Refused(findings.errors)
        return found

    def placed(self, problem: Problem, *, named: bool) -> Problem:
        """Returns a service's fault at its cell of this table, or else, if `named`, with the test's title."""
        part, index, column = [*problem.path.split(".", 2), "", ""][:3]
        key = self.keys.get(column, column)
        if part == "points" and any(each.key == key for each in self.table.columns):
            return Problem(f"{self.table.name}.{index}.{key}", problem.message)
        return Problem("", f"{self.title}: {problem.message}" if named else problem.message)


def _may_use_standards(test: Test) -> bool:
    return any(column.kind in ("read", "result", "estimate") for column in test.columns.values())


class PointsForm(RecordForm):
    """A table for each test that applies and has rows."""

    def __init__(self, data: QueryDict | None, sheet: Sheet) -> None:
        super().__init__(data)
        used = [each.standard_id for each in sheet.standards]
        codes = dict(Standard.objects.filter(Q(status=Service.IN_SERVICE) | Q(pk__in=used)).values_list("pk", "code"))
        self.is_alone = len(sheet.points) == 1
        self.tests = [
            PointsOfTest(data, sheet, number, name, codes)
            for number, name in enumerate(sheet.points, start=1)
            if name in sheet.design.tests and sheet.design.tests[name].columns
        ]
        for each in self.tests:
            if not each.keys:
                self.fields[f"count-{each.table.name}"] = forms.IntegerField(
                    label="Number of points", min_value=0, max_value=limits.ROWS, initial=len(each.points)
                )
        self.watched = {
            f"{'Point' if self.is_alone else f'{each.title}, point'} {number}": _in_words(each.table.columns, row)
            for each in self.tests
            for number, row in enumerate(each.stored, start=1)
        }

    def sections(self) -> list[tuple[PointsOfTest, forms.BoundField | None]]:
        """Returns each test with the field for its number of points, if it has one."""
        return [(each, None if each.keys else self[f"count-{each.table.name}"]) for each in self.tests]

    def values(self, test: PointsOfTest) -> list[dict[str, Any]] | None:
        return test.values(self.cleaned_data.get(f"count-{test.table.name}"))


def _in_words(columns: Sequence[Column], row: Mapping[str, str]) -> str:
    return ", ".join(f"{column.label}: {row[column.key]}" for column in columns if row[column.key])
