"""Review, issue and verification of calibration certificates."""
