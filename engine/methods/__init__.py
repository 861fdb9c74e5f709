"""One module a method. Each has `evaluate(case, steps)`, which returns its result or raises NotApplicable."""
