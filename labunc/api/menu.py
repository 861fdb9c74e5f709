from labunc.core.navigation import Link

LINKS = [Link("API reference", "api:reference", 80, "account")]
