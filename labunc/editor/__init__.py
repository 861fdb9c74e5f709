"""The pages on which a budget is edited."""
