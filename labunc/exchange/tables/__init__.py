"""Pasted text, CSV files and spreadsheets as rows of cells."""
