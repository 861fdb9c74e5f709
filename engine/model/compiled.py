"""A document's model as plain arithmetic, for writing it out in another notation such as a spreadsheet's."""

from collections.abc import Mapping
from typing import Any

from engine.budget.study import Study
from engine.errors import NotApplicable
from engine.model.stages import Cycle
from engine.model.tree import Node


def compile_document(document: Mapping[str, Any]) -> dict[str, Node]:
    """Each equation in order of evaluation, with unit factors written in and curves as polynomials."""
    trees = {}
    for stage in Study(document, gum_only=True).budget.model.stages:
        if isinstance(stage, Cycle):
            raise NotApplicable(f"The model is implicit: {', '.join(stage.unknowns)} must be solved for.")
        trees[stage.name] = stage.formula.tree
    return trees
