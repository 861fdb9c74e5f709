from labunc.accounts.models import Lab, User
from labunc.core.navigation import Panel


def panels(user: User) -> list[Panel]:
    if not user.can_administer:
        return []
    lab = Lab.current()
    steps = []
    if not (lab.address and lab.country_code):
        steps.append(Panel("accounts/step_lab.html", 10, first_step=True))
    if not lab.one_person_lab and User.objects.filter(is_active=True, is_api=False).count() < 2:
        steps.append(Panel("accounts/step_people.html", 20, first_step=True))
    return steps
