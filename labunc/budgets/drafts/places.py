"""A path in a draft, in words."""

from labunc.budgets.drafts.compare import label
from labunc.budgets.drafts.shape import Draft
from labunc.reports.blocks import Text, parts
from labunc.reports.causes import is_identity
from labunc.reports.places import Places


def places_of(draft: Draft) -> Places:
    inputs, model = draft.get("inputs", {}), draft.get("model", [])
    sources = {name: [each.get("name", "") for each in entry.get("sources", ())] for name, entry in inputs.items()}
    return Places(sources, len(model), listed=len(inputs) == 1 and is_identity(model))


def field_at(places: Places, path: str) -> Text:
    """The place and the field of a fault, for a page that cannot mark the field: “m, Repeatability, half-width”."""
    keys = places.within(path)
    if path.startswith("points.") and path.split(".")[2:] == keys:
        # What a point sets goes by the author's own names.
        return places.name(path, field=".".join(keys))
    field = ", ".join(f"no. {int(key) + 1}" if key.isdecimal() else label(key) for key in keys)
    return places.name(path, field=field if places.name(path) else field[:1].upper() + field[1:])


def fault_in_words(draft: Draft, path: str, message: str) -> str:
    where = "".join(map(str, parts(field_at(places_of(draft), path))))
    return f"{where}: {message}" if where else message
