from labunc.core.navigation import Link

LINKS = [Link("Audit trail", "audit:trail", 900)]
