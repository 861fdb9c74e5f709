"""The mathematics of labunc: a budget document in, a result out. No Django, no database, no network."""

from engine.errors import DocumentError, Fault, Issue
from engine.interface import Estimate, at_point, check, estimates, evaluate, preview
from engine.result import Result
from engine.typed import At, Doubt, Limits, Size, Value, read_deviation, read_limits, read_size, read_value

__all__ = [
    "At",
    "DocumentError",
    "Doubt",
    "Estimate",
    "Fault",
    "Issue",
    "Limits",
    "Result",
    "Size",
    "Value",
    "at_point",
    "check",
    "estimates",
    "evaluate",
    "preview",
    "read_deviation",
    "read_limits",
    "read_size",
    "read_value",
]
