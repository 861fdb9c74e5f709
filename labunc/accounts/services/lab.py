"""Changes the lab's details and settings."""

from typing import Any

from labunc.accounts.logo import as_png
from labunc.accounts.models import Lab, Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record_change, snapshot
from labunc.core.transactions import writing
from labunc.core.validation import validate


def update(actor: User, **values: Any) -> Lab:
    """Set the named fields. `logo` is an image file's content, or empty to remove the logo."""
    require(actor, Role.ADMIN)
    if values.get("logo"):
        values["logo"] = as_png(values["logo"])
    with writing():
        lab = Lab.current()
        before = snapshot(lab, values)
        for name, value in values.items():
            setattr(lab, name, value)
        validate(lab)
        lab.save()
        record_change(actor, lab, before)
    return lab
