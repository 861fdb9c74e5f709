"""Puts the changes between two certificates into words."""

from collections.abc import Iterable

from engine.public.figures import METHOD_NAMES
from engine.public.procedures import RULE_NAMES, STAGE_NAMES
from labunc.calibrations.content.format import Change, Difference, Stated, WordedChange
from labunc.calibrations.content.printing import in_a_sentence, tolerance_text
from labunc.reports.numbers import Numbers

# The parts of a content that are compared key by key: each one's name, and its keys.
FACTS = {
    part: (name, keys.split())
    for part, name, keys in [
        (
            "lab",
            "Laboratory",
            "name address country_code email phone accreditation_body accreditation_number decimal_mark",
        ),
        ("customer", "Customer", "name address country_code contact email phone"),
        ("item", "Item", "description manufacturer model serial_number asset_number condition"),
        ("procedure", "Procedure", "code version title method"),
        ("work", "Work", "received_on performed_on performed_until performed_by due_on place address"),
    ]
}
TEXTS = (
    *("reference", "traceability", "specification", "adjustment", "deviations"),
    *("customer_data", "external_results", "opinions", "remarks"),
)
_SUBJECTS = {
    "parameter": "Parameter, {}",
    "condition": "Condition, {}",
    "standard": "Standard {}",
    "test": "Test, {}",
    "rule": "Decision rule, {}",
}
# What stands before a statement's figures or words. Any other is introduced by its code.
_LEADS = {
    **dict.fromkeys(("text", "spread", "done", "rule", "scope"), ""),
    "number": "certificate",
    "issuer": "issued by",
    "r": "guard band",
    "interval": "coverage interval",
    "unrounded": "before rounding",
    "tur": "TUR",
    "method": "evaluated by",
    "raised": "U raised to",
    "standards": "own standard",
}
_CODED: dict[str, dict[str, str]] = {
    "done": {"not_done": "not done"},
    "rule": {str(key): name for key, name in RULE_NAMES.items()},
    "method": {str(key): name for key, name in METHOD_NAMES.items()},
    "raised": {"cmc": "the CMC", "floor": "the procedure’s floor"},
    "scope": {"accredited": "within the accreditation"},
}
_BETWEEN = {"spread": " ± ", "pieces": " + ", "interval": " to ", "unrounded": " with U "}


def worded(changes: Iterable[Change | WordedChange], mark: str) -> list[Difference]:
    """Returns what changed, what it was and what it is, with the decimal mark `mark`."""
    numbers, found = Numbers(mark), []
    for change in changes:
        if isinstance(change, WordedChange):
            show = numbers.prose if change.is_figures else str
            found.append(Difference(what=change.what, before=show(change.before), after=show(change.after)))
        else:
            before, after = ("; ".join(_text(each, numbers) for each in side) for side in (change.before, change.after))
            found.append(Difference(what=_subject(change), before=before, after=after))
    return found


def _subject(change: Change) -> str:
    if change.stage:
        stage = STAGE_NAMES[change.stage]
        parts = [change.label, stage.lower() if change.label else stage, f"point {change.point}" * bool(change.point)]
        return ", ".join(filter(None, parts))
    if change.code in _SUBJECTS:
        return _SUBJECTS[change.code].format(change.label)
    part, _, key = change.code.rpartition(".")
    return f"{FACTS[part][0]}, {key.replace('_', ' ')}" if part else key.replace("_", " ").capitalize()


def _text(stated: Stated, numbers: Numbers) -> str:
    code, label = stated.code, in_a_sentence(stated.label)
    figures = _BETWEEN.get(code, ", " if numbers.mark == "." else " / ").join(map(numbers.text, stated.figures))
    words = _CODED.get(code, {}).get(stated.words, stated.words)
    lead = _LEADS.get(code, code.replace("_", " "))
    if code in ("verdict", "check"):
        words = words.replace("_", " ")
    if code == "tolerance":
        figures = tolerance_text(stated.figures[0] or None, stated.figures[1] or None, numbers)
    if code == "count":
        return f"{label} from {figures} readings"
    if code == "readings":
        lead = f"readings of {label}"
    elif code in ("value", "check"):
        lead = label
    elif label:
        lead = f"{label}: {lead}".rstrip()
    parts = [figures, stated.unit, f"({words})" * bool(words)] if figures else [words, stated.unit]
    return " ".join(filter(None, [lead, *parts]))
