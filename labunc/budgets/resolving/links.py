"""The revisions that a draft takes inputs from."""

from collections.abc import Iterator

from engine.public.errors import Findings, quote
from labunc.budgets.drafts.shape import Draft
from labunc.budgets.models import Budget, Revision


def links(draft: Draft) -> Iterator[tuple[str, int]]:
    """Each input that is another budget's result, with the id of the revision that it is pinned to."""
    for name, quantity in draft.get("inputs", {}).items():
        if revision := quantity.get("from_budget", {}).get("revision"):
            yield name, int(revision)


def reachable(ids: set[int]) -> dict[int, Revision]:
    """Those revisions, and all that they take inputs from in turn."""
    found: dict[int, Revision] = {}
    while ids:
        level = Revision.objects.defer("document_text").in_bulk(ids)
        found |= level
        ids = {pinned for revision in level.values() for _, pinned in links(revision.draft)} - found.keys()
    return found


def check_links(draft: Draft, budget: Budget | None) -> None:
    """Refuse a link to no revision, or one by which `budget` would be an input of itself."""
    findings = Findings()
    for name, pinned in links(draft):
        path, revisions = f"inputs.{name}.from_budget.revision", reachable({pinned})
        if pinned not in revisions:
            findings.error(path, "There is no such revision.")
        elif budget and revisions[pinned].budget_id == budget.pk:
            findings.error(path, "A budget cannot be an input of itself. Choose another budget.")
        elif budget and any(revision.budget_id == budget.pk for revision in revisions.values()):
            findings.error(path, f"{quote(revisions[pinned])} takes an input from this budget, so this is a cycle.")
    findings.stop_on_errors()
