"""Search by words. A searchable row keeps its words, case-folded, in a column `search_text`."""

from django.db.models import Q

MOST_WORDS = 10
LONGEST_WORD = 200


def words(text: str) -> list[str]:
    """Those typed into a search box, within what every database accepts."""
    return [word[:LONGEST_WORD] for word in text.replace("\0", "").split()[:MOST_WORDS]]


def has_words(text: str) -> Q:
    """Keeps the rows whose `search_text` holds every word."""
    return Q(*(Q(search_text__contains=word) for word in words(text.casefold())))
