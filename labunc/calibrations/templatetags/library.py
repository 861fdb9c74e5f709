from typing import Any

from django import template

from labunc.calibrations.library.services import adoptions_in_use
from labunc.calibrations.models import Procedure

register = template.Library()


@register.inclusion_tag("calibrations/library/origin.html")
def library_origin(procedure: Procedure) -> dict[str, Any]:
    """Says which entry of the library a procedure in use came from, and whether that entry has changed."""
    return {"adoption": adoptions_in_use().get(procedure)}
