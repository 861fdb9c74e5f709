"""A budget's rows hold its draft; its revisions freeze it."""

from labunc.budgets.models.budget import Budget, UndoStep
from labunc.budgets.models.parts import (
    Correlation,
    Curve,
    Equation,
    InputQuantity,
    Intermediate,
    Measurand,
    PairedGroup,
    Point,
    Source,
    StartingValue,
)
from labunc.budgets.models.revision import Revision, RevisionEvaluation, StandardUse

__all__ = [
    "Budget",
    "Correlation",
    "Curve",
    "Equation",
    "InputQuantity",
    "Intermediate",
    "Measurand",
    "PairedGroup",
    "Point",
    "Revision",
    "RevisionEvaluation",
    "Source",
    "StandardUse",
    "StartingValue",
    "UndoStep",
]
