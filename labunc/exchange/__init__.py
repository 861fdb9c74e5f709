"""Files in and out: readings, budgets and workbooks."""
