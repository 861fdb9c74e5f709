"""The pages that move budgets in and out. The formats themselves are in `labunc.exchange`."""
