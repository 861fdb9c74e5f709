from collections.abc import Iterator
from datetime import timedelta

from django.utils import timezone

from labunc.accounts.models import User
from labunc.certificates.doubts import doubts_about, in_doubt
from labunc.certificates.models import Certificate, SigningKey
from labunc.core.navigation import Panel

RECENT = 5
NOTICE = timedelta(days=60)


def panels(user: User) -> Iterator[Panel]:
    key = SigningKey.objects.first() if user.can_review else None
    if key and key.valid_until < timezone.now() + NOTICE:
        yield Panel("certificates/key_panel.html", 5, {"key": key})
    if doubted := list(in_doubt().values_list("pk", flat=True)):
        rows = [(each, doubts_about(each)) for each in Certificate.objects.filter(pk__in=doubted[:RECENT])]
        yield Panel("certificates/doubt_panel.html", 6, {"rows": rows, "count": len(doubted)}, news=not user.can_edit)
    if certificates := list(Certificate.objects.all()[:RECENT]):
        yield Panel("certificates/panel.html", 45, {"certificates": certificates, "doubted": doubted}, news=True)
