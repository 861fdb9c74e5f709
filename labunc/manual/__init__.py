"""Serves the pages of docs/ inside the application."""
