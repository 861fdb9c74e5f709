from django import template
from django.template import Context
from django.utils.html import format_html

from engine.public.procedures import SLIGHT, STAGE_NAMES, Given, Outcome, Stage
from labunc.calibrations.common.pages import trace_url
from labunc.calibrations.content.lone_cells import cell_text
from labunc.calibrations.content.printing import given_text, place_text
from labunc.calibrations.content.shown import Shown
from labunc.calibrations.models import Status
from labunc.reports.content.summary import DECISIONS
from labunc.reports.templatetags.figures import numbers_of

register = template.Library()
register.simple_tag(trace_url)

_LEVELS: dict[str, str] = {
    Status.EVALUATING: "info",
    Status.SUBMITTED: "info",
    Status.RETURNED: "warning",
    Status.ISSUED: "success",
    Status.AMENDED: "warning",
    Status.WITHDRAWN: "error",
}


@register.filter
def status_badge(status: str) -> str:
    return _badge(Status(status).label, _LEVELS.get(status, ""))


@register.filter
def decision_badge(decision: str | None) -> str:
    return _badge(DECISIONS[decision].text, DECISIONS[decision].level) if decision else ""


@register.filter
def monte_carlo_badge(outcome: Outcome) -> str:
    """By how much, and which way, Monte Carlo differs from the U that is printed."""
    if (shortfall := outcome.shortfall) is None:
        return ""
    percent = round(100 * shortfall)
    if not percent:
        return _badge("Same U", "success")
    if percent < 0:
        return _badge(f"{-percent} % smaller U", "success")
    return _badge(f"{percent} % larger U", "warning" if shortfall > SLIGHT else "")


@register.simple_tag(takes_context=True)
def cell(context: Context, shown: Shown) -> str:
    """Returns a cell in words, with its unit."""
    return cell_text(shown, numbers_of(context))


@register.simple_tag(takes_context=True)
def place(context: Context, shown: Shown) -> str:
    """Returns where a cell's row is measured, or else its number. A figure has no place."""
    return (place_text(shown.table, shown.row, numbers_of(context)) or f"Point {shown.row.number}") if shown.row else ""


@register.simple_tag(takes_context=True)
def given(context: Context, value: Given) -> str:
    return given_text(value, numbers_of(context))


@register.filter
def stage_name(stage: Stage) -> str:
    return STAGE_NAMES[stage]


def _badge(text: object, level: str) -> str:
    return format_html('<span class="badge {}">{}</span>', level, text)
