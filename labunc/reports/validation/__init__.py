"""The validation of an installation against the reference cases (ISO/IEC 17025, 7.11)."""
