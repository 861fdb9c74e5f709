"""The editor's live elements and sketches in templates."""

from django import template
from django.template import Context
from django.utils.html import format_html
from django.utils.safestring import SafeString

from labunc.editor.sketches import sketch

register = template.Library()
register.filter(sketch)


@register.simple_tag(takes_context=True)
def slot(context: Context, name: str, row: str = "") -> SafeString:
    """An element that each answer of the server fills anew."""
    id = f"{row}-{name}" if row else name
    content = live.parts.get(id, "") if (live := context.get("live")) else ""
    return format_html('<div id="{}" class="live-{}" data-live>{}</div>', id, name, content)
