"""Uncertainty budgets and their revisions."""
