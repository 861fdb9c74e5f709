"""From a file to what its DCC says."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date

from labunc.exchange import limits
from labunc.exchange.dcc.opening import Element, found_at, name_of, open_dcc, text_at
from labunc.exchange.dcc.received import Note, Received, Table
from labunc.exchange.dcc.tables import Gathering
from labunc.exchange.errors import quoted, refusal


def read_dcc(data: bytes, preferred_units: Collection[str] = ()) -> Received:
    """Reads a DCC of version 3, as XML or attached to a PDF. Raises DocumentError.

    A value that is given in several units is taken in a preferred one, if it has that.
    """
    root = open_dcc(data)
    _check_extent(root)
    core, items = "administrativeData/coreData", found_at(root, "administrativeData/items//item")
    gathering = Gathering({item.get("id") or str(place): item for place, item in enumerate(items)}, preferred_units)
    tables = gathering.tables(root)
    if [name_of(each) for each in found_at(root, "administrativeData/dccSoftware/software")] == ["labunc"]:
        tables = [_with_indications(table) for table in tables]
    notes = list(dict.fromkeys(gathering.notes))
    began, ended = (_date(text_at(root, f"{core}/{end}PerformanceDate")) for end in ("begin", "end"))
    if began and ended and began != ended:
        notes.append(Note(f"The calibration ran from {began} to {ended}. Its last day is taken."))
    if replaced := text_at(root, f"{core}/reportAmendedSubstituted/replacedUniqueIdentifier"):
        notes.append(Note(f"It amends or replaces certificate {quoted(replaced)}. Void that one, if it is in force."))
    if len(items) > 1 and not all(table.of_pieces for table in tables):
        notes.append(Note(f"It covers {len(items)} items. Keep only the ranges of this standard.", is_question=True))
    statements = found_at(root, "administrativeData/statements/statement")
    due = [text_at(each, "date") for each in statements if "basic_recalibration" in each.get("refType", "")]
    laboratory = "administrativeData/calibrationLaboratory"
    return Received(
        issuer=next(map(name_of, found_at(root, f"{laboratory}/contact")), ""),
        number=text_at(root, f"{core}/uniqueIdentifier"),
        calibrated_on=ended or began,
        due_on=_date(due[0]) if len(due) == 1 else None,
        accreditation=text_at(root, f"{laboratory}/calibrationLaboratoryCode"),
        adjusted=any(text_at(each, "status") for each in found_at(root, ".//influenceCondition"))
        or any(table.is_before for table in tables),
        identifiers=[text_at(each, "value") for each in found_at(root, "administrativeData/items//identification")],
        tables=tables,
        notes=notes,
    )


def _check_extent(root: Element) -> None:
    values = sum(len((each.text or "").split()) for each in root.iter("{*}value", "{*}valueXMLList"))
    if values > limits.DCC_VALUES or sum(1 for _ in root.iter("{*}quantity", "{*}list")) > limits.DCC_QUANTITIES:
        raise refusal(f"A DCC is limited to {limits.DCC_QUANTITIES:,} quantities with {limits.DCC_VALUES:,} values.")


def _with_indications(table: Table) -> Table:
    """In labunc's own certificates, a measured value without an uncertainty is an indication."""
    columns = [replace(c, role="indication") if c.role == "measured" and not c.U else c for c in table.columns]
    return replace(table, columns=columns)


def _date(text: str) -> date | None:
    """A time zone may follow the date."""
    try:
        return date.fromisoformat(text[:10])
    except ValueError:
        return None
