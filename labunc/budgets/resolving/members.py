"""A draft and the revisions that it takes inputs from, as a family in which each revision appears once."""

import json
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import engine
from engine.public.budgets import kind_of
from engine.public.errors import Fault, Findings, quote, suggestion, under
from engine.public.expressions import parse_equation
from engine.public.standards import is_standard
from engine.public.units import conversion, parse_unit, pretty_unit
from labunc.budgets.drafts.shape import Draft
from labunc.budgets.models import Revision
from labunc.budgets.resolving.labels import has_labels
from labunc.budgets.resolving.links import links, reachable
from labunc.budgets.resolving.scales import scale_of, scales_in

DEEPEST = 8


@dataclass
class Link:
    """An input that is the result `output` of `member`. `entry` holds its unit, description and temperature."""

    member: "Member"
    output: str
    entry: Draft


@dataclass(eq=False)
class Member:
    """`route` is the chain of inputs by which it was first reached; the draft that is being resolved has none."""

    draft: Draft
    route: tuple[str, ...] = ()
    revision: Revision | None = None
    links: dict[str, Link] = field(default_factory=dict)
    levels: int = 0

    @cached_property
    def names(self) -> list[str]:
        """Every name that it defines."""
        equations = (parse_equation(text).name for text in self.draft["model"])
        return list(dict.fromkeys([*self.draft.get("inputs", ()), *self.draft.get("curves", ()), *equations]))

    def stated_unit(self, output: str) -> str:
        return str(self.draft.get("outputs", {}).get(output, {}).get("unit", ""))

    def unit(self, output: str) -> str:
        """The unit that its result is reported in."""
        if self.revision is None or has_labels(self.draft) or self.stated_unit(output):
            return self.stated_unit(output)
        return _reported_units(self.revision.document_text)[output]


def family(draft: Draft) -> list[Member]:
    """The draft, then its sub-budgets. Raises DocumentError for a link that would not give the sub-budget's result."""
    findings = Findings()
    if not draft.get("model"):
        findings.error("model", "Give the measurement's equation, as in T = m * g * L.")
    for at, text in enumerate(draft.get("model", ())):
        with findings.at(f"model.{at}"):
            parse_equation(text)
    gathering = _Gathering(Member(draft), reachable({pinned for _, pinned in links(draft)}))
    for name, entry in draft["inputs"].items():
        if "from_budget" in entry:
            with findings.at(f"inputs.{name}"):
                gathering.link(gathering.root, name)
    findings.stop_on_errors()
    for name, link in gathering.root.links.items():
        with findings.at(f"inputs.{name}"):
            _check_scale(gathering.root, link)
    findings.stop_on_errors()
    return [gathering.root, *gathering.members.values()]


@dataclass
class _Gathering:
    root: Member
    revisions: dict[int, Revision]
    members: dict[int, Member] = field(default_factory=dict)

    def link(self, parent: Member, name: str) -> None:
        entry = parent.draft["inputs"][name]
        for key in ("value", "sources"):
            if key in entry:
                raise Fault(
                    f"The result of another budget has no {key} of its own. For a further effect, add an input "
                    "whose value is 0 to the equation.",
                    key=key,
                )
        revision = self.revisions.get(int(entry["from_budget"].get("revision", 0)))
        if revision is None:
            raise Fault("Choose the budget and the revision to take this from.", key="from_budget.revision")
        member = self._member(revision, (*parent.route, name))
        parent.levels = max(parent.levels, member.levels + 1)
        if parent.levels > DEEPEST:
            raise Fault(f"Sub-budgets are limited to {DEEPEST} levels.", key="from_budget")
        output = _output(revision, member, entry["from_budget"].get("output", "").strip())
        parent.links[name] = Link(member, output, _held(parent, member, output, entry))

    def _member(self, revision: Revision, route: tuple[str, ...]) -> Member:
        if known := self.members.get(revision.budget_id):
            if known.revision and known.revision != revision:
                raise Fault(
                    f"This brings in {quote(revision)}, while {known.route[0]} brings in revision "
                    f"{known.revision.number} of the same budget. Pin both to one revision, so that the sources they "
                    "share stay correlated; if they share none, duplicate that budget.",
                    key="from_budget.revision",
                )
            return known
        member = self.members[revision.budget_id] = Member(revision.draft, route, revision)
        if _type_a(member.draft) != _type_a(self.root.draft) and _has_readings(member.draft):
            raise Fault(
                f"{quote(revision)} evaluates its readings by the {_type_a(member.draft)} Type A method and this "
                f"budget by the {_type_a(self.root.draft)} one. Choose the same in both.",
                key="from_budget",
            )
        for name, _ in links(member.draft):
            self.link(member, name)
        return member


def _output(revision: Revision, member: Member, output: str) -> str:
    key = "from_budget.output"
    if not output and len(revision.outputs) == 1:
        output = revision.outputs[0]
    if not output:
        raise Fault(f"Choose one of its results: {', '.join(revision.outputs)}.", key=key)
    if output not in revision.outputs:
        raise Fault(f"{quote(revision)} has no result {quote(output)}.{suggestion(output, revision.outputs)}", key=key)
    if "uncorrected" in member.draft.get("outputs", {}).get(output, {}):
        raise Fault(
            f"{quote(revision)} adds an uncorrected effect to its U, and no standard uncertainty carries that on. "
            "Remove it there, and state it on this budget's measurand.",
            key=key,
        )
    return output


def _held(parent: Member, member: Member, output: str, entry: Draft) -> Draft:
    """The unit, description and temperature with which the result enters the equations of `parent`."""
    held: Draft = {key: entry[key] for key in ("unit", "description", "temperature") if key in entry}
    if "unit" not in held:
        unit = member.unit(output) if has_labels(parent.draft) else member.stated_unit(output)
        return held | {"unit": unit} if unit else held
    theirs = member.unit(output)
    if pretty_unit(held["unit"]) == pretty_unit(theirs):
        return held
    if has_labels(parent.draft) and has_labels(member.draft):
        message = (
            f"Both budgets take units as labels, so nothing is converted: this result is in {theirs or 'no unit'}."
        )
        raise Fault(message, key="unit")
    with under("unit"):
        conversion(parse_unit(theirs), parse_unit(held["unit"]))
    return held


def _check_scale(parent: Member, link: Link) -> None:
    """A calculated value does not tell whether it is a temperature or a difference, which matters between scales."""
    if "temperature" in link.entry or not (scale := scale_of(link.member.unit(link.output))):
        return
    beside = {scale_of(link.entry.get("unit", ""))}
    if not has_labels(parent.draft):
        beside |= scales_in(parent.draft) | {
            scale_of(other.member.unit(other.output)) for other in parent.links.values()
        }
    if beside - {scale, None}:
        raise Fault(
            f"This result is in {pretty_unit(link.member.unit(link.output))}, and this budget also uses another scale. "
            "Say whether it is a temperature or a difference between two.",
            key="temperature",
            code="temperature",
        )


@lru_cache(maxsize=32)
def _reported_units(document_text: str) -> dict[str, str]:
    outputs = engine.preview(json.loads(document_text)).to_dict()["outputs"]
    return {name: output["unit"] for name, output in outputs.items()}


def _type_a(draft: Draft) -> str:
    return str(draft.get("type_a", "classical")).strip().lower()


def _has_readings(draft: Draft) -> bool:
    sources = (source for entry in draft.get("inputs", {}).values() for source in entry.get("sources", ()))
    return any(not is_standard(source) and kind_of(source["kind"]) == "readings" for source in sources)
