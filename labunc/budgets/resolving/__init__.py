"""From a draft to a self-contained document that the engine can evaluate. Faults are located in the draft."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from typing import Any

import engine
from engine.public.errors import Findings
from engine.public.standards import Standard as Figures
from engine.public.standards import Use, check_signs, fill_in, standard_sources
from labunc.accounts.models import Lab
from labunc.budgets.drafts.shape import Draft, normalise
from labunc.budgets.resolving.links import links
from labunc.budgets.resolving.merging import merge
from labunc.budgets.resolving.origins import Origins
from labunc.equipment.lookup import StandardOnDay
from labunc.equipment.models import Standard


@dataclass(frozen=True)
class Resolved:
    """`names` gives the document's name for each input of a sub-budget, which a draft calls `p_ref.h`."""

    document: Draft
    names: dict[str, str]
    uses: list[Use]
    warnings: list[engine.Issue]
    origins: Origins

    def locate(self, issue: engine.Issue) -> engine.Issue:
        """The same fault or warning, at its place in the draft."""
        return self.origins.locate(issue)

    def check(self) -> list[engine.Issue]:
        """The warnings. Raises DocumentError."""
        with self._locating():
            return [*self.warnings, *map(self.locate, engine.check(self.document))]

    def preview(self, *, points: bool = False) -> dict[str, Any]:
        """The GUM result. Raises DocumentError."""
        with self._locating():
            result: dict[str, Any] = dict(engine.preview(self.document, points=points).to_dict())
        for key in ("warnings", "advice"):
            result[key] = [entry | self.locate(engine.Issue(**entry)).to_dict() for entry in result[key]]
        result["warnings"][:0] = [{"code": None} | warning.to_dict() for warning in self.warnings]
        return result

    @contextmanager
    def _locating(self) -> Iterator[None]:
        try:
            yield
        except engine.DocumentError as error:
            raise engine.DocumentError(map(self.locate, error.errors)) from error


def resolve(draft: object, *, day: date | None = None, standards: Mapping[int, int] | None = None) -> Resolved:
    """Write in the sub-budgets, and the standards as they stood on `day` (today). Raises DocumentError.

    `standards` puts others in the place of those that the draft and its sub-budgets name, by id.
    """
    document, origins, findings = normalise(draft), Origins(), Findings()
    names: dict[str, str] = {}
    uses = []
    if any("from_budget" in entry for entry in document.get("inputs", {}).values()):
        document, names = merge(document, origins)
    if any(standard_sources(document)):
        drawn = fill_in(document, _on_day(document, day or Lab.current().today(), standards or {}), findings)
        for index, (path, code) in drawn.shared.items():
            lead = f"{code} is used more than once, so its sources are correlated with r = 1. "
            place = origins.locate(engine.Issue(path, lead))
            origins.brought_in[f"correlations.{index}"] = place.path, place.message
        uses = drawn.uses
        check_signs(document, uses, findings)
    resolved = Resolved(document, names, uses, list(map(origins.locate, findings.warnings)), origins)
    if errors := list(map(origins.locate, findings.errors)):
        try:
            resolved.check()
        except engine.DocumentError as others:
            errors += others.errors
        raise engine.DocumentError(errors)
    return resolved


def _on_day(document: Draft, day: date, substitutes: Mapping[int, int]) -> dict[str, Figures]:
    named = {int(source["standard"]) for *_, source in standard_sources(document) if "standard" in source}
    stored = Standard.objects.in_bulk({substitutes.get(each, each) for each in named})
    on_day = {pk: StandardOnDay(standard, day).figures for pk, standard in stored.items()}
    return {str(each): on_day[pk] for each in named if (pk := substitutes.get(each, each)) in on_day}


def check(draft: object) -> list[engine.Issue]:
    return resolve(draft).check()


def preview(draft: object, *, points: bool = False) -> dict[str, Any]:
    return resolve(draft).preview(points=points)


def flattened(draft: object) -> tuple[Draft, dict[str, str]]:
    """Returns the draft with its sub-budgets written in, and the name that each of their inputs has there."""
    document = normalise(draft)
    return merge(document, Origins()) if any(links(document)) else (document, {})


def standards_in(draft: object) -> list[int]:
    """The ids of the standards that a draft draws on, those of its sub-budgets included."""
    document, _ = flattened(draft)
    return list(
        dict.fromkeys(int(source["standard"]) for *_, source in standard_sources(document) if "standard" in source)
    )
