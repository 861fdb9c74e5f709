from labunc.core.navigation import Link

LINKS = [Link("Today", "dashboard", 0)]
