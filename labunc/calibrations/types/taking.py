"""What a calibration takes from its item's type, and what the reviewer is told of that."""

from collections.abc import Iterator
from typing import Any

from engine import Issue
from engine.public.procedures import Departure
from labunc.calibrations.models import Calibration, InstrumentType, Item, Procedure
from labunc.calibrations.models.calibration import NOT_DONE
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.types.vetting import problems_with
from labunc.core.errors import Refused

_TAKEN = ("id", "version", "parameters", "rows", "left_out", "specification")


def procedure_of_type(item: Item) -> Procedure:
    """Returns the version in use of the procedure that the item's type names. Raises Refused."""
    if item.instrument_type is None:
        raise Refused.at("procedure", "Choose the procedure: this item has no instrument type.")
    return item.instrument_type.procedure_in_use or item.instrument_type.procedure


def take_from_type(calibration: Calibration) -> None:
    """Gives a new calibration a copy of its item's type, if that is for this procedure. It saves nothing."""
    instrument_type = _type_for(calibration.item, calibration.procedure)
    if instrument_type is None:
        return
    if problems := problems_with(instrument_type, calibration.procedure):
        raise Refused.at(
            "procedure",
            f"The instrument type {instrument_type} does not fit {calibration.procedure}. {problems[0].message} "
            "A reviewer must bring the type up to date.",
        )
    taken: dict[str, Any] = {name: getattr(instrument_type, name) for name in _TAKEN}
    calibration.from_type = taken | {"name": str(instrument_type)}
    calibration.parameters = dict(instrument_type.parameters)
    common = design_of(calibration.procedure).parameter_with("tolerance")
    calibration.tolerance = calibration.parameters.pop(common, calibration.tolerance)
    calibration.specification = instrument_type.specification or calibration.specification
    calibration.test_stages = dict.fromkeys(instrument_type.left_out, NOT_DONE)


def note_of_type(calibration: Calibration) -> list[Departure]:
    """Returns the note that tells the reviewer which type the calibration started from, if it did."""
    if not (taken := calibration.from_type):
        return []
    message = f"The parameters and points started from the instrument type {taken['name']}, version {taken['version']}."
    return [Departure("instrument_type", message)]


def warnings_of_type(calibration: Calibration) -> Iterator[Issue]:
    """Yields a warning if what the calibration took is no longer what its item's type says."""
    taken = calibration.from_type
    present = _type_for(calibration.item, calibration.procedure)
    if taken and (present is None or present.pk != taken["id"]):
        message = f"This started from the instrument type {taken['name']}, which is no longer that of its item."
        yield Issue("", message, code="other_type")
    elif taken and present and present.version != taken["version"] and not calibration.amends_id:
        message = f"The instrument type {present} has been changed since this calibration started from it."
        yield Issue("", message, code="changed_type")


def _type_for(item: Item, procedure: Procedure) -> InstrumentType | None:
    instrument_type = item.instrument_type
    return instrument_type if instrument_type and instrument_type.procedure.code == procedure.code else None
