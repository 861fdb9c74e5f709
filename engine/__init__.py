"""The mathematics of labunc: a budget document in, a result out."""

from engine.errors import DocumentError, Issue

__all__ = ["DocumentError", "Issue"]
