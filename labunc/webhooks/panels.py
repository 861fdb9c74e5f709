from collections.abc import Iterator

from django.db.models import Count, Q

from labunc.accounts.models import User
from labunc.core.navigation import Panel
from labunc.webhooks.models import Status, Webhook


def panels(user: User) -> Iterator[Panel]:
    if user.can_administer:
        counted = Webhook.objects.annotate(failed=Count("deliveries", filter=Q(deliveries__status=Status.FAILED)))
        if webhooks := list(counted.filter(Q(is_active=True, failed__gt=0) | Q(gone_at__isnull=False))):
            yield Panel("webhooks/panel.html", 60, {"webhooks": webhooks})
