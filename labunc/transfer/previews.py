"""What a file would become, shown before anything is stored."""

from dataclasses import dataclass, field
from typing import Any

from engine.public.errors import DocumentError
from labunc.budgets import resolving
from labunc.budgets.drafts.places import fault_in_words
from labunc.budgets.drafts.shape import normalise
from labunc.exchange.budget_tables import ROLES, FaultyRows, convert, read_table
from labunc.exchange.documents import is_table, read_budgets
from labunc.exchange.imported import Imported
from labunc.transfer.forms import ImportForm

EVALUATED = 20
FAULTS_SHOWN = 20


@dataclass
class Candidate:
    """A budget in the file, with its GUM result or the faults that stand in its way."""

    budget: Imported
    result: dict[str, Any] | None = None
    faults: list[str] = field(default_factory=list)

    @classmethod
    def evaluated(cls, budget: Imported) -> "Candidate":
        try:
            return cls(budget, result=resolving.preview(budget.document))
        except DocumentError as error:
            return cls(budget, faults=_in_words(budget, error)[:FAULTS_SHOWN])


def _in_words(budget: Imported, error: DocumentError) -> list[str]:
    """A document that has not even a draft's shape must be mended in its file, where the paths are of more use."""
    try:
        draft = normalise(budget.document)
    except DocumentError:
        return str(error).splitlines()
    return [fault_in_words(draft, fault.path, fault.message) for fault in error.errors]


def preview(form: ImportForm) -> dict[str, Any]:
    """The context of `transfer/preview.html`."""
    if not form.is_valid():
        return {"errors": [message for messages in form.errors.values() for message in messages]}
    data, name = form.content()
    context: dict[str, Any] = {"name": name}
    if not name and not data.strip():
        return context
    try:
        if is_table(data, name):
            _map_table(form, data, name, context)
        else:
            _list_budgets(read_budgets(data, name), context)
    except DocumentError as error:
        context = form.refused(error, data) | context
    return context


def _list_budgets(budgets: list[Imported], context: dict[str, Any]) -> None:
    context["candidates"] = [*map(Candidate.evaluated, budgets[:EVALUATED]), *map(Candidate, budgets[EVALUATED:])]
    if len(budgets) > 1:
        context["common_notes"] = [note for note in budgets[0].notes if all(note in other.notes for other in budgets)]


def _map_table(form: ImportForm, data: bytes | str, name: str, context: dict[str, Any]) -> None:
    """Fills `context` step by step, so that the columns stay on show when a later step refuses."""
    given = form.cleaned_data
    table = read_table(data, given["sheet"])
    roles = form.roles_for(table)
    context.update(
        sheet=table.grid.sheet,
        sheets=table.sheets,
        roles=ROLES,
        columns=[(heading, table.examples(index), roles[index]) for index, heading in enumerate(table.headings)],
        title=given["title"],
        default_title=table.title_or(name),
        value=given["value"],
        unit=given["unit"],
    )
    try:
        converted, context["decimal"] = form.settled(lambda mark: convert(table, roles, mark, form.rows_for(table)))
    except FaultyRows as error:
        context["entries"] = error.entries
        raise
    unit = given["unit"] or converted.unit
    budget = converted.imported(given["title"] or context["default_title"], given["value"], unit)
    context.update(
        converted=converted,
        entries=converted.entries,
        doubts=[*converted.doubts, *converted.unit_doubts(unit)],
        notes=[*converted.unit_notes(unit), *converted.notes],
        candidates=[Candidate.evaluated(budget)],
    )
