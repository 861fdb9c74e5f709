"""Plots as SVG. Each module draws one kind; ``drawing`` chooses among them."""
