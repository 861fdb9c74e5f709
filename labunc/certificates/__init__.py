"""Issue, amendment, withdrawal and verification of calibration certificates."""
