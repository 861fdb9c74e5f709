"""Customers and their items."""
