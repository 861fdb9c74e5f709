"""The mathematics of labunc: a budget document in, a result out. No Django, no database, no network."""

from engine.errors import DocumentError, Issue
from engine.interface import Estimate, at_point, check, estimates, evaluate, preview
from engine.result import Result

__all__ = ["DocumentError", "Estimate", "Issue", "Result", "at_point", "check", "estimates", "evaluate", "preview"]
