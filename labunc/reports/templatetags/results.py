"""Draws the pieces of ``labunc.reports.blocks``, each by its template in ``reports/blocks``."""

from collections.abc import Iterable

from django import template
from django.template import Context
from django.utils.safestring import SafeString, mark_safe

from labunc.reports import equations, html
from labunc.reports.blocks import Block, Plot, Section, Table, Text
from labunc.reports.paper import drawings
from labunc.reports.templatetags.figures import numbers_of

register = template.Library()


def _render(context: Context, name: str, **values: object) -> str:
    assert context.template is not None
    with context.push(values):
        return str(context.template.engine.get_template(f"reports/blocks/{name}.html").render(context))


@register.simple_tag(takes_context=True)
def pieces(context: Context, blocks: Iterable[Block]) -> SafeString:
    return mark_safe("".join(_render(context, type(piece).__name__.lower(), piece=piece) for piece in blocks))


@register.simple_tag(takes_context=True)
def sections(context: Context, found: Iterable[Section]) -> SafeString:
    name = "printed_section" if context.get("on_paper") else "section"
    return mark_safe("".join(_render(context, name, section=section) for section in found))


@register.simple_tag(takes_context=True)
def text(context: Context, content: Text) -> SafeString:
    return html.text_html(content, on_paper=bool(context.get("on_paper")))


@register.simple_tag(takes_context=True)
def cells(context: Context, table: Table) -> html.Markup:
    if not context.get("on_paper"):
        return html.markup(table, on_paper=False)
    from labunc.reports.paper import tables

    return tables.markup(table, context["paper"])


@register.simple_tag(takes_context=True)
def typeset(context: Context, equation: str) -> SafeString:
    return equations.typeset(equation, numbers_of(context), on_paper=bool(context.get("on_paper")))


@register.simple_tag(takes_context=True)
def plot(context: Context, named: Plot) -> SafeString:
    from labunc.reports.plots.drawing import draw

    return drawing(context, draw(named, numbers_of(context)), 173 if named.kind == "causes" else 124)


@register.simple_tag(takes_context=True)
def drawing(context: Context, svg: str, width: float) -> SafeString:
    """``width`` is for paper, in millimetres."""
    return drawings.drawing(svg, width) if context.get("on_paper") else mark_safe(svg)
