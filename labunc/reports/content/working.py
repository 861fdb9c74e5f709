"""The steps of the computation, as the engine recorded them."""

from collections.abc import Sequence

from engine.public.figures import METHOD_NAMES
from labunc.reports.blocks import Block, Data, Notice, Paragraph, Prose, Section, Step, Steps, Symbol
from labunc.reports.content.subject import Subject, applies, has_equation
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
            Prose(numbers.prose(step["formula"] or "")),
            step.get("expression"),
            Prose(numbers.prose(step["numbers"] or "")),
            Prose(numbers.prose(step["result"] or "")),
        )
        for step in recorded
    ]
    return [Steps(steps)] if steps else []


def common_working(scope: Data, numbers: Numbers) -> list[Section]:
    """The steps that all outputs share, of the result or of one of its points."""
    blocks = _steps(scope.get("working") or [], numbers)
    return [Section("inputs", STAGES["inputs"], blocks)] if blocks else []


def unnamed_input(result: Data) -> list[Block]:
    """The recorded steps cannot do without the name that the rest of a report leaves out."""
    if has_equation(result):
        return []
    note = ("There is no equation: in these steps, ", Symbol(result["inputs"][0]["name"]), " stands for the value.")
    return [Paragraph(note, aside=True)]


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
