"""The mathematics of labunc: a budget document in, a result out. No Django, no database, no network."""

from engine.errors import DocumentError, Issue
from engine.interface import at_point, check, evaluate, preview, temperature_differences
from engine.result import Result

__all__ = ["DocumentError", "Issue", "Result", "at_point", "check", "evaluate", "preview", "temperature_differences"]
