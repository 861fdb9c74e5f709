"""A line of the scope."""

from typing import Any

from labunc.calibrations.models import ScopeLine
from labunc.calibrations.scope.services import FIELDS
from labunc.core.forms import model_fields
from labunc.core.stale import RecordForm
from labunc.equipment.forms.fields import BandsField


class ScopeLineForm(RecordForm):
    def __init__(self, data: Any, line: ScopeLine | None = None, **options: Any) -> None:
        super().__init__(data, initial={name: getattr(line, name) for name in FIELDS} if line else {}, **options)
        self.fields |= model_fields(ScopeLine, FIELDS)
        self.fields["when"] = BandsField(self.fields["when"])
        self.fields["quantity"].widget.attrs["list"] = "quantities"
