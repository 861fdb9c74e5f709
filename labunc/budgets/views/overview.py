"""What the page of a budget or of a revision says about its contents."""

from dataclasses import dataclass, field
from typing import Any

from django.db.models import OuterRef, Subquery

import engine
from labunc.accounts.models import Lab
from labunc.budgets.drafts.places import field_at, places_of
from labunc.budgets.drafts.shape import Draft
from labunc.budgets.models import Revision
from labunc.budgets.resolving import preview
from labunc.budgets.resolving.links import links
from labunc.reports.blocks import Block, Text
from labunc.reports.content import inputs, summary
from labunc.reports.content.subject import has_equation, subjects_of
from labunc.reports.ishikawa import diagram
from labunc.reports.numbers import Numbers


@dataclass(frozen=True)
class Overview:
    """A draft that cannot be evaluated has only its `errors` and a diagram. An error is a place and a message."""

    diagram: str
    errors: list[tuple[Text, str]] = field(default_factory=list)
    warnings: list[Block] = field(default_factory=list)
    statements: list[Block] = field(default_factory=list)
    model: list[str] = field(default_factory=list)
    inputs: list[Block] = field(default_factory=list)
    points: int = 0


def overview(draft: Draft) -> Overview:
    places = places_of(draft)
    try:
        result = preview(draft)
    except engine.DocumentError as error:
        return Overview(diagram(draft), errors=[(field_at(places, each.path), each.message) for each in error.errors])
    numbers = Numbers(Lab.current().decimal_mark)
    points = len(draft.get("points", ()))
    subjects = subjects_of(result, numbers)
    return Overview(
        diagram(result),
        warnings=[
            summary.notice("warning", places.name(each["path"]), each["message"], numbers)
            for each in result["warnings"]
        ],
        # A pass at the inputs' own values would hide a point that fails.
        statements=[summary.statement(subject, decided=not points) for subject in subjects],
        model=result["model"],
        inputs=inputs.inputs(result["inputs"], numbers, named=has_equation(result)),
        points=points,
    )


def sub_budgets(draft: Draft) -> list[tuple[str, Any]]:
    """Each input that is another budget's result, with its revision and the number of that budget's `newest`."""
    pins = dict(links(draft))
    newest = Revision.objects.filter(budget=OuterRef("budget")).values("number")[:1]
    revisions = Revision.objects.brief().annotate(newest=Subquery(newest)).in_bulk(pins.values())
    return [(name, revisions[pinned]) for name, pinned in pins.items()]
