from django import template
from django.utils.html import format_html

from engine.procedure.outcomes import SLIGHT
from engine.procedure.tables import Outcome
from labunc.calibrations.common.pages import trace_url
from labunc.calibrations.models import Status
from labunc.reports.content.summary import DECISIONS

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


def _badge(text: object, level: str) -> str:
    return format_html('<span class="badge {}">{}</span>', level, text)
