"""The measurement model: expressions, units, curves, derivatives and implicit solving."""
