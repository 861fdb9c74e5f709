from labunc.core.navigation import Link

LINKS = [Link("Certificates", "certificates:list", 15), Link("Signing key", "certificates:key", 4, "admin")]
