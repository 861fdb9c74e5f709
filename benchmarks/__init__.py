"""Measurements of speed and accuracy. docs/speed.md and docs/methods.md hold their current figures."""
