"""Faults and warnings, and how they are gathered and worded."""

from engine.errors import DocumentError, Fault, Findings, Issue, quote, suggestion, under

__all__ = ["DocumentError", "Fault", "Findings", "Issue", "quote", "suggestion", "under"]
