from labunc.core.navigation import Link

LINKS = [Link("Standards", "equipment:register", 50)]
