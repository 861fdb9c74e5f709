"""The parts of a budget document."""

from engine.budget.parts import Assessed, Budget, Measurand, Quantity
from engine.budget.study import Study
from engine.distributions import student_factor
from engine.document import limits, schema, sources
from engine.document.fields import UNPRINTABLE, Part, Text
from engine.document.limits import EXPRESSION_DEPTH, EXPRESSION_LENGTH, NAME_LENGTH, READINGS, SOURCES, check_size
from engine.document.schema import LARGEST_SEED, METHODS, Coverage, Document
from engine.document.sources import KINDS, Readings, Source, kind_of
from engine.document.sources.base import Setting
from engine.document.sources.statistical import centred

__all__ = [
    "EXPRESSION_DEPTH",
    "EXPRESSION_LENGTH",
    "KINDS",
    "LARGEST_SEED",
    "METHODS",
    "NAME_LENGTH",
    "READINGS",
    "SOURCES",
    "UNPRINTABLE",
    "Assessed",
    "Budget",
    "Coverage",
    "Document",
    "Measurand",
    "Part",
    "Quantity",
    "Readings",
    "Setting",
    "Source",
    "Study",
    "Text",
    "centred",
    "check_size",
    "kind_of",
    "limits",
    "schema",
    "sources",
    "student_factor",
]
