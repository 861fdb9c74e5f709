"""The annex: the budgets of the stored evaluations behind a certificate's results."""

from dataclasses import dataclass

from engine.public.procedures import STAGE_NAMES, Result
from labunc.calibrations.content.format import Content, results_in
from labunc.calibrations.content.printing import in_a_sentence, place_text
from labunc.calibrations.content.shown import Shown
from labunc.core.errors import Conflict
from labunc.evaluations.models import Evaluation
from labunc.reports.blocks import Section
from labunc.reports.content.outline import Outline
from labunc.reports.numbers import Numbers

MOST_BUDGETS = 24


@dataclass(frozen=True)
class Annex:
    sections: list[Section]
    is_complete: bool


def annex_of(content: Content) -> Annex:
    """Returns each result's budget and histogram; with too many, those of the largest U in each range of each test."""
    numbers = Numbers(content["lab"]["decimal_mark"])
    found = [
        (Shown(table, row, heading), result) for table, row, heading, result in results_in(content) if result.evaluation
    ]
    chosen = _selection(found) if len(found) > MOST_BUDGETS else found
    sections = [
        Section("budget", _title(content, shown, numbers), section.blocks)
        for shown, result in chosen
        for section in _outline(result, numbers).budget_annex()
    ]
    return Annex(sections, is_complete=len(chosen) == len(found))


def _selection(found: list[tuple[Shown, Result]]) -> list[tuple[Shown, Result]]:
    """Every result column of every test keeps at least one budget."""
    columns: dict[tuple[str, str], dict[tuple[str, str], int]] = {}
    for index, (shown, result) in enumerate(found):
        range_ = shown.table.column_with("range")
        place = shown.table.stage, shown.row.cells[range_.name].text if shown.row and range_ else ""
        largest = columns.setdefault((shown.table.test, shown.heading.name), {})
        if float(result.outcome.U) >= float(found[largest.get(place, index)][1].outcome.U):
            largest[place] = index
    share = max(MOST_BUDGETS // len(columns), 1)
    return [found[index] for index in sorted(i for each in columns.values() for i in sorted(each.values())[-share:])]


def _title(content: Content, shown: Shown, numbers: Numbers) -> str:
    table, row, tables = shown.table, shown.row, content["tables"]
    is_one_of_several = not row or sum(each.kind == "result" for each in table.columns) > 1
    parts = [
        table.title * any(each.test != table.test for each in tables),
        shown.heading.label * is_one_of_several,
        f"Point {row.number}" if row else "",
        STAGE_NAMES[table.stage].lower() * (len({each.stage for each in tables if each.done}) > 1),
    ]
    first, *others = filter(None, parts)
    title = ", ".join([first, *map(in_a_sentence, others)])
    return ": ".join(filter(None, [title, place_text(table, row, numbers) if row else ""]))


def _outline(result: Result, numbers: Numbers) -> Outline:
    """Returns the result's own output of the evaluation that was signed for, and of no other."""
    assert result.evaluation
    record = Evaluation.objects.get(pk=result.evaluation.id).record()
    if record.hash != result.evaluation.hash:
        raise Conflict(f"Evaluation {record.number} is not as it was when the calibration was submitted.")
    outputs = {result.output: record.result["outputs"][result.output]}
    return Outline(record.document, {**record.result, "outputs": outputs}, numbers)
