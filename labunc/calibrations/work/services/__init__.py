"""The changes to a calibration."""
