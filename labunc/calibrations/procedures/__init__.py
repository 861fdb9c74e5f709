"""Procedures: drafting, approving and retiring them."""
