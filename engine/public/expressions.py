"""Parsing, differentiating and typesetting equations."""

from engine.model.derivatives import ONE, ZERO, derivative, is_number, tidy
from engine.model.mathml import equation_mathml, expression_mathml, symbol_parts
from engine.model.operations import Formula, arguments_of
from engine.model.parser import (
    CONSTANTS,
    FUNCTIONS,
    NAME,
    curves_in,
    names_in,
    parse_equation,
    parse_expression,
    rename,
)
from engine.model.reference_functions.catalogue import INVERSES, ORDERS, REFERENCE_FUNCTIONS, unit_of_value
from engine.model.reference_functions.trees import bounds_of, unbounded
from engine.model.stages import Cycle
from engine.model.text import ATOM, POWER, PRODUCT, SUM, to_text
from engine.model.tree import Call, CurveCall, Name, Node, Number, call, fold, substituted, walk

__all__ = [
    "ATOM",
    "CONSTANTS",
    "FUNCTIONS",
    "INVERSES",
    "NAME",
    "ONE",
    "ORDERS",
    "POWER",
    "PRODUCT",
    "REFERENCE_FUNCTIONS",
    "SUM",
    "ZERO",
    "Call",
    "CurveCall",
    "Cycle",
    "Formula",
    "Name",
    "Node",
    "Number",
    "arguments_of",
    "bounds_of",
    "call",
    "curves_in",
    "derivative",
    "equation_mathml",
    "expression_mathml",
    "fold",
    "is_number",
    "names_in",
    "parse_equation",
    "parse_expression",
    "rename",
    "substituted",
    "symbol_parts",
    "tidy",
    "to_text",
    "unbounded",
    "unit_of_value",
    "walk",
]
