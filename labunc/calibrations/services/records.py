"""What the services share: taking typed fields into a row, and saving it with its audit entry."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from django.db.models import Model
from django.utils import timezone

from labunc.calibrations.models import Calibration, Customer, Item
from labunc.core.errors import Problem, Refused, Stale

UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def assign(row: Model, fields: Mapping[str, Any], allowed: Collection[str], path: str = "") -> None:
    problems = []
    for name, value in fields.items():
        if name not in allowed:
            problems.append(Problem(path + name, "There is no such field."))
        elif isinstance(value, str) and UNPRINTABLE.search(value):
            problems.append(Problem(path + name, "This text holds a control character; type it again."))
        else:
            setattr(row, name, value.strip().replace("\r\n", "\n") if isinstance(value, str) else value)
    if problems:
        raise Refused(problems)


def refresh(row: Customer | Item | Calibration, version: int | None) -> None:
    row.refresh_from_db()
    if version not in (None, row.version):
        raise Stale("Someone has changed this since you opened it. Look at it in another tab before you save again.")


def store(row: Customer | Item | Calibration) -> None:
    row.version += bool(row.pk)
    row.changed_at = timezone.now()
    row.search_text = " ".join(row.words()).casefold()
    row.save()
