from django.contrib.auth.base_user import AbstractBaseUser

from labunc.audit import search
from labunc.audit.models import Entry
from labunc.core.navigation import Panel

LATEST = 6
# Only the end of the trail is looked at, however long it is.
WINDOW = 1000


def panels(user: AbstractBaseUser) -> list[Panel]:
    last = Entry.objects.values_list("id", flat=True).first() or 0
    work = Entry.objects.filter(id__gt=last - WINDOW).exclude(object_type__startswith="accounts.")
    page = search.page([work.exclude(actor_id=None)], LATEST)
    return [Panel("audit/panel.html", 900, {"page": page, "brief": True})] if page.entries else []
