"""All that pages and the API do with budgets."""

from labunc.budgets.services.editing import archive, create, duplicate, redo, restore, save, undo
from labunc.budgets.services.reading import export, linkable, read, relying_on, search
from labunc.budgets.services.revisions import evaluate, evaluations_of, freeze

__all__ = [
    "archive",
    "create",
    "duplicate",
    "evaluate",
    "evaluations_of",
    "export",
    "freeze",
    "linkable",
    "read",
    "redo",
    "relying_on",
    "restore",
    "save",
    "search",
    "undo",
]
