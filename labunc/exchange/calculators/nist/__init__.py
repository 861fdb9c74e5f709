"""Configuration files of the NIST Uncertainty Machine, versions 1.0.1 to 1.6."""
