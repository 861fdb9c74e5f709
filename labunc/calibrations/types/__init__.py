"""Instrument types: what a make and model gives each of its calibrations."""
