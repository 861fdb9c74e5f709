"""What a certificate says of its decision rules and its verdicts (ISO/IEC 17025, 7.8.6.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from engine.public.figures import Decision, points_named
from engine.public.procedures import DECISIONS, STAGE_NAMES, Heading, Rule, Table, last_tables, worst
from labunc.calibrations.content.format import Content
from labunc.calibrations.content.printing import in_a_sentence
from labunc.certificates.document.result_notes import is_simple, listed
from labunc.reports.blocks import Badge
from labunc.reports.content.summary import DECISIONS as BADGES
from labunc.reports.numbers import Numbers

_RULES: dict[Rule, str] = {
    "simple": "Simple acceptance (ILAC G8, 4.2.1): a result passes if it lies within the tolerance, and fails "
    "otherwise. No guard band is applied, so a result near a limit carries a risk of up to 50 % of a wrong decision.",
    "guard_band": "Binary decision with a guard band w = {r} × U (ILAC G8, 4.2.2): a result passes if it lies "
    "within the tolerance narrowed by w at each limit, and fails otherwise.",
    "non_binary": "Non-binary decision with a guard band w = {r} × U (ILAC G8, 4.2.3): a result passes if it lies "
    "within the tolerance by at least w, passes conditionally if it lies within it by less, fails conditionally if it "
    "lies outside it by no more than w, and fails otherwise.",
}


@dataclass(frozen=True)
class Verdict:
    """The worst decision of one stage, and the words that follow it to say where it was given."""

    stage: str
    badge: Badge
    extent: str


@dataclass(frozen=True)
class Conformity:
    content: Content
    numbers: Numbers

    @property
    def verdicts(self) -> list[Verdict]:
        """A test that was not repeated after an adjustment counts for both stages."""
        tables = [each for each in self.content["tables"] if each.done]
        stages = {"": tables}
        if any(each.stage == "as_left" for each in tables):
            found = [each for each in tables if each.stage == "as_found"]
            stages = {STAGE_NAMES["as_found"]: found, STAGE_NAMES["as_left"]: last_tables(tables)}
        return [
            Verdict(stage, BADGES[decision], _extent([each for each in found if each.decision], decision))
            for stage, found in stages.items()
            if (decision := worst(each.decision for each in found))
        ]

    @property
    def statements(self) -> list[tuple[str, str]]:
        """Each column and figure that was judged, and which points got which verdict."""
        tables = self.content["tables"]
        is_adjusted = any(each.stage == "as_left" for each in tables)
        return [
            (_subject(table, heading, is_adjusted), " ".join(_by_verdict(table, heading)))
            for table in tables
            for heading in _judged(table)
        ]

    @property
    def rules(self) -> list[str]:
        """A paragraph for each rule that was applied. Where there are several, each says what it was applied to."""
        ruled: dict[str, list[str]] = {}
        bare, has_checks = [], False
        several = len({table.test for table in self.content["tables"] if table.decision}) > 1
        for table in self.content["tables"]:
            for heading in _judged(table):
                name = f"“{heading.label}”" + f" in “{table.title}”" * several
                if heading.kind == "result":
                    text = _RULES[heading.rule or "simple"].format(r=self.numbers.text(heading.guard_band))
                    ruled.setdefault(text, []).append(name)
                elif heading.kind == "check":
                    has_checks = True
                else:
                    bare.append(name)
        is_only = len(ruled) == 1 and not bare
        found = [text if is_only else f"For {listed(names)}: {text}" for text, names in ruled.items()]
        if bare:
            found.append(
                f"For {listed(bare)}: A value that is stated without an uncertainty is judged by simple acceptance. "
                "It passes if it lies within the tolerance, and fails otherwise."
            )
        if found:
            found[-1] += " Decisions are made before the figures are rounded."
        if has_checks:
            found.append("A check passes or fails by inspection.")
        if sum(len(_judged(table)) for table in last_tables(self.content["tables"])) > 1:
            found[-1] += " The item’s verdict is the worst of all."
        return found

    @property
    def specification(self) -> str:
        """Where the tolerances come from; nothing if there are none."""
        tables = self.content["tables"]
        if all(heading.kind == "check" for table in tables for heading in _judged(table)):
            return ""
        if source := self.content["specification"]:
            return f"Source of the tolerances: {source.removesuffix('.')}."
        return f"The tolerances are those in the table{'s' * (not is_simple(tables[0]))} of results."


def _judged(table: Table) -> list[Heading]:
    """Returns the columns and the figures that have a verdict."""
    names = {heading.name for _, heading, cell in table.cells() if cell.decision}
    return [each for each in (*table.columns, *table.figure_headings) if each.name in names]


def _subject(table: Table, heading: Heading, is_adjusted: bool) -> str:
    stage = STAGE_NAMES[table.stage] if is_adjusted else ""
    if is_simple(table):
        return stage
    is_named = heading.kind != "check" or len(_judged(table)) > 1
    return ", ".join(filter(None, [table.title, in_a_sentence(heading.label) * is_named, stage.lower()]))


def _extent(tables: Sequence[Table], decision: Decision) -> str:
    """Returns the words after the worst verdict. They name every test in which not all passed, the worst first."""
    if is_simple(tables[0]):
        return _points(tables[0])
    if decision == "pass" and len(tables) > 1:
        gaps = [_where(table) for table in tables if _has_gaps(table)]
        return "; ".join(["in every test that has limits or checks", *gaps])
    named = [table for table in tables if table.decision != "pass" or _has_gaps(table) or decision == "pass"]
    return "; ".join(
        _where(table) if each == decision else f"{BADGES[each].text.lower()} {_where(table)}"
        for each in reversed(DECISIONS)
        for table in named
        if table.decision == each
    )


def _of_points(table: Table) -> list[Decision | None]:
    """Returns each row's verdict. A row that has none because its check is not applicable does not count."""
    checks = [each.name for each in table.columns if each.kind == "check"]
    return [row.decision for row in table.rows if row.decision or not any(row.cells[name].texts for name in checks)]


def _has_gaps(table: Table) -> bool:
    """Returns whether some of a test's rows have a verdict and others none."""
    return len({each is None for each in _of_points(table)}) > 1


def _where(table: Table) -> str:
    """Returns the test, the points that got its verdict and, if it judges several things, which of them got it."""
    names = {heading.name for _, heading, cell in table.cells() if cell.decision == table.decision}
    judged = _judged(table)
    which = [in_a_sentence(each.label) for each in judged if each.name in names]
    is_telling = len(which) < len(judged) or bool(names & table.figures.keys())
    points = _points(table) if any(row.decision == table.decision for row in table.rows) else ""
    return " ".join(filter(None, [f"in “{table.title}”", points, f"({listed(which)})" * is_telling]))


def _points(table: Table) -> str:
    """Returns at how many points the worst verdict was given, and each other count but that of passes."""
    decisions = _of_points(table)
    count, total = decisions.count(table.decision), len(decisions)
    if count < total:
        words = {key: badge.text.lower() for key, badge in reversed(BADGES.items())} | {None: "no statement"}
        others = {words[key]: decisions.count(key) for key in words if key in set(decisions) - {table.decision, "pass"}}
        counts = (f"{verdict} at {n} point{'s' * (n > 1)}" for verdict, n in others.items())
        return ", ".join([f"at {count} of {total} points", *counts])
    return {1: "at the point calibrated", 2: "at both points"}.get(total, f"at all {total} points")


def _by_verdict(table: Table, heading: Heading) -> Iterator[str]:
    if heading.name in table.figures:
        yield f"{BADGES[table.figures[heading.name].decision or ''].text}."
        return
    unjudged = "Not applicable" if heading.kind == "check" else "No tolerance, and so no statement,"
    cells = {row.number: cell for row in table.rows if (cell := row.cells[heading.name]).state == "done"}
    for decision, words in ({key: badge.text for key, badge in BADGES.items()} | {None: unjudged}).items():
        if points := [number for number, cell in cells.items() if cell.decision == decision]:
            yield f"{words} at {points_named(points)}."
