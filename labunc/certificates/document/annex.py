"""The annex: the budgets of the stored evaluations behind a certificate's rows."""

from dataclasses import dataclass

from labunc.calibrations.content.format import Content, Row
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


def _outline(row: Row, content: Content) -> Outline:
    """The row's own output of the evaluation that was signed for, and of no other."""
    facts = row["evaluation"]
    assert facts is not None
    record = Evaluation.objects.get(pk=facts["id"]).record()
    if record.hash != facts["hash"]:
        raise Conflict(f"Evaluation {record.number} is not as it was when the calibration was submitted.")
    name = content["quantity"]["output"]
    result = {**record.result, "outputs": {name: record.result["outputs"][name]}}
    return Outline(record.document, result, Numbers(content["lab"]["decimal_mark"]))


def annex_of(content: Content) -> Annex:
    """Each row's budget and histogram; with too many rows, those of the largest U in each range."""
    staged = len(content["results"]) > 1
    rows = [(results["label"], row) for results in content["results"] for row in results["rows"] if row["evaluation"]]
    chosen = rows
    if len(rows) > MOST_BUDGETS:
        largest = {(stage, row["range"]): row for stage, row in sorted(rows, key=lambda pair: float(pair[1]["U"]))}
        chosen = [(stage, row) for stage, row in rows if largest[stage, row["range"]] is row][-MOST_BUDGETS:]
    sections = []
    for stage, row in chosen:
        outline = _outline(row, content)
        nominal = f"{outline.numbers.text(row['nominal'])} {content['quantity']['nominal_unit']}".rstrip()
        point = f"Point {row['point']}, {stage.lower()}" if staged else f"Point {row['point']}"
        title = f"{point}: {', '.join(filter(None, [nominal, row['range']]))}"
        sections += [Section("budget", title, section.blocks) for section in outline.budget_annex()]
    return Annex(sections, is_complete=len(chosen) == len(rows))
