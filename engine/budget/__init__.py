"""A document worked into what the methods need: values, sources, their correlations, and the measurands."""
