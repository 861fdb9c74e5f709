"""The digital calibration certificate: DCC 3.3.0, with its quantities in D-SI."""
