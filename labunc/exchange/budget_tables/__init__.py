"""A lab's own budget table, one row a source, as a budget document."""

from labunc.exchange.budget_tables.budget import Converted, FaultyRows, convert
from labunc.exchange.budget_tables.layout import Table, read_table
from labunc.exchange.budget_tables.roles import ROLES

__all__ = ["ROLES", "Converted", "FaultyRows", "Table", "convert", "read_table"]
