from typing import Any

from django import template
from django.db.models import Model

from labunc.audit import search

register = template.Library()

LATEST = 8


@register.inclusion_tag("trail/history.html")
def history(row: Model) -> dict[str, Any]:
    """A card with a record's latest entries."""
    return {
        "page": search.page(search.about(row), LATEST),
        "object_type": row._meta.label_lower,
        "object_id": str(row.pk),
    }
