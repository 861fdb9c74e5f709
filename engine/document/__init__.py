"""The budget document: its schema, its sources, its limits and its faults."""
