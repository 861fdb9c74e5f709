"""The pages of budgets. Editing has an app of its own."""
