"""A draft as the words that find it, and with its numbers as a file would hold them."""

from typing import Any

from labunc.budgets.drafts.shape import Draft
from labunc.exchange.documents.scalars import as_typed

WORDS = {"title", "description", "name", "note", "range", "unit", "x_unit", "y_unit"}


def search_text(draft: Draft) -> str:
    words = [draft.get("title", ""), draft.get("description", ""), *draft.get("model", ())]
    for name, quantity in (draft.get("outputs", {}) | draft.get("inputs", {})).items():
        words += [name, quantity.get("description", "")]
        words += [source.get("name", "") for source in quantity.get("sources", ())]
    return "\n".join(filter(None, words)).casefold()


def with_numbers(part: Any) -> Any:
    """Text becomes a number wherever the number prints as that very text, so `10.000` keeps its zeros."""
    if isinstance(part, dict):
        return {
            key: item if key in WORDS and isinstance(item, str) else with_numbers(item) for key, item in part.items()
        }
    if isinstance(part, list):
        return list(map(with_numbers, part))
    return as_typed(part) if isinstance(part, str) else part
