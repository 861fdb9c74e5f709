"""The budgets that rely on a reference standard."""

from labunc.budgets import services
from labunc.budgets.models import Budget
from labunc.equipment.models import Standard
from labunc.equipment.usage import Use, Uses


def uses(standard: Standard) -> list[Uses]:
    return [Uses("Budgets", 10, services.relying_on(standard.pk), _describe)]


def _describe(budget: Budget) -> Use:
    return Use(str(budget), budget.get_absolute_url(), state="Archived" if budget.archived else "In use")
