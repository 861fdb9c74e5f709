"""Finds customers, items and calibrations by the words in them."""

from django.db.models import Q, QuerySet

from labunc.calibrations.models import Calibration, Customer, Item
from labunc.core.search import has_words, words


def customers(text: str) -> QuerySet[Customer]:
    return Customer.objects.filter(has_words(text))


def items(text: str) -> QuerySet[Item]:
    return Item.objects.filter(*(_item_has(word) for word in words(text.casefold())))


def calibrations(text: str) -> QuerySet[Calibration]:
    """Those with every word in their own numbers, their item or their customer."""
    return Calibration.objects.filter(*map(_calibration_has, words(text.casefold())))


def _calibration_has(word: str) -> Q:
    """Joins, which all the words share: a subquery would read every item once for each word."""
    of_item = Q(item__search_text__contains=word) | Q(item__customer__search_text__contains=word)
    return Q(search_text__contains=word) | of_item


def _item_has(word: str) -> Q:
    return Q(search_text__contains=word) | Q(customer__in=Customer.objects.filter(search_text__contains=word))
