"""Differences between drafts, with sub-budgets and standards called by their names."""

from copy import deepcopy

from engine.public.standards import standard_sources
from labunc.budgets.drafts.compare import Change, changes
from labunc.budgets.drafts.shape import Draft, normalise
from labunc.budgets.models import Revision
from labunc.budgets.resolving.links import links
from labunc.equipment.models import Standard


def differences(before: Draft, after: Draft) -> list[Change]:
    return changes(_with_names(before), _with_names(after))


def differences_brought_in(before: Draft, after: Draft, typed: list[Change]) -> list[Change]:
    """Between two resolved documents, what was not typed: another certificate's figures, or a sub-budget's."""
    known = {(change.subject, change.before, change.after) for change in typed}
    found = changes(_without_notes_at_points(before), _without_notes_at_points(after))
    return [change for change in found if (change.subject, change.before, change.after) not in known]


def _without_notes_at_points(document: Draft) -> Draft:
    """Each would name again the certificate that the source's own note names."""
    draft = normalise(document)
    for point in draft.get("points", ()):
        for setting in point.values():
            if isinstance(setting, dict):
                setting.pop("note", None)
    return draft


def _with_names(draft: Draft) -> Draft:
    if not any(links(draft)) and not any(standard_sources(draft)):
        return draft
    draft = deepcopy(draft)
    pins = dict(links(draft))
    revisions = Revision.objects.brief().in_bulk(pins.values())
    for name, pinned in pins.items():
        if revision := revisions.get(pinned):
            draft["inputs"][name]["from_budget"]["revision"] = f"{revision} (budget {revision.budget_id})"
    sources = [source for *_, source in standard_sources(draft) if "standard" in source]
    standards = Standard.objects.in_bulk(int(source["standard"]) for source in sources)
    for source in sources:
        source["standard"] = str(standards.get(int(source["standard"]), source["standard"]))
    return draft
