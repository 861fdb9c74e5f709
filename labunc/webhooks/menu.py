from labunc.core.navigation import Link

LINKS = [Link("Webhooks", "webhooks:list", 45, "admin")]
