"""One output across the calibration points."""

from collections import Counter
from urllib.parse import urlencode

from labunc.reports.blocks import (
    Beside,
    Block,
    Column,
    Data,
    Level,
    Link,
    Notice,
    Paragraph,
    Plot,
    Statement,
    Symbol,
    Table,
    Text,
)
from labunc.reports.content.inputs import estimate
from labunc.reports.content.subject import Subject, has_equation, subjects_of, unit_of, with_unit
from labunc.reports.content.summary import DECISIONS, VERDICTS, probability, typeset
from labunc.reports.numbers import MISSING, Numbers

_POINTS_TO_A_TABLE = 6
_SETTINGS_SHOWN = 3


def _settings(result: Data) -> list[Data]:
    """The inputs that tell the points apart, the one that the range formula runs over first."""
    formulas = [output.get("range_formula") or {} for output in result["outputs"].values()]
    names = [formula["over"] for formula in formulas if "over" in formula]
    names += [name for point in result["points"] for name in point["at"]]
    first, last = _values(result["points"][0]), _values(result["points"][-1])
    names += [name for name in first if first[name] != last[name]]
    entries = {entry["name"]: entry for entry in result["inputs"]}
    return [entries[name] for name in dict.fromkeys(names) if name in entries][:_SETTINGS_SHOWN]


def _values(point: Data) -> dict[str, float]:
    return {entry["name"]: entry["value"] for entry in point["inputs"]}


def _value_at(point: Data, name: str, numbers: Numbers) -> str:
    return estimate(next(entry for entry in point["inputs"] if entry["name"] == name), numbers)


def point_title(result: Data, index: int, numbers: Numbers) -> Text:
    point = result["points"][index]
    settings = [
        (
            ", " if place else ": ",
            (Symbol(entry["name"]), " = ") if has_equation(result) else "",
            with_unit(_value_at(point, entry["name"], numbers), unit_of(entry)),
        )
        for place, entry in enumerate(_settings(result))
    ]
    return (f"Point {index + 1}", *settings)


def _at_points(result: Data, subject: Subject) -> list[Subject]:
    everywhere = (subjects_of(result, subject.numbers, index) for index in range(len(result["points"])))
    return [each for subjects in everywhere for each in subjects if each.name == subject.name]


def overview(result: Data, subject: Subject) -> Block:
    """What all the points come to, so that the result at the inputs' own values is not taken for theirs."""
    everywhere = _at_points(result, subject)
    decisions = Counter(found["decision"] for at in everywhere if (found := at.method("conformity")))
    verdicts = Counter(found["verdict"] for at in everywhere if (found := at.method("validation")))
    reported = [found for at in everywhere if (found := at.method("reported"))]
    findings: list[Text] = []
    if sizes := sorted((found["U"] for found in reported), key=float):
        span = " to ".join(dict.fromkeys(map(subject.numbers.text, (sizes[0], sizes[-1]))))
        findings.append((Symbol("U"), " is ", with_unit(span, subject.unit), ". "))
    if missing := len(everywhere) - len(reported):
        findings.append(f"There is no result at {missing} of them. ")
    if decisions:
        tally = ", ".join(
            f"{decisions[key]} {badge.text.lower()}" for key, badge in DECISIONS.items() if decisions[key]
        )
        findings.append(f"Conformity: {tally}. ")
    if verdicts:
        findings.append(f"Monte Carlo confirms the GUM result at {verdicts['valid'] or 'none'} of them")
        findings.append(f", and cannot decide at {verdicts['undecided']}." if verdicts["undecided"] else ".")
    doubtful = decisions["conditional_pass"] or decisions["conditional_fail"] or verdicts["not_valid"]
    level: Level = "error" if missing or decisions["fail"] else "warning" if doubtful else "info"
    count = f"{len(everywhere)} calibration point{'s' * (len(everywhere) > 1)}"
    return Notice(level, (Symbol(subject.name), f" at {count}:"), tuple(findings))


def results_by_point(result: Data, subject: Subject) -> list[Block]:
    settings, numbers = _settings(result), subject.numbers
    columns = [
        Column("Point"),
        *(
            Column(Symbol(entry["name"]) if subject.has_equation else "Value", "num", unit_of(entry))
            for entry in settings
        ),
        Column(("Result ", Symbol(subject.name)), "num", subject.unit),
        Column(Symbol("U"), "num", subject.unit),
        Column(Symbol("k"), "num"),
        Column("Skewed interval"),
        Column("Remark"),
        Column("Monte Carlo's check"),
        Column("Verdict"),
        Column("Probability", "num", "of conformance"),
    ]
    rows = [
        [
            Link(f"Point\u00a0{index + 1}", urlencode({"output": subject.name, "point": index + 1})),
            *(_value_at(result["points"][index], entry["name"], numbers) for entry in settings),
            *_reported(at),
            *_judged(at),
        ]
        for index, at in enumerate(_at_points(result, subject))
    ]
    return [Table(columns, rows).without_empty_columns()]


def _reported(at: Subject) -> list[Text]:
    reported, text = at.method("reported"), at.numbers.text
    if reported is None:
        return [MISSING, MISSING, MISSING, "", at.prose(at.output["reported"]["reason"])]
    interval = reported["interval"]
    return [
        *(text(reported[key]) if reported[key] else MISSING for key in ("value", "U", "k")),
        f"{text(interval['low'])} to {text(interval['high'])}" if interval else "",
        "Raised to the CMC" if reported["cmc_applied"] else "",
    ]


def _judged(at: Subject) -> list[Text]:
    validation, conformity = at.method("validation"), at.method("conformity")
    return [
        VERDICTS[validation["verdict"]] if validation else "",
        DECISIONS[conformity["decision"]] if conformity else "",
        probability(conformity["probability"], at.numbers) if conformity else "",
    ]


def sources_by_point(result: Data, subject: Subject, most: int | None = None) -> list[Block]:
    """Each source's contribution at each point, or at ``most`` that are evenly spread, a few points to a table."""
    everywhere = _at_points(result, subject)
    note = f"Each source's contribution by the GUM{f', in {subject.unit}' if subject.unit else ''}."
    if most and len(everywhere) > most:
        note += f" These are {most} of the {len(everywhere)} points; each point's own report has its budget."
        everywhere = [everywhere[round(place * (len(everywhere) - 1) / (most - 1))] for place in range(most)]
    tables: list[Block] = [
        _sources_at(everywhere[start : start + _POINTS_TO_A_TABLE], result)
        for start in range(0, len(everywhere), _POINTS_TO_A_TABLE)
    ]
    return [Paragraph(note, aside=True), *tables]


def _sources_at(group: list[Subject], result: Data) -> Table:
    numbers, settings = group[0].numbers, _settings(result)[:1]
    gums = [at.method("gum") for at in group]
    contributions: dict[tuple[str, str, int], tuple[Data, list[Text]]] = {}
    for place, gum in enumerate(gums):
        seen: list[tuple[str, str]] = []
        for row in gum["budget"] if gum else []:
            seen.append(pair := (row["input"], row["source"]))
            _, cells = contributions.setdefault((*pair, seen.count(pair)), (row, [MISSING] * len(group)))
            cells[place] = numbers.figure(row["contribution"])
    columns = group[0].source_columns
    for index in (at.point or 0 for at in group):
        where = [with_unit(_value_at(result["points"][index], e["name"], numbers), unit_of(e)) for e in settings]
        columns.append(Column(f"Point\u00a0{index + 1}", "num", "".join(f"at {value}" for value in where)))
    foot: list[list[Text]] = [
        [label, *(show(gum[key]) if gum else MISSING for gum in gums)]
        for label, key, show in (
            ("Combined standard uncertainty", "u", numbers.figure),
            ("Effective degrees of freedom", "dof", numbers.dof),
            ("Coverage factor", "k", numbers.fixed),
            ("Expanded uncertainty", "U", numbers.figure),
        )
    ]
    return Table(columns, [[*group[0].source_cells(row), *cells] for row, cells in contributions.values()], foot)


def range_formula(subject: Subject) -> list[Block]:
    formula = subject.output.get("range_formula")
    if formula is None:
        return []
    if subject.method("range_formula") is None:
        return [Paragraph(("There is no formula for the range. ", subject.prose(formula["reason"])))]
    explanation = "The line that is nowhere below the points' expanded uncertainties and exceeds them least"
    line, times, over = formula["statement"].rpartition(" × ")
    output = subject.output
    if not subject.has_equation:
        over, output = "value" if times else over, {**output, "range_formula": {**formula, "over": "value"}}
    text = (typeset(line + times, subject.numbers), Symbol(over)) if times else typeset(over, subject.numbers)
    return [Beside([Statement(text, "", [explanation])], [Plot("range", subject.name, output)])]
