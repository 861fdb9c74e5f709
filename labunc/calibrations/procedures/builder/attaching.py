"""Writes one of the lab's budgets into a draft."""

from contextlib import suppress

from engine.public.standards import standard_sources
from labunc.accounts.models import User
from labunc.budgets import services as budgets
from labunc.budgets.models import Budget, Revision
from labunc.budgets.resolving import flattened, standards_in
from labunc.calibrations.content.simple_names import MAIN, role_of
from labunc.calibrations.models import ProcedureDraft
from labunc.calibrations.procedures import drafting
from labunc.calibrations.procedures.builder import editing
from labunc.calibrations.procedures.builder.renaming import rename
from labunc.calibrations.procedures.parts import Part, Raw, mapping
from labunc.calibrations.procedures.simple.proposal import proposed_document
from labunc.core.errors import Refused
from labunc.core.transactions import writing
from labunc.equipment.models import Standard


@writing()
def attach_budget(actor: User, draft: ProcedureDraft, budget: Budget, *, with_test: bool) -> tuple[Part, bool]:
    """Saves a copy of the budget as it stands in the draft, with a role for each of its standards.

    `with_test` also adds a test whose columns feed the budget, if the budget shows what those are. Returns the copy,
    and whether a test was added.
    """
    try:
        revision = budgets.freeze(actor, budget)
    except Refused as error:
        raise Refused.at("budget", f"This budget is not ready. {error}") from error
    draft.refresh_from_db()
    root, standards, proposal = Part(draft.document), dict(draft.standards), None
    if with_test:
        with suppress(Refused):
            proposal = proposed_document(revision)
    if proposal:
        _add_parameters(root, Part(proposal))
    raw = proposal["budgets"][MAIN] if proposal else flattened(revision.draft)[0]
    _draw_on_roles(root, raw, revision, standards)
    taken = {*root.raw.get("budgets", ()), *root.raw.get("tests", ())}
    name = editing.free_name(next(iter(mapping(raw.get("outputs"))), revision.title), taken, "budget")
    attached = editing.add(root, "budgets", name, raw | {"title": str(revision)})
    if proposal:
        test = editing.add(root, "tests", name, proposal["tests"][MAIN] | {"title": revision.title})
        test.raw["columns"] = {
            key: column | ({"budget": name} if column.keys() & {"result", "estimate"} else {})
            for key, column in test.raw["columns"].items()
        }
    drafting.save_draft(actor, draft, root.raw, standards=standards)
    return attached, proposal is not None


def _add_parameters(root: Part, proposal: Part) -> None:
    """The new test keeps a tolerance of its own, also where the draft has one already."""
    for parameter in proposal.members("parameters"):
        if root.members("tests") or root.members("parameters"):
            name = editing.free_name(parameter.name, {parameter.name, *root.raw.get("parameters", ())}, "")
            column = proposal.find(("tests", MAIN, "columns", parameter.name))
            assert column
            rename(column, name, {})
            parameter = rename(parameter, name, {})[0]
            del parameter.raw["role"]
            parameter.raw["label"] += f" of {proposal.raw['title']}"
        editing.add(root, "parameters", parameter.name, parameter.raw)


def _draw_on_roles(root: Part, budget: Raw, revision: Revision, standards: dict[str, int]) -> None:
    """Makes the budget name roles. A standard that has one in the draft already keeps it."""
    roles = {}
    for key, standard in Standard.objects.in_bulk(standards_in(revision.draft)).items():
        role = next((role for role, chosen in standards.items() if chosen == key), None)
        if role is None:
            role = editing.free_name(standard.name, root.raw.get("standards", ()), "standard")
            editing.add(root, "standards", role, {"label": standard.name})
            standards[role] = key
        roles[str(key)] = roles[role_of(key)] = role
    for *_, source in standard_sources(budget):
        source["standard"] = roles[str(source["standard"])]
