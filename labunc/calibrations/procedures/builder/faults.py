"""What stands against approving a draft, and what is doubtful in it, each at its part and its field."""

from collections.abc import Iterator
from dataclasses import dataclass
from urllib.parse import quote as for_url

from django.core.exceptions import ValidationError
from django.urls import reverse

from engine.public.errors import DocumentError, Issue, quote
from engine.public.procedures import check_procedure
from labunc.calibrations.models import Procedure, ProcedureDraft, ScopeLine
from labunc.calibrations.procedures.builder.editing import names_in_model
from labunc.calibrations.procedures.builder.names import budget_columns, place_of, tests_of
from labunc.calibrations.procedures.commas import doubtful_commas
from labunc.calibrations.procedures.kinds import kind_of
from labunc.calibrations.procedures.parts import Part, Path, mapping
from labunc.calibrations.procedures.slots import Slot, slots_of

# The fields of a part's form that are no keys of the document.
NAME, KIND, AFTER, CODE, STANDARD = (f"part-{each}" for each in ("name", "kind", "after", "code", "standard"))
_PRINTED = ("title", "method", "traceability", "specification", "guard_band")


@dataclass(frozen=True)
class Finding:
    """`slot` is the value at fault. `field` is its field in the part's form, and empty if the whole part is meant."""

    part: Part
    message: str
    slot: Slot | None = None
    field: str = ""
    url: str = ""

    @property
    def words(self) -> str:
        """Where it is."""
        label = self.slot.label if self.slot else {CODE: "Code", STANDARD: "Standard"}.get(self.field, "")
        return ": ".join(filter(None, [self.part.words, label])) or "Procedure"


def part_url(draft: ProcedureDraft, path: Path, field: str = "", **query: str) -> str:
    """Returns the address of a part's form. A path that ends in a sort's key is that of a new part."""
    address = reverse("calibrations:draft-part", args=[draft.pk], query={"at": path, **query})
    return f"{address}#{for_url(f'id_{field}')}" if field else address


def field_name(part: Part, slot: Slot) -> str:
    is_within = slot.path[: len(part.path)] == part.path
    return ".".join(slot.path[len(part.path) :] if is_within else slot.path)


def faults_of(draft: ProcedureDraft) -> list[Finding]:
    """Returns every fault of the draft."""
    root, issues = Part(draft.document), []
    try:
        check_procedure(root.raw, [line.figures for line in ScopeLine.objects.all()])
    except DocumentError as error:
        issues = [each for each in error.errors if each.path != "tests" or root.members("tests")]
    return [_placed(draft, root, issue) for issue in (*_lacking(draft, root), *issues, *doubtful_commas(root))]


def doubts_of(draft: ProcedureDraft) -> list[Finding]:
    """Returns what is allowed in the draft's budgets, but is seldom meant."""
    root = Part(draft.document)
    return [_placed(draft, root, issue) for budget in root.members("budgets") for issue in _doubts(budget)]


def _lacking(draft: ProcedureDraft, root: Part) -> Iterator[Issue]:
    """Yields what approval needs besides a sound document."""
    if not draft.code:
        yield Issue(CODE, "Give the procedure its code.")
    elif not draft.supersedes and Procedure.objects.filter(code__iexact=draft.code).exists():
        yield Issue(CODE, "A procedure has this code already. Give another, or start a new version of that one.")
    for key in _PRINTED:
        if (text := str(root.raw.get(key) or "").strip()) or key in ("title", "method"):
            try:
                Procedure._meta.get_field(key).clean(text, None)  # type: ignore[union-attr]
            except ValidationError as error:
                yield Issue(key, error.messages[0] if text else f"Give the {key}: certificates print it.")
    if not root.members("tests"):
        yield Issue("tests", "Add a test.")
    for role in root.members("standards"):
        if role.name not in draft.standards:
            yield Issue(f"standards.{role.name}.{STANDARD}", "Choose the standard that plays this role.")


def _doubts(budget: Part) -> Iterator[Issue]:
    at, tests, (equations, used) = ".".join(budget.path), tests_of(budget), names_in_model(budget)
    if not tests:
        yield Issue(at, "No column or figure takes a result from it.")
    for _, column, name in budget_columns(budget.root):
        output = budget.find(("outputs", str(column.raw.get("result")))) if name == budget.name else None
        if output and output.raw.get("tolerance") and not column.raw.keys() & {"limits", "lower", "upper"}:
            yield Issue(".".join([*column.path, "limits"]), "It gets no verdict: the budget's tolerance is not used.")
    for each in budget.members("inputs") if tests and equations else ():
        path, value = f"{at}.inputs.{each.name}", each.raw.get("value")
        is_fed = str(mapping(budget.raw.get("settings")).get(each.name, value)).lstrip().startswith("=")
        stored = [
            s for s in each.members("sources") if kind_of(s) == "readings" and isinstance(s.raw.get("values"), list)
        ]
        namesake = any(place_of(budget.root, test, None, each.name) for test in tests)
        is_looked_up = any(
            kind_of(source) == "standard" and "at" not in source.raw for source in each.members("sources")
        )
        if each.name not in (*used, *equations):
            yield Issue(path, "No equation uses it, so its sources do not count.")
        elif stored and not is_fed:
            yield Issue(f"{path}.value", "It keeps the budget's own readings in every row. Say which column feeds it.")
        elif (namesake or is_looked_up) and value is not None and not is_fed:
            message = f"It is {quote(value)} in every row. If it follows a column, type that after an equals sign."
            yield Issue(f"{path}.value", message)


def _placed(draft: ProcedureDraft, root: Part, issue: Issue) -> Finding:
    part, rest = root.locate(issue.path)
    fitting = [slot for slot in slots_of(part) if f"{rest}.".startswith(f"{field_name(part, slot)}.")]
    slot = max(fitting, key=lambda each: len(field_name(part, each)), default=None)
    field = field_name(part, slot) if slot else rest if rest in (CODE, STANDARD) else ""
    message = _within(slot, rest[len(field) + 1 :]) + issue.message if slot else issue.message
    is_lacking = rest in part.sort.holds and not part.members(rest)
    return Finding(part, message, slot, field, part_url(draft, (*part.path, rest) if is_lacking else part.path, field))


def _within(slot: Slot, rest: str) -> str:
    """Returns the words that lead to the line or the cell at fault."""
    index, _, column = rest.partition(".")
    if not rest:
        return ""
    if not index.isdecimal():
        return f"{rest}: "
    words = [f"{'Row' if slot.shape == 'grid' else 'Line'} {int(index) + 1}", slot.columns.get(column, column)]
    return ", ".join(filter(None, words)) + ": "
