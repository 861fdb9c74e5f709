"""Finds customers, items and calibrations by the words in them."""

from django.db.models import Q, QuerySet

from labunc.calibrations.models import Calibration, Customer, Item
from labunc.core.search import has_words, words


def customers(text: str) -> QuerySet[Customer]:
    return Customer.objects.filter(has_words(text))


def items(text: str) -> QuerySet[Item]:
    return Item.objects.filter(*map(_item_has, words(text.casefold())))


def calibrations(text: str) -> QuerySet[Calibration]:
    """Those with every word in their own numbers, their item or their customer."""
    found = (Q(item_text__contains=word) | Q(search_text__contains=word) for word in words(text.casefold()))
    return Calibration.objects.filter(*found)


def _item_has(word: str) -> Q:
    return Q(search_text__contains=word) | Q(customer__in=Customer.objects.filter(search_text__contains=word))
