from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import engine
from engine.public.budgets import limits
from engine.public.standards import is_standard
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
    if any(map(_names_a_record, limits.members(document.get("inputs")))):
        return found
    try:
        engine.check(document)
    except engine.DocumentError as error:
        return error.errors
    return found


def _names_a_record(entry: object) -> bool:
    """Returns whether an input, however misshapen, takes a sub-budget or has a source from a standard."""
    if not isinstance(entry, Mapping):
        return False
    sources = [each for each in limits.members(entry.get("sources")) if isinstance(each, Mapping)]
    return "from_budget" in entry or any(map(is_standard, sources))


def require_in_use(budget: Budget) -> None:
    if budget.archived:
        raise Conflict("This budget is archived. Take it out of the archive first, or duplicate it.")
