"""Finds customers, items and calibrations by the words in them."""

from django.db.models import Q, QuerySet

from labunc.calibrations.models import Calibration, Customer, Item


def _words(text: str) -> list[str]:
    return text.replace("\0", "").casefold().split()[:8]


def customers(text: str) -> QuerySet[Customer]:
    return Customer.objects.filter(*(Q(search_text__contains=word) for word in _words(text)))


def items(text: str) -> QuerySet[Item]:
    return Item.objects.filter(*(_item_has(word) for word in _words(text)))


def calibrations(text: str) -> QuerySet[Calibration]:
    """Those with every word in their own numbers, their item or their customer."""
    return Calibration.objects.filter(*map(_calibration_has, _words(text)))


def _calibration_has(word: str) -> Q:
    """Joins, which all the words share: a subquery would read every item once for each word."""
    of_item = Q(item__search_text__contains=word) | Q(item__customer__search_text__contains=word)
    return Q(search_text__contains=word) | of_item


def _item_has(word: str) -> Q:
    return Q(search_text__contains=word) | Q(customer__in=Customer.objects.filter(search_text__contains=word))
