from django import template

from labunc.manual import links
from labunc.manual.topics import TOPICS

register = template.Library()


@register.inclusion_tag("manual/help.html", takes_context=True)
def help_for_page(context: template.Context) -> dict[str, str | None]:
    route = context["request"].resolver_match
    topic = route and (TOPICS.get(route.view_name) or TOPICS.get(route.namespace))
    return {"address": links.address(topic) if topic else None}


@register.simple_tag
def manual_url(link: str) -> str | None:
    """`{% manual_url "methods.md#gum" %}`: the tests check each such link as they do those in docs/."""
    return links.address(link)
