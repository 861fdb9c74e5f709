from labunc.accounts.models import User
from labunc.audit import search
from labunc.audit.models import Entry
from labunc.core.navigation import Panel

LATEST = 6
# Only the end of the trail is looked at, however long it is.
WINDOW = 1000
# Sign-ins, and the evaluations of which one submission starts hundreds, would crowd out the work itself.
LEFT_OUT = ("accounts", "evaluations")


def panels(user: User) -> list[Panel]:
    """The last thing done to each of the records most recently worked on."""
    last = Entry.objects.values_list("id", flat=True).first() or 0
    work = Entry.objects.filter(id__gt=last - WINDOW).exclude(actor_id=None)
    for app in LEFT_OUT:
        work = work.exclude(object_type__startswith=f"{app}.")
    newest: dict[tuple[str, str], int] = {}
    for number, object_type, object_id in work.values_list("id", "object_type", "object_id"):
        newest.setdefault((object_type, object_id), number)
    page = search.page([Entry.objects.filter(id__in=list(newest.values())[:LATEST])], LATEST)
    return [Panel("trail/panel.html", 900, {"page": page, "brief": True}, news=True)] if page.entries else []
