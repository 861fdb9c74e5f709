"""The forms of a calibration."""
