"""Holds the numbers of a procedure document to the lab's decimal mark. Once it is approved, a comma marks decimals."""

from collections.abc import Iterator

from engine.public.errors import Findings, Issue
from engine.public.procedures import is_formula
from labunc.accounts.models import Lab
from labunc.calibrations.procedures.kinds import kind_of
from labunc.calibrations.procedures.parts import Part, mapping
from labunc.core.decimals import admit

_OF_A_COLUMN = ("limits", "lower", "upper", "floor", "step", "guard_band")
_NUMBERS = {
    "": ("guard_band",),
    "columns": _OF_A_COLUMN,
    "figures": _OF_A_COLUMN,
    "fits": ("margin",),
    "conditions": ("low", "high"),
    "parameters": ("default",),
}


def doubtful_commas(root: Part) -> list[Issue]:
    """Returns a fault for each number such as 1,000, unless the lab's decimal mark is the comma."""
    findings, mark = Findings(), Lab.current().decimal_mark
    for part in root.walk():
        for key, held in _typed_numbers(part):
            with findings.at(".".join([*part.path, key])):
                for text in held if isinstance(held, list) else [held]:
                    if isinstance(text, str) and not is_formula(text):
                        admit(text, mark)
    return findings.errors


def _typed_numbers(part: Part) -> Iterator[tuple[str, object]]:
    if kind_of(part) not in ("text", "choice"):
        yield from ((key, part.raw.get(key)) for key in _NUMBERS.get(part.sort.key, ()))
    if part.sort.key == "tests" and isinstance(rows := part.raw.get("rows"), list):
        names = [each.name for each in part.members("columns") if each.raw.get("set") != "text"]
        yield from (
            (f"rows.{index}.{name}", mapping(row).get(name)) for index, row in enumerate(rows) for name in names
        )
