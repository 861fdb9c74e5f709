"""A draft is a budget document as typed: its numbers are text, and anything in it may be missing or wrong."""
