"""Numbers, symbols, units and equations in templates.

The decimal mark is the context's ``decimal_mark``, or else that of its ``lab``.
"""

from django import template
from django.template import Context
from django.utils.safestring import SafeString, mark_safe

from engine.public.expressions import equation_mathml
from engine.public.units import pretty_unit
from labunc.reports.blocks import Prose, Symbol
from labunc.reports.content.summary import typeset
from labunc.reports.html import text_html
from labunc.reports.numbers import Numbers

register = template.Library()


def numbers_of(context: Context) -> Numbers:
    return Numbers(context.get("decimal_mark") or getattr(context.get("lab"), "decimal_mark", "."))


@register.simple_tag(takes_context=True)
def figure(context: Context, value: float | None, digits: int = 3, like: float | None = None) -> str:
    """To significant digits, or to the last place of the uncertainty ``like``."""
    numbers = numbers_of(context)
    return numbers.figure(value, digits) if like is None else numbers.like(value, like, digits)


@register.simple_tag(takes_context=True)
def plain(context: Context, value: float | str | None) -> str:
    """A stated number, or one that is already rounded and held as text."""
    numbers = numbers_of(context)
    return numbers.text(value) if isinstance(value, str) else numbers.plain(value)


@register.simple_tag(takes_context=True)
def percent(context: Context, fraction: float | None, places: int = 1) -> str:
    return numbers_of(context).percent(fraction, places)


@register.simple_tag(takes_context=True)
def dof(context: Context, value: float | None) -> str:
    return numbers_of(context).dof(value)


@register.simple_tag(takes_context=True)
def prose(context: Context, text: str) -> SafeString:
    """A message of the engine's, with true subscripts and the decimal mark."""
    return text_html(Prose(numbers_of(context).sentence(text)))


@register.simple_tag(takes_context=True)
def statement(context: Context, text: str) -> SafeString:
    """A result as the engine states it, or a measurand's tally of points, with its symbols in italics."""
    return text_html(typeset(text, numbers_of(context)))


@register.filter
def symbol(name: str) -> SafeString:
    return text_html(Symbol(name))


@register.filter
def equation(text: str) -> SafeString:
    """A valid equation of the model, typeset."""
    return mark_safe(equation_mathml(text))


@register.filter
def unit(text: str | None) -> str:
    return pretty_unit(text or "")
