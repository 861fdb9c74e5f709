"""Keep a page's sheet and the stored budget in step."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal

from django.urls import reverse

from engine import DocumentError, Issue
from labunc.accounts.models import Lab, Role, User
from labunc.accounts.permissions import require
from labunc.budgets import services as budgets
from labunc.budgets.drafts.compare import Change
from labunc.budgets.drafts.shape import Draft, normalise
from labunc.budgets.models import Budget
from labunc.budgets.resolving.links import check_links
from labunc.core.errors import Conflict, Refused, Stale
from labunc.core.hashing import as_text
from labunc.editor.merging import Overlap, Winner, combine
from labunc.editor.sheet import actions, settling
from labunc.editor.sheet.loading import load
from labunc.editor.sheet.rows import Sheet
from labunc.editor.sheet.unstored import carry_over
from labunc.editor.sheet.writing import write

_WINNERS: dict[str, Winner] = {"keep-mine": "mine", "take-theirs": "theirs"}


@dataclass(frozen=True)
class Sender:
    """The page that sent a sheet, the version that it knew, and how many edits had been made on it."""

    page: str = ""
    version: int = 0
    edits: int = 0

    def __str__(self) -> str:
        return f"{self.page} {self.version} {self.edits}" if self.page else ""

    def made_last_save(self, budget: Budget) -> bool:
        """Whether the budget is as this page saved it with an earlier request, whose answer it never got."""
        origin, _, edits = budget.last_sender.rpartition(" ")
        return origin == f"{self.page} {self.version}" and int(edits) <= self.edits


@dataclass
class Session:
    """A page's sheet, with the version that it last agreed with and the draft that it stood for then.

    `merging` means that a colleague's changes have come in, and the sheet must be sent again to be saved.
    """

    sheet: Sheet
    version: int
    base: Draft
    state: Literal["saved", "merging", "conflict", "refused", "archived"] = "saved"
    focus: str = ""
    go: str = ""
    theirs: list[Change] = field(default_factory=list)
    refusals: list[Issue] = field(default_factory=list)
    sender: Sender = Sender()


def begin(budget: Budget, like: Sheet | None = None) -> Session:
    sheet = _settled(budgets.read(budget), like)
    return Session(sheet, budget.version, _draft_of(sheet))


def update(actor: User, budget: Budget, session: Session, action: str, details: actions.Details) -> Session:
    """Apply an action to the sheet, and save it unless that would overwrite somebody's work."""
    require(actor, Role.TECHNICIAN)
    if action == "link":
        session.refusals = _link_faults(budget, session.sheet, details)
    if action == "paste-curve" and len(details.columns) != 2:
        session.refusals = [Issue("", "Nothing was pasted: choose two columns for a curve, x and then y.")]
    session.focus = actions.apply(session.sheet, "" if session.refusals else action, details)
    try:
        mine = _draft_of(session.sheet, Lab.current().decimal_mark)
        if action == "copy":
            title = f"{mine.get('title', budget)} (copy)"
            copy = budgets.create(actor, mine | {"title": title}, origin=f"Unsaved changes to {budget} (#{budget.pk})")
            session.go = reverse("editor:edit", args=[copy.pk])
            return session
        while True:
            with suppress(Stale):
                return _store(actor, budget, session, mine, action, details)
            budget.refresh_from_db()
    except (DocumentError, Refused) as refusal:
        session.state, session.refusals = "refused", [Issue(error.path, error.message) for error in refusal.errors]
    except Conflict:
        session.state = "archived"
    return session


def _link_faults(budget: Budget, sheet: Sheet, details: actions.Details) -> list[Issue]:
    """A cycle is refused before the input's own value and sources give way to the link."""
    try:
        if row := sheet.rows.get(details.row):
            check_links(normalise({"inputs": {row.name: {"from_budget": {"revision": details.choice}}}}), budget)
    except DocumentError as error:
        return error.errors
    return []


def _store(
    actor: User, budget: Budget, session: Session, mine: Draft, action: str, details: actions.Details
) -> Session:
    if budget.version != session.version:
        stored = begin(budget)
        # A page that gives no id of its own is taken to have saved whatever equals its sheet.
        is_own = session.sender.made_last_save(budget) if session.sender.page else stored.base == mine
        if not is_own and as_text(stored.base) != as_text(session.base):
            # A decision holds only for the version that was on show when it was taken.
            winner = _WINNERS.get(action) if details.choice == str(stored.version) else None
            if combined := _combine(session, mine, stored, winner):
                return combined
        session.version, session.base = stored.version, stored.base
    if as_text(mine) != as_text(session.base):
        budgets.save(actor, budget, mine, version=session.version, sender=str(session.sender))
        session.version, session.base = budget.version, mine
    if (action == "undo" and budget.can_undo) or (action == "redo" and budget.can_redo):
        (budgets.undo if action == "undo" else budgets.redo)(actor, budget, version=session.version)
        stepped = begin(budget, session.sheet)
        carry_over(session.sheet, stepped.sheet, keep_rows=False)
        return stepped
    if action == "evaluate":
        _evaluate(actor, budget, session)
    return session


def _combine(session: Session, mine: Draft, stored: Session, winner: Winner) -> Session | None:
    """Return the session with both sets of changes, or in conflict; None if both made the very same changes."""
    try:
        merged, renames = combine(session.base, mine, stored.base, winner)
    except Overlap:
        session.state = "conflict"
        sides = (combine(session.base, mine, stored.base, side)[0] for side in ("theirs", "mine"))
        session.theirs = budgets.differences(*sides)
        return session
    if as_text(merged) == as_text(mine) == as_text(stored.base):
        return None
    # Rows keep their ids by their names, and with them the focus.
    renames.apply_to_sheet(session.sheet)
    sheet = _settled(merged, session.sheet)
    carry_over(session.sheet, sheet, keep_rows=True)
    news = [] if winner else budgets.differences(session.base, stored.base)
    return Session(sheet, stored.version, stored.base, "merging", session.focus, theirs=news)


def _evaluate(actor: User, budget: Budget, session: Session) -> None:
    session.focus = "to-do"
    if write(session.sheet).faults:
        return
    try:
        session.go = budgets.evaluate(actor, budget).get_absolute_url()
    except Refused as refusal:
        session.refusals = [Issue(error.path, error.message) for error in refusal.errors]


def _settled(draft: Draft, like: Sheet | None) -> Sheet:
    sheet = load(draft, like)
    settling.settle(sheet)
    return sheet


def _draft_of(sheet: Sheet, mark: str = ".") -> Draft:
    return normalise(write(sheet, mark).draft)
