from labunc.accounts.models import Role, User
from labunc.core.navigation import Panel
from labunc.reports.services import is_validated


def panels(user: User) -> list[Panel]:
    if not user.has_role(Role.ADMIN) or is_validated():
        return []
    return [Panel("reports/first_step.html", order=25, first_step=True)]
