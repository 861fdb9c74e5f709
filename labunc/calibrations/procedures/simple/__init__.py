"""The simple procedure: one budget and one table, approved from a single form."""
