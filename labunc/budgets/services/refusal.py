from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import engine
from labunc.budgets.drafts.shape import Draft, from_document
from labunc.budgets.models import Budget
from labunc.budgets.resolving import check
from labunc.core.errors import Conflict, Refused


@contextmanager
def refusing() -> Iterator[None]:
    """Turn a document's faults into a service's refusal."""
    try:
        yield
    except engine.DocumentError as error:
        raise Refused(error.errors) from error


def require_sound(document: Mapping[str, Any]) -> Draft:
    """The document as a draft. One that could not be evaluated is refused, with every fault that can be found."""
    with refusing():
        try:
            draft = from_document(document)
        except engine.DocumentError as misshapen:
            raise engine.DocumentError(_every_fault(document, misshapen.errors)) from misshapen
        check(draft)
    return draft


def _every_fault(document: Mapping[str, Any], found: list[engine.Issue]) -> list[engine.Issue]:
    """The engine reads on past a wrong key, but can judge only a document that names no sub-budget or standard."""
    try:
        engine.check(document)
    except engine.DocumentError as error:
        if not any("from_budget" in each.path or "“standard”" in each.message.lower() for each in error.errors):
            return error.errors
    return found


def require_in_use(budget: Budget) -> None:
    if budget.archived:
        raise Conflict("This budget is archived. Take it out of the archive first, or duplicate it.")
