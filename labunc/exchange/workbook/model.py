"""The sheet that works out the model and its exact derivatives, a row a step."""

from engine.public.expressions import to_text
from labunc.exchange.workbook.formulas import step_formula
from labunc.exchange.workbook.sheet import Live, Ref, Sheet, Text
from labunc.exchange.workbook.steps import Steps


def write_model(sheet: Sheet, steps: Steps, inputs: dict[str, Ref]) -> dict[str, Ref]:
    """The cell of every name: inputs, equations and derivatives."""
    cells = dict(inputs)
    sheet.add(Text("The model and its derivatives", "title"))
    sheet.remarks("Each quantity is a number in its own unit, so the factors between units stand in the formulas.")
    for title, part in (("Equations", steps.model), ("Derivatives, by the chain rule", steps.derivatives)):
        sheet.add()
        sheet.add(Text(title, "section"))
        sheet.headings("Quantity", "Value", "Formula")
        for step in part:
            value = Live(step_formula(step, lambda name: str(cells[name])), steps.values[step.name], "value")
            cells[step.name] = sheet.add(step.name, value, Text(to_text(step.formula.tree), "unit"))[1]
    return cells
