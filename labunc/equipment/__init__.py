"""Reference standards and their certificates."""
