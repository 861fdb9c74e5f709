"""From a draft to a self-contained document that the engine can evaluate."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

import engine
from labunc.budgets.drafts.shape import Draft, normalise
from labunc.budgets.resolving.links import links, reachable


@dataclass
class Resolved:
    document: Draft
    uses: list[Any] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)

    def locate(self, issue: engine.Issue) -> engine.Issue:
        return issue

    def check(self) -> list[engine.Issue]:
        return engine.check(self.document)


def resolve(draft: object, *, day: date | None = None, standards: dict[int, int] | None = None) -> Resolved:
    return Resolved(normalise(draft))


def check(draft: object) -> list[engine.Issue]:
    return resolve(draft).check()


def preview(draft: object, *, points: bool = False) -> dict[str, Any]:
    return dict(engine.preview(resolve(draft).document, points=points).to_dict())


def standards_in(draft: object) -> list[int]:
    """The ids of the standards that a draft draws on, those of its sub-budgets included."""
    normal = normalise(draft)
    drafts = [normal, *(revision.draft for revision in reachable({pinned for _, pinned in links(normal)}).values())]
    sources = (
        source for each in drafts for entry in each.get("inputs", {}).values() for source in entry.get("sources", ())
    )
    return list(
        dict.fromkeys(
            int(source["standard"]) for source in sources if source.get("kind") == "standard" and "standard" in source
        )
    )
