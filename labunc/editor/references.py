"""What a sheet's menus offer: its own inputs, sources and curves, the lab's standards, and other budgets' results."""

from functools import cached_property

from labunc.budgets.models import Revision
from labunc.editor.sheet import equations, fields
from labunc.editor.sheet.rows import Kind, Row, Sheet
from labunc.equipment.models import Standard

Options = dict[str, str]
LIMITS = ("tolerance.lower", "tolerance.upper", "cmc", "uncorrected")


def _ids(texts: list[str]) -> list[int]:
    return [int(text) for text in texts if text.isascii() and text.isdigit() and len(text) < 19]


class References:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet

    @cached_property
    def revisions(self) -> dict[str, Revision]:
        ids = _ids([row["from_budget.revision"] for row in self.sheet.all(Kind.INPUT)])
        return {str(pk): found for pk, found in Revision.objects.defer("document_text").in_bulk(ids).items()}

    @cached_property
    def standards(self) -> dict[str, Standard]:
        """Those in service, and any that the sheet already has."""
        chosen = _ids([row["standard"] for row in self.sheet.all(Kind.SOURCE)])
        found = [*Standard.objects.in_service(), *Standard.objects.filter(pk__in=chosen)]
        return {str(standard.pk): standard for standard in found}

    @cached_property
    def curves(self) -> Options:
        return {row.id: row.name for row in self.sheet.all(Kind.CURVE)}

    @cached_property
    def _sources(self) -> dict[str, list[str]]:
        """The references to each input, those inside sub-budgets included, and to its sources."""
        found = {}
        for row, sources in self.sheet.inputs():
            if not (revision := self.revisions.get(row["from_budget.revision"])):
                found[row.id] = [source.id for source in sources]
                continue
            for name, inner in revision.draft.get("inputs", {}).items():
                found[f"{row.id}.{name}"] = [f"{row.id}.{name}/{each['name']}" for each in inner.get("sources", ())]
        return found

    @cached_property
    def inputs(self) -> Options:
        return {reference: self.sheet.spell(reference) for reference in self._sources}

    @cached_property
    def sources(self) -> Options:
        return {reference: self.name(reference) for sources in self._sources.values() for reference in sources}

    @cached_property
    def with_readings(self) -> Options:
        read = {row["_of"] for row in self.sheet.all(Kind.SOURCE) if row["kind"] == "readings"}
        return {reference: name for reference, name in self.inputs.items() if reference in read}

    @cached_property
    def point_settings(self) -> Options:
        options = {f"{reference}|": f"{name}: value or readings" for reference, name in self.inputs.items()}
        if self.sheet.budget["_listed"] and len(options) == 1:
            options = dict.fromkeys(options, "Value or readings")
        keys = [(row, key) for row in equations.measurands(self.sheet) if row.name for key in LIMITS]
        for row in self.sheet.all(Kind.SOURCE):
            offered = dict.fromkeys([*fields.own_keys(row["kind"]), "correction", "sensitivity", "dof"])
            known = fields.of_source(row["kind"])
            keys += [(row, key) for key in offered if key in known and known[key].form not in fields.MENUS]
        return options | {f"{row.id}|{key}": f"{self.name(row.id)}: {_label(row, key)}" for row, key in keys}

    def name(self, reference: str) -> str:
        target, _, key = reference.partition("|")
        return self.sheet.spell(target).replace("/", ", ", 1) + (f": {key}" if key else "")


def _label(row: Row, key: str) -> str:
    return (fields.of_source(row["kind"]) if row.kind is Kind.SOURCE else fields.OUTPUT)[key].label
