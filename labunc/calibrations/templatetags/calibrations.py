from django import template
from django.template import Context
from django.utils.html import format_html

from labunc.calibrations.content.format import Row
from labunc.calibrations.models import Status
from labunc.calibrations.outcomes import SLIGHT
from labunc.reports.content.summary import DECISIONS
from labunc.reports.templatetags.figures import plain

register = template.Library()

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
def monte_carlo_badge(row: Row) -> str:
    """By how much, and which way, Monte Carlo differs from the U that is printed."""
    if (shortfall := row["shortfall"]) is None:
        return ""
    percent = round(100 * shortfall)
    if not percent:
        return _badge("Same U", "success")
    if percent < 0:
        return _badge(f"{-percent} % smaller U", "success")
    return _badge(f"{percent} % larger U", "warning" if shortfall > SLIGHT else "")


@register.simple_tag(takes_context=True)
def tolerance(context: Context, row: Row) -> str:
    lower, upper = row["lower"], row["upper"]
    if lower and upper:
        return (
            f"±{plain(context, upper)}"
            if lower == f"-{upper}"
            else f"{plain(context, lower)} to {plain(context, upper)}"
        )
    return f"≥ {plain(context, lower)}" if lower else f"≤ {plain(context, upper)}" if upper else ""


def _badge(text: object, level: str) -> str:
    return format_html('<span class="badge {}">{}</span>', level, text)
