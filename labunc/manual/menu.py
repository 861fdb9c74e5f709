from labunc.core.navigation import Link

LINKS = [Link("Manual", "manual:index", 950)]
