"""Validate this installation."""

from importlib.metadata import version

from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record
from labunc.core.transactions import writing
from labunc.reports.models import JOB, Validation
from labunc.work.models import Queue
from labunc.work.services import enqueue


def is_validated() -> bool:
    """Whether the latest completed validation is of the installed version, and passed."""
    latest = Validation.objects.exclude(version="").values_list("version", "holds").first()
    return latest == (version("labunc"), True)


@writing()
def start_validation(actor: User) -> Validation:
    """While one is under way, that one is returned."""
    require(actor, Role.ADMIN)
    if running := Validation.objects.filter(finished_at=None).first():
        return running
    validation = Validation.objects.create(author=actor, author_name=str(actor))
    enqueue(JOB, validation.pk, Queue.LONG)
    record(actor, "started", validation)
    return validation
