"""Saves and removes instrument types. A type's rows count as the procedure's own, so this needs a reviewer."""

from collections.abc import Mapping
from typing import Any

from django.utils import timezone

from labunc.accounts.assigning import assign
from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.calibrations.common.labels import Labels, labelled
from labunc.calibrations.common.rows import settings_of
from labunc.calibrations.models import Calibration, InstrumentType, Procedure
from labunc.calibrations.types import vetting
from labunc.calibrations.work.sheet import Sheet
from labunc.core.errors import Conflict, Refused
from labunc.core.transactions import writing
from labunc.core.validation import validate

NAMING = ("manufacturer", "model", "description", "specification")
FIELDS = (*NAMING, "procedure", "parameters", "rows", "left_out")


def create_type(actor: User, procedure: Procedure, **fields: Any) -> InstrumentType:
    """Saves a new type. `fields` are as for `update_type`."""
    instrument_type = InstrumentType()
    update_type(actor, instrument_type, procedure=procedure, **fields)
    return instrument_type


@writing()
def update_type(actor: User, instrument_type: InstrumentType, **fields: Any) -> None:
    """Saves some of FIELDS. `parameters`, `rows` and `left_out` are each replaced as a whole."""
    require(actor, Role.REVIEWER)
    before = None
    if instrument_type.pk:
        instrument_type.refresh_from_db()
        before = _audited(instrument_type)
    fill_type(instrument_type, fields)
    if (after := _audited(instrument_type)) != before:
        instrument_type.version += bool(before)
        instrument_type.search_text = " ".join(instrument_type.words()).strip().casefold()
        instrument_type.changed_at = timezone.now()
        instrument_type.save()
        record(actor, "changed" if before else "created", instrument_type, before=before, after=after)


def fill_type(instrument_type: InstrumentType, fields: Mapping[str, Any]) -> None:
    """Gives the type these fields and checks it, without saving it. Raises Refused."""
    assign(instrument_type, fields, FIELDS)
    instrument_type.parameters = _filled(instrument_type.parameters)
    instrument_type.rows = {test: list(map(_filled, rows)) for test, rows in instrument_type.rows.items() if rows}
    instrument_type.left_out = sorted(set(instrument_type.left_out))
    validate(instrument_type)
    if "procedure" in fields and instrument_type.procedure.retired_at:
        raise Refused.at("procedure", f"{instrument_type.procedure} is no longer in use.")
    alike = InstrumentType.objects.filter(
        manufacturer__iexact=instrument_type.manufacturer, model__iexact=instrument_type.model
    )
    if alike.exclude(pk=instrument_type.pk).exists():
        raise Refused.at("model", "There is a type of this make and model already. Add what sets this one apart.")
    vetting.check_typing(instrument_type)
    if problems := vetting.problems_with(instrument_type, instrument_type.procedure):
        raise Refused(dict.fromkeys(problems))


@writing()
def remove_type(actor: User, instrument_type: InstrumentType) -> None:
    """Deletes a type that no item has. Calibrations keep what they took from it."""
    require(actor, Role.REVIEWER)
    if count := instrument_type.items.count():
        raise Conflict(f"{instrument_type} is the type of {count} item{'s' * (count > 1)}, so it cannot be removed.")
    record(actor, "removed", instrument_type, before=_audited(instrument_type))
    instrument_type.delete()


def fields_from(calibration: Calibration) -> dict[str, Any]:
    """Returns the fields of a type that would start each calibration as this one was set up."""
    sheet, item = Sheet(calibration), calibration.item
    tests = sheet.design.tests
    left_out = [name for name, test in tests.items() if test.optional and not calibration.stages_of(name)]
    return {
        **snapshot(item, ["manufacturer", "model", "description"]),
        "specification": calibration.specification,
        "procedure": calibration.procedure,
        "parameters": {
            name: text
            for name, parameter in sheet.design.parameters.items()
            if parameter.given_by not in ("lab", "calibration") and (text := sheet.record.parameters.get(name))
        },
        "rows": {
            name: [settings_of(test, point) for point in sheet.points[name]]
            for name, test in tests.items()
            if name not in left_out
        },
        "left_out": left_out,
    }


def _filled(texts: Mapping[str, str | None]) -> dict[str, str]:
    return {name: text.strip() for name, text in texts.items() if text and text.strip()}


def _audited(instrument_type: InstrumentType) -> dict[str, Any]:
    """A type may still hold a test that a later version of its procedure has lost. That goes by its name."""
    labels, found = Labels(instrument_type.procedure), snapshot(instrument_type, FIELDS)
    found["parameters"] = labelled(found["parameters"], labels.parameters)
    found["left_out"] = [labels.tests.get(name, name) for name in found["left_out"]]
    for test, rows in found.pop("rows").items():
        for number, row in enumerate(rows, start=1):
            found[f"{labels.tests.get(test, test)}: point {number}"] = labelled(row, labels.columns.get(test, {}))
    return found
