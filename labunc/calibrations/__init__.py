"""Procedures, customers, items and recorded calibrations."""
