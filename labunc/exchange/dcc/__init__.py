"""Reads a Digital Calibration Certificate that another laboratory, or this one, has issued."""
