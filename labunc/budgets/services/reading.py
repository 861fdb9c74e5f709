"""Find and read budgets. Every role may."""

from django.db.models import Q, QuerySet

from labunc.budgets.drafts import rows
from labunc.budgets.drafts.shape import Draft
from labunc.budgets.drafts.text import with_numbers
from labunc.budgets.models import Budget, InputQuantity, Revision, Source, StandardUse
from labunc.budgets.resolving import resolve
from labunc.budgets.services.refusal import refusing
from labunc.core.search import has_words
from labunc.core.transactions import reading


def read(budget: Budget) -> Draft:
    """The draft as it now stands. `budget` is refreshed, so its version is the draft's even if a save overlaps."""
    with reading():
        budget.refresh_from_db()
        return rows.read(budget)


def export(budget: Budget) -> Draft:
    """One self-contained document, with sub-budgets and today's figures of its standards written in."""
    with refusing():
        return dict(with_numbers(resolve(read(budget)).document))


def search(budgets: QuerySet[Budget], text: str) -> QuerySet[Budget]:
    """Those that hold every word in their title, description, equations, quantities or sources."""
    return budgets.filter(has_words(text))


def linkable(budget: Budget) -> QuerySet[Revision]:
    """The revisions that may be offered as a sub-budget of this budget."""
    others = Revision.objects.brief().filter(budget__archived=False).exclude(budget=budget)
    return others.order_by("budget__title", "budget_id", "-number")


def relying_on(standard_id: int) -> QuerySet[Budget]:
    """The budgets that draw on a standard, in their draft or in any revision, themselves or through a sub-budget."""
    uses = StandardUse.objects.filter(standard=standard_id)
    return Budget.objects.filter(
        Q(pk__in=Source.objects.filter(standard=standard_id).values("input__budget"))
        | Q(pk__in=uses.values("revision__budget"))
        | Q(pk__in=InputQuantity.objects.filter(from_budget_revision__in=uses.values("revision")).values("budget"))
    )
