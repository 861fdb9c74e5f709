"""What the engine makes of a draft, finished or not."""

from dataclasses import dataclass, field
from typing import Any

from engine import DocumentError, Issue
from labunc.budgets.drafts.shape import Draft
from labunc.budgets.resolving import preview

# Points are previewed up to this many sources at all points together; beyond it the wait would be felt.
POINT_SOURCES = 600
_ATTEMPTS = 3
_KEPT = ("curves", "type_a", "units")


@dataclass
class Preview:
    """Where there is no `result`, `inputs` still has the figures of the sources that are sound."""

    result: dict[str, Any] | None = None
    errors: list[Issue] = field(default_factory=list)
    inputs: list[dict[str, Any]] = field(default_factory=list)


def preview_of(draft: Draft) -> Preview:
    sources = sum(len(entry["sources"]) + 1 for entry in draft["inputs"].values())
    try:
        result = preview(draft, points=0 < len(draft["points"]) * sources <= POINT_SOURCES)
    except DocumentError as error:
        return _sound_parts(draft, error.errors)
    return Preview(result, inputs=result["inputs"])


def _sound_parts(draft: Draft, errors: list[Issue]) -> Preview:
    """Leave out the model and whatever is at fault, until the engine accepts the rest."""
    found, inputs = Preview(errors=list(errors)), draft["inputs"]
    kept = {key: draft[key] for key in _KEPT if key in draft and not any(e.path.startswith(key) for e in errors)}
    for _ in range(_ATTEMPTS):
        if not (inputs := _without(inputs, errors)):
            break
        try:
            found.inputs = preview(kept | {"model": [f"_ = {next(iter(inputs))}"], "inputs": inputs})["inputs"]
            break
        except DocumentError as error:
            errors = error.errors
    return found


def _without(inputs: Draft, errors: list[Issue]) -> Draft:
    places = [error.path.split(".")[1:4] for error in errors if error.path.startswith("inputs.")]
    return {
        name: entry
        | {"sources": [s for at, s in enumerate(entry["sources"]) if [name, "sources", str(at)] not in places]}
        for name, entry in inputs.items()
        if not any(place[0] == name and not (len(place) == 3 and place[1] == "sources") for place in places)
    }
