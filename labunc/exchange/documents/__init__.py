"""Budget files in and out."""

from labunc.exchange.documents.reading import is_table, read_budgets
from labunc.exchange.documents.writing import to_json, to_yaml

__all__ = ["is_table", "read_budgets", "to_json", "to_yaml"]
