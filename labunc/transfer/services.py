"""Budgets from files, and files from budgets."""

from collections.abc import Sequence

from django.http import FileResponse

import engine
from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.budgets import services as budgets
from labunc.budgets.models import Budget
from labunc.core.downloads import attachment
from labunc.core.errors import Refused
from labunc.core.transactions import writing
from labunc.exchange.documents import to_json, to_yaml
from labunc.exchange.imported import Imported

MEDIA_TYPES = {
    "yaml": "application/yaml",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@writing()
def import_budgets(actor: User, found: Sequence[Imported], name: str) -> list[Budget]:
    """All of them or none. The audit trail keeps the file's name and what was not carried over."""
    require(actor, Role.TECHNICIAN)
    if not found:
        raise Refused.at("chosen", "Choose at least one budget to import.")
    origin = f"Imported from {name or 'pasted text'}."
    return [budgets.create(actor, document, origin=" ".join([origin, *notes])) for document, notes in found]


def download(actor: User, budget: Budget, file_format: str, point: str = "") -> FileResponse:
    """The budget as a file. `point` chooses the calibration point of a workbook, counted from 1."""
    require(actor, Role.VIEWER)
    document = budgets.export(budget)
    if file_format == "xlsx":
        from labunc.exchange.workbook import workbook

        count = len(document.get("points", []))
        if point and point not in map(str, range(1, count + 1)):
            raise Refused.at("point", f"There is no such point: the budget has {count or 'none'}.")
        try:
            content = workbook(document, int(point) - 1 if point else None)
        except engine.DocumentError as error:
            raise Refused(error.errors) from error
    else:
        content = (to_yaml if file_format == "yaml" else to_json)(document).encode()
    stem = f"{budget} (point {point})" if point and file_format == "xlsx" else str(budget)
    return attachment(content, f"{stem}.{file_format}", MEDIA_TYPES[file_format])
