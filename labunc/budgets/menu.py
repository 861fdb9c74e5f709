from labunc.core.navigation import Link

LINKS = [Link("Budgets", "budgets:list", 10)]
