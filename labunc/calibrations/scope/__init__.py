"""The scope of accreditation and its CMCs."""
