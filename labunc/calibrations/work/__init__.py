"""A calibration from its first reading to its review."""
