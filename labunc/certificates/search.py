"""Finds certificates by their number, order, customer, item or procedure."""

from django.db.models import Q, QuerySet

from labunc.certificates.models import Certificate

MOST_WORDS = 8


def matching(certificates: QuerySet[Certificate], text: str) -> QuerySet[Certificate]:
    words = text.replace("\0", "").casefold().split()[:MOST_WORDS]
    return certificates.filter(*(Q(search_text__contains=word[:200]) for word in words))
