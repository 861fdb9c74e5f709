from collections.abc import Iterator

from labunc.accounts.models import User
from labunc.budgets.models import Budget
from labunc.core.navigation import Panel

RECENT = 5


def panels(user: User) -> Iterator[Panel]:
    if not user.can_edit:
        return
    if not Budget.objects.exists():
        yield Panel("budgets/first_step.html", 40, first_step=True)
    elif budgets := list(Budget.objects.filter(archived=False, changed_by=user)[:RECENT]):
        yield Panel("budgets/panel.html", 50, {"budgets": budgets}, news=True)
