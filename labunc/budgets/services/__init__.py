"""All that pages and the API do with budgets."""

from labunc.budgets.services.comparing import differences, differences_brought_in
from labunc.budgets.services.editing import archive, create, duplicate, redo, restore, save, undo
from labunc.budgets.services.examples import start_from
from labunc.budgets.services.reading import export, linkable, read, relying_on, search
from labunc.budgets.services.refusal import require_sound
from labunc.budgets.services.revisions import NOTE_LENGTH, evaluate, evaluations_of, freeze

__all__ = [
    "NOTE_LENGTH",
    "archive",
    "create",
    "differences",
    "differences_brought_in",
    "duplicate",
    "evaluate",
    "evaluations_of",
    "export",
    "freeze",
    "linkable",
    "read",
    "redo",
    "relying_on",
    "require_sound",
    "restore",
    "save",
    "search",
    "start_from",
    "undo",
]
