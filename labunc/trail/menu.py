from labunc.core.navigation import Link

LINKS = [Link("Audit trail", "trail:list", 900)]
