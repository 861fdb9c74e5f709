"""Carries what was posted to a form, and faults from a model to a service's refusal and back to that form."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from itertools import zip_longest

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db.models import Model
from django.forms import BaseForm
from django.http import HttpRequest, QueryDict

from labunc.core.errors import Conflict, Problem, Refused


def posted(request: HttpRequest) -> QueryDict | None:
    """The data to bind a form to: none unless the request is a post."""
    return request.POST if request.method == "POST" else None


def posted_rows(data: QueryDict, prefix: str, keys: Sequence[str]) -> list[dict[str, str]]:
    """Return the rows of a typed or pasted table, each of whose columns was posted as `prefix` and its key."""
    columns = (data.getlist(prefix + key) for key in keys)
    return [dict(zip(keys, texts, strict=True)) for texts in zip_longest(*columns, fillvalue="")]


def validate(row: Model, exclude: Collection[str] = ()) -> None:
    """Refuse a row that breaks its model's rules, naming each field at fault."""
    try:
        row.full_clean(exclude)
    except ValidationError as error:
        raise Refused(
            Problem("" if field == NON_FIELD_ERRORS else field, message)
            for field, messages in error.message_dict.items()
            for message in messages
        ) from error


def show_errors(form: BaseForm, error: Refused | Conflict) -> None:
    """Put each fault at the field that it names, or else at the top of the form."""
    for problem in error.errors if isinstance(error, Refused) else [Problem("", str(error))]:
        if problem.path in form.fields:
            form.add_error(problem.path, problem.message)
        else:
            form.add_error(None, str(problem))


@contextmanager
def errors_shown(form: BaseForm) -> Iterator[None]:
    """Leave the block when a service refuses, with the faults put on the form."""
    try:
        yield
    except (Refused, Conflict) as error:
        show_errors(form, error)
