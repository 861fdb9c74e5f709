"""The steps of the computation, as the engine recorded them."""

from collections.abc import Sequence

from engine.reporting.comparison import METHOD_NAMES
from labunc.reports.blocks import Block, Data, Notice, Prose, Section, Step, Steps
from labunc.reports.content.subject import Subject, applies, prose
from labunc.reports.numbers import Numbers

STAGES = {
    "inputs": "Inputs and sources",
    **METHOD_NAMES,
    "validation": "Check of the GUM result",
    "reported": "Rounding",
    "conformity": "Conformity",
}


def _steps(recorded: Sequence[Data], numbers: Numbers) -> list[Block]:
    steps = [
        Step(
            Prose(step["title"]),
            step["clause"] or "",
            prose(step["formula"], numbers),
            step.get("expression"),
            prose(step["numbers"], numbers),
            prose(step["result"], numbers),
        )
        for step in recorded
    ]
    return [Steps(steps)] if steps else []


def common_working(scope: Data, numbers: Numbers) -> list[Section]:
    """The steps that all outputs share, of the result or of one of its points."""
    blocks = _steps(scope.get("working") or [], numbers)
    return [Section("inputs", STAGES["inputs"], blocks)] if blocks else []


def output_working(subject: Subject, *, brief: bool = False) -> list[Section]:
    """``brief`` leaves out the methods on which the reported result does not rest."""
    sections = []
    for key, title in STAGES.items():
        if brief and key in METHOD_NAMES and key not in ("gum", subject.output["reported"].get("method")):
            continue
        blocks = _steps((subject.output.get("working") or {}).get(key, []), subject.numbers)
        if key in subject.output and not applies(subject.output[key]):
            blocks = [Notice("info", "This does not apply.", subject.prose(subject.output[key]["reason"]))]
        if blocks:
            sections.append(Section(key, title, blocks))
    return sections
