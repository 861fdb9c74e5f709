"""What differs between two contents: an amendment and its original, or a submission and the one before."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from engine.public.figures import is_about_95
from engine.public.procedures import Given, Heading, Row, Table
from labunc.calibrations.content.change_wording import FACTS, TEXTS, worded
from labunc.calibrations.content.format import Change, Content, Difference, StandardFacts, Stated, is_accredited
from labunc.calibrations.content.printing import printed_content, tur_text
from labunc.calibrations.content.shown import Shown

_OF_A_STANDARD = ("name", "manufacturer", "model", "serial_number")
_OF_A_CERTIFICATE = ("number", "issuer", "calibrated_on", "due_on", "traceability")

# What one thing states, by a key that is the same in both contents.
Statements = dict[tuple[str, str], Stated]
Subjects = dict[tuple[str, ...], tuple[Change, Statements]]


def differences(old: Content, new: Content, *, readings: bool = False) -> list[Difference]:
    """Returns the same as `changes`, in words."""
    return worded(changes(old, new, readings=readings), new["lab"]["decimal_mark"])


def changes(old: Content, new: Content, *, readings: bool = False) -> list[Change]:
    """Returns all that the two certificates print differently, and with `readings` the unprinted readings too."""
    if old["format"] != new["format"]:
        old, new = _in_column_units(old), _in_column_units(new)
    before, after = _subjects(old, readings), _subjects(_with_keys_of(old, new), readings)
    found = []
    for key, (subject, _) in (after | before | after).items():
        was, now = (side[key][1] if key in side else {} for side in (before, after))
        change = replace(subject, before=_unlike(was, now), after=_unlike(now, was))
        if change.before or change.after:
            found.append(change)
    return found


def lists_every_change(old: Content, new: Content) -> bool:
    """Returns whether an amendment's frozen list is complete. One that was frozen in words can only be counted."""
    listed, found = new["amends"]["differences"] if new["amends"] else [], changes(old, new)
    return len(listed) >= len(found) if new["format"] == 1 else listed == found


def _unlike(own: Statements, others: Statements) -> list[Stated]:
    """Returns what the other does not state, so that a reader need not hunt for the figure that changed."""
    return [each for key, each in own.items() if key not in others or _said(others[key]) != _said(each)]


def _said(stated: Stated) -> Stated:
    """A detail names its column only where that is needed, so its label is no part of what it says."""
    return stated if stated.code == "value" else replace(stated, label="")


def _in_column_units(content: Content) -> Content:
    """Format 1 knew neither a range's own unit nor a reading's typed digits, and these are no change of a result."""

    def plain(row: Row) -> Row:
        cells = {name: replace(cell, typed=[], reading=None) for name, cell in row.cells.items()}
        return replace(row, cells=cells, range_unit="")

    return {**content, "tables": [replace(each, rows=list(map(plain, each.rows))) for each in content["tables"]]}


def _with_keys_of(old: Content, new: Content) -> Content:
    """A new row that stands where one has gone is that row with a corrected setting, and takes its key."""
    earlier = {(table.test, table.stage): table.rows for table in old["tables"]}

    def matched(table: Table) -> Table:
        rows, keys = earlier.get((table.test, table.stage), []), {row.key for row in table.rows}
        gone, kept = {row.number: row.key for row in rows if row.key not in keys}, {row.key for row in rows}
        return replace(
            table,
            rows=[row if row.key in kept else replace(row, key=gone.get(row.number, row.key)) for row in table.rows],
        )

    return {**new, "tables": list(map(matched, new["tables"]))}


def _subjects(content: Content, readings: bool) -> Subjects:
    facts: Any = content
    found: Subjects = {}
    for part, (_, keys) in FACTS.items():
        for key in keys:
            found[part, key] = Change(f"{part}.{key}"), _words(text=str(facts[part][key] or ""))
    for key in TEXTS:
        found[key,] = Change(key), _words(text=facts[key])
    for code, givens in (("parameter", content["parameters"]), ("condition", content["conditions"])):
        for given in givens:
            if given.printed:
                found[code, given.name] = Change(code, given.label), _of_given(given)
    for standard in content["standards"]:
        found["standard", standard["code"]] = Change("standard", standard["code"]), _of_standard(standard)
    return found | dict(_of_tables(content, readings))


def _words(**texts: str) -> Statements:
    return {("", code): Stated(code, words=text) for code, text in texts.items() if text}


def _of_given(given: Given) -> Statements:
    if not given.is_number:
        return {("", "text"): Stated("text", words=given.text, unit=given.unit * given.text[-1:].isdigit())}
    return {("", "text"): Stated("spread", figures=list(filter(None, [given.text, given.spread])), unit=given.unit)}


def _of_standard(standard: StandardFacts) -> Statements:
    facts: Any = standard
    certificates = {key: ", ".join(filter(None, (c[key] for c in facts["certificates"]))) for key in _OF_A_CERTIFICATE}
    return _words(**{key: facts[key] for key in _OF_A_STANDARD}, **certificates)


def _of_tables(content: Content, readings: bool) -> Iterator[tuple[tuple[str, ...], tuple[Change, Statements]]]:
    has_several = len({table.test for table in content["tables"]}) > 1
    for printed in printed_content(content):
        table, shown = printed.table, printed.shown
        title, stage = table.title * has_several, table.stage
        said = _words(title=table.title * has_several, note=table.note, done="" if table.done else "not_done")
        yield ("test", table.test), (Change("test", table.title), said)
        for _, heading, cell in table.cells():
            if cell.result and cell.decision and heading.rule:
                rule = _words(rule=heading.rule) | {("", "r"): Stated("r", figures=[heading.guard_band or "0"])}
                label = f"{title}, {heading.label}" if title else heading.label
                yield ("rule", table.test, heading.name), (Change("rule", label), rule)
        # The nominal value is compared even where the reference value stands for it on paper.
        names = {each.heading.name for each in shown}
        headings = [each for each in table.columns if each.name in names or (each.role == "nominal" and each.printed)]
        for row in table.rows:
            said = _of_row(content, table, row, headings, readings)
            yield ("row", table.test, stage, row.key), (Change("row", title, stage, row.number), said)
        for figure in (each for each in shown if each.row is None):
            said = {("", each.code): each for each in _of_cell(content, figure, "")}
            yield ("figure", table.test, stage, figure.heading.name), (Change("figure", title, stage), said)


def _of_row(content: Content, table: Table, row: Row, headings: Sequence[Heading], readings: bool) -> Statements:
    detailed = [each for each in headings if row.cells[each.name].result or row.cells[each.name].decisions]
    said = _words(standards=", ".join(row.standards.values()))
    for heading in table.columns:
        shown, found = Shown(table, row, heading), []
        if heading in headings or (readings and heading.kind == "check"):
            found = list(_of_cell(content, shown, heading.label if len(detailed) > 1 else ""))
        elif readings and heading.kind == "read" and shown.values:
            found = [Stated("readings", heading.label, figures=shown.values, unit=shown.unit)]
        elif heading.kind == "read" and len(shown.cell.values) > 1:
            found = [Stated("count", heading.label, figures=[str(len(shown.cell.values))])]
        elif shown.cell.decision:
            found = [Stated("verdict", heading.label, words=shown.cell.decision)]
        said |= {(heading.name, each.code): each for each in found}
    return said


def _of_cell(content: Content, shown: Shown, owner: str) -> Iterator[Stated]:
    """`owner` is the label that the details of the cell bear, where the row has several cells with details."""
    cell, heading, unit = shown.cell, shown.heading, shown.unit
    if heading.kind == "check" and cell.texts:
        yield Stated("check", heading.label, words=cell.text)
        yield from [Stated("note", owner, words=cell.texts[1])] if cell.texts[1] else ()
        return
    if cell.values:
        yield Stated("value", heading.label, figures=shown.values, unit=unit)
    elif cell.texts:
        yield Stated("value", heading.label, words="; ".join(cell.texts))
    if shown.pieces:
        yield Stated("pieces", figures=shown.pieces, unit=unit)
    yield from _of_result(content, shown, owner)
    if any(shown.limits):
        yield Stated("tolerance", owner, figures=[end or "" for end in shown.limits], unit=unit)
    if cell.decision:
        yield Stated("verdict", owner, words=cell.decision)


def _of_result(content: Content, shown: Shown, owner: str) -> Iterator[Stated]:
    if not (result := shown.cell.result):
        return
    outcome, unit = result.outcome, shown.unit
    yield Stated("U", owner, figures=[shown.moved(outcome.U)], unit=unit)
    if outcome.k:
        yield Stated("k", owner, figures=[outcome.k])
    if outcome.p and not is_about_95(outcome.p):
        yield Stated("p", owner, figures=[f"{100 * outcome.p:.8g}"], unit="%")
    if outcome.interval:
        yield Stated("interval", owner, figures=list(shown.ends), words=outcome.interval.kind, unit=unit)
    if finer := outcome.unrounded:
        yield Stated("unrounded", owner, figures=[shown.moved(finer.value), shown.moved(finer.U)], unit=unit)
    if shown.heading.tur and outcome.tur:
        yield Stated("tur", owner, figures=[tur_text(outcome.tur)])
    words = {
        "method": outcome.method * (outcome.method != "gum"),
        "raised": result.raised_to,
        "not_included": ", ".join(result.not_included),
        "scope": "accredited" * is_accredited(content, result),
    }
    yield from (Stated(code, owner, words=text) for code, text in words.items() if text)
