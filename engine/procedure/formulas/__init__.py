"""Formulas: the expressions of a budget, with what spreadsheets add to them."""
