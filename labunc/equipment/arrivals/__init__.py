"""Turns a received certificate into the entries of the form, for a person to confirm."""
