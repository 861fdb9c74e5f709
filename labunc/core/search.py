"""Search by words."""

from collections.abc import Sequence

from django.db.models import Q

MOST_WORDS = 10
LONGEST_WORD = 200


def words(text: str) -> list[str]:
    """Those typed into a search box, within what every database accepts."""
    return [word[:LONGEST_WORD] for word in text.replace("\0", "").split()[:MOST_WORDS]]


def has_words(text: str) -> Q:
    """Keeps the rows whose case-folded column `search_text` holds every word."""
    return Q(*(Q(search_text__contains=word) for word in words(text.casefold())))


def has_words_in(fields: Sequence[str], text: str) -> Q:
    """Keeps the rows that have every word in one of these fields."""
    return Q(*(Q(*((f"{field}__icontains", word) for field in fields), _connector="OR") for word in words(text)))
