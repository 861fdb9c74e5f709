"""What a reader must know to take the figures of one test rightly. Each function takes its tables, one a stage."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from engine.public.figures import points_named
from engine.public.procedures import STAGE_NAMES, Heading, Table
from engine.public.typed import is_relative
from labunc.calibrations.content.printing import in_a_sentence
from labunc.calibrations.content.shown import Shown
from labunc.calibrations.content.simple_names import LABELS, MAIN, TITLE
from labunc.reports.numbers import Numbers


def is_simple(table: Table) -> bool:
    """Returns whether this is the one test of a simple procedure, which a certificate does not name."""
    return (table.test, table.title) == (MAIN, TITLE)


def listed(names: Iterable[str]) -> str:
    """Returns the different names as a, b and c."""
    found = list(dict.fromkeys(names))
    return " and ".join(filter(None, [", ".join(found[:-1]), *found[-1:]]))


def quoted(names: Iterable[str]) -> str:
    return listed(f"“{name}”" for name in names)


def definitions(stages: Sequence[Table]) -> list[str]:
    """Returns a sentence for each error or correction that says what it is, or an empty text where none can."""
    return [_definition(stages, each) for each in _errors(stages[0])]


def reading_notes(stages: Sequence[Table]) -> list[str]:
    """Returns which figures are means, which temperatures are differences, and where rounding shows."""
    notes = [*_means(stages), _differences(stages[0]), *(_last_digit(stages, each) for each in _errors(stages[0]))]
    return list(dict.fromkeys(filter(None, notes)))


def _errors(table: Table) -> list[Heading]:
    return [each for each in table.columns if each.role in ("error", "correction")]


def unrounded_notes(stages: Sequence[Table], numbers: Numbers) -> Iterator[str]:
    """Yields a sentence for each verdict that would not follow from the rounded figures."""
    for table in stages:
        for row, heading, cell in table.cells():
            if finer := cell.result and cell.result.outcome.unrounded:
                shown = Shown(table, row, heading)
                value, expanded = (
                    f"{numbers.text(shown.moved(each))}\u00a0{shown.unit}".rstrip() for each in (finer.value, finer.U)
                )
                what = "" if is_simple(table) else f" on “{heading.label}”"
                where = f" at {_place(stages, table, [row.number])}" if row else _stage(stages, table)
                yield (
                    f"The verdict{what}{where} rests on the figures before rounding: "
                    f"the result is {value}, and its uncertainty {expanded}."
                )


def not_included_notes(stages: Sequence[Table]) -> Iterator[str]:
    """Yields a sentence for the terms that an uncertainty lacks, because what they need was not given."""
    terms: dict[tuple[str, str], dict[int, None]] = {}
    everywhere: dict[str, set[int]] = {}
    for table in stages:
        for row, heading, cell in table.cells():
            if cell.result:
                everywhere.setdefault(heading.label, set()).add(row.number if row else 0)
                for term in cell.result.not_included:
                    terms.setdefault((heading.label, term), {})[row.number if row else 0] = None
    lacking: dict[tuple[str, str], list[str]] = {}
    for (label, term), points in terms.items():
        where = "" if set(points) == everywhere[label] else f" at {points_named(points)}"
        lacking.setdefault((label, where), []).append(in_a_sentence(term))
    alike: dict[tuple[str, str], list[str]] = {}
    for (label, where), names in lacking.items():
        alike.setdefault((where, "; ".join(names)), []).append(label)
    for (where, which), labels in alike.items():
        what = f" of {quoted(labels)}" if len(labels) < len(everywhere) else ""
        yield f"Not included in the uncertainty{what}{where}: {which}."


def _definition(stages: Sequence[Table], heading: Heading) -> str:
    """A procedure that has no column for the indication or the reference value explains its result in its own note."""
    table = stages[0]
    reference, indication = table.column_with("reference"), table.column_with("indication")
    if not (is_simple(table) or (reference and indication)):
        return ""
    names = {
        role: in_a_sentence(column.label if column else LABELS[role])
        for role, column in (("reference", reference), ("indication", indication))
    }
    first, second = ("indication", "reference") if heading.role == "error" else ("reference", "indication")
    sentence = f"The {in_a_sentence(heading.label)} is the {names[first]} minus the {names[second]}"
    scale = reference or table.column_with("nominal")
    if not (scale and is_relative(scale.unit, heading.unit)):
        return f"{sentence}." if heading.role == "error" else f"{sentence}: add it to an indication."
    # A base is named only if it holds in every row.
    found = [result.bases for each in stages for row in each.rows if (result := row.cells[heading.name].result)] or [[]]
    base = next((name for name in found[0] if all(name in bases for bases in found)), None)
    return (
        f"{sentence}, {f'divided by the {names[base]}' if base else 'in the relative terms that the method defines'}."
    )


def _stage(stages: Sequence[Table], table: Table) -> str:
    return f" {STAGE_NAMES[table.stage].lower()}" if len(stages) > 1 else ""


def _place(stages: Sequence[Table], table: Table, points: list[int]) -> str:
    return points_named(points) + _stage(stages, table)


def _means(stages: Sequence[Table]) -> Iterator[str]:
    """Yields how many readings stand behind the figures, for the columns whose readings are not printed."""
    table = stages[0]
    means: dict[str, list[str]] = {}
    counted: dict[str, list[str]] = {}
    for heading in table.columns:
        if heading.kind != "read" or heading.printed or not (counts := _counts(stages, heading.name)):
            continue
        usual, others = counts
        estimate = next((each for each in table.columns if each.read_from == heading.name and each.printed), None)
        if estimate or is_simple(table):
            what = in_a_sentence(estimate.label) if estimate else f"value of “{heading.label}”"
            basis = f"the mean of {usual} readings" if usual > 1 else "one reading"
            means.setdefault(basis + others, []).append(what)
        else:
            counted.setdefault(f"{usual} reading{'s' * (usual > 1)}{others}", []).append(heading.label)
    yield from (f"Each {listed(names)} comes from {basis}." for basis, names in means.items())
    for basis, labels in counted.items():
        yield f"At each point, {quoted(labels)} {'each have' if labels[1:] else 'has'} {basis}."


def _counts(stages: Sequence[Table], name: str) -> tuple[int, str] | None:
    """Returns the usual number of readings and the words for any others; None if the column was only ever read once."""
    found = [(table, {row.number: n for row in table.rows if (n := len(row.cells[name].values))}) for table in stages]
    tally = Counter(count for _, counts in found for count in counts.values())
    if max(tally, default=0) < 2:
        return None
    usual = tally.most_common(1)[0][0]
    others = [
        f"{other} at {_place(stages, table, [point for point, count in counts.items() if count == other])}"
        for table, counts in found
        for other in sorted(set(counts.values()) - {usual})
    ]
    return usual, f" (the number of readings is {'; '.join(others)})" if others else ""


def _differences(table: Table) -> str:
    """An error or a correction is one in any case, and needs no note."""
    headings = [each for each in (*table.columns, *table.figure_headings) if each.printed and each.difference]
    if not (found := [in_a_sentence(each.label) for each in headings if each.role not in ("error", "correction")]):
        return ""
    return f"Each {listed(found)} is a difference of temperatures, not a temperature."


def _last_digit(stages: Sequence[Table], heading: Heading) -> str:
    """Returns a note if a reader who subtracts one column from the other would miss the result by a rounding."""
    reference, indication = stages[0].column_with("reference"), stages[0].column_with("indication")
    if not (reference and indication and reference.unit == indication.unit == heading.unit):
        return ""
    for table in stages:
        for row in table.rows:
            cells = [Shown(table, row, each) for each in (heading, indication, reference)]
            if all(each.cell.values for each in cells):
                value, indicated, true = (Decimal(each.mean) for each in cells)
                if abs(abs(indicated - true) - abs(value)) == Decimal(1).scaleb(int(value.as_tuple().exponent)):
                    return "Each column is rounded on its own, so a difference can be off by one in the last digit."
    return ""
