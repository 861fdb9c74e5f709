from collections.abc import Iterator

from django.db.models import Count

from labunc.accounts.models import User
from labunc.core.navigation import Panel
from labunc.webhooks.models import Status, Webhook


def panels(user: User) -> Iterator[Panel]:
    if user.can_administer:
        failing = Webhook.objects.filter(is_active=True, deliveries__status=Status.FAILED)
        if webhooks := list(failing.annotate(failed=Count("deliveries"))):
            yield Panel("webhooks/panel.html", 60, {"webhooks": webhooks})
