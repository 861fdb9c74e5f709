from collections.abc import Iterator
from contextlib import contextmanager

from engine import DocumentError
from labunc.budgets.models import Budget
from labunc.core.errors import Conflict, Refused


@contextmanager
def refusing() -> Iterator[None]:
    """Turn a document's faults into a service's refusal."""
    try:
        yield
    except DocumentError as error:
        raise Refused(error.errors) from error


def require_in_use(budget: Budget) -> None:
    if budget.archived:
        raise Conflict("This budget is archived. Take it out of the archive first, or duplicate it.")
